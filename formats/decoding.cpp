#include "formats/decoding.h"

#define ZLIB_CONST
#include <zlib.h>

#include <algorithm>
#include <vector>

#include "core/base/error.h"
#include "core/base/unicode.h"

namespace flock::formats {
namespace {

/// The bytes 0x80 to 0x9f. The rest are as in Unicode.
constexpr std::u16string_view kWindows1252 = u"€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

/// Bytes, seen as unsigned numbers of one size.
struct Units {
  std::string_view bytes;
  std::size_t width;
  bool big_endian;

  [[nodiscard]] std::size_t size() const { return bytes.size() / width; }

  char32_t operator[](std::size_t index) const {
    char32_t unit = 0;
    for (std::size_t i = 0; i < width; ++i) {
      const std::size_t byte = big_endian ? i : width - 1 - i;
      unit = unit << 8 | static_cast<unsigned char>(bytes[index * width + byte]);
    }
    return unit;
  }

  [[nodiscard]] bool are_text() const {
    const std::size_t tried = std::min<std::size_t>(size(), 64);
    std::size_t ascii = 0;
    for (std::size_t i = 0; i < tried; ++i) ascii += (*this)[i] >= '\t' && (*this)[i] < 0x7f;
    return (tried > 0 && (*this)[0] == U'\ufeff') || (ascii > 2 && 4 * ascii > tried);
  }
};

std::string decoded(const Units& units, Runtime& runtime) {
  std::string text;
  text.reserve(units.size());
  bool is_whole = true;
  for (std::size_t i = 0; i < units.size() && is_whole; ++i) {
    runtime.checkpoint_at(i);
    char32_t character = units[i];
    if (character >> 10 == 0xd800 >> 10 && i + 1 < units.size() &&
        units[i + 1] >> 10 == 0xdc00 >> 10) {
      character = 0x10000 + ((character & 0x3ff) << 10 | (units[++i] & 0x3ff));
    }
    is_whole = append_character(character, text);
  }
  if (is_whole && units.bytes.size() % units.width == 0) return text;
  throw Error("line " + std::to_string(std::count(text.begin(), text.end(), '\n') + 1) +
              " has half a character of UTF-" + std::to_string(8 * units.width) +
              "; the file is damaged or cut short");
}

std::size_t valid_length(std::string_view bytes, Runtime& runtime) {
  constexpr std::size_t kPiece = std::size_t{1} << 20;
  constexpr std::size_t kLongestCharacter = 4;
  for (std::size_t length = 0;; runtime.checkpoint()) {
    const std::size_t valid = valid_utf8_length(bytes.substr(length, kPiece));
    length += valid;
    if (valid + kLongestCharacter <= kPiece) return length;
  }
}

/// The size that the last member of a gzip file states, or 0 if deflate cannot reach it.
std::size_t stated_size(std::string_view packed) {
  constexpr std::uint64_t kBestRatio = 1032;
  const std::size_t size =
      packed.size() < 4 ? 0 : Units{packed.substr(packed.size() - 4), 4, false}[0];
  return size <= kBestRatio * packed.size() ? size : 0;
}

}  // namespace

std::optional<std::string> from_gzip(std::string_view bytes, Host& host) {
  if (!bytes.starts_with("\x1f\x8b")) return std::nullopt;
  const std::size_t limit = host.largest_file();
  const std::string over_limit =
      "more than " + std::to_string(limit) + " bytes, which is the limit; split the file";
  const std::size_t stated = stated_size(bytes);
  if (stated > limit) throw Error("the gzip file is cut short, or unpacks to " + over_limit);
  host.require_memory(static_cast<double>(bytes.size()) + stated, "unpacking the file");

  z_stream stream{};
  constexpr int kGzipWrapper = 16;
  if (inflateInit2(&stream, kGzipWrapper + MAX_WBITS) != Z_OK) throw std::bad_alloc();
  const std::unique_ptr<z_stream, decltype(&inflateEnd)> closer(&stream, inflateEnd);
  stream.next_in = reinterpret_cast<const Bytef*>(bytes.data());
  stream.avail_in = static_cast<uInt>(bytes.size());

  std::string text;
  text.reserve(stated);
  for (std::vector<char> step(std::size_t{1} << 16);; host.runtime().checkpoint()) {
    stream.next_out = reinterpret_cast<Bytef*>(step.data());
    stream.avail_out = step.size();
    const int code = inflate(&stream, Z_NO_FLUSH);
    if (code == Z_MEM_ERROR) throw std::bad_alloc();
    if (code == Z_BUF_ERROR) throw Error("the gzip file is cut short; fetch it again");
    if (code != Z_OK && code != Z_STREAM_END)
      throw Error("the gzip file is damaged; fetch it again");

    const std::size_t size = text.size() + step.size() - stream.avail_out;
    if (size > limit) throw Error("the gzip file unpacks to " + over_limit);
    if (size > text.capacity()) host.require_memory(3.0 * size, "unpacking the file");
    text.append(step.data(), size - text.size());
    if (code != Z_STREAM_END) continue;
    if (bytes.find_first_not_of('\0', bytes.size() - stream.avail_in) == bytes.npos) return text;
    inflateReset(&stream);
  }
}

std::optional<std::string> from_wide(std::string_view bytes, Host& host, double held) {
  for (const Units units :
       {Units{bytes, 4, false}, {bytes, 4, true}, {bytes, 2, false}, {bytes, 2, true}}) {
    if (!units.are_text()) continue;
    host.require_memory(held + 1.5 * bytes.size(), "the file");
    return decoded(units, host.runtime());
  }
  return std::nullopt;
}

std::optional<std::string> from_windows_1252(std::string_view bytes, Host& host, double held) {
  Runtime& runtime = host.runtime();
  if (valid_length(bytes, runtime) == bytes.size()) return std::nullopt;
  host.require_memory(held + 3.0 * bytes.size(), "the file");
  std::string text;
  for (std::size_t i = 0;; runtime.checkpoint_at(i++)) {
    const std::size_t valid = valid_length(bytes, runtime);
    text += bytes.substr(0, valid);
    if (valid == bytes.size()) return text;
    const auto byte = static_cast<unsigned char>(bytes[valid]);
    append_character(byte < 0xa0 ? kWindows1252[byte - 0x80] : byte, text);
    bytes.remove_prefix(valid + 1);
  }
}

}  // namespace flock::formats
