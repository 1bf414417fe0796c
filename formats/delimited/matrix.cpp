// Matrices in delimited text, with or without the names of their rows and columns. In an adjacency
// matrix, rows and columns are the same vertices; in an incidence matrix they are two kinds.

#include <set>

#include "formats/columns/names.h"
#include "formats/delimited/entries.h"
#include "formats/readers.h"
#include "formats/text/decimals.h"
#include "formats/text/strings.h"

namespace flock::formats {
namespace {

using Names = std::vector<std::string>;

std::optional<double> entry_in(std::string_view cell) {
  const auto value = is_gap(cell) ? 0 : read_any_decimal(cell);
  return value ? value : read_truth(cell);
}

bool is_tick(std::string_view cell) {
  return cell.empty() || cell == "x" || cell == "X";
}

/// Whether the rows are names, each followed by several cells that are crossed or empty.
bool is_ticked(const Table& table) {
  return table.header.size() > 3 && !table.sample.empty() &&
         std::ranges::all_of(table.sample, [](const Row& row) {
           return std::all_of(row.cells.begin() + 1, row.cells.end(), is_tick);
         });
}

/// Where the names and the cells of a table would be, were it a matrix.
struct Grid {
  explicit Grid(const Table& table) : rows(table.sample) {
    const Names& header = table.header;
    const bool has_corner =
        !header.empty() && (is_bookkeeping(header[0]) || is_heading_word(header[0]));
    const bool has_numbered_rows =
        table.width > 4 && rows.size() > 3 && table.column(0).counts_rows();
    first = has_corner || has_numbered_rows ||
                    2 * table.column(0).count(entry_in) <= table.column(0).filled()
                ? 1
                : 0;
    columns = table.width - first;
    while (header.empty() && columns > 0 && table.column(first + columns - 1).filled() == 0)
      --columns;
    if (!header.empty()) names = std::span(header).subspan(first);
  }

  [[nodiscard]] std::optional<double> at(std::size_t i, std::size_t j) const {
    return entry_in(rows[i].cell(first + j));
  }

  /// Whether any cell of the column stands for no edge.
  [[nodiscard]] bool has_gaps(std::size_t j) const {
    return std::ranges::any_of(
        rows, [&](const Row& row) { return entry_in(row.cell(first + j)) == 0.0; });
  }

  /// Symmetric, or with nothing on the diagonal.
  [[nodiscard]] bool has_adjacency_pattern() const {
    bool is_symmetric = true;
    bool is_hollow = true;
    for (std::size_t i = 0; i < std::min(rows.size(), columns); ++i) {
      is_hollow = is_hollow && at(i, i) == 0.0;
      for (std::size_t j = 0; j < i && is_symmetric; ++j) is_symmetric = at(i, j) == at(j, i);
    }
    return is_symmetric || is_hollow;
  }

  Rows rows;
  std::size_t first;  ///< 1 if the rows have names.
  std::size_t columns;
  std::span<const std::string> names;  ///< Of the columns, if they have any.
};

Names read_row_names(const Table& table, const Grid& grid) {
  Names names;
  Table::Reader reader(table);
  for (Row row; reader.next(row);) {
    table.file.reserve(Use::kNames, 3.0 * names.size() * sizeof(std::string));
    if (grid.first > 0 && row.cells[0].empty()) {
      table.file.refuse(row.line.data(), "is a row of a matrix without its name; fill it in");
    }
    names.push_back(grid.first > 0 ? std::string(row.cells[0]) : std::to_string(names.size() + 1));
  }
  return names;
}

/// The vertices of the rows, and those of the columns.
std::array<std::vector<Vertex>, 2> add_vertices(const Table& table, const Grid& grid,
                                                bool is_adjacency, Builder& graph) {
  Names rows = read_row_names(table, grid);
  Names columns(grid.names.begin(), grid.names.end());
  while (columns.size() < grid.columns) columns.push_back(std::to_string(columns.size() + 1));
  const std::set<std::string_view> named(columns.begin(), columns.end());
  const std::size_t shared =
      std::ranges::count_if(rows, [&](const auto& name) { return named.contains(name); });
  const auto add_all = [&](const Names& names, std::string_view kind) {
    std::vector<Vertex> vertices;
    for (const std::string& name : names) {
      if (name.empty()) throw Error("a column of the matrix has no name; fill it in");
      vertices.push_back(graph.add_vertex(name, is_adjacency || shared == 0 ? "" : kind));
    }
    return vertices;
  };
  // Rows and columns are matched by name where they can be, and otherwise by position. A pivoted
  // list of edges lacks the empty ones, but rows that merely stop early were cut off.
  const bool is_square = rows.size() == columns.size();
  const bool is_cut_off =
      rows.size() < columns.size() && std::equal(rows.begin(), rows.end(), columns.begin());
  const bool is_pivoted =
      2 * shared > rows.size() && !is_cut_off &&
      (!is_square || (!grid.has_adjacency_pattern() && !table.file.options.format));
  const bool by_name =
      grid.first > 0 && !grid.names.empty() && (is_pivoted || (is_square && shared == rows.size()));
  if (is_adjacency && !is_square && !by_name) {
    throw Question("an adjacency matrix is square, but this one has " +
                       std::to_string(rows.size()) + " rows and " + std::to_string(columns.size()) +
                       " columns",
                   {"format=incidence"}, "complete it");
  }
  const std::vector<Vertex> of_rows =
      add_all(is_adjacency && grid.first == 0 ? columns : rows, "row");
  return {of_rows, is_adjacency && !by_name ? of_rows : add_all(columns, "column")};
}

}  // namespace

std::optional<Format> matrix_format_of(const Table& table) {
  const Grid grid(table);
  const Rows rows = grid.rows;
  if (grid.columns < 2 || rows.empty()) return std::nullopt;
  const std::size_t cells = rows.size() * grid.columns;
  std::size_t filled = 0;
  std::size_t ones = 0;
  std::size_t words = 0;
  for (std::size_t i = 0; i < rows.size(); ++i) {
    for (std::size_t j = 0; j < grid.columns && grid.first + j < rows[i].cells.size(); ++j) {
      const auto value = grid.at(i, j);
      filled += value != 0.0;
      ones += value == 1.0;
      words += !value;
    }
  }
  const SampledColumn leading = table.column(grid.first);
  const bool has_ticks = is_ticked(table);
  if (!has_ticks &&
      (10 * words > cells || 2 * (leading.filled() - leading.count(entry_in)) > rows.size()))
    return std::nullopt;

  const std::set<std::string_view> names(grid.names.begin(), grid.names.end());
  const std::size_t shared =
      grid.first * table.column(0).count([&](auto name) { return names.contains(name); });
  const std::size_t distinct = table.column(0).distinct();
  // Up to four columns of numbers are as a rule two ends, a weight and a time.
  const bool is_wide = grid.columns > 4;
  const bool is_binary = filled == ones || has_ticks;
  const bool is_square = rows.size() <= grid.columns && table.count_rows() == grid.columns;
  if (shared > 1 && shared == rows.size() && shared == distinct &&
      (!is_number(grid.names[0]) || is_wide || is_square)) {
    return Format::kAdjacency;
  }
  // A list of edges with many columns of measurements is no matrix, however many of them are 0.
  if (!ColumnChooser(ColumnChooser::Of::kFile, table.header, table.width, {})
           .named_ends()
           .empty() ||
      std::ranges::any_of(grid.names, [](const auto& name) { return weight_rank(name) == 0U; }) ||
      (grid.first > 0 ? 2 * distinct <= rows.size()
                      : names.size() > 2 && are_counterparts(grid.names[0], grid.names[1]) &&
                            !grid.has_gaps(1))) {
    return std::nullopt;
  }
  const bool has_words = !table.column(0).holds_numbers();
  const bool has_same_words = has_words && 2 * shared > rows.size();
  if (grid.columns > 2 && is_square && (is_wide || is_binary || grid.has_adjacency_pattern())) {
    if (names.empty() || grid.first == 0 || (has_same_words && !grid.has_adjacency_pattern()))
      return Format::kAdjacency;
    if (shared == 0 && !grid.has_adjacency_pattern()) return Format::kIncidence;
    throw Question(
        "the rows and columns of this square matrix have different names, and could be the same "
        "vertices in one order or two kinds of thing",
        {"format=adjacency", "format=incidence"});
  }
  const bool is_sparse = 4 * (cells - filled) > cells;
  const bool is_matrix =
      grid.first > 0 && has_words && !names.empty()
          ? is_binary || table.header[0].empty() || (is_sparse && grid.columns > 2)
      : is_binary ? grid.columns > 3
                  : is_sparse && is_wide && grid.has_gaps(0) && grid.has_gaps(1);
  if (!is_matrix) return std::nullopt;
  return has_same_words ? Format::kAdjacency : Format::kIncidence;
}

void read_matrix(const Table& table, Format format, Builder& graph) {
  const Grid grid(table);
  const bool is_adjacency = format == Format::kAdjacency;
  const auto [rows, columns] = add_vertices(table, grid, is_adjacency, graph);
  const bool has_ticks = is_ticked(table);
  Entries entries(table.file);
  Table::Reader reader(table, Table::Pass::kRows);
  Row row;
  for (std::size_t i = 0; reader.next(row); ++i) {
    const std::size_t cells = row.fields - grid.first;
    const bool stops_at_diagonal = is_adjacency && (cells == i || cells == i + 1);
    if (row.cells.size() > grid.first + grid.columns ||
        (cells < grid.columns && !stops_at_diagonal)) {
      table.file.refuse(row.line.data(), "has " + std::to_string(cells) +
                                             " cells where the matrix has " +
                                             std::to_string(grid.columns) + " columns; correct it");
    }
    for (std::size_t j = grid.first; j < row.cells.size(); ++j) {
      if (row.cells[j] == "0" || is_gap(row.cells[j])) continue;
      const auto value = has_ticks && is_tick(row.cells[j])
                             ? 1
                             : reader.number(row, row.cells[j], grid.first, table.width);
      if (!value) {
        table.file.refuse(row.line.data(), "has " + shown(row.cells[j]) +
                                               " in a matrix of numbers; correct it, or write 0");
      }
      entries.add(rows[i], columns[j - grid.first], *value);
    }
  }
  std::move(entries).move_to(graph);
}

}  // namespace flock::formats
