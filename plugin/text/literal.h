#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace flock::plugin {

/// Longer text is too long to spell out in a message.
inline constexpr std::size_t kLongestLiteral = 256;

/// SQL that gives exactly this text. It is plain ASCII, as in 'Jos' || char(233), so that it shows
/// how look-alikes differ and survives being copied.
std::string text_literal(std::string_view text);

}  // namespace flock::plugin
