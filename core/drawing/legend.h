#pragma once

#include "core/drawing/scene.h"
#include "core/drawing/svg.h"

namespace flock::drawing {

/// The room for a table of the largest communities: marker, number, name or hub, and size.
Point legend_size(const Scene& scene);

void draw_legend(Svg& svg, const Scene& scene, Point top_left);

}  // namespace flock::drawing
