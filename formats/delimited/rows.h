#pragma once

// Splits delimited text into rows and cells, as RFC 4180 says and as people type it.

#include "formats/file.h"

namespace flock::formats {

struct Dialect {
  char separator = ' ';  ///< A space stands for any run of spaces and tabs.
  char quote = '"';
  bool has_tags = false;   ///< "#word" is an id, not a comment.
  bool has_heads = false;  ///< A colon ends the first cell, as in "a: b, c".
  std::size_t indent = 0;  ///< Empty columns on the left.
};

/// Tells the separator and the quotes. Moves the file's text past Excel's line "sep=;".
Dialect sniff_dialect(File& file);

/// A copy reads on from the same place.
class RowReader {
 public:
  /// If it `reports`, the file is told of ruled lines.
  RowReader(File& file, std::string_view text, const Dialect& dialect, bool reports = false)
      : file_(&file),
        dialect_(dialect),
        reports_(reports),
        at_(text.data()),
        end_(at_ + text.size()) {}

  /// Moves past empty rows and ruled lines. Returns false at the end.
  bool next(Row& row);

  /// Also moves past comments, and throws Error for a quote that is not closed.
  bool next_data(Row& row);

  [[nodiscard]] std::string_view rest() const { return {at_, end_}; }

 private:
  void read(Row& row);
  bool read_quoted(Row& row);
  bool read_remainder(Row& row);
  void skip_padding();
  [[nodiscard]] bool starts_comment() const;
  [[nodiscard]] bool ends_cell(const char* c) const {
    return c == end_ || *c == dialect_.separator || is_line_end(*c) ||
           (*c == '\t' && dialect_.separator == ' ');
  }

  File* file_;
  Dialect dialect_;
  bool reports_;
  const char* at_;
  const char* end_;
};

/// The rows from which a text's layout is told. `comments` gets the last few of those above them.
std::vector<Row> first_rows(File& file, std::string_view text, const Dialect& dialect,
                            std::vector<Row>* comments = nullptr);

/// The most common number of fields, not counting rows with only one.
std::size_t usual_width(Rows rows);

/// Whether the text is like "#word", which may be a comment or an id.
bool is_tag(std::string_view text);

std::string_view without_comment_mark(std::string_view cell);
bool has_unquoted(std::string_view line, std::string_view part);
void require_closed_quotes(const File& file, const Row& row);

}  // namespace flock::formats
