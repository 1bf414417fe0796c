#pragma once

#include <vector>

#include "core/refine/contest.h"

namespace flock {

struct Division {
  Labels communities;
  Labels atoms;               ///< Small connected sets, of which any scale can be made.
  std::vector<Scale> scales;  ///< The candidates, before borders were mended.
};

/// The default's refinement, from the pieces of a connected graph to its communities, which come
/// out connected and with at least two vertices. The graph must have an edge.
Division divide(const Graph& graph, Pieces pieces, Setting setting, const Tuning& tuning,
                Runtime& runtime);

/// The refinement for a given resolution: moves vertices and merges pieces while that raises
/// modularity at it. Every community comes out connected.
Labels raise_modularity(const Graph& graph, Pieces pieces, double resolution, Runtime& runtime);

}  // namespace flock
