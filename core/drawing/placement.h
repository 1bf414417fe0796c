#pragma once

#include <cstdint>
#include <span>

#include "core/base/runtime.h"
#include "core/drawing/geometry.h"
#include "core/graph/graph.h"

namespace flock::drawing {

/// Spreads the graph's discs evenly over a round patch that has room for about `gap` between them,
/// with neighbours close together. Discs may still touch. The work is nearly linear.
void place_evenly(std::span<Disc> discs, const Graph& graph, double gap, std::int64_t seed,
                  Runtime& runtime);

}  // namespace flock::drawing
