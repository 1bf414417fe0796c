#pragma once

#include <optional>
#include <string>
#include <vector>

#include "plugin/parse/column_facts.h"
#include "plugin/parse/dialect.h"

namespace flock::plugin::parse {

/// Delimited text: its header, and the rows between any title and any footer.
class Table {
 public:
  explicit Table(const File& file);

  /// Goes through the rows.
  class Reader {
   public:
    explicit Reader(const Table& table)
        : table_(table), records_(table.file_, table.body_, table.dialect_) {}
    bool next(Record& row);

   private:
    [[nodiscard]] bool is_footer(const Record& row) const;

    const Table& table_;
    RecordReader records_;
  };

  [[nodiscard]] const File& file() const { return file_; }
  [[nodiscard]] const Dialect& dialect() const { return dialect_; }
  [[nodiscard]] std::size_t width() const { return width_; }

  /// A name for each column, or none.
  [[nodiscard]] const std::vector<std::string>& header() const { return header_; }

  /// The first rows, without those that have only one cell.
  [[nodiscard]] Records sample() const { return sample_; }

  /// Reads them all.
  [[nodiscard]] std::size_t count_rows() const;

  /// Throws Error if the first row could be a header as well as an edge.
  void require_clear_header() const;

  /// Whether the header has one name too few, as R writes it above row names.
  [[nodiscard]] bool lacks_corner() const { return lacks_corner_; }

 private:
  void find_body(const Sample& top);
  bool take_commented_header(const Sample& top);
  void take_header(const Record& row, std::span<const std::string_view> cells);
  [[nodiscard]] bool is_prose(const Record& row, bool is_set_apart) const;
  [[nodiscard]] bool is_doubtful_tag(const Record& row) const;
  [[nodiscard]] bool states_counts(const Record& row) const;

  const File& file_;
  std::string_view body_;
  Dialect dialect_;
  std::size_t width_ = 0;
  bool starts_with_numbers_ = false;  ///< The first column holds numbers.
  bool has_spaced_names_ = false;
  bool lacks_corner_ = false;
  std::vector<std::string> header_;
  std::optional<std::string_view> unclear_line_;
  std::vector<Record> sample_;
};

}  // namespace flock::plugin::parse
