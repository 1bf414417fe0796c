#pragma once

#include <span>
#include <string>

#include "core/drawing/geometry.h"
#include "core/drawing/style.h"
#include "core/drawing/svg.h"

namespace flock::drawing {

enum class Shape { kCircle, kSquare, kDiamond, kHexagon };

/// How the members of a community look.
struct Marker {
  /// Grey, for a vertex that is a community by itself.
  struct {
    std::string fill = "#c8ced4";
    std::string stroke{kFaintInk};
    std::string_view text = kInk;
  } colour;
  Shape shape = Shape::kCircle;
};

inline Marker circle_in(const Colour& colour) {
  return {{std::string(colour.fill), std::string(colour.stroke), colour.text}};
}

/// Draws the marker with about the area of the disc.
void draw_marker(Svg& svg, const Marker& marker, const Disc& disc,
                 std::span<const std::string> tooltip = {});

}  // namespace flock::drawing
