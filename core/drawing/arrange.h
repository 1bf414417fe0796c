#pragma once

#include <cstdint>
#include <vector>

#include "core/drawing/geometry.h"
#include "core/drawing/scene.h"

namespace flock::drawing {

/// The room around a community's nodes that no other community enters, in the nodes' units.
inline constexpr double kCommunityMargin = 1.3;

/// Gives each node a disc of its radius, clear of the others. Each community is laid out by
/// itself, and then the communities of each connected piece. The pieces are packed side by side.
std::vector<Disc> arrange(const Scene& scene, std::int64_t seed, Runtime& runtime);

}  // namespace flock::drawing
