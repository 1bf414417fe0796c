#pragma once

#include "formats/delimited/rows.h"

namespace flock::formats {

/// Delimited text: its header, and the rows between any title and any footer.
class Table {
 public:
  explicit Table(File& text);

  enum class Pass {
    kLook,
    kRows,   ///< The one that reads the edges. It tells the file of each line that it leaves out.
    kLists,  ///< The same for lists of any length, with no header, title or footer.
  };

  /// Goes through the rows.
  class Reader {
   public:
    explicit Reader(const Table& table, Pass pass = Pass::kLook);
    bool next(Row& row);

    /// A cell's number, with one decimal mark for the columns from `first` to `last`. Throws
    /// Question if the cell could be two numbers, and no other tells which.
    std::optional<double> number(const Row& row, std::string_view cell, std::size_t first,
                                 std::size_t last);

   private:
    bool is_comment(const Row& row);
    [[nodiscard]] bool starts_footer(const Row& row) const;
    bool repeats_header(const Row& row);

    const Table& table_;
    bool lists_;
    bool reports_;
    RowReader rows_;
    bool has_begun_ = false;
    int searches_ = 0;
    std::string marked_name_;         ///< The last that starts like a comment, and is none.
    bool has_disabled_rows_ = false;  ///< An edge was made a comment, so others may be.
    std::optional<bool> is_header_an_edge_;
    std::optional<char> mark_;
  };

  [[nodiscard]] SampledColumn column(std::size_t index) const { return {sample, index}; }

  /// Reads them all.
  [[nodiscard]] std::size_t count_rows() const;

  /// How many different ids two columns hold in all rows: in the first, the second and both. It may
  /// stop once they share `enough`.
  struct Overlap {
    std::size_t first, second, both;
  };
  [[nodiscard]] Overlap overlap(ColumnPair columns, std::size_t enough = SIZE_MAX) const;

  /// Throws Question if the first row could be a header or a title as well as an edge.
  void require_clear_start() const;

  File& file;
  Dialect dialect;
  std::size_t width = 0;
  std::vector<std::string> header;  ///< A name for each column, or none.
  std::vector<Row> sample;          ///< The first rows, without those that have only one cell.

 private:
  enum class Verdict { kHeader, kLikelyHeader, kData, kUnclear };

  void find_body(Rows rows, Rows comments);
  bool take_commented_header(Rows rows, Rows comments);
  void take_header(const Row& row, std::span<const std::string_view> cells);
  void start_after(const Row& row);
  [[nodiscard]] Verdict judge_first_row(Rows rows) const;
  [[nodiscard]] bool states_counts(const Row& row) const;
  [[nodiscard]] bool recurs(const Row& row, std::string_view a, std::string_view b,
                            bool lists = false) const;
  [[nodiscard]] bool recurs(const Row& row) const;
  [[nodiscard]] bool is_prose(const Row& row, bool is_set_apart) const;
  [[nodiscard]] bool is_sentence(const Row& row) const;
  [[nodiscard]] bool is_note(const Row& row, bool is_set_apart) const;

  std::string_view body_;
  std::array<bool, 8> has_numbers_{};  ///< For each of the first columns.
  bool has_spaced_names_ = false;
  bool is_padded_ = false;     ///< A space follows the separators.
  bool lacks_corner_ = false;  ///< The header has one name too few, as R writes it above row names.
  std::optional<Question> unclear_start_;
};

/// The cells are the well-known names of two ends, or the names that the options give.
bool names_the_ends(std::span<const std::string_view> cells, const ColumnOptions& options);

/// A cell of a matrix that stands for no edge.
inline bool is_gap(std::string_view cell) {
  return cell.empty() || cell == "-" || cell == "NA";
}

}  // namespace flock::formats
