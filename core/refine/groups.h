#pragma once

#include "core/refine/community_graph.h"
#include "core/refine/tree_cut.h"
#include "core/refine/tuning.h"

namespace flock {

/// What the candidate answers are made of.
struct Groups {
  Labels blocks;     ///< The pieces, after vertices have moved between them.
  Sets atoms;        ///< The blocks, split where the flock may have blurred small groups together.
  Labels labels;     ///< The finest groups that the edges give evidence for.
  double saved = 0;  ///< By those, in nats.
};

/// The graph must be connected and have an edge. Blocks and atoms come out connected.
Groups find_groups(const Graph& graph, Pieces pieces, const Tuning& tuning, Runtime& runtime);

/// What belief propagation makes of the groups.
Labels weigh_beliefs(const Graph& graph, const Groups& groups, const Tuning& tuning,
                     Runtime& runtime);

}  // namespace flock
