#include "formats/delimited/rows.h"

#include <map>

#include "formats/text/strings.h"

namespace flock::formats {
namespace {

constexpr std::size_t kMaxFields = 1'000'000;

/// A cell's place in a list that grows by doubling.
constexpr double kBytesPerCell = 3 * sizeof(std::string_view);

/// Dashes as under the header of a printed table, or the fence around a table in Markdown.
bool is_rule(std::string_view line) {
  if (line.empty() || is_digit(line[0]) || is_letter(line[0])) return false;
  const auto has_only = [&](const char* marks) {
    return line.find_first_not_of(marks) == std::string_view::npos;
  };
  return line.starts_with("```") || has_only("-|,; \t") ||
         (has_only("-=+|:,; \t") && (has(line, "---") || has(line, "===")));
}

}  // namespace

bool is_tag(std::string_view text) {
  return text.size() > 1 && (text[0] == '#' || text[0] == '%') &&
         (is_letter(text[1]) || is_digit(text[1]) || static_cast<unsigned char>(text[1]) > 0x7f);
}

bool RowReader::next(Row& row) {
  for (row.follows_gap = false; at_ != end_; row.follows_gap = true) {
    file_->tick();
    read(row);
    if (!row.cells.empty() && !is_rule(row.line)) return true;
    if (reports_) file_->skip(row.line);
  }
  return false;
}

bool RowReader::next_data(Row& row) {
  while (next(row)) {
    if (row.is_comment) continue;
    require_closed_quotes(*file_, row);
    return true;
  }
  return false;
}

void RowReader::read(Row& row) {
  const char* const start = at_;
  std::vector<std::string_view>& cells = row.cells;
  cells.clear();
  row.owned.clear();
  row.remark = {};
  row.has_open_quote = false;
  skip_padding();
  row.is_comment = starts_comment();
  if (dialect_.has_heads && !row.is_comment) {
    const char* const colon =
        std::find_if(at_, end_, [](char c) { return c == ':' || is_line_end(c); });
    if (colon != end_ && *colon == ':') {
      cells.push_back(trim(std::string_view(at_, colon)));
      at_ = colon + 1;
      skip_padding();
    }
  }
  while (true) {
    if (!read_remainder(row) && !read_quoted(row)) {
      const char* const begin = at_;
      while (!ends_cell(at_)) ++at_;
      cells.push_back(trim(std::string_view(begin, at_)));
    }
    if (dialect_.separator == ' ') skip_padding();
    if (at_ == end_ || is_line_end(*at_)) break;
    if (dialect_.separator != ' ') ++at_;
    skip_padding();
    if (cells.size() == cells.capacity()) file_->reserve(Use::kOpen, kBytesPerCell * cells.size());
    if (cells.size() == kMaxFields) {
      file_->refuse(start, "has more than " + std::to_string(kMaxFields) +
                               " fields, which is the limit; put each edge on a line of its own");
    }
  }
  row.line = std::string_view(start, at_);
  file_->reserve_text(row.line.size());
  if (at_ != end_) at_ += rest().starts_with("\r\n") ? 2 : 1;

  for (std::size_t i = 0; i < dialect_.indent && cells.size() > 1 && cells[0].empty(); ++i) {
    cells.erase(cells.begin());
  }
  row.fields = cells.size();
  while (!cells.empty() && cells.back().empty()) cells.pop_back();
}

/// After two cells, a line may end in attributes as NetworkX writes them, or between spaces in a
/// comment.
bool RowReader::read_remainder(Row& row) {
  if (row.cells.size() < 2 || at_ == end_ || (*at_ != '#' && *at_ != '{')) return false;
  const bool is_spaced = dialect_.separator == ' ';
  if (*at_ == '#' ? !is_spaced || !starts_comment()
                  : file_->options.format == Format::kAdjacencyLists)
    return false;
  if (!is_spaced && (row.cells.size() > 2 || !rest().starts_with("{'"))) return false;
  const std::string_view remainder = std::string_view(at_, std::find_if(at_, end_, is_line_end));
  if (!is_spaced && !trim(remainder).ends_with('}')) return false;
  at_ += remainder.size();
  if (remainder[0] == '{') row.cells.push_back(trim(remainder));
  if (remainder[0] == '#') row.remark = remainder;
  return true;
}

/// Returns false for a cell that is not wholly in quotes, which is then taken as it is written.
bool RowReader::read_quoted(Row& row) {
  const char quote = dialect_.quote;
  if (at_ == end_ || *at_ != quote) return false;
  const char* const begin = at_ + 1;
  bool has_pairs = false;
  bool spans_lines = false;
  const char* close = begin;
  for (; close != end_; ++close) {
    if (is_line_end(*close)) {
      row.has_open_quote = row.has_open_quote || row.is_comment;
      if (row.is_comment) return false;
      spans_lines = true;
    }
    if (*close != quote) continue;
    if (close + 1 == end_ || close[1] != quote) break;
    has_pairs = true;
    ++close;
  }
  const char* after = close == end_ ? end_ : close + 1;
  while (!ends_cell(after) && is_blank(*after)) ++after;
  if (close == end_ || !ends_cell(after)) {
    row.has_open_quote = row.has_open_quote || spans_lines || close == end_;
    return false;
  }

  std::string_view content = std::string_view(begin, close);
  if (has_pairs) {
    std::string_view quoted = std::string_view(at_, close + 1);
    file_->reserve_text(quoted.size());
    take_quoted(quoted, row.owned.emplace_front());
    content = row.owned.front();
  }
  row.cells.push_back(trim(content));
  at_ = after;
  return true;
}

void RowReader::skip_padding() {
  while (at_ != end_ && (*at_ == ' ' || (*at_ == '\t' && dialect_.separator != '\t'))) ++at_;
}

bool RowReader::starts_comment() const {
  if (at_ == end_ || (*at_ != '#' && *at_ != '%' && *at_ != '/')) return false;
  if (file_->options.comments == false) return false;
  return *at_ == '/' ? rest().starts_with("// ") : !(dialect_.has_tags && is_tag(rest()));
}

std::vector<Row> first_rows(File& file, std::string_view text, const Dialect& dialect,
                            std::vector<Row>* comments) {
  constexpr std::size_t kMostComments = 50;
  constexpr std::size_t kMostCells = 2'000'000;
  std::vector<Row> rows;
  RowReader reader(file, text, dialect);
  std::size_t cells = 0;
  double owned_bytes = 0;
  std::vector<Row> above;
  bool is_above_table = true;
  bool has_gap = false;  // Above the comments just read.
  for (Row row; rows.size() < kSampledRows && cells <= kMostCells && reader.next(row); row = {}) {
    row.follows_gap = row.follows_gap || has_gap;
    has_gap = row.follows_gap && row.is_comment;
    if (row.is_comment && (!is_above_table || 2 * row.fields * kMostComments > kMostCells))
      continue;
    if (row.is_comment && above.size() == kMostComments) {
      cells -= above.front().fields;
      above.erase(above.begin());
    }
    is_above_table = is_above_table && (row.is_comment || row.filled() < 2);
    cells += row.fields;
    for (const std::string& cell : row.owned)
      owned_bytes += 3.0 * (sizeof(std::string) + cell.size());
    file.reserve(Use::kSample, owned_bytes + kBytesPerCell * cells);
    (row.is_comment ? above : rows).push_back(std::move(row));
  }
  if (comments != nullptr) *comments = std::move(above);
  return rows;
}

std::size_t usual_width(Rows rows) {
  std::map<std::size_t, std::size_t> counts;
  for (const Row& row : rows) counts[row.fields] += row.fields > 1;
  std::pair<std::size_t, std::size_t> best{0, 1};
  for (const auto& [width, count] : counts) best = std::max(best, std::pair(count, width));
  return best.second;
}

std::string_view without_comment_mark(std::string_view cell) {
  return trim(cell.substr(std::min(cell.find_first_not_of("#%/"), cell.size())));
}

bool has_unquoted(std::string_view line, std::string_view part) {
  bool is_quoted = false;
  for (; !line.empty(); line.remove_prefix(1)) {
    if (!is_quoted && line.starts_with(part)) return true;
    is_quoted = is_quoted != (line[0] == '"');
  }
  return false;
}

void require_closed_quotes(const File& file, const Row& row) {
  if (row.has_open_quote) {
    file.refuse(row.line.data(), "opens a quote and does not close it; add the closing quote");
  }
}

}  // namespace flock::formats
