#include "plugin/parse/encoding.h"

#include <utf8.h>

#include <algorithm>
#include <iterator>

#include "core/base/error.h"

namespace flock::plugin::parse {
namespace {

/// The bytes 0x80 to 0x9f. The rest are as in Unicode.
constexpr std::u16string_view kWindows1252 = u"€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

char32_t unit_at(std::string_view bytes, std::size_t at, WideEncoding encoding) {
  char32_t unit = 0;
  for (std::size_t i = 0; i < encoding.unit_bytes; ++i) {
    const std::size_t byte = encoding.big_endian ? i : encoding.unit_bytes - 1 - i;
    unit = unit << 8 | static_cast<unsigned char>(bytes[at + byte]);
  }
  return unit;
}

/// The length of the valid UTF-8 that the bytes start with.
std::size_t valid_length(std::string_view bytes, Runtime& runtime) {
  constexpr std::size_t kPiece = std::size_t{1} << 20;
  constexpr std::size_t kLongestCharacter = 4;
  for (std::size_t length = 0;; runtime.checkpoint()) {
    const std::string_view piece = bytes.substr(length, kPiece);
    const std::size_t valid = utf8::find_invalid(piece.begin(), piece.end()) - piece.begin();
    length += valid;
    if (valid + kLongestCharacter <= kPiece) return length;
  }
}

}  // namespace

std::optional<WideEncoding> wide_encoding_of(std::string_view bytes) {
  constexpr std::size_t kUnitsTried = 64;
  for (const WideEncoding encoding : {WideEncoding{4, false}, {4, true}, {2, false}, {2, true}}) {
    const std::size_t units = std::min(kUnitsTried, bytes.size() / encoding.unit_bytes);
    if (units > 0 && unit_at(bytes, 0, encoding) == U'\ufeff') return encoding;
    std::size_t ascii = 0;
    for (std::size_t i = 0; i < units; ++i) {
      const char32_t unit = unit_at(bytes, i * encoding.unit_bytes, encoding);
      if (unit >= '\t' && unit < 0x7f) ++ascii;
    }
    if (ascii > 2 && 4 * ascii > units) return encoding;
  }
  return std::nullopt;
}

std::string from_wide(std::string_view bytes, WideEncoding encoding, Runtime& runtime) {
  const std::size_t units = bytes.size() / encoding.unit_bytes;
  std::string text;
  text.reserve(units);
  const auto refuse = [&] {
    throw Error("line " + std::to_string(std::count(text.begin(), text.end(), '\n') + 1) +
                " has half a character of UTF-" + std::to_string(8 * encoding.unit_bytes) +
                "; the file is damaged or cut short");
  };
  for (std::size_t i = 0; i < units; ++i) {
    runtime.checkpoint_at(i);
    char32_t character = unit_at(bytes, i * encoding.unit_bytes, encoding);
    if (character >> 10 == 0xd800 >> 10 && i + 1 < units) {
      const char32_t low = unit_at(bytes, ++i * encoding.unit_bytes, encoding);
      if (low >> 10 != 0xdc00 >> 10) refuse();
      character = 0x10000 + ((character & 0x3ff) << 10 | (low & 0x3ff));
    }
    if (!append_character(character, text)) refuse();
  }
  if (bytes.size() % encoding.unit_bytes != 0) refuse();
  return text;
}

bool is_utf8(std::string_view bytes, Runtime& runtime) {
  return valid_length(bytes, runtime) == bytes.size();
}

std::string from_windows_1252(std::string_view bytes, Runtime& runtime) {
  std::string text;
  for (std::size_t i = 0;; ++i) {
    runtime.checkpoint_at(i);
    const std::size_t valid = valid_length(bytes, runtime);
    text += bytes.substr(0, valid);
    if (valid == bytes.size()) return text;
    const auto byte = static_cast<unsigned char>(bytes[valid]);
    append_character(byte < 0xa0 ? kWindows1252[byte - 0x80] : byte, text);
    bytes.remove_prefix(valid + 1);
  }
}

bool append_character(char32_t character, std::string& text) {
  if (character > 0x10ffff || (character >= 0xd800 && character < 0xe000)) return false;
  utf8::unchecked::append(character, std::back_inserter(text));
  return true;
}

}  // namespace flock::plugin::parse
