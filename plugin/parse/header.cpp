#include "plugin/parse/header.h"

#include "plugin/input/end_names.h"
#include "plugin/parse/decimals.h"
#include "plugin/parse/dialect.h"
#include "plugin/parse/names.h"
#include "plugin/text/strings.h"

namespace flock::plugin::parse {
namespace {

constexpr std::size_t kMostColumnsCompared = 100;

bool has_digit(std::string_view text) {
  return std::any_of(text.begin(), text.end(), is_digit);
}

/// Whether one of the row's first two cells is among the first three of a later row.
bool recurs(const File& file, const Dialect& dialect, const Record& first) {
  RecordReader reader(file, text_after(file, first), dialect);
  for (Record row; reader.next(row);) {
    if (row.is_comment || row.cells == first.cells) continue;
    for (std::size_t i = 0; i < std::min<std::size_t>(3, row.cells.size()); ++i) {
      if (!row.cells[i].empty() &&
          (row.cells[i] == first.cell(0) || row.cells[i] == first.cell(1))) {
        return true;
      }
    }
  }
  return false;
}

/// "n1" above "n7", or one letter above another.
bool resembles_column(std::string_view cell, Records rows, std::size_t column) {
  const auto letters = [](std::string_view text) {
    std::string kept(text);
    std::erase_if(kept, is_digit);
    return kept;
  };
  return std::any_of(rows.begin(), rows.end(), [&](const Record& row) {
    const std::string_view other = row.cell(column);
    return (cell.size() == 1 && other.size() == 1) ||
           (has_digit(cell) && other != cell && letters(other) == letters(cell));
  });
}

/// "0,1,2", as pandas heads columns without names. Up to four numbers may as well be an edge.
bool numbers_the_columns(const Record& first, Records below) {
  const std::size_t start = first.cell(0) == "0" ? 0 : 1;
  for (std::size_t i = 0; i < first.cells.size(); ++i) {
    if (first.cells[i] != std::to_string(start + i)) return false;
  }
  return first.fields == usual_width(below) &&
         (first.cells.size() > 4 ||
          (start == 0 && !holds_numbers(below, 0) && !holds_numbers(below, 1)));
}

/// The head of a matrix whose vertices are numbers: "id,1,2,3", or "1 2 3" above rows 1, 2 and 3.
bool heads_numbered_matrix(const Record& first, Records below) {
  const std::size_t width = usual_width(below);
  if (width < 4 || below.size() < 2) return false;
  if (first.fields == width) return !is_number(first.cell(0)) && holds_numbers(below, 0);
  return first.fields + 1 == width && first.cell(0) == below[0].cell(0) &&
         first.cell(1) == below[1].cell(0);
}

}  // namespace

bool names_the_ends(std::span<const std::string_view> cells, const ParseOptions& options) {
  cells = cells.first(std::min(cells.size(), kMostColumnsCompared));
  if (std::any_of(cells.begin(), cells.end(), is_number)) return false;
  for (const std::string_view cell : cells) {
    for (const auto* option : {&options.source, &options.target, &options.weight}) {
      if (*option && fold(**option) == fold(cell)) return true;
    }
    if (cell.empty() || !is_end_name(cell)) continue;
    const auto is_partner = [&](std::string_view other) { return are_header_words(cell, other); };
    if (std::any_of(cells.begin(), cells.end(), is_partner)) return true;
  }
  return false;
}

Verdict judge_first_row(const File& file, const Dialect& dialect, Records rows) {
  const Record& first = rows.front();
  const Records below = rows.subspan(1);
  if (names_the_ends(first.cells, file.options())) return Verdict::kHeader;
  if (first.filled() < 2) return Verdict::kData;
  if (below.empty() && !first.cells[0].empty()) return Verdict::kData;
  if (first.cells[0].empty() || heads_numbered_matrix(first, below) ||
      numbers_the_columns(first, below)) {
    return Verdict::kHeader;
  }
  if (std::any_of(first.cells.begin(), first.cells.end(), is_number)) return Verdict::kData;

  // R leaves the column of row names without a name.
  const std::size_t shift = first.fields + 1 == usual_width(below) && counts_rows(below, 0) ? 1 : 0;
  bool heads_numbers = false;
  for (std::size_t i = 0; i < std::min(first.cells.size(), kMostColumnsCompared); ++i) {
    if (first.cells[i].empty() || !holds_numbers(below, i + shift)) continue;
    if (i < 2 || weight_rank(first.cells[i])) return Verdict::kHeader;
    heads_numbers = true;
  }
  if (recurs(file, dialect, first)) return Verdict::kData;
  if (heads_numbers || shift > 0) return Verdict::kHeader;

  const std::string_view a = first.cell(0);
  const std::string_view b = first.cell(1);
  if (resembles_column(a, below, 0) && resembles_column(b, below, 1)) return Verdict::kData;
  if (are_counterparts(a, b) || are_counterparts(a, first.cell(2)) || is_heading_word(a) ||
      is_heading_word(b)) {
    return Verdict::kHeader;
  }
  // A cell that is repeated below, such as the kind of an edge, names no column.
  for (std::size_t i = 2; i < std::min(first.cells.size(), kMostColumnsCompared); ++i) {
    const auto repeats = [&](const Record& row) {
      return !row.cell(i).empty() && row.cell(i) == first.cells[i] && row.cells != first.cells;
    };
    if (std::any_of(below.begin(), below.end(), repeats)) return Verdict::kData;
  }
  const auto is_coded = [](const Record& row) { return has_digit(row.cell(0)); };
  if (!std::all_of(below.begin(), below.end(), is_coded)) return Verdict::kUnclear;
  return is_coded(first) ? Verdict::kData : Verdict::kHeader;
}

std::string_view text_after(const File& file, const Record& record) {
  std::string_view rest = file.text();
  rest.remove_prefix(record.line.data() + record.line.size() - rest.data());
  take_line(rest);
  return rest;
}

}  // namespace flock::plugin::parse
