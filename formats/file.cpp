#include "formats/file.h"

#include <algorithm>
#include <numeric>
#include <utility>

#include "formats/decoding.h"
#include "formats/text/strings.h"

namespace flock::formats {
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

}  // namespace

File::File(std::string_view content, const ReadOptions& given, Host& owner)
    : options(given),
      host(owner),
      text(content),
      runtime_(owner.runtime()),
      content_bytes_(content.size()) {
  adopt(from_gzip(text, host));
  for (const auto& [offset, signature, advice] : kContainers) {
    if (text.size() > offset && text.substr(offset).starts_with(signature)) {
      throw Error("the file is " + std::string(advice));
    }
  }
  adopt(from_wide(text, host, held()));
  while (text.starts_with("\ufeff")) text.remove_prefix("\ufeff"sv.size());
  // DOS marks the end of a file, and some programs pad it.
  text = text.substr(0, text.find_last_not_of("\x1a\0"sv) + 1);
  if (options.encoding != Encoding::kBytes) {
    is_encoding_guessed = adopt(from_windows_1252(text, host, held())) && !options.encoding;
  }
  first_line_ = text.data();
  if (const std::size_t zero = text.find('\0'); zero != std::string_view::npos) {
    refuse(&text[zero], "has a zero byte, so the file is not text; export the graph as CSV");
  }
  for (std::size_t i = 0; i < options.skip && !text.empty(); ++i) take_line(text);
}

bool File::adopt(std::optional<std::string> decoded) {
  if (decoded) text = owned_ = std::move(*decoded);
  return decoded.has_value();
}

std::size_t File::line_number(const char* place) const {
  const char* const end = text.data() + text.size();
  std::size_t line = 1;
  for (const char* c = first_line_; c < std::min(place, end); ++c) {
    if (*c == '\n' || (*c == '\r' && (c + 1 == end || c[1] != '\n'))) ++line;
  }
  return line;
}

void File::refuse(const char* place, const std::string& problem) const {
  throw Error("line " + std::to_string(line_number(place)) + " " + problem);
}

void File::ask(const char* place, const std::string& problem, std::vector<std::string> answers,
               const std::string& fix) const {
  throw Question("line " + std::to_string(line_number(place)) + " " + problem, std::move(answers),
                 fix);
}

void File::skip(std::string_view line) {
  if (line.find_first_not_of(",;| \t\"") == std::string_view::npos) return;
  if (skipped_++ == 0) first_skipped_ = line;
  last_skipped_ = line;
}

void File::skip_to(const char* place) {
  for (std::string_view rest = text; rest.data() < place; tick()) skip(take_line(rest));
}

std::vector<std::string> File::all_warnings() const {
  std::vector<std::string> all = warnings;
  if (skipped_ == 0) return all;
  const auto name = [&](std::string_view line) {
    return "line " + std::to_string(line_number(line.data())) + ", " + shown(line);
  };
  all.insert(all.begin(), skipped_ == 1
                              ? "1 line is no edge and was skipped: " + name(first_skipped_)
                              : std::to_string(skipped_) +
                                    " lines are no edges and were skipped; the first is " +
                                    name(first_skipped_) + ", and the last " + name(last_skipped_));
  return all;
}

void File::reserve_more(Use use, double bytes) {
  constexpr double kStep = 1 << 16;  // The next look is due when this is used up.
  reserved_[static_cast<std::size_t>(use)] = bytes + std::max(kStep, bytes / 64);
  host.require_memory(std::accumulate(reserved_.begin(), reserved_.end(), held()), "the file");
}

void File::require_depth(const char* place, std::size_t depth) const {
  constexpr std::size_t kMaxNesting = 100;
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

}  // namespace flock::formats
