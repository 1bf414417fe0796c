#pragma once

#include "core/base/runtime.h"
#include "core/graph/graph.h"
#include "core/graph/partition.h"
#include "core/options.h"

namespace flock {

/// Exactly `count` connected communities, made of `groups` where those are fine enough. They keep
/// to the limits where that comes easily. `count` is from the number of components to that of
/// vertices.
Labels merge_to_count(const Graph& graph, const Labels& groups, Label count, SizeLimits limits,
                      Runtime& runtime);

}  // namespace flock
