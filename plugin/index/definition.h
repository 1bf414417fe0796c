#pragma once

#include <span>
#include <string>

#include "core/options.h"
#include "plugin/host/connection.h"
#include "plugin/index/catalog.h"
#include "plugin/input/input_options.h"

namespace flock::plugin::index {

/// What stands between the parentheses of CREATE VIRTUAL TABLE.
struct Definition {
  std::string table;
  Options method;
  InputOptions input;
  Resources resources;
};

Definition parse_definition(Connection& connection, std::span<const std::string> arguments);

/// The ordinary table that the text names, perhaps in quotes or after the index's own schema.
/// Throws Error for anything else. `role` is what the table holds, such as "edges".
std::string table_named(const Catalog& catalog, std::string_view text, const std::string& role);

}  // namespace flock::plugin::index
