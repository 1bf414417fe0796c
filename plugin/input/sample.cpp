#include "plugin/input/sample.h"

#include <algorithm>
#include <cmath>
#include <optional>
#include <string>
#include <utility>

#include "plugin/text/numbers.h"

namespace flock::plugin {
namespace {

constexpr std::size_t kLongestWord = 64;

/// A decimal comma counts too.
std::optional<double> number_in(const Id& cell) {
  if (cell.kind == Id::Kind::kInteger) return static_cast<double>(cell.integer);
  if (cell.kind == Id::Kind::kReal) return cell.real;
  if (cell.kind != Id::Kind::kText || cell.size > kLongestWord) return std::nullopt;
  std::string text(cell.bytes());
  std::replace(text.begin(), text.end(), ',', '.');
  return parse_real(text);
}

/// Digits with two of the same mark between them, as in 2025-01-31, 31/1/25 and 12:30:00.
bool starts_as_date(std::string_view text) {
  const std::string_view start = text.substr(0, text.find_first_not_of("0123456789-/:"));
  return std::any_of(start.begin(), start.end(), [&](char mark) {
    return !is_digit(mark) && start.size() <= 10 &&
           std::count(start.begin(), start.end(), mark) == 2;
  });
}

}  // namespace

void ColumnSample::add(const Id& cell) {
  ++rows;
  if (cell.is_blank()) return;
  if (rows == 1 && cell.kind == Id::Kind::kText && cell.size <= kLongestWord)
    first_text = cell.bytes();
  ++filled;
  values.insert(key_of(cell));
  if (const auto number = number_in(cell)) {
    ++numbers;
    whole = whole && std::trunc(*number) == *number;
    has_zero = has_zero || *number == 0;
    least = std::min(least, *number);
    most = std::max(most, *number);
  } else if (cell.kind == Id::Kind::kText && starts_as_date(cell.bytes())) {
    ++dates;
  }
}

bool ColumnSample::holds(std::string_view text) const {
  return values.contains(key_of(Id::of_text(text)));
}

std::size_t ColumnSample::shared_with(const ColumnSample& other) const {
  return std::count_if(values.begin(), values.end(),
                       [&](std::uint64_t key) { return other.values.contains(key); });
}

std::vector<ColumnSample> sample_columns(Source rows, std::span<const std::size_t> columns) {
  std::vector<ColumnSample> samples(columns.size());
  const auto add_row = [&](sqlite3_value** cells) {
    for (std::size_t i = 0; i < samples.size(); ++i) samples[i].add(Id::of(cells[i]));
  };
  std::move(rows).for_each_row(columns, add_row, kSampledRows);
  return samples;
}

}  // namespace flock::plugin
