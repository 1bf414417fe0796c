#pragma once

#include "core/drawing/atlas.h"

namespace flock::drawing {

/// An atlas with its areas, members and cuts, but nothing laid out. A large graph keeps its largest
/// communities, which share kMostVerticesDrawn by size, for their parts and most central members.
Atlas select_for_atlas(const Graph& graph, const Partition& partition, const Levels& levels,
                       Runtime& runtime);

}  // namespace flock::drawing
