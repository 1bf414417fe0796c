#pragma once

#include <filesystem>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "core/graph/graph.h"
#include "tests/support/database.h"

namespace flock::bench {

struct SpeedCase {
  std::string name;
  /// Makes the table `edges(source, target[, weight])`, with integer ids.
  std::function<void(test::Database&)> create;
  bool only_if_named = false;
  std::string tenth = {};  ///< The case of the same kind with a tenth of the edges, if any.
};

/// Generated graphs, then those of the data folder.
std::vector<SpeedCase> speed_cases(const std::optional<std::filesystem::path>& data);

/// The table `edges` as the extension would build it.
Graph graph_of_table(test::Database& db);

}  // namespace flock::bench
