#pragma once

#include <span>

#include "core/base/runtime.h"
#include "core/drawing/geometry.h"
#include "core/graph/graph.h"

namespace flock::drawing {

/// A straight line between two discs, and how strongly it wants to be short.
struct Spring {
  Vertex source;
  Vertex target;
  double tension;
};

/// A line that passes behind a disc seems to end there. This moves the discs so that few do, each
/// within its own `room` and no closer than `gap` to another. The work is discs times springs.
void move_off_lines(std::span<Disc> discs, std::span<const Disc> room,
                    std::span<const Spring> springs, double gap, Runtime& runtime);

}  // namespace flock::drawing
