#pragma once

#include "core/graph/nesting.h"
#include "core/refine/tuning.h"

namespace flock {

/// The rungs of the ladder between two nested partitions for which there is evidence, without those
/// two. There are fewer than 2 to the power of `depth`.
Nested levels_between(const Graph& graph, const Labels& coarse, const Labels& fine, int depth,
                      const Tuning& tuning, Runtime& runtime);

/// The parts of a community by its own modularity, each of at least `least` vertices. Empty unless
/// they shorten its description, or stand clearly apart.
Labels evident_parts(const Graph& graph, Vertex least, const Tuning& tuning, Runtime& runtime);

}  // namespace flock
