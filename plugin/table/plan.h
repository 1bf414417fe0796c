#pragma once

// The dialogue with SQLite's query planner.

#include <optional>
#include <span>

#include "plugin/table/table_function.h"

namespace flock::plugin {

/// An argument, which SQLite sees as a hidden column after the visible ones.
struct Parameter {
  const char* column;  ///< Prefixed, lest it capture one of the user's own column names.
  const char* role;
  bool required;
};

std::span<const Parameter> parameters_of(const TableFunction& function);

/// What xBestIndex tells xFilter. The values passed to xFilter are the first `arguments`
/// parameters, then the value to look up, if any.
struct Plan {
  int arguments = 0;
  bool argument_lost = false;  ///< The next parameter is needed, but the planner did not offer it.
  std::optional<int> lookup_column;
  bool lookup_is_list = false;       ///< The value is the whole right side of an IN.
  bool lookup_may_be_slice = false;  ///< It may come from one field of `(a, b) IN ...`.

  [[nodiscard]] int encode() const;
  static Plan decode(int code);
};

/// Fills in the outputs of `info` except idxStr. Returns false to have the planner try another
/// order of tables.
bool choose_plan(const TableFunction& function, sqlite3_index_info& info);

/// Throws the Error that explains a plan with a lost argument.
[[noreturn]] void refuse_lost_argument(const TableFunction& function, const Plan& plan);

}  // namespace flock::plugin
