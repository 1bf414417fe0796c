// The rows of delimited text. A line is left out only if it cannot be a row like the others: what
// could be one is kept, or refused. header.cpp finds where the rows begin.

#include "formats/delimited/table.h"

#include "formats/columns/names.h"
#include "formats/text/decimals.h"
#include "formats/text/numbers.h"
#include "formats/text/strings.h"

namespace flock::formats {

Table::Table(File& text) : file(text), dialect(sniff_dialect(text)), body_(text.text) {
  std::vector<Row> comments;
  const std::vector<Row> top = first_rows(file, body_, dialect, &comments);
  width = usual_width(top);
  const auto find_numbers = [&] {
    const auto first =
        std::ranges::find_if(top, [&](const Row& row) { return row.line.data() >= body_.data(); });
    for (std::size_t i = 0; i < has_numbers_.size(); ++i)
      has_numbers_[i] = column_of({first, top.end()}, i).holds_numbers();
  };
  find_numbers();
  has_spaced_names_ = std::ranges::count_if(top, [&](const Row& row) {
                        return row.filled() > 1 && row.fields == width &&
                               (has(row.cell(0), ' ') || has(row.cell(1), ' '));
                      }) > 1;
  is_padded_ = std::ranges::count_if(top, [&](const Row& row) { return is_sentence(row); }) * 2 >=
               std::ssize(top);
  find_body(top, comments);
  find_numbers();  // Now without the title and the header.

  Reader reader(*this);
  Row row;
  for (std::size_t i = 0; i < top.size() && reader.next(row); ++i, row = {}) {
    if (row.filled() > 1) sample.push_back(std::move(row));
  }
  if (header.empty()) return;
  // A header with a name too few, if not above row names, is above rows with a field too many.
  const auto is_wider = [&](const Row& one) { return one.cells.size() == header.size() + 1; };
  lacks_corner_ =
      !sample.empty() && std::ranges::all_of(sample, is_wider) &&
      column(0).distinct() == sample.size() &&
      (column(0).counts_rows(INT32_MAX) || column(1).holds_numbers() || column(1).holds("NA"));
  // Or it is the weight's name that lacks, if the first two fields draw on one set of ids.
  if (lacks_corner_ && header.size() == 2 && column(0).shares_values(column(1)) &&
      !sample[0].line.starts_with('"')) {
    lacks_corner_ = !column(2).holds_numbers() || column(2).all(parse_integer);
    if (lacks_corner_) {
      file.warnings.emplace_back(
          "the header has a name too few, so the first field was taken for a row's name; if it is "
          "an end, complete the header");
    }
  }
  if (lacks_corner_) header.insert(header.begin(), "");
  width = header.size();
}

/// Whether `a` or `b` is among the first three cells of another row, as ids are and titles are not.
/// In `lists` it may be any cell.
bool Table::recurs(const Row& row, std::string_view a, std::string_view b, bool lists) const {
  RowReader reader(file, file.text, dialect);
  const auto is_sought = [&](std::string_view cell) {
    return !cell.empty() && (cell == a || cell == b);
  };
  for (Row other; (!a.empty() || !b.empty()) && reader.next(other);) {
    if (other.is_comment || other.cells == row.cells || (other.fields < width && !lists)) continue;
    const auto cells =
        std::span(other.cells).first(std::min(other.cells.size(), lists ? SIZE_MAX : 3));
    if (std::ranges::any_of(cells, is_sought)) return true;
  }
  return false;
}

/// For its first two cells, unless they are numbers, which recur by chance.
bool Table::recurs(const Row& row) const {
  const auto word = [&](std::size_t i) { return is_number(row.cell(i)) ? "" : row.cell(i); };
  return recurs(row, word(0), word(1));
}

/// As in "May, 2025" among rows with no space after their commas.
bool Table::is_sentence(const Row& row) const {
  return dialect.separator != ' ' && !is_padded_ &&
         has_unquoted(row.line, std::string{dialect.separator, ' '});
}

/// Whether the line reads as a title or a note would. It may be an edge all the same.
bool Table::is_prose(const Row& row, bool is_set_apart) const {
  const std::string_view first =
      *std::ranges::find_if(row.cells, [](auto cell) { return !cell.empty(); });
  const bool is_out_of_place = has_numbers_[0] && !is_number(first);
  if (std::ranges::none_of(row.line, [](char c) { return is_letter(c) || (c & 0x80) != 0; })) {
    return row.filled() == 1 && is_set_apart && is_out_of_place;
  }
  const bool has_colon = has(first, ": ") || first.ends_with(':');
  if (dialect.separator == ' ') {
    if (row.fields == width) return is_out_of_place && (is_set_apart || first.ends_with(':'));
    return is_out_of_place || (row.fields > 1 && (is_set_apart || first.ends_with(':')));
  }
  const bool has_odd_space =
      has(first, ' ') && (is_set_apart || row.fields == 1 || !has_spaced_names_);
  if (row.filled() > 1)
    return (is_set_apart && is_sentence(row)) || (has_colon && !has_spaced_names_) ||
           (row.fields != width && has_odd_space);
  return is_out_of_place || has_odd_space ||
         (has_colon && (!has_spaced_names_ || reads_as_footer(first)));
}

/// Whether it reads so and is no edge: it has one cell, or else names no vertex and does not fit.
bool Table::is_note(const Row& row, bool is_set_apart) const {
  const bool has_footer_words = reads_as_footer(row.line);
  if (!is_prose(row, is_set_apart) && !(has_footer_words && (is_set_apart || sums_up(row.line))))
    return false;
  if (row.filled() < 2) return true;
  const bool has_numbered_target = has_numbers_[1] && is_number(row.cell(1));
  const bool is_out_of_place =
      has_numbers_[0] && !is_number(row.cell(0)) &&
      (!has_numbered_target || has_footer_words || dialect.separator == ' ');
  const bool is_footer = has_footer_words && row.line.data() != file.text.data() &&
                         !(has_numbered_target && width <= 3);
  return (row.fields != width || is_sentence(row) || is_out_of_place || is_footer) && !recurs(row);
}

std::size_t Table::count_rows() const {
  Reader reader(*this);
  std::size_t count = 0;
  for (Row row; reader.next(row);) ++count;
  return count;
}

Table::Overlap Table::overlap(ColumnPair columns, std::size_t enough) const {
  const auto ids = file.host.new_ids();
  std::vector<std::uint8_t> sides;
  Overlap found{};
  Reader reader(*this);
  for (Row row; found.both < enough && reader.next(row);) {
    for (const int side : {1, 2}) {
      const std::string_view cell = row.cell(side == 1 ? columns.first : columns.second);
      if (cell.empty()) continue;
      const Vertex id = ids->add(cell);
      if (id == sides.size()) sides.push_back(0);
      if ((sides[id] & side) != 0) continue;
      ++(side == 1 ? found.first : found.second);
      found.both += (sides[id] |= side) == 3;
      file.reserve(Use::kNames, 2.0 * ids->bytes());
    }
  }
  return found;
}

Table::Reader::Reader(const Table& table, Pass pass)
    : table_(table),
      lists_(pass == Pass::kLists),
      reports_(pass != Pass::kLook),
      rows_(table.file, lists_ ? table.file.text : table.body_, table.dialect, reports_),
      has_begun_(!table.header.empty() && !lists_),
      mark_(table.file.options.decimal) {}

bool Table::Reader::next(Row& row) {
  constexpr std::size_t kMostFooterBytes = 4096;
  for (bool in_footer = false; rows_.next(row);) {
    if (!in_footer && !is_comment(row)) {
      require_closed_quotes(table_.file, row);
      in_footer = !lists_ && rows_.rest().size() < kMostFooterBytes && starts_footer(row);
      if (!in_footer && !repeats_header(row)) return has_begun_ = true;
    }
    if (reports_) table_.file.skip(row.line);
  }
  return false;
}

/// A line that would be a row like the others, but for its first character, is one if its first
/// cell is a name elsewhere. It is a comment if it is one without the mark. Otherwise this throws
/// Question.
bool Table::Reader::is_comment(const Row& row) {
  const Table& table = table_;
  if (!row.is_comment || table.file.options.comments) return row.is_comment;
  const bool is_spaced = table.dialect.separator == ' ';
  const std::string_view first = row.cells[0];
  const std::string_view name = without_comment_mark(first);
  bool fits = (lists_ || row.fields == table.width) && row.filled() > 1 && !table.has_numbers_[0] &&
              !(is_spaced && name.empty());
  // Above the rows it may be their header, so there any word over numbers tells.
  for (std::size_t i = 2; i < (has_begun_ ? 3 : table.has_numbers_.size()) && !lists_; ++i) {
    const bool is_blank_extra = i > 2 && row.cell(i).empty();
    fits = fits && (!table.has_numbers_[i] || is_number(row.cell(i)) || is_blank_extra);
  }
  if (!fits || (table.header.size() > 1 && row.cell(1) == table.header[1])) return true;
  // The mark stands before an empty cell, which other rows have too.
  const auto starts_empty = [](const Row& other) { return other.cell(0).empty(); };
  if (name.empty() && std::ranges::any_of(table.sample, starts_empty)) return true;
  if (first == marked_name_ || std::ranges::count(table.header, first) > 0) return false;
  const bool is_plain_tag = !is_spaced && is_tag(first) && !has(first, ' ');
  if (!is_plain_tag && (has_disabled_rows_ || table.is_sentence(row))) return true;
  // Each search may read the whole file, so there are only a few.
  constexpr int kMostSearches = 20;
  if (++searches_ <= kMostSearches) {
    if (table.recurs(row, first, "", lists_)) {
      marked_name_ = first;
      return false;
    }
    has_disabled_rows_ = !is_plain_tag && !is_number(name) && table.recurs(row, name, "", lists_);
  }
  // Above the rows, it is a remark unless it names a vertex.
  const auto names_a_vertex = [&] {
    return table.recurs(row, row.cell(1), lists_ ? row.cells.back() : "", lists_);
  };
  const bool is_remark = !has_begun_ && (searches_ > kMostSearches || !names_a_vertex());
  if (!is_plain_tag && (has_disabled_rows_ || is_remark)) return true;
  table.file.ask(row.line.data(), "could be a comment or an edge: " + shown(row.line),
                 {"comments=true", "comments=false"});
}

bool Table::Reader::starts_footer(const Row& row) const {
  constexpr std::size_t kMostFooterRows = 10;
  bool is_set_apart = row.follows_gap;
  if (row.line.data() == table_.body_.data() || !table_.is_note(row, is_set_apart)) return false;
  RowReader ahead(table_.file, rows_.rest(), table_.dialect);
  std::size_t count = 1;
  for (Row later; ahead.next(later);) {
    is_set_apart = is_set_apart || later.follows_gap;
    if (!later.is_comment && (++count > kMostFooterRows || !table_.is_note(later, is_set_apart)))
      return false;
  }
  return true;
}

/// Files that were joined do. But two names that are also vertices are an edge.
bool Table::Reader::repeats_header(const Row& row) {
  if (lists_ ||
      !std::ranges::equal(row.cells, std::span(table_.header).subspan(table_.lacks_corner_)))
    return false;
  if (!is_header_an_edge_) is_header_an_edge_ = row.fields == 2 && table_.recurs(row);
  return !*is_header_an_edge_;
}

std::optional<double> Table::Reader::number(const Row& row, std::string_view cell,
                                            std::size_t first, std::size_t last) {
  if (mark_ || cell.find_first_of(".,") == std::string_view::npos || !is_number(cell)) {
    const auto value = read_decimal(cell, mark_.value_or('.'));
    return value ? value : read_truth(cell);
  }
  bool has_comma = false;
  bool has_unmarked = false;
  Reader all(table_);
  for (Row other; !mark_ && all.next(other);) {
    for (std::size_t i = first; !mark_ && i <= last && i < other.cells.size(); ++i) {
      const auto with_point = read_decimal(other.cells[i], '.');
      const auto with_comma = read_decimal(other.cells[i], ',');
      if (with_point.has_value() != with_comma.has_value()) mark_ = with_point ? '.' : ',';
      has_comma = has_comma || (with_point && has(other.cells[i], ','));
      has_unmarked = has_unmarked || (with_point == with_comma && with_point > 1.0);
    }
  }
  // Semicolons are written where the decimal mark is a comma, so 1.234 beside 56 may be 1234.
  if (!mark_ && (has_comma || (has_unmarked && table_.dialect.separator == ';'))) {
    table_.file.ask(row.line.data(),
                    "has the number " + shown(cell) +
                        ", whose mark could stand before decimals or between thousands",
                    {"decimal=point", "decimal=comma"});
  }
  mark_ = mark_.value_or('.');
  return read_decimal(cell, *mark_);
}

}  // namespace flock::formats
