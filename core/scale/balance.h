#pragma once

#include "core/base/runtime.h"
#include "core/graph/graph.h"
#include "core/graph/partition.h"
#include "core/options.h"

namespace flock {

/// Hands vertices across borders until all communities are within the limits, and keeps each
/// connected and in being. Returns whether it got there. The problem is NP-hard, so failing does
/// not prove that there is no way. It gives up when it has visited `work_left` more edges.
bool balance_sizes(const Graph& graph, SizeLimits limits, Labels& labels, std::int64_t& work_left,
                   Runtime& runtime);

}  // namespace flock
