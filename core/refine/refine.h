#pragma once

#include "core/base/runtime.h"
#include "core/graph/graph.h"
#include "core/graph/partition.h"
#include "core/refine/tree_cut.h"

namespace flock {

struct Division {
  Labels communities;
  /// The finest groups that there is evidence for. They lie within communities, but for the
  /// vertices that were moved last.
  Labels groups;
};

/// The default's refinement, from the pieces of a connected graph to its communities, which come
/// out connected and with at least two vertices. The graph must have an edge.
Division divide(const Graph& graph, Pieces pieces, Runtime& runtime);

/// The refinement for a given resolution: moves vertices and merges pieces while that raises
/// modularity at it. Every community comes out connected.
Labels raise_modularity(const Graph& graph, Pieces pieces, double resolution, Runtime& runtime);

}  // namespace flock
