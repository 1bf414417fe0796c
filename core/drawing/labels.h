#pragma once

#include <span>

#include "core/drawing/geometry.h"
#include "core/drawing/scene.h"
#include "core/drawing/svg.h"

namespace flock::drawing {

/// How much further apart the nodes on these discs should be for their names to fit between them.
double spread_for_labels(const Scene& scene, std::span<const Disc> discs);

/// Names the nodes, which lie on these discs. Short names go on their nodes. Others go beside them,
/// those of the main groups first, for as long as there is room within the frame.
void draw_labels(Svg& svg, const Scene& scene, std::span<const Disc> discs, const Box& frame);

}  // namespace flock::drawing
