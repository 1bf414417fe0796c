#pragma once

#include <span>
#include <vector>

#include "core/drawing/markers.h"
#include "core/drawing/ties.h"

namespace flock::drawing {

/// A marker for each community of these falling sizes. Its hue tells its kin, and its lightness and
/// shape tell it from those that it is tied to. The layout plays no part, nor do the communities
/// beyond kMostCommunitiesDrawn for those before, so every picture of a partition has the same.
std::vector<Marker> choose_markers(std::span<const Vertex> sizes, std::span<const Tie> ties,
                                   Runtime& runtime);

}  // namespace flock::drawing
