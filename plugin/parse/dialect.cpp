// A tab, semicolon, bar or comma is the separator if it splits the most lines into one number of
// fields; the rarer character wins a tie. Spaces are the last resort, since names hold them.

#include "plugin/parse/dialect.h"

#include <map>
#include <utility>

#include "plugin/parse/decimals.h"
#include "plugin/text/strings.h"

namespace flock::plugin::parse {
namespace {

constexpr std::string_view kSeparators = "\t;|,";

template <class Predicate>
std::size_t count_rows(const Sample& sample, const Predicate& holds) {
  return std::count_if(sample.rows.begin(), sample.rows.end(), holds);
}

/// How many lines speak for the separator: 0 if more of them have only spaces.
std::size_t support_for(const Sample& sample) {
  const std::size_t split = count_rows(sample, [](const Record& row) { return row.fields > 1; });
  const std::size_t spaced = count_rows(sample, [](const Record& row) {
    return row.fields == 1 && std::any_of(row.cells[0].begin(), row.cells[0].end(), is_blank);
  });
  const std::size_t width = usual_width(sample.rows);
  if (split < spaced || split == 0) return 0;
  return split + count_rows(sample, [&](const Record& row) { return row.fields == width; });
}

/// "1 2<tab>5", "a b 2,5" and "a b {'x': 1, 'y': 2}" hold another separator, and yet are spaced.
bool is_spaced_despite(char separator, const Sample& spaced) {
  std::size_t odd = 0;
  bool has_space = false;
  for (const Record& row : spaced.rows) {
    const auto holds_separator = [&](std::string_view cell) {
      return cell.find(separator) != std::string_view::npos;
    };
    const bool has_ends = !holds_separator(row.cell(0)) && !holds_separator(row.cell(1));
    const bool fits = separator == '\t'
                          ? std::all_of(row.cells.begin(), row.cells.end(), is_number)
                          : has_ends && row.cells.size() > 2 &&
                                (row.cells[2].starts_with('{') ||
                                 std::all_of(row.cells.begin() + 2, row.cells.end(), is_number));
    if (!fits && holds_separator(row.line)) ++odd;
    const std::size_t first_gap = trim(row.line).find_first_of(" \t");
    const auto tabs = static_cast<std::size_t>(std::count(row.line.begin(), row.line.end(), '\t'));
    has_space = has_space || (fits && first_gap != std::string_view::npos &&
                              (separator != '\t' || tabs + 1 < row.cells.size()));
  }
  return has_space && odd == 0;
}

char sniff_separator(const File& file, std::string_view text) {
  char best = ' ';
  std::size_t most = 0;
  for (const char separator : kSeparators) {
    const std::size_t support =
        support_for(Sample(file, text, {.separator = separator, .has_tags = true}));
    if (support <= most) continue;
    best = separator;
    most = support;
  }
  return best == ' ' || is_spaced_despite(best, Sample(file, text, {})) ? ' ' : best;
}

bool has_single_quotes(const Sample& sample) {
  const std::size_t quoted = count_rows(sample, [](const Record& row) {
    return row.cells[0].starts_with('\'') &&
           (row.cell(1).starts_with('\'') || row.cell(1).ends_with('\''));
  });
  return 2 * quoted > sample.rows.size();
}

std::size_t empty_columns_on_left(const Sample& sample) {
  constexpr std::size_t kMostIndent = 20;
  std::size_t indent = sample.rows.empty() ? 0 : kMostIndent;
  for (const Record& row : sample.rows) {
    if (row.filled() < 2 && &row != &sample.rows.back()) continue;  // A title stands anywhere.
    std::size_t empty = 0;
    while (row.cells[empty].empty()) ++empty;
    indent = std::min(indent, empty);
  }
  return indent;
}

}  // namespace

Sample::Sample(const File& file, std::string_view text, const Dialect& dialect) {
  constexpr std::size_t kMostRows = 300;
  constexpr std::size_t kMostComments = 50;
  constexpr std::size_t kMostCells = 2'000'000;
  RecordReader reader(file, text, dialect);
  std::size_t cells = 0;
  double bytes = 0;
  const auto keep = [&](Record& record, std::vector<Record>& list) {
    bytes += kBytesPerCell * record.fields;
    for (const std::string& cell : record.unescaped)
      bytes += 3.0 * (sizeof(std::string) + cell.size());
    file.reserve(Use::kSample, bytes);
    list.push_back(std::move(record));
  };
  bool is_above_table = true;
  for (Record record; reader.next(record); record = {}) {
    if (rows.size() == kMostRows || cells > kMostCells) return;
    if (!record.is_comment) {
      cells += record.fields;
      is_above_table = is_above_table && record.filled() < 2;
      keep(record, rows);
    } else if (is_above_table) {
      if (comments.size() == kMostComments) {
        bytes -= kBytesPerCell * comments.front().fields;
        comments.erase(comments.begin());
      }
      if (record.fields * kMostComments < kMostCells) keep(record, comments);
    }
  }
}

std::size_t usual_width(std::span<const Record> rows) {
  std::map<std::size_t, std::size_t> counts;
  for (const Record& row : rows) {
    if (row.fields > 1) ++counts[row.fields];
  }
  std::pair<std::size_t, std::size_t> best{0, 1};
  for (const auto& [width, count] : counts) best = std::max(best, std::pair(count, width));
  return best.second;
}

Dialect sniff_dialect(const File& file, std::string_view& text) {
  std::optional<char> separator = file.options().separator;
  std::string_view rest = text;
  if (const std::string_view line = take_line(rest); line.size() == 5 && line.starts_with("sep=")) {
    separator = separator.value_or(line.back());
    text = rest;
  }
  Dialect dialect{.separator = separator ? *separator : sniff_separator(file, text),
                  .has_tags = true};
  const Sample sample(file, text, dialect);
  if (has_single_quotes(sample)) dialect.quote = '\'';
  dialect.indent = empty_columns_on_left(sample);
  // Where targets are hashtags, so are sources.
  const std::size_t width = usual_width(sample.rows);
  dialect.has_tags =
      file.options().comments != true && count_rows(sample, [&](const Record& row) {
                                           return row.fields == width && is_tag(row.cell(1));
                                         }) > 0;
  return dialect;
}

}  // namespace flock::plugin::parse
