#pragma once

// Splits delimited text into records and cells, as RFC 4180 says and as people type it.

#include <algorithm>
#include <forward_list>
#include <string>
#include <string_view>
#include <vector>

#include "plugin/parse/file.h"

namespace flock::plugin::parse {

inline constexpr std::size_t kMaxFields = 1'000'000;

/// A cell's place in a list that grows by doubling.
inline constexpr double kBytesPerCell = 3 * sizeof(std::string_view);

struct Dialect {
  char separator = ' ';  ///< A space stands for any run of spaces and tabs.
  char quote = '"';
  bool has_tags = false;   ///< "#word" at the start of a line is an id, not a comment.
  std::size_t indent = 0;  ///< Empty columns on the left.
};

/// A line, or several if a quoted cell spans them.
struct Record {
  std::string_view line;
  std::vector<std::string_view> cells;  ///< Trimmed, and without blank ones at the end.
  std::size_t fields = 0;               ///< With those.
  bool is_comment = false;
  bool follows_gap = false;
  bool has_open_quote = false;
  std::forward_list<std::string> unescaped;  ///< What cells view if the file's text will not do.

  Record() = default;
  Record(Record&&) = default;
  Record& operator=(Record&&) = default;

  [[nodiscard]] std::string_view cell(std::size_t i) const {
    return i < cells.size() ? cells[i] : std::string_view();
  }
  [[nodiscard]] std::size_t filled() const {
    return cells.size() - std::count(cells.begin(), cells.end(), std::string_view());
  }
};

/// Whether the text is like "#word", which may be a comment or an id.
bool is_tag(std::string_view text);

/// A copy reads on from the same place.
class RecordReader {
 public:
  RecordReader(const File& file, std::string_view text, const Dialect& dialect)
      : file_(&file), dialect_(dialect), at_(text.data()), end_(text.data() + text.size()) {}

  /// Moves past empty records and ruled lines. Returns false at the end.
  bool next(Record& record);

  /// Also moves past comments, and throws Error for a quote that is not closed.
  bool next_data(Record& record);

  [[nodiscard]] std::string_view rest() const {
    return {at_, static_cast<std::size_t>(end_ - at_)};
  }

 private:
  void read(Record& record);
  bool read_quoted(Record& record);
  bool read_remainder(Record& record);
  void skip_padding();
  [[nodiscard]] bool starts_comment() const;
  [[nodiscard]] bool ends_cell(const char* c) const {
    return c == end_ || *c == dialect_.separator || is_line_end(*c) ||
           (*c == '\t' && dialect_.separator == ' ');
  }

  const File* file_;
  Dialect dialect_;
  const char* at_;
  const char* end_;
};

/// Throws Error if the record has a quote that is not closed.
void require_closed_quotes(const File& file, const Record& record);

}  // namespace flock::plugin::parse
