#pragma once

#include "core/options.h"
#include "core/refine/refine.h"

namespace flock {

/// Throws Error if the graph has too few or too many vertices for this many communities.
void require_room(const Graph& graph, Label count, SizeLimits limits);

/// Turns a method's division into `count` connected communities within the limits. Components that
/// are smaller than all of those stay whole and are not counted. Throws Error if it finds no way.
Labels divide_into(const Graph& graph, Label count, const Division& division, SizeLimits limits,
                   const Tuning& tuning, Runtime& runtime);

}  // namespace flock
