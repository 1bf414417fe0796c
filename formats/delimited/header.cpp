// Where the rows of delimited text begin. Above them may stand comments, a title, a header and a
// line of counts.

#include "formats/columns/names.h"
#include "formats/delimited/table.h"
#include "formats/text/decimals.h"
#include "formats/text/numbers.h"
#include "formats/text/strings.h"

namespace flock::formats {
namespace {

bool has_digit(std::string_view text) {
  return std::ranges::any_of(text, is_digit);
}

/// "n1" above "n7", or one letter above another.
bool resembles(std::string_view cell, const SampledColumn& below) {
  const auto letters = [](std::string_view text) {
    std::string kept(text);
    std::erase_if(kept, is_digit);
    return kept;
  };
  return below.count([&](std::string_view other) {
    return (cell.size() == 1 && other.size() == 1) ||
           (has_digit(cell) && other != cell && letters(other) == letters(cell));
  }) > 0;
}

/// "0,1,2", as pandas heads columns without names. Up to four numbers may as well be an edge.
bool numbers_the_columns(const Row& first, Rows below) {
  const std::size_t start = first.cell(0) == "0" ? 0 : 1;
  for (std::size_t i = 0; i < first.cells.size(); ++i) {
    if (first.cells[i] != std::to_string(start + i)) return false;
  }
  return first.fields == usual_width(below) &&
         (first.cells.size() > 4 || (start == 0 && !column_of(below, 0).holds_numbers() &&
                                     !column_of(below, 1).holds_numbers()));
}

/// "id,1,2,3", "1 2 3" above rows 1, 2 and 3, or names above nothing but numbers and gaps.
bool heads_matrix(const Row& first, Rows below) {
  const std::size_t width = usual_width(below);
  if (width < 3 || below.size() < 2) return false;
  const auto is_entry = [](std::string_view cell) {
    return is_gap(cell) || is_number(cell) || read_truth(cell);
  };
  const auto has_entries = [&](const Row& row) {
    return std::all_of(row.cells.begin() + 1, row.cells.end(), is_entry);
  };
  if (first.cells.size() + 1 >= width &&
      std::none_of(first.cells.begin() + 1, first.cells.end(), is_entry)) {
    if (std::ranges::all_of(below, has_entries)) return true;
  }
  if (width < 4) return false;
  if (first.fields == width)
    return !is_number(first.cell(0)) && column_of(below, 0).filled() > 0 &&
           column_of(below, 0).all(is_number);
  return first.fields + 1 == width && first.cell(0) == below[0].cell(0) &&
         first.cell(1) == below[1].cell(0);
}

std::string_view text_after(const File& file, const Row& row) {
  std::string_view rest = file.text.substr(row.line.data() + row.line.size() - file.text.data());
  take_line(rest);
  return rest;
}

}  // namespace

bool names_the_ends(std::span<const std::string_view> cells, const ColumnOptions& options) {
  cells = cells.first(std::min(cells.size(), kSampledColumns));
  return std::ranges::none_of(cells, is_number) && std::ranges::any_of(cells, [&](auto cell) {
           for (const auto* option : {&options.source, &options.target, &options.weight}) {
             if (*option && fold(**option) == fold(cell)) return true;
           }
           return EndName(cell).is_known() && std::ranges::any_of(cells, [&](auto other) {
                    return are_header_words(cell, other);
                  });
         });
}

void Table::find_body(Rows rows, Rows comments) {
  constexpr std::size_t kMostTitleRows = 20;
  const std::optional<bool> has_header = file.options.header;
  const auto precedes_gap = [&](std::size_t i) {
    return i + 1 < rows.size() && rows[i + 1].follows_gap;
  };
  const auto may_be_title = [&](std::size_t i) {
    return i + 1 < rows.size() && i < kMostTitleRows &&
           (rows[i].filled() < 2 || rows[i].fields != width || precedes_gap(i) ||
            rows[i].cells[0].find_first_of(" :") != std::string_view::npos);
  };
  for (std::size_t i = 0; i < std::min(rows.size(), kMostTitleRows) && has_header != false; ++i) {
    const Row& row = rows[i];
    const bool is_below_no_edge =
        i > 0 && rows[i - 1].cell(0).empty() && rows[i - 1].cell(1).empty();
    if (names_the_ends(row.cells, file.options) ||
        (is_below_no_edge && EndName(row.cell(0)).leads_to(EndName(row.cell(1))))) {
      return take_header(row, row.cells);
    }
    if (!may_be_title(i) && row.filled() == row.cells.size()) break;
  }
  if ((has_header != false && take_commented_header(rows, comments)) || rows.empty()) return;

  std::size_t notes = 0;
  while (may_be_title(notes) && is_note(rows[notes], precedes_gap(notes))) ++notes;
  // One cell, or prose that names no vertex, is a title if a header follows.
  std::size_t first = notes;
  std::optional<std::size_t> prose;
  for (; may_be_title(first); ++first) {
    if (rows[first].filled() < 2) continue;
    if (has_header || !is_prose(rows[first], precedes_gap(first)) || recurs(rows[first])) break;
    prose = prose.value_or(first);
  }
  const Verdict verdict = !has_header   ? judge_first_row(rows.subspan(first))
                          : *has_header ? Verdict::kHeader
                                        : Verdict::kData;
  if (verdict == Verdict::kHeader || verdict == Verdict::kLikelyHeader) {
    take_header(rows[first], rows[first].cells);
    if (verdict == Verdict::kLikelyHeader) file.skip(rows[first].line);
    return;
  }
  if (prose || verdict == Verdict::kUnclear) {
    const std::string_view line = rows[prose.value_or(first)].line;
    const std::string number = std::to_string(file.line_number(line.data()));
    unclear_start_.emplace(
        "line " + number + " could be a " + (prose ? "title" : "header") +
            " or an edge: " + shown(line),
        std::vector<std::string>{prose ? "skip=" + number : "header=true", "header=false"});
  }
  if (!has_header && states_counts(rows[notes])) ++notes;
  if (notes > 0) start_after(rows[notes - 1]);
}

void Table::require_clear_start() const {
  if (unclear_start_) throw Question(*unclear_start_);
}

/// Compares the first of the rows with those below it. Where that does not settle it, the rest of
/// the text is searched for its cells, since ids recur and names of columns do not.
Table::Verdict Table::judge_first_row(Rows rows) const {
  const Row& first = rows.front();
  const Rows below = rows.subspan(1);
  const std::string_view a = first.cell(0);
  const std::string_view b = first.cell(1);
  if (names_the_ends(first.cells, file.options)) return Verdict::kHeader;
  if (first.filled() < 2 || (below.empty() && !a.empty())) return Verdict::kData;
  if (a.empty() || heads_matrix(first, below)) return Verdict::kHeader;
  if (numbers_the_columns(first, below)) return Verdict::kLikelyHeader;
  if (std::ranges::any_of(first.cells, is_number)) return Verdict::kData;

  // R leaves the column of row names without a name.
  const bool is_shifted =
      first.fields + 1 == usual_width(below) && column_of(below, 0).counts_rows();
  bool heads_numbers = false;
  bool is_repeated = false;  // As the kind of an edge is, and no column's name.
  for (std::size_t i = 0; i < std::min(first.cells.size(), kSampledColumns); ++i) {
    const std::string_view cell = first.cells[i];
    const auto repeats = [&](const Row& row) {
      return row.cell(i) == cell && row.cells != first.cells;
    };
    is_repeated = is_repeated || (i > 1 && !cell.empty() && std::ranges::any_of(below, repeats));
    if (cell.empty() || !column_of(below, i + is_shifted).holds_numbers()) continue;
    heads_numbers = true;
    const auto names_it = [&](const Row& row) {
      return row.cells != first.cells &&
             (row.cell(0) == a || row.cell(0) == b || row.cell(1) == a || row.cell(1) == b);
    };
    if (i > 1 ? weight_rank(cell).has_value() : std::ranges::none_of(below, names_it))
      return Verdict::kHeader;
  }
  if (recurs(first, a, b)) return Verdict::kData;
  if (heads_numbers || is_shifted) return Verdict::kHeader;
  if (resembles(a, column_of(below, 0)) && resembles(b, column_of(below, 1))) return Verdict::kData;
  if (are_counterparts(a, b) || are_counterparts(a, first.cell(2)) ||
      (is_heading_word(a) && is_heading_word(b))) {
    return Verdict::kHeader;
  }
  if (is_heading_word(a) || is_heading_word(b)) return Verdict::kLikelyHeader;
  if (is_repeated) return Verdict::kData;
  if (column_of(below, 0).count(has_digit) < below.size()) return Verdict::kUnclear;
  return has_digit(a) ? Verdict::kData : Verdict::kLikelyHeader;
}

/// As in "# FromNodeId ToNodeId".
bool Table::take_commented_header(Rows rows, Rows comments) {
  for (auto row = comments.rbegin(); row != comments.rend(); ++row) {
    std::vector<std::string_view> cells = row->cells;
    cells[0] = without_comment_mark(cells[0]);
    const bool is_spaced = dialect.separator == ' ';
    const bool is_marker_alone = cells[0].empty() && (is_spaced || cells.size() > width);
    if (is_marker_alone) cells.erase(cells.begin());
    const bool fits = cells.size() == width || (row->fields == width && !is_marker_alone) ||
                      rows.empty() || (cells.size() == 3 && width == 2 && weight_rank(cells[2]));
    if (cells.size() < 2 || !fits || std::ranges::any_of(cells, is_number)) continue;
    // A sentence can have as many words as the table has columns, but hardly as many tabs.
    const bool is_set_out =
        dialect.separator == '\t' || cells[0].empty() || (!is_spaced && is_tag(row->line));
    const bool is_last_header =
        row == comments.rbegin() &&
        (file.options.header == true || column_of(rows, cells.size() - 1).holds_numbers());
    const auto pair = std::ranges::adjacent_find(cells, are_counterparts);
    const bool names_ends = names_the_ends(cells, file.options);
    // Ends that are words need no header to be found.
    const bool has_pair =
        pair == cells.begin() || (pair != cells.end() && (!is_spaced || is_tag(row->line)) &&
                                  (column_of(rows, pair - cells.begin()).holds_numbers() ||
                                   column_of(rows, 0).filled() < rows.size()));
    if (!has_pair && !(is_set_out && (is_last_header || names_ends))) continue;
    // Below such names, an empty first cell is not the corner of a second header.
    const bool is_first_edge =
        rows.empty() || (rows[0].cell(0).empty() && !cells[0].empty() && (has_pair || names_ends));
    if (!is_first_edge && judge_first_row(rows) <= Verdict::kLikelyHeader) return false;
    take_header(*row, cells);
    return true;
  }
  return false;
}

void Table::take_header(const Row& row, std::span<const std::string_view> cells) {
  require_closed_quotes(file, row);
  header.assign(cells.begin(), cells.end());
  file.skip_to(row.line.data());
  body_ = text_after(file, row);
}

void Table::start_after(const Row& row) {
  body_ = text_after(file, row);
  file.skip_to(body_.data());
}

/// "34 78" above 78 edges between the vertices 1 to 34, or 0 to 33.
bool Table::states_counts(const Row& row) const {
  constexpr std::int64_t kLeastEdges = 10;  // Below this it could be chance.
  const auto vertices = parse_integer(row.cell(0));
  const auto edges = parse_integer(row.cells.back());
  if (!vertices || !edges || row.cells.size() < 2 || row.cells.size() > 3 ||
      (row.fields == width && *edges < kLeastEdges) ||
      (row.cells.size() == 3 && row.cell(1) != row.cell(0))) {
    return false;
  }
  RowReader reader(file, text_after(file, row), dialect);
  std::int64_t count = 0;
  std::int64_t highest = 0;
  for (Row edge; reader.next_data(edge);) {
    for (const std::string_view end : {edge.cell(0), edge.cell(1)})
      highest = std::max(highest, parse_integer(end).value_or(INT64_MAX));
    if (++count > *edges || highest > *vertices) return false;
  }
  return count == *edges && (row.fields != width || *vertices - highest <= 1);
}

}  // namespace flock::formats
