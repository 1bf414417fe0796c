#pragma once

#include "core/refine/linkage.h"

namespace flock {

enum class Texture { kNetwork, kMesh };

/// Picks the nodes that cover a connected graph with the highest total score, as HDBSCAN does
/// (Campello et al. 2013). Returns a label for each leaf.
Labels most_persistent(const Graph& graph, const Linkage& tree, Texture texture);

}  // namespace flock
