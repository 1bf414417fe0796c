// Measures of how a graph's groups lie among each other.
#pragma once

#include <span>

#include "core/refine/community_graph.h"

namespace flock {

/// How uneven the links between nodes are: the mean, over those edges, of a link's mass over what
/// chance would give it. It is about 1 if groups meet at random, and more if some are closer than
/// others. Only links between nodes of the same `parent` count. Among fewer than four nodes any
/// links fit chance; if there are no others, the result is 0.
double unevenness(const CommunityGraph& level, std::span<const Label> parent);

/// The same with one parent for all.
double unevenness(const CommunityGraph& level);

/// Whether the graph looks like points joined to their nearest neighbours.
bool is_mesh(const Graph& graph, std::span<const Label> groups);

}  // namespace flock
