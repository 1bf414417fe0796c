// Matrices in delimited text, with or without the names of their rows and columns. In an adjacency
// matrix, rows and columns are the same vertices; in an incidence matrix they are two kinds.

#include <set>

#include "plugin/parse/decimals.h"
#include "plugin/parse/edge_columns.h"
#include "plugin/parse/entries.h"
#include "plugin/parse/formats.h"
#include "plugin/parse/names.h"
#include "plugin/parse/number_reader.h"
#include "plugin/text/strings.h"

namespace flock::plugin::parse {
namespace {

bool is_gap(std::string_view cell) {
  return cell.empty() || cell == "-" || cell == "NA";
}

/// Whether any cell of the column stands for no edge.
bool holds_gaps(Records rows, std::size_t column) {
  return std::any_of(rows.begin(), rows.end(), [&](const Record& row) {
    return is_gap(row.cell(column)) || read_decimal(row.cell(column), '.') == 0.0;
  });
}

/// Where the names and the cells of a table would be, were it a matrix.
class Grid {
 public:
  explicit Grid(const Table& table) : table_(table), rows_(table.sample()) {
    const std::vector<std::string>& header = table.header();
    const bool has_corner =
        !header.empty() && (is_bookkeeping(header[0]) || is_heading_word(header[0]));
    const bool has_numbered_rows = table.width() > 4 && rows_.size() > 3 && counts_rows(rows_, 0);
    first_ =
        has_corner || has_numbered_rows || (!rows_.empty() && !holds_numbers(rows_, 0)) ? 1 : 0;
    columns_ = table.width() - first_;
    if (header.empty()) {
      while (columns_ > 0 && is_empty_column(rows_, first_ + columns_ - 1)) --columns_;
    } else {
      column_names_ = std::span(header).subspan(first_);
    }
  }

  [[nodiscard]] bool has_row_names() const { return first_ > 0; }
  [[nodiscard]] std::size_t first() const { return first_; }
  [[nodiscard]] std::size_t columns() const { return columns_; }
  [[nodiscard]] std::span<const std::string> column_names() const { return column_names_; }

  struct Census {
    std::size_t zeros = 0;  ///< With the gaps.
    std::size_t ones = 0;
    std::size_t words = 0;
    std::size_t words_in_first_column = 0;
    std::size_t all = 0;

    [[nodiscard]] bool is_binary() const { return zeros + ones == all; }
  };

  [[nodiscard]] Census census() const {
    Census census;
    for (const Record& row : rows_) {
      census.all += columns_;
      census.zeros += columns_;
      for (std::size_t i = first_; i < std::min(row.cells.size(), first_ + columns_); ++i) {
        const auto value = value_of(row.cells[i]);
        if (value != 0.0) --census.zeros;
        if (value == 1.0) ++census.ones;
        if (!value) ++census.words;
        if (!value && i == first_) ++census.words_in_first_column;
      }
    }
    return census;
  }

  /// How many of the sample's rows are named like a column.
  [[nodiscard]] std::size_t shared_names() const {
    const std::set<std::string_view> names(column_names_.begin(), column_names_.end());
    return std::count_if(rows_.begin(), rows_.end(), [&](const Record& row) {
      return has_row_names() && names.contains(row.cell(0));
    });
  }

  /// Symmetric, or with nothing on the diagonal.
  [[nodiscard]] bool has_adjacency_pattern() const {
    const std::size_t size = std::min(rows_.size(), columns_);
    const auto at = [&](std::size_t i, std::size_t j) {
      return value_of(rows_[i].cell(first_ + j));
    };
    bool is_symmetric = true;
    bool is_hollow = true;
    for (std::size_t i = 0; i < size; ++i) {
      is_hollow = is_hollow && at(i, i) == 0.0;
      for (std::size_t j = 0; j < i && is_symmetric; ++j) is_symmetric = at(i, j) == at(j, i);
    }
    return is_symmetric || is_hollow;
  }

  /// Up to four columns of numbers are as a rule two ends, a weight and a time.
  [[nodiscard]] bool is_wide() const { return columns_ > 4; }

  [[nodiscard]] bool is_square() const {
    return rows_.size() <= columns_ && table_.count_rows() == columns_;
  }

 private:
  static std::optional<double> value_of(std::string_view cell) {
    if (is_gap(cell)) return 0;
    const auto value = read_decimal(cell, '.');
    return value ? value : read_decimal(cell, ',');
  }

  const Table& table_;
  Records rows_;
  std::size_t first_ = 0;
  std::size_t columns_ = 0;
  std::span<const std::string> column_names_;
};

class MatrixReader {
 public:
  MatrixReader(const Table& table, Format format, EdgeList& edges)
      : table_(table),
        file_(table.file()),
        grid_(table),
        is_adjacency_(format == Format::kAdjacency),
        edges_(edges) {}

  void read() {
    read_row_names();
    add_vertices();
    Entries entries(file_);
    NumberReader numbers(table_, grid_.first(), table_.width());
    Table::Reader reader(table_);
    Record row;
    for (std::size_t i = 0; reader.next(row); ++i) {
      check_width(row, i);
      for (std::size_t j = grid_.first(); j < row.cells.size(); ++j) {
        if (row.cells[j] == "0" || is_gap(row.cells[j])) continue;
        const auto value = numbers.read(row, row.cells[j]);
        if (!value) {
          file_.refuse(row.line.data(), "has " + shown(row.cells[j]) +
                                            " in a matrix of numbers; correct it, or write 0");
        }
        entries.add(rows_[i], columns_[j - grid_.first()], *value);
      }
    }
    std::move(entries).move_to(edges_);
  }

 private:
  void read_row_names() {
    Table::Reader reader(table_);
    for (Record row; reader.next(row);) {
      if (row_names_.size() == row_names_.capacity()) {
        file_.reserve(Use::kNames, 3.0 * row_names_.size() * sizeof(std::string));
      }
      if (grid_.has_row_names() && row.cells[0].empty()) {
        file_.refuse(row.line.data(), "is a row of a matrix without its name; fill it in");
      }
      row_names_.emplace_back(grid_.has_row_names() ? std::string(row.cells[0])
                                                    : std::to_string(row_names_.size() + 1));
    }
    if (is_adjacency_ && row_names_.size() != grid_.columns()) {
      throw Error("an adjacency matrix is square, but this one has " +
                  std::to_string(row_names_.size()) + " rows and " +
                  std::to_string(grid_.columns()) +
                  " columns; complete it, or add format=incidence if they are two kinds of thing");
    }
  }

  void add_vertices() {
    std::vector<std::string> column_names(grid_.column_names().begin(), grid_.column_names().end());
    const bool has_column_names = !column_names.empty();
    for (std::size_t j = column_names.size(); j < grid_.columns(); ++j) {
      column_names.push_back(std::to_string(j + 1));
    }
    const std::set<std::string_view> named(column_names.begin(), column_names.end());
    const auto shared =
        std::count_if(row_names_.begin(), row_names_.end(),
                      [&](const std::string& name) { return named.contains(name); });
    if (is_adjacency_) {
      // Rows and columns are matched by name where they can be, and otherwise by position.
      if (!grid_.has_row_names()) row_names_ = column_names;
      const bool by_name = has_column_names && shared == std::ssize(row_names_);
      rows_ = add_all("", row_names_);
      columns_ = by_name ? add_all("", column_names) : rows_;
    } else {
      rows_ = add_all(shared > 0 ? "row" : "", row_names_);
      columns_ = add_all(shared > 0 ? "column" : "", column_names);
    }
  }

  std::vector<EdgeList::Index> add_all(std::string_view kind, std::span<const std::string> names) {
    std::vector<EdgeList::Index> vertices;
    for (const std::string& name : names) {
      if (name.empty()) throw Error("a column of the matrix has no name; fill it in");
      vertices.push_back(edges_.add_vertex(kind, name));
    }
    return vertices;
  }

  /// A row may stop at the diagonal.
  void check_width(const Record& row, std::size_t index) const {
    const std::size_t width = grid_.first() + grid_.columns();
    const std::size_t cells = row.fields - grid_.first();
    const bool is_triangle = is_adjacency_ && (cells == index || cells == index + 1);
    if (row.cells.size() <= width && (row.fields >= width || is_triangle)) return;
    file_.refuse(row.line.data(), "has " + std::to_string(cells) + " cells where the matrix has " +
                                      std::to_string(grid_.columns()) + " columns; correct it");
  }

  const Table& table_;
  const File& file_;
  Grid grid_;
  bool is_adjacency_;
  EdgeList& edges_;
  std::vector<std::string> row_names_;
  std::vector<EdgeList::Index> rows_;
  std::vector<EdgeList::Index> columns_;
};

/// A list of edges with many columns of measurements is no matrix, however many of them are 0.
bool starts_with_ends(const Table& table, const Grid& grid) {
  const Records rows = table.sample();
  const auto names = grid.column_names();
  const auto is_weight = [](const std::string& name) { return weight_rank(name) == 0U; };
  if (well_known_ends(table) || std::any_of(names.begin(), names.end(), is_weight)) return true;
  if (grid.has_row_names()) return 2 * distinct_values(rows, 0) <= rows.size();
  return names.size() > 2 && are_counterparts(names[0], names[1]) && !holds_gaps(rows, 1);
}

bool is_incidence(const Table& table, const Grid& grid, const Grid::Census& cells) {
  const Records rows = table.sample();
  const bool has_names = grid.has_row_names() && !holds_numbers(rows, 0) && !table.header().empty();
  const bool is_sparse = 4 * cells.zeros > cells.all;
  if (has_names)
    return cells.is_binary() || table.header()[0].empty() || (is_sparse && grid.columns() > 2);
  if (cells.is_binary()) return grid.columns() > 3;
  return is_sparse && grid.is_wide() && holds_gaps(rows, grid.first()) &&
         holds_gaps(rows, grid.first() + 1);
}

}  // namespace

std::optional<Format> matrix_format_of(const Table& table) {
  const Grid grid(table);
  const Records rows = table.sample();
  const auto names = grid.column_names();
  if (grid.columns() < 2 || rows.empty()) return std::nullopt;
  const Grid::Census cells = grid.census();
  if (10 * cells.words > cells.all || 2 * cells.words_in_first_column > rows.size())
    return std::nullopt;

  const std::size_t shared = grid.shared_names();
  const bool names_match =
      shared > 1 && shared == rows.size() && shared == distinct_values(rows, 0);
  if (names_match && (!is_number(names[0]) || grid.is_wide() || grid.is_square()))
    return Format::kAdjacency;
  if (starts_with_ends(table, grid)) return std::nullopt;
  if (grid.columns() > 2 && grid.is_square() &&
      (grid.is_wide() || cells.is_binary() || grid.has_adjacency_pattern())) {
    if (names.empty() || !grid.has_row_names()) return Format::kAdjacency;
    if (shared == 0 && !grid.has_adjacency_pattern()) return Format::kIncidence;
    throw Error(
        "the file is a square matrix whose rows and columns have different names; add the "
        "option format=adjacency if they are the same vertices in the same order, or "
        "format=incidence if they are two kinds of thing");
  }
  if (!is_incidence(table, grid, cells)) return std::nullopt;
  // Mostly the same words on both sides: an adjacency matrix that lacks something.
  return 2 * shared > rows.size() && !holds_numbers(rows, 0) ? Format::kAdjacency
                                                             : Format::kIncidence;
}

void read_matrix(const Table& table, Format format, EdgeList& edges) {
  MatrixReader(table, format, edges).read();
}

}  // namespace flock::plugin::parse
