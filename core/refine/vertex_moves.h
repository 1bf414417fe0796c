#pragma once

#include "core/graph/partition.h"

namespace flock {

/// Local moving (Blondel et al. 2008): takes single vertices to the neighbouring community that
/// raises modularity at `resolution` most, until none does. A community may come out in pieces.
/// Returns the number of moves.
std::size_t move_vertices(const Graph& graph, double resolution, Labels& labels, Runtime& runtime);

/// The same, after which each piece is a community of its own.
std::size_t settle_vertices(const Graph& graph, double resolution, Labels& labels,
                            Runtime& runtime);

}  // namespace flock
