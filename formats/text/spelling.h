#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace flock::formats {

/// The candidates of which `word` is a slip of the keyboard or an abbreviation. Often there are
/// none.
std::vector<std::string> likely_meanings(std::string_view word,
                                         std::span<const std::string> candidates);

}  // namespace flock::formats
