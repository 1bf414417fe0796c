#include "plugin/parse/column_facts.h"

#include <set>

#include "plugin/parse/decimals.h"
#include "plugin/text/numbers.h"

namespace flock::plugin::parse {
namespace {

std::set<std::string_view> values_in(Records rows, std::size_t column) {
  std::set<std::string_view> values;
  for (const Record& row : rows) {
    if (!row.cell(column).empty()) values.insert(row.cell(column));
  }
  return values;
}

}  // namespace

bool is_empty_column(Records rows, std::size_t column) {
  return std::all_of(rows.begin(), rows.end(),
                     [&](const Record& row) { return row.cell(column).empty(); });
}

bool is_constant_column(Records rows, std::size_t column) {
  return rows.size() > 1 && distinct_values(rows, column) == 1;
}

bool holds_numbers(Records rows, std::size_t column) {
  std::ptrdiff_t lead = 0;
  for (const Record& row : rows) {
    if (!row.cell(column).empty()) lead += is_number(row.cell(column)) ? 1 : -1;
  }
  return lead > 0;
}

bool holds_times(Records rows, std::size_t column) {
  return std::all_of(rows.begin(), rows.end(), [&](const Record& row) {
    const double time = parse_real(row.cell(column)).value_or(0);
    return row.cell(column).empty() || (time > 3e8 && time < 3e9) || (time > 3e11 && time < 3e12);
  });
}

bool counts_rows(Records rows, std::size_t column, std::int64_t largest_step) {
  std::optional<std::int64_t> last;
  for (const Record& row : rows) {
    const auto number = parse_integer(row.cell(column));
    if (!number || *number < 0) return false;
    if (last ? *number <= *last || *number - *last > largest_step : *number > largest_step) {
      return false;
    }
    last = number;
  }
  return !rows.empty();
}

bool share_values(Records rows, std::size_t first, std::size_t second) {
  const std::set<std::string_view> values = values_in(rows, first);
  return std::any_of(rows.begin(), rows.end(),
                     [&](const Record& row) { return values.contains(row.cell(second)); });
}

std::size_t distinct_values(Records rows, std::size_t column) {
  return values_in(rows, column).size();
}

}  // namespace flock::plugin::parse
