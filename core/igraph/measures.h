#pragma once

#include <optional>
#include <span>

#include "core/base/runtime.h"
#include "core/graph/graph.h"
#include "core/graph/partition.h"
#include "core/graph/subgraph.h"

namespace flock::igraph {

/// Labels the connected components, in the order of their smallest members.
Labels components(const Graph& graph, Runtime& runtime);

/// Labels each vertex with the smallest member of its component.
Labels components(const Subgraph& edges, Runtime& runtime);

/// igraph's modularity, weighted if the graph is. A graph without edges has none.
std::optional<double> modularity(const Graph& graph, std::span<const Label> labels,
                                 Runtime& runtime, double resolution = 1);

// The next two compare labellings of the same items. Labels are less than the number of items.
// Both give 1 for equal partitions, also where their formulas would divide zero by zero.

/// The adjusted Rand index of Hubert and Arabie: about 0 for unrelated partitions.
double ari(std::span<const Label> first, std::span<const Label> second, Runtime& runtime);

/// Mutual information divided by the mean of the two entropies, from 0 to 1.
double nmi(std::span<const Label> first, std::span<const Label> second, Runtime& runtime);

}  // namespace flock::igraph
