#include "formats/columns/sample.h"

#include <set>

#include "formats/text/decimals.h"
#include "formats/text/numbers.h"
#include "formats/text/strings.h"

namespace flock::formats {
namespace {

std::set<std::string_view> values_in(const SampledColumn& column) {
  std::set<std::string_view> values;
  for (const Row& row : column.rows) values.insert(row.cell(column.index));
  values.erase("");
  return values;
}

}  // namespace

std::size_t SampledColumn::filled() const {
  return count([](std::string_view /*cell*/) { return true; });
}

std::size_t SampledColumn::distinct() const {
  return values_in(*this).size();
}

bool SampledColumn::has_one_value() const {
  std::string_view first;
  return all([&](std::string_view cell) {
           return cell == (first = first.empty() ? cell : first);
         }) &&
         !first.empty();
}

bool SampledColumn::holds(std::string_view text) const {
  return count([&](std::string_view cell) { return cell == text; }) > 0;
}

bool SampledColumn::shares_values(const SampledColumn& other) const {
  return other.count([values = values_in(*this)](auto cell) { return values.contains(cell); }) > 0;
}

bool SampledColumn::holds_numbers() const {
  return 2 * count(is_number) > filled();
}

bool SampledColumn::holds_dates() const {
  // Digits with two of the same mark between them, as in 2025-01-31, 31/1/25 and 12:30:00.
  const auto is_date = [](std::string_view cell) {
    const std::string_view start = cell.substr(0, cell.find_first_not_of("0123456789-/:"));
    return start.size() <= 10 && std::ranges::any_of(start, [&](char mark) {
             return !is_digit(mark) && std::ranges::count(start, mark) == 2;
           });
  };
  return 2 * count(is_date) > filled();
}

bool SampledColumn::holds_times() const {
  return (lies_within(1800, 2100) && all(parse_integer)) || lies_within(1e7, 1e20);
}

bool SampledColumn::holds_truths() const {
  return all([](std::string_view cell) { return read_truth(cell).has_value(); }) && filled() > 0 &&
         !has_one_value();
}

bool SampledColumn::lies_within(double least, double most) const {
  return all([&](std::string_view cell) {
    const auto number = read_any_decimal(cell);
    return number >= least && number <= most;
  });
}

bool SampledColumn::counts_rows(std::int64_t largest_step) const {
  std::optional<std::int64_t> last;
  for (const Row& row : rows) {
    const auto number = parse_integer(row.cell(index));
    if (!number || *number < 0 || number <= last || *number - last.value_or(0) > largest_step)
      return false;
    last = number;
  }
  return !rows.empty();
}

}  // namespace flock::formats
