#include "plugin/parse/file.h"

#include <algorithm>
#include <array>
#include <numeric>
#include <utility>

#include "plugin/parse/encoding.h"
#include "plugin/parse/gzip.h"

namespace flock::plugin::parse {
namespace {

using namespace std::string_view_literals;

struct Container {
  std::size_t offset;
  std::string_view signature;
  const char* advice;
};

constexpr auto kContainers = std::to_array<Container>({
    {0, "PK\3\4", "a ZIP archive or a workbook; unzip it, or save the sheet as CSV"},
    {0, "\xd0\xcf\x11\xe0", "an Excel workbook; save the sheet as CSV"},
    {4, "1AY&SY", "packed with bzip2; unpack it with bunzip2"},
    {0, "\xfd\x37zXZ", "packed with xz; unpack it with unxz"},
    {0, "\x28\xb5\x2f\xfd", "packed with Zstandard; unpack it with unzstd"},
    {0, "\x1f\x8b", "gzipped twice; unpack it once with gunzip"},
    {257, "ustar\0"sv, "a tar archive; take the graph's file out with tar"},
    {257, "ustar  \0"sv, "a tar archive; take the graph's file out with tar"},
    {0, "PAR1\x15", "a Parquet file; export it as CSV"},
    {0, "SQLite format 3\0"sv, "an SQLite database; ATTACH it and name its table of edges"},
});

void refuse_containers(std::string_view bytes) {
  for (const auto& [offset, signature, advice] : kContainers) {
    if (bytes.size() > offset && bytes.substr(offset).starts_with(signature)) {
      throw Error("the file is " + std::string(advice));
    }
  }
}

}  // namespace

File::File(std::string_view content, const ParseOptions& options, Call& call)
    : options_(options),
      call_(call),
      runtime_(call.runtime()),
      content_bytes_(content.size()),
      text_(content) {
  if (is_gzip(text_)) replace_text(gunzip(text_, call));
  refuse_containers(text_);
  decode();
  first_line_ = text_.data();
  if (const std::size_t zero = text_.find('\0'); zero != std::string_view::npos) {
    refuse(text_.data() + zero,
           "has a zero byte, so the file is not text; export the graph as CSV");
  }
  for (std::size_t i = 0; i < options.skip && !text_.empty(); ++i) take_line(text_);
}

void File::replace_text(std::string text) {
  owned_ = std::move(text);
  text_ = owned_;
}

void File::decode() {
  constexpr double kMostGrowth = 3;
  if (const auto wide = wide_encoding_of(text_)) {
    require_memory(kMostGrowth / 2 * text_.size());
    replace_text(from_wide(text_, *wide, runtime_));
  }
  while (text_.starts_with("\ufeff")) text_.remove_prefix("\ufeff"sv.size());
  // DOS marks the end of a file, and some programs pad it.
  text_ = text_.substr(0, text_.find_last_not_of("\x1a\0"sv) + 1);
  if (options_.encoding == Encoding::kBytes || is_utf8(text_, runtime_)) return;
  require_memory(kMostGrowth * text_.size());
  replace_text(from_windows_1252(text_, runtime_));
  is_encoding_guessed_ = !options_.encoding;
}

void File::refuse(const char* place, const std::string& problem) const {
  const char* const end = text_.data() + text_.size();
  std::size_t line = 1;
  for (const char* c = first_line_; c < std::min(place, end); ++c) {
    if (*c == '\n' || (*c == '\r' && (c + 1 == end || c[1] != '\n'))) ++line;
  }
  throw Error("line " + std::to_string(line) + " " + problem);
}

void File::reserve_more(Use use, double bytes) const {
  constexpr double kStep = 1 << 16;  // The next look is due when this is used up.
  reserved_[static_cast<std::size_t>(use)] = bytes + std::max(kStep, bytes / 64);
  require_memory(std::accumulate(reserved_.begin(), reserved_.end(), 0.0));
}

void File::require_memory(double bytes) const {
  call_.require_memory(bytes + content_bytes_ + owned_.size(), "the file");
}

void File::require_depth(const char* place, std::size_t depth) const {
  if (depth <= kMaxNesting) return;
  refuse(place, "is nested more than " + std::to_string(kMaxNesting) +
                    " deep, which is the limit; look for something that is opened and not closed");
}

std::string_view take_line(std::string_view& text) {
  const std::size_t length = std::find_if(text.begin(), text.end(), is_line_end) - text.begin();
  const std::string_view line = text.substr(0, length);
  text.remove_prefix(length);
  if (!text.empty()) text.remove_prefix(text.starts_with("\r\n") ? 2 : 1);
  return line;
}

}  // namespace flock::plugin::parse
