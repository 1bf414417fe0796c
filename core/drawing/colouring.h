#pragma once

#include <span>

#include "core/drawing/geometry.h"
#include "core/drawing/scene.h"

namespace flock::drawing {

/// Gives each community of more than one vertex a marker, now that the nodes lie on these discs.
/// Its hue tells its kin, and its lightness and shape tell it from those that lie near it.
void choose_markers(Scene& scene, std::span<const Disc> discs, Runtime& runtime);

}  // namespace flock::drawing
