// Finds the table in delimited text. Above it may stand comments, a title and a line of counts, and
// below it totals and notes. A line is left out only if it cannot be a row like the others: what
// could be one is kept, or refused by the reader of the rows.

#include "plugin/parse/table.h"

#include <array>

#include "plugin/parse/decimals.h"
#include "plugin/parse/header.h"
#include "plugin/parse/names.h"
#include "plugin/text/numbers.h"
#include "plugin/text/strings.h"

namespace flock::plugin::parse {
namespace {

constexpr std::size_t kMostTitleRows = 20;
constexpr std::size_t kMostFooterRows = 10;
constexpr std::size_t kMostFooterBytes = 4096;

bool has_space(std::string_view text) {
  return text.find(' ') != std::string_view::npos;
}

bool has_letter(std::string_view text) {
  return std::any_of(text.begin(), text.end(),
                     [](char c) { return is_letter(c) || static_cast<unsigned char>(c) > 0x7f; });
}

std::string_view first_filled(const Record& row) {
  return *std::find_if_not(row.cells.begin(), row.cells.end(),
                           [](std::string_view cell) { return cell.empty(); });
}

/// "Total,,12", "Total: 12" or "(7 rows)".
bool sums_up(const Record& row) {
  constexpr auto kTotals = std::to_array<std::string_view>(
      {"total", "totals", "grandtotal", "totalrows", "sum", "summe", "gesamt", "count"});
  constexpr auto kCounts = std::to_array<std::string_view>(
      {"row", "rows", "rowsselected", "rowsaffected", "records", "edges", "lines"});
  std::string words = key_of(row.line);
  if (words.empty()) return false;
  const bool starts_with_count = is_digit(words[0]);
  std::erase_if(words, is_digit);
  if (starts_with_count) {
    return has_space(trim(row.line)) && std::count(kCounts.begin(), kCounts.end(), words) > 0;
  }
  return std::count(kTotals.begin(), kTotals.end(), words) > 0;
}

}  // namespace

Table::Table(const File& file)
    : file_(file), body_(file.text()), dialect_(sniff_dialect(file, body_)) {
  const Sample top(file, body_, dialect_);
  width_ = usual_width(top.rows);
  starts_with_numbers_ = holds_numbers(top.rows, 0);
  has_spaced_names_ = std::count_if(top.rows.begin(), top.rows.end(), [&](const Record& row) {
                        return row.filled() > 1 && row.fields == width_ &&
                               (has_space(row.cell(0)) || has_space(row.cell(1)));
                      }) > 1;
  find_body(top);

  Reader reader(*this);
  for (std::size_t i = 0; i < top.rows.size(); ++i) {
    Record row;
    if (!reader.next(row)) break;
    if (row.filled() > 1) sample_.push_back(std::move(row));
  }
  if (header_.empty()) return;
  // A header with a name too few, if not above row names, is above rows with a field too many.
  const auto is_wider = [&](const Record& row) { return row.cells.size() == header_.size() + 1; };
  lacks_corner_ = !sample_.empty() && std::all_of(sample_.begin(), sample_.end(), is_wider) &&
                  distinct_values(sample_, 0) == sample_.size() &&
                  (counts_rows(sample_, 0, INT32_MAX) || holds_numbers(sample_, 1));
  if (lacks_corner_) header_.insert(header_.begin(), "");
  width_ = header_.size();
}

void Table::find_body(const Sample& top) {
  const Records rows = top.rows;
  const std::optional<bool> has_header = file_.options().header;
  const auto precedes_gap = [&](std::size_t i) {
    return i + 1 < rows.size() && rows[i + 1].follows_gap;
  };
  const auto may_be_title = [&](std::size_t i) {
    const Record& row = rows[i];
    return i + 1 < rows.size() && i < kMostTitleRows &&
           (row.filled() < 2 || row.fields != width_ || precedes_gap(i) ||
            row.cells[0].find_first_of(" :") != std::string_view::npos);
  };

  for (std::size_t i = 0; i < std::min(rows.size(), kMostTitleRows) && has_header != false; ++i) {
    if (names_the_ends(rows[i].cells, file_.options())) return take_header(rows[i], rows[i].cells);
    if (!may_be_title(i) && rows[i].filled() == rows[i].cells.size()) break;
  }
  if (has_header != false && take_commented_header(top)) return;
  if (rows.empty()) return;

  std::size_t prose = 0;
  while (may_be_title(prose) && is_prose(rows[prose], precedes_gap(prose))) ++prose;
  // A single word is a title if a header follows, and otherwise a vertex.
  std::size_t first = prose;
  while (may_be_title(first) && rows[first].filled() < 2) ++first;
  const Verdict verdict = !has_header   ? judge_first_row(file_, dialect_, rows.subspan(first))
                          : *has_header ? Verdict::kHeader
                                        : Verdict::kData;
  if (verdict == Verdict::kHeader) return take_header(rows[first], rows[first].cells);
  if (verdict == Verdict::kUnclear) unclear_line_ = rows[first].line;
  if (!has_header && states_counts(rows[prose])) ++prose;
  if (prose > 0) body_ = text_after(file_, rows[prose - 1]);
}

/// As in "# FromNodeId ToNodeId".
bool Table::take_commented_header(const Sample& top) {
  for (auto row = top.comments.rbegin(); row != top.comments.rend(); ++row) {
    std::vector<std::string_view> cells = row->cells;
    cells[0] = trim(cells[0].substr(std::min(cells[0].find_first_not_of("#%/"), cells[0].size())));
    const bool is_marker_alone =
        cells[0].empty() && (dialect_.separator == ' ' || cells.size() > width_);
    if (is_marker_alone) cells.erase(cells.begin());
    const bool fits = cells.size() == width_ || (row->fields == width_ && !is_marker_alone);
    if (cells.size() < 2 || (!fits && !top.rows.empty()) ||
        std::any_of(cells.begin(), cells.end(), is_number)) {
      continue;
    }
    // A sentence can have as many words as the table has columns, but hardly as many tabs.
    const bool is_last = row == top.comments.rbegin();
    const bool is_set_out = dialect_.separator == '\t' || cells[0].empty() ||
                            (dialect_.separator != ' ' && is_tag(row->line));
    const bool heads_numbers = holds_numbers(top.rows, cells.size() - 1);
    if (are_counterparts(cells[0], cells[1]) ||
        (is_set_out && names_the_ends(cells, file_.options())) ||
        (is_last && (file_.options().header == true ? is_set_out : is_set_out && heads_numbers))) {
      if (!top.rows.empty() && judge_first_row(file_, dialect_, top.rows) == Verdict::kHeader)
        break;
      take_header(*row, cells);
      return true;
    }
  }
  return false;
}

void Table::take_header(const Record& row, std::span<const std::string_view> cells) {
  require_closed_quotes(file_, row);
  header_.assign(cells.begin(), cells.end());
  body_ = text_after(file_, row);
}

bool Table::is_prose(const Record& row, bool is_set_apart) const {
  const std::string_view first = first_filled(row);
  if (!has_letter(row.line))
    return row.filled() == 1 && is_set_apart && starts_with_numbers_ && !is_number(first);
  const bool is_out_of_place = starts_with_numbers_ && !is_number(first);
  if (dialect_.separator == ' ') {
    if (row.fields == width_) return is_out_of_place && (is_set_apart || first.ends_with(':'));
    return is_out_of_place || (row.fields > 1 && (is_set_apart || first.ends_with(':')));
  }
  const bool has_colon = first.find(": ") != std::string_view::npos || first.ends_with(':');
  if (row.filled() > 1) {
    return (has_colon && !has_spaced_names_) ||
           (row.fields != width_ && has_space(first) && (is_set_apart || !has_spaced_names_));
  }
  return is_out_of_place || has_colon ||
         (has_space(first) && (is_set_apart || row.fields == 1 || !has_spaced_names_));
}

bool Table::is_doubtful_tag(const Record& row) const {
  return !file_.options().comments && !starts_with_numbers_ && is_tag(row.line) &&
         row.fields == width_ && dialect_.separator != ' ' && !has_space(row.cells[0]) &&
         !(!header_.empty() && row.cell(1) == header_[1 % header_.size()]);
}

/// "34 78" above 78 edges between the vertices 1 to 34, or 0 to 33.
bool Table::states_counts(const Record& row) const {
  constexpr std::int64_t kLeastEdges = 10;  // Below this it could be chance.
  const auto vertices = parse_integer(row.cell(0));
  const auto edges = parse_integer(row.cells.back());
  if (!vertices || !edges || row.cells.size() < 2 || row.cells.size() > 3) return false;
  if (row.fields == width_ && *edges < kLeastEdges) return false;
  if (row.cells.size() == 3 && row.cell(1) != row.cell(0)) return false;
  RecordReader reader(file_, text_after(file_, row), dialect_);
  std::int64_t count = 0;
  std::int64_t highest = 0;
  for (Record edge; reader.next_data(edge);) {
    for (const std::string_view end : {edge.cell(0), edge.cell(1)}) {
      highest = std::max(highest, parse_integer(end).value_or(INT64_MAX));
    }
    if (++count > *edges || highest > *vertices) return false;
  }
  return count == *edges && (row.fields != width_ || *vertices - highest <= 1);
}

std::size_t Table::count_rows() const {
  Reader reader(*this);
  std::size_t count = 0;
  for (Record row; reader.next(row);) ++count;
  return count;
}

void Table::require_clear_header() const {
  if (!unclear_line_) return;
  file_.refuse(unclear_line_->data(), "could be a header or an edge: " + shown(*unclear_line_) +
                                          "; add the option header=true or header=false");
}

bool Table::Reader::next(Record& row) {
  const std::vector<std::string>& header = table_.header_;
  while (records_.next(row)) {
    if (row.is_comment) {
      if (!table_.is_doubtful_tag(row)) continue;
      table_.file_.refuse(row.line.data(), "could be a comment or an edge: " + shown(row.line) +
                                               "; add the option comments=true or comments=false");
    }
    require_closed_quotes(table_.file_, row);
    if (records_.rest().size() < kMostFooterBytes && is_footer(row)) return false;
    // Files that were joined repeat their header.
    const auto names = std::span(header).subspan(table_.lacks_corner_ ? 1 : 0);
    if (!std::equal(row.cells.begin(), row.cells.end(), names.begin(), names.end())) return true;
  }
  return false;
}

bool Table::Reader::is_footer(const Record& row) const {
  bool is_set_apart = row.follows_gap;
  const auto is_note = [&](const Record& line) {
    is_set_apart = is_set_apart || line.follows_gap;
    return line.is_comment || sums_up(line) || table_.is_prose(line, is_set_apart);
  };
  if (row.line.data() == table_.body_.data() || !is_note(row)) return false;
  RecordReader ahead = records_;
  std::size_t count = 1;
  for (Record later; ahead.next(later);) {
    if (!is_note(later) || (!later.is_comment && ++count > kMostFooterRows)) return false;
  }
  return true;
}

}  // namespace flock::plugin::parse
