// Joins that a limit or a count forces. Each is the one that costs least modularity, which a join
// with a large community seldom is: so none snowballs, and small outliers go first.
#pragma once

#include "core/options.h"
#include "core/refine/community_graph.h"

namespace flock {

/// Joins each community below `limits.least` to a neighbour, until those that are still smaller
/// have none with room for them. With `parents`, no join spans two of those.
void absorb_small_communities(const Graph& graph, SizeLimits limits, Labels& labels,
                              Runtime& runtime, const Labels& parents = {});

/// Joins each community to a neighbour, unless one has joined it, and returns their graph.
CommunityGraph join_each_once(const Graph& graph, Labels& labels, Runtime& runtime);

/// Joins neighbours until there are `count` communities, or one for each component, and returns
/// their graph. Those below `limits.least` go first, and `limits.most` is passed only where no join
/// can keep to it.
CommunityGraph join_down_to(const Graph& graph, Label count, SizeLimits limits, double resolution,
                            Labels& labels, Runtime& runtime);

}  // namespace flock
