#pragma once

#include "core/graph/partition.h"
#include "core/graph/subgraph.h"

namespace flock {

/// Labels each vertex with the smallest member of its connected component.
void find_components(const Subgraph& edges, Runtime& runtime, Labels& component);

/// The same for all edges of a graph.
Labels components_of(const Graph& graph, Runtime& runtime);

/// Splits each community into its connected parts, labelled by their smallest members.
Labels connected_parts(const Graph& graph, std::span<const Label> labels, Runtime& runtime);

/// Whether no community is in pieces. For assertions: it cannot be interrupted.
bool are_connected(const Graph& graph, const Labels& labels);

}  // namespace flock
