#pragma once

// From the encodings that files come in to UTF-8.

#include <optional>
#include <string>
#include <string_view>

#include "core/base/runtime.h"

namespace flock::plugin::parse {

/// UTF-16 or UTF-32.
struct WideEncoding {
  std::size_t unit_bytes;
  bool big_endian;
};

/// Told from a byte-order mark, or else from the zero bytes of the first characters.
std::optional<WideEncoding> wide_encoding_of(std::string_view bytes);

/// Throws Error for half a character.
std::string from_wide(std::string_view bytes, WideEncoding encoding, Runtime& runtime);

bool is_utf8(std::string_view bytes, Runtime& runtime);

/// Keeps what is UTF-8 already, since files get joined and edited.
std::string from_windows_1252(std::string_view bytes, Runtime& runtime);

/// Returns false if there is no such character.
bool append_character(char32_t character, std::string& text);

}  // namespace flock::plugin::parse
