#pragma once

#include "core/refine/community_graph.h"
#include "core/refine/tuning.h"

namespace flock {

/// By how many nats the nodes, as communities, shorten a description of the graph: what the model
/// gains in likelihood, less the cost of naming each vertex's community.
double description_saved(const Graph& graph, const CommunityGraph& level, const Tuning& tuning);

/// Merges the nodes of `level` while that shortens the description of the graph, which keeps apart
/// the small groups that modularity would join. `labels` name those nodes, and come to name the
/// merged ones. Returns the nats that they save.
double merge_by_description(const Graph& graph, const CommunityGraph& level, Labels& labels,
                            const Tuning& tuning, Runtime& runtime);

}  // namespace flock
