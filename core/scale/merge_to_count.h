#pragma once

#include "core/options.h"
#include "core/refine/refine.h"

namespace flock {

/// Exactly `count` connected communities, made of the division's atoms where those are fine enough.
/// They keep to the limits where that comes easily. `count` is from the number of components to
/// that of vertices.
Labels merge_to_count(const Graph& graph, const Division& division, Label count, SizeLimits limits,
                      const Tuning& tuning, Runtime& runtime);

}  // namespace flock
