#pragma once

#include <span>

#include "core/base/runtime.h"
#include "core/graph/graph.h"
#include "core/graph/partition.h"
#include "core/options.h"

namespace flock {

/// Divides each community of more than `limits.most` vertices into connected ones that fit, by its
/// own modularity. Those `atoms` that fit start together; there may be none. A part stays
/// below `limits.least` only if no part next to it has room.
void limit_sizes(const Graph& graph, SizeLimits limits, std::span<const Label> atoms,
                 Labels& labels, Runtime& runtime);

}  // namespace flock
