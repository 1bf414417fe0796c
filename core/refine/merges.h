#pragma once

#include "core/base/runtime.h"
#include "core/graph/graph.h"
#include "core/graph/partition.h"
#include "core/refine/community_graph.h"

namespace flock {

/// Merges communities where that raises modularity at `resolution`. A community may come out in
/// pieces.
void merge_by_modularity(const Graph& graph, double resolution, Labels& labels, Runtime& runtime);

/// By how many nats the nodes, as communities, shorten a description of the graph: what the model
/// gains in likelihood, less the cost of naming each vertex's community.
double description_saved(const Graph& graph, const CommunityGraph& level);

/// The nodes of a finer graph of communities, merged.
struct Merged {
  Labels node_of;  ///< By finer node.
  CommunityGraph graph;
};

/// Merges nodes while that shortens the description of the graph, which keeps apart the small
/// groups that modularity would join.
Merged merge_by_description(const Graph& graph, const CommunityGraph& pieces, Runtime& runtime);

/// Joins each community of fewer than `min_size` vertices to the neighbour that it is most linked
/// to, until those that are still smaller have no neighbour with room for them under `max_size`.
void absorb_small_communities(const Graph& graph, Vertex min_size, Labels& labels, Runtime& runtime,
                              Vertex max_size = kMaxVertices);

/// The same for nodes. Returns a compact label for each.
Labels absorb_small_nodes(const CommunityGraph& level, Vertex min_size, Vertex max_size,
                          Runtime& runtime);

}  // namespace flock
