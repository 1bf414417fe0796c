#include "plugin/parse/gzip.h"

#define ZLIB_CONST
#include <zlib.h>

#include <algorithm>
#include <cstdint>
#include <memory>
#include <vector>

namespace flock::plugin::parse {
namespace {

constexpr std::size_t kInflateStep = std::size_t{1} << 16;

/// The size that the last member states, or 0 if deflate cannot reach it.
std::size_t stated_size(std::string_view packed) {
  constexpr std::uint64_t kBestRatio = 1032;
  if (packed.size() < 4) return 0;
  std::uint32_t size = 0;
  for (std::size_t i = 1; i <= 4; ++i) {
    size = size << 8 | static_cast<unsigned char>(packed[packed.size() - i]);
  }
  return size <= kBestRatio * packed.size() ? size : 0;
}

}  // namespace

std::string gunzip(std::string_view packed, Call& call) {
  const std::size_t limit = sqlite3_limit(call.db(), SQLITE_LIMIT_LENGTH, -1);
  const std::string over_limit =
      "more than " + std::to_string(limit) + " bytes, which is the limit; split the file";
  const std::size_t stated = stated_size(packed);
  if (stated > limit) throw Error("the gzip file is cut short, or unpacks to " + over_limit);
  call.require_memory(static_cast<double>(packed.size()) + stated, "unpacking the file");

  z_stream stream{};
  constexpr int kGzipWrapper = 16;
  if (inflateInit2(&stream, kGzipWrapper + MAX_WBITS) != Z_OK) throw std::bad_alloc();
  const std::unique_ptr<z_stream, decltype(&inflateEnd)> closer(&stream, inflateEnd);
  stream.next_in = reinterpret_cast<const Bytef*>(packed.data());
  stream.avail_in = static_cast<uInt>(packed.size());

  std::string text;
  text.reserve(stated);
  std::vector<char> step(kInflateStep);
  while (true) {
    call.runtime().checkpoint();
    stream.next_out = reinterpret_cast<Bytef*>(step.data());
    stream.avail_out = kInflateStep;
    const int code = inflate(&stream, Z_NO_FLUSH);
    if (code == Z_MEM_ERROR) throw std::bad_alloc();
    if (code == Z_BUF_ERROR) throw Error("the gzip file is cut short; fetch it again");
    if (code != Z_OK && code != Z_STREAM_END)
      throw Error("the gzip file is damaged; fetch it again");

    const std::size_t size = text.size() + kInflateStep - stream.avail_out;
    if (size > limit) throw Error("the gzip file unpacks to " + over_limit);
    if (size > text.capacity()) call.require_memory(3.0 * size, "unpacking the file");
    text.append(step.data(), size - text.size());
    if (code != Z_STREAM_END) continue;
    const std::string_view rest = packed.substr(packed.size() - stream.avail_in);
    if (rest.find_first_not_of('\0') == std::string_view::npos) return text;
    inflateReset(&stream);
  }
}

}  // namespace flock::plugin::parse
