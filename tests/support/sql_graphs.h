#pragma once

// Small graphs as the text of a SELECT, for the tests of the SQL functions.

#include <string>

#include "tests/support/database.h"

namespace flock::test {

/// The pairs `a.n` < `b.n` of the numbers below `vertices` for which `condition` holds.
inline std::string pairs_where(int vertices, const std::string& condition) {
  return "SELECT a.n AS source, b.n AS target FROM (" + numbers(vertices) + ") a, (" +
         numbers(vertices) + ") b WHERE a.n < b.n AND (" + condition + ")";
}

/// Cliques of consecutive numbers, each joined to the next by one edge.
inline std::string chain_of_cliques(int cliques, int size) {
  const std::string width = std::to_string(size);
  return pairs_where(cliques * size, "a.n / " + width + " = b.n / " + width + " OR b.n = a.n + 1");
}

}  // namespace flock::test
