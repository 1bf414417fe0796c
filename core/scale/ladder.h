#pragma once

#include <vector>

#include "core/base/runtime.h"
#include "core/graph/graph.h"
#include "core/graph/partition.h"

namespace flock {

/// Nested partitions of connected communities, coarsest first.
using Ladder = std::vector<Labels>;

/// The levels for which there is evidence between two nested partitions of connected communities,
/// without those two. Each is clearly coarser than the next.
Ladder levels_between(const Graph& graph, const Labels& coarse, Labels fine, Runtime& runtime);

}  // namespace flock
