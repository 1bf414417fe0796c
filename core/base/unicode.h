#pragma once

// UTF-8, character by character.

#include <optional>
#include <string>
#include <string_view>

namespace flock {

/// Removes the first character from the text, unless the text starts with no valid one.
std::optional<char32_t> take_character(std::string_view& text);

/// The length of the valid UTF-8 that the bytes start with.
std::size_t valid_utf8_length(std::string_view bytes);

/// Returns false if there is no such character.
bool append_character(char32_t character, std::string& text);

}  // namespace flock
