#include "plugin/parse/records.h"

#include "plugin/text/strings.h"

namespace flock::plugin::parse {
namespace {

/// Dashes as under the header of a printed table, or the fence around a table in Markdown.
bool is_rule(std::string_view line) {
  if (line.empty() || is_digit(line[0]) || is_letter(line[0])) return false;
  const auto has_only = [&](const char* marks) {
    return line.find_first_not_of(marks) == std::string_view::npos;
  };
  const auto has = [&](const char* run) { return line.find(run) != std::string_view::npos; };
  return line.starts_with("```") || has_only("-|,; \t") ||
         (has_only("-=+|:,; \t") && (has("---") || has("===")));
}

std::string_view between(const char* begin, const char* end) {
  return {begin, static_cast<std::size_t>(end - begin)};
}

}  // namespace

bool is_tag(std::string_view text) {
  return text.size() > 1 && (text[0] == '#' || text[0] == '%') &&
         (is_letter(text[1]) || is_digit(text[1]) || static_cast<unsigned char>(text[1]) > 0x7f);
}

bool RecordReader::next(Record& record) {
  record.follows_gap = false;
  while (at_ != end_) {
    file_->tick();
    read(record);
    if (!record.cells.empty() && !is_rule(record.line)) return true;
    record.follows_gap = true;
  }
  return false;
}

bool RecordReader::next_data(Record& record) {
  while (next(record)) {
    if (record.is_comment) continue;
    require_closed_quotes(*file_, record);
    return true;
  }
  return false;
}

void RecordReader::read(Record& record) {
  const char* const start = at_;
  std::vector<std::string_view>& cells = record.cells;
  cells.clear();
  record.unescaped.clear();
  record.has_open_quote = false;
  skip_padding();
  record.is_comment = starts_comment();
  while (true) {
    if (!read_remainder(record) && !read_quoted(record)) {
      const char* const begin = at_;
      while (!ends_cell(at_)) ++at_;
      cells.push_back(trim(between(begin, at_)));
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
  record.line = between(start, at_);
  file_->reserve_text(record.line.size());
  if (at_ != end_) at_ += rest().starts_with("\r\n") ? 2 : 1;

  for (std::size_t i = 0; i < dialect_.indent && cells.size() > 1 && cells[0].empty(); ++i) {
    cells.erase(cells.begin());
  }
  record.fields = cells.size();
  while (!cells.empty() && cells.back().empty()) cells.pop_back();
}

/// Between spaces, a line may end in a comment, or in attributes as NetworkX writes them.
bool RecordReader::read_remainder(Record& record) {
  if (dialect_.separator != ' ' || record.cells.size() < 2 || (*at_ != '#' && *at_ != '{')) {
    return false;
  }
  const char* const begin = at_;
  at_ = std::find_if(at_, end_, is_line_end);
  if (*begin == '{') record.cells.push_back(trim(between(begin, at_)));
  return true;
}

/// Returns false for a cell that is not wholly in quotes, which is then taken as it is written.
bool RecordReader::read_quoted(Record& record) {
  const char quote = dialect_.quote;
  if (at_ == end_ || *at_ != quote) return false;
  const char* const begin = at_ + 1;
  bool has_pairs = false;
  bool spans_lines = false;
  const char* close = begin;
  for (; close != end_; ++close) {
    if (is_line_end(*close)) {
      if (record.is_comment) return false;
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
    record.has_open_quote = record.has_open_quote || spans_lines || close == end_;
    return false;
  }

  std::string_view content = between(begin, close);
  if (has_pairs) {
    std::string_view quoted = between(at_, close + 1);
    file_->reserve_text(quoted.size());
    take_quoted(quoted, record.unescaped.emplace_front());
    content = record.unescaped.front();
  }
  record.cells.push_back(trim(content));
  at_ = after;
  return true;
}

void RecordReader::skip_padding() {
  while (at_ != end_ && (*at_ == ' ' || (*at_ == '\t' && dialect_.separator != '\t'))) ++at_;
}

bool RecordReader::starts_comment() const {
  if (at_ == end_ || (*at_ != '#' && *at_ != '%' && *at_ != '/')) return false;
  if (file_->options().comments == false) return false;
  return *at_ == '/' ? rest().starts_with("// ") : !(dialect_.has_tags && is_tag(rest()));
}

void require_closed_quotes(const File& file, const Record& record) {
  if (record.has_open_quote) {
    file.refuse(record.line.data(), "opens a quote and does not close it; add the closing quote");
  }
}

}  // namespace flock::plugin::parse
