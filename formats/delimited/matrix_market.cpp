// Matrix Market, as NIST defines it: a banner, a line of sizes, and entries with or without their
// coordinates. A matrix that is not square joins two kinds of vertex.

#include "formats/delimited/entries.h"
#include "formats/readers.h"
#include "formats/text/numbers.h"
#include "formats/text/strings.h"

namespace flock::formats {
namespace {

class MatrixMarketReader {
 public:
  MatrixMarketReader(File& file, Builder& graph)
      : file_(file), reader_(file, file.text, {}), graph_(graph) {
    std::string_view text = trim(file.text);
    if (text.starts_with('%')) banner_ = to_lower(take_line(text));
  }

  void read() {
    if (says("complex") && (says("array") || !file_.options.unweighted)) {
      throw Question("the matrix has complex numbers, which are no weights", {"weight=none"},
                     "save it with real ones");
    }
    if (!reader_.next_data(line_)) throw Error("the Matrix Market file has no line of sizes");
    sizes_ = line_.line.data();
    rows_ = whole_number(0, 0, INT64_MAX, "the number of rows");
    columns_ = whole_number(1, 0, INT64_MAX, "the number of columns");
    const bool is_square = rows_ == columns_;
    graph_.add_numbered(sizes_, rows_, is_square ? "" : "row");
    if (!is_square) graph_.add_numbered(sizes_, columns_, "column");
    first_column_ = is_square ? 0 : rows_;
    says("array") ? read_array() : read_coordinates();
    if (reader_.next_data(line_)) {
      file_.refuse(line_.line.data(),
                   "is an entry beyond those that the line of sizes declares; correct the sizes");
    }
  }

 private:
  [[nodiscard]] bool says(const char* word) const { return has(banner_, word); }

  [[nodiscard]] std::int64_t whole_number(std::size_t cell, std::int64_t least, std::int64_t most,
                                          const char* meaning) const {
    const auto number = parse_integer(line_.cell(cell));
    if (number && *number >= least && *number <= most) return *number;
    file_.refuse(line_.line.data(),
                 "has " + shown(line_.cell(cell)) + " where " + meaning +
                     (most < INT64_MAX ? " from 1 to " + std::to_string(most) : "") +
                     " belongs; correct it");
  }

  void next_entry() {
    if (reader_.next_data(line_)) return;
    file_.refuse(sizes_, "declares more entries than follow; the file is cut short");
  }

  void read_coordinates() {
    const std::int64_t count = whole_number(2, 0, INT64_MAX, "the number of entries");
    for (std::int64_t i = 0; i < count; ++i) {
      next_entry();
      const auto row = whole_number(0, 1, rows_, "a row");
      const auto column = whole_number(1, 1, columns_, "a column");
      // Some collections write weights under a banner that says "pattern".
      if (i == 0) has_values_ = line_.cells.size() > 2;
      const auto weight = has_values_
                              ? std::optional(weight_at(file_, line_.line.data(), line_.cell(2)))
                              : std::nullopt;
      graph_.add_edge(static_cast<Vertex>(row - 1), first_column_ + column - 1, weight);
    }
  }

  /// Column by column; if the matrix is symmetric, from the diagonal down.
  void read_array() {
    const bool is_triangle = says("symmetric") || says("hermitian");
    const std::int64_t below = says("skew") ? 1 : 0;
    Entries entries(file_);
    for (std::int64_t column = 0; column < columns_; ++column) {
      for (std::int64_t row = is_triangle ? column + below : 0; row < rows_; ++row) {
        next_entry();
        const auto value = parse_real(line_.line);
        if (!value)
          file_.refuse(line_.line.data(),
                       "is " + shown(line_.line) + " where one number belongs; correct it");
        entries.add(row, first_column_ + column, *value);
      }
    }
    std::move(entries).move_to(graph_);
  }

  File& file_;
  RowReader reader_;
  Builder& graph_;
  std::string banner_;
  Row line_;
  const char* sizes_ = nullptr;
  std::int64_t rows_ = 0;
  std::int64_t columns_ = 0;
  Vertex first_column_ = 0;
  bool has_values_ = false;
};

}  // namespace

void read_matrix_market(File& file, Builder& graph) {
  MatrixMarketReader(file, graph).read();
}

}  // namespace flock::formats
