#include "core/drawing/markers.h"

#include <numbers>
#include <vector>

namespace flock::drawing {
namespace {

std::vector<Point> marker_corners(Shape shape, const Disc& disc) {
  const int count = shape == Shape::kHexagon ? 6 : 4;
  const double reach = disc.radius * (shape == Shape::kHexagon ? 1.1 : 1.25);
  const double start = shape == Shape::kSquare ? 0.5 : 0;
  std::vector<Point> corners(count);
  for (int corner = 0; corner < count; ++corner) {
    const double angle = 2 * std::numbers::pi * (start + corner) / count;
    corners[corner] = disc.centre + direction(angle) * reach;
  }
  return corners;
}

}  // namespace

void draw_marker(Svg& svg, const Marker& marker, const Disc& disc,
                 std::span<const std::string> tooltip) {
  const Attribute fill{"fill", marker.colour.fill};
  const Attribute stroke{"stroke", marker.colour.stroke};
  if (marker.shape == Shape::kCircle) {
    svg.shape("circle",
              {{"cx", disc.centre.x}, {"cy", disc.centre.y}, {"r", disc.radius}, fill, stroke},
              tooltip);
  } else {
    svg.shape("polygon", {{"points", point_list(marker_corners(marker.shape, disc))}, fill, stroke},
              tooltip);
  }
}

}  // namespace flock::drawing
