#pragma once

#include <cstdint>

#include "core/base/random.h"
#include "core/base/settings.h"
#include "core/graph/graph.h"
#include "core/graph/partition.h"

namespace flock {

/// A random graph and the groups that were planted in it.
struct GeneratedGraph {
  EdgeList list;  ///< Distinct edges with source < target, in rising order; no weights.
  Labels groups;  ///< By vertex.
};

/// The last step of every generator. It drops repeated edges and renames the vertices at random, so
/// that no method can profit from the groups being runs of consecutive numbers.
GeneratedGraph shuffle_vertices(GeneratedGraph graph, Random random, Runtime& runtime);

/// An upper estimate of the bytes that a generator holds at once.
double generator_bytes(double vertices, double mean_degree);

/// Throws Error if such a graph would have more than kMaxEdges edges.
void require_edges_within_limit(double vertices, double mean_degree);

/// One of the two nearest whole numbers, such that the mean is `value`.
inline std::uint32_t round_at_random(double value, Random& random) {
  const auto whole = static_cast<std::uint32_t>(value);
  return whole + (random.uniform() < value - whole ? 1 : 0);
}

}  // namespace flock
