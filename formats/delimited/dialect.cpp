// The separator is the one that gives a header of well-known names. Otherwise a tab, semicolon, bar
// or comma is, if it splits the most lines into one number of fields; the rarer character wins a
// tie. Spaces are the last resort, since names hold them.

#include <set>

#include "formats/delimited/table.h"
#include "formats/text/decimals.h"
#include "formats/text/strings.h"

namespace flock::formats {
namespace {

using std::ranges::all_of, std::ranges::any_of, std::ranges::count_if;

/// How many lines speak for the separator: 0 if more of them have only spaces.
std::size_t support_for(Rows rows) {
  const std::size_t width = usual_width(rows);
  const auto split = count_if(rows, [](const Row& row) { return row.fields > 1; });
  const auto spaced = count_if(
      rows, [](const Row& row) { return row.fields == 1 && any_of(row.cells[0], is_blank); });
  if (split < spaced || split == 0) return 0;
  const bool only_ends_lines = all_of(rows, [](const Row& row) { return row.filled() < 2; });
  if (only_ends_lines) return 1;
  return split + count_if(rows, [&](const Row& row) { return row.fields == width; });
}

/// "1 2<tab>5", "a b 2,5", "a b {'x': 1, 'y': 2}" and a line with a comma in quotes hold another
/// separator, and yet are spaced.
bool is_spaced_despite(char separator, Rows spaced) {
  bool has_space = false;
  for (const Row& row : spaced) {
    const bool has_ends = !has(row.cell(0), separator) && !has(row.cell(1), separator);
    const bool fits = separator == '\t' ? all_of(row.cells, is_number)
                                        : has_ends && row.cells.size() > 2 &&
                                              (row.cells[2].starts_with('{') ||
                                               all_of(std::span(row.cells).subspan(2), is_number));
    if (!fits && has_unquoted(row.line, {&separator, 1})) return false;
    const std::size_t tabs = std::ranges::count(row.line, '\t');
    has_space = has_space || (tabs + 1 < row.cells.size() && (fits || separator != '\t'));
  }
  return has_space;
}

/// The share of the cells that repeat an earlier one, as ids do.
double share_repeated(File& file, char separator) {
  const std::vector<Row> rows = first_rows(file, file.text, {.separator = separator});
  std::set<std::string_view> seen;
  double cells = 1;
  for (const Row& row : rows) {
    for (std::size_t i = 0; i < std::min(row.cells.size(), kSampledColumns); ++i, ++cells)
      seen.insert(row.cells[i]);
  }
  return 1 - (seen.size() + 1) / cells;
}

char sniff_separator(File& file) {
  char best = ' ';
  std::size_t most = 0;
  bool is_even = true;
  for (const char separator : {'\t', ';', '|', ','}) {
    const std::vector<Row> rows =
        first_rows(file, file.text, {.separator = separator, .has_tags = true});
    const std::size_t support = support_for(rows);
    if (support == 0) continue;
    if (support == 2 * rows.size() && names_the_ends(rows[0].cells, {})) return separator;
    if (support > most)
      std::tie(best, most, is_even) = std::tuple(separator, support, support == 2 * rows.size());
  }
  if (best == ' ') return best;
  // Lists of neighbours are never even, so there the ids must tell.
  if (file.options.format == Format::kAdjacencyLists &&
      share_repeated(file, ' ') > 1.5 * share_repeated(file, best) + 0.1)
    return ' ';
  const std::vector<Row> spaced = first_rows(file, file.text, {});
  if (is_spaced_despite(best, spaced)) return ' ';
  if (is_even || spaced.empty() || support_for(spaced) != 2 * spaced.size()) return best;
  if (!has(spaced[0].line, best) && names_the_ends(spaced[0].cells, {})) return ' ';
  if (best == '\t' || spaced[0].fields > 2 ||
      any_of(spaced, [&](const Row& row) { return row.cells[0].ends_with(best); }))
    return best;
  const char* const name = best == ',' ? "comma" : best == ';' ? "semicolon" : "bar";
  throw Question("each line is two names between spaces, but some also hold a " + std::string(name),
                 {"separator=space", std::string("separator=") + name});
}

}  // namespace

Dialect sniff_dialect(File& file) {
  std::optional<char> separator = file.options.separator;
  std::string_view rest = file.text;
  if (const std::string_view line = take_line(rest); line.size() == 5 && line.starts_with("sep=")) {
    separator = separator.value_or(line.back());
    file.text = rest;
  }
  if (file.options.format == Format::kAdjacencyLists && !separator) {
    // A colon that belongs to the names stands twice in some line, or has no space after it.
    const std::vector<Row> lines = first_rows(file, file.text, {});
    const auto has_head = [](const Row& row) {
      return std::ranges::count(row.line, ':') == 1 &&
             (has(row.line, ": ") || row.line.ends_with(':'));
    };
    const bool has_commas = any_of(lines, [](const Row& row) { return has(row.line, ','); });
    if (lines.size() > 1 && all_of(lines, has_head))
      return {.separator = has_commas ? ',' : ' ', .has_heads = true};
  }
  Dialect dialect{.separator = separator ? *separator : sniff_separator(file), .has_tags = true};
  const std::vector<Row> rows = first_rows(file, file.text, dialect);
  const auto has_single_quotes = [](const Row& row) {
    return row.cells[0].starts_with('\'') &&
           (row.cell(1).starts_with('\'') || row.cell(1).ends_with('\''));
  };
  if (2 * count_if(rows, has_single_quotes) > std::ssize(rows)) dialect.quote = '\'';

  constexpr std::size_t kMostIndent = 20;
  dialect.indent = rows.empty() ? 0 : kMostIndent;
  for (const Row& row : rows) {
    if (row.filled() < 2 && &row != &rows.back()) continue;  // A title stands anywhere.
    std::size_t empty = 0;
    while (row.cells[empty].empty()) ++empty;
    dialect.indent = std::min(dialect.indent, empty);
  }
  // Where targets are hashtags, so are sources.
  const auto ends_in_tag = [width = usual_width(rows)](const Row& row) {
    return row.fields == width && is_tag(row.cell(1));
  };
  dialect.has_tags = file.options.comments != true && any_of(rows, ends_in_tag);
  return dialect;
}

}  // namespace flock::formats
