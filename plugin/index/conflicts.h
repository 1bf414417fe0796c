// REPLACE deletes the rows in its way without firing a trigger, so ours look for them beforehand.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "plugin/index/catalog.h"

namespace flock::plugin::index {

/// Conditions in SQL, for a trigger that calls the table `e`.
struct Conflicts {
  /// One for each unique key: that a row may have the same key as NEW.
  std::vector<std::string> with_new;
  /// That a row is not OLD.
  std::string is_another;
};

/// Leaves out the keys under which a row can only conflict with one that has the same `logged`
/// columns.
Conflicts conflicts_of(const Catalog& catalog, const std::string& table,
                       std::span<const std::string> logged);

/// The names of a table's columns, as `SELECT *` has them.
std::vector<std::string> column_names(const Home& home, const std::string& table);

}  // namespace flock::plugin::index
