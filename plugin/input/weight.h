#pragma once

#include <limits>
#include <optional>
#include <string>
#include <string_view>

#include "plugin/ids/id.h"
#include "plugin/text/numbers.h"

namespace flock::plugin {

/// A finite number that is not negative, stored as a number or as text.
inline std::optional<double> read_weight(sqlite3_value* cell) {
  const int type = sqlite3_value_type(cell);
  std::optional<double> weight;
  if (type == SQLITE_INTEGER || type == SQLITE_FLOAT) weight = sqlite3_value_double(cell);
  if (type == SQLITE_TEXT) weight = parse_real(text_of(cell));
  if (weight >= 0.0 && weight <= std::numeric_limits<double>::max()) return weight;
  return std::nullopt;
}

/// What keeps a column from being read as weights.
struct WeightFaults {
  /// For a cell that read_weight did not take.
  void note(sqlite3_value* cell);

  bool has_negatives = false;
  std::optional<std::string> no_number;  ///< The first such cell, as a literal.
};

/// What to select so that negative weights give no edge. `column` is quoted.
std::string without_negatives(const std::string& column);

/// Throws the Error for a cell that read_weight did not take.
[[noreturn]] void refuse_weight(const Id& source, const Id& target, sqlite3_value* cell,
                                std::string_view column);

}  // namespace flock::plugin
