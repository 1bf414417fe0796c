#pragma once

#include <cstddef>
#include <optional>
#include <string>

#include "plugin/input/source.h"

namespace flock::plugin {

/// What to do about a table whose ends cannot be told by name or position. It reads the first rows,
/// and proposes two columns only if these leave no other choice. `source` and `target` are what the
/// options have settled.
std::string advice_on_ends(Source rows, std::optional<std::size_t> source,
                           std::optional<std::size_t> target);

}  // namespace flock::plugin
