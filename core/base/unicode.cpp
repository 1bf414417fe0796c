#include "core/base/unicode.h"

#include <utf8proc.h>

#include <algorithm>
#include <array>

namespace flock {

std::optional<char32_t> take_character(std::string_view& text) {
  utf8proc_int32_t character = 0;
  const auto length = utf8proc_iterate(reinterpret_cast<const utf8proc_uint8_t*>(text.data()),
                                       std::ssize(text), &character);
  if (length <= 0) return std::nullopt;
  text.remove_prefix(length);
  return character;
}

std::size_t valid_utf8_length(std::string_view bytes) {
  const auto is_ascii = [](char c) { return (c & 0x80) == 0; };
  std::string_view rest = bytes;
  do {
    rest.remove_prefix(std::find_if_not(rest.begin(), rest.end(), is_ascii) - rest.begin());
  } while (take_character(rest));
  return bytes.size() - rest.size();
}

bool append_character(char32_t character, std::string& text) {
  const auto code = static_cast<utf8proc_int32_t>(character);
  if (!utf8proc_codepoint_valid(code)) return false;
  std::array<utf8proc_uint8_t, 4> bytes{};
  const auto length = utf8proc_encode_char(code, bytes.data());
  text.append(reinterpret_cast<const char*>(bytes.data()), length);
  return true;
}

}  // namespace flock
