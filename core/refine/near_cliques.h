#pragma once

#include <optional>

#include "core/refine/community_graph.h"

namespace flock {

/// The near-cliques of a connected graph that consists of them and of stray edges, as matched
/// records do; nothing for any other graph. No model with one scale for the whole graph keeps such
/// groups apart, so they are found by their own density: the constant Potts model (Traag et al.
/// 2011). `pieces` serves to rule most graphs out at little cost.
std::optional<Labels> find_near_cliques(const Graph& graph, const CommunityGraph& pieces,
                                        Runtime& runtime);

}  // namespace flock
