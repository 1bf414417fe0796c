#include "core/drawing/line_clearance.h"

namespace flock::drawing {
namespace {

constexpr int kClearingPasses = 24;
constexpr int kPlacesTried = 24;
constexpr double kClearance = 0.5;
constexpr double kGoldenAngle = 2.399963229728653;

/// From 0 if the line keeps clear of the disc, up to 1 if it goes through the centre.
double hiddenness(Point from, Point to, const Disc& disc) {
  const Point along = to - from;
  const Point offset = disc.centre - from;
  const double progress = dot(offset, along);
  const double whole = dot(along, along);
  if (progress <= 0 || progress >= whole) return 0;
  const double aside = cross(along, offset);
  const double reach = disc.radius + kClearance;
  return std::max(0.0, 1 - aside * aside / (whole * reach * reach));
}

/// The part of the picture's clutter that depends on where `v` is.
double clutter(Vertex v, std::span<const Disc> discs, std::span<const Spring> springs) {
  double cost = 0;
  for (const auto& [source, target, tension] : springs) {
    const Point from = discs[source].centre;
    const Point to = discs[target].centre;
    if (source != v && target != v) {
      cost += hiddenness(from, to, discs[v]);
      continue;
    }
    cost += tension * dot(to - from, to - from);
    for (const Disc& disc : discs) cost += hiddenness(from, to, disc);
  }
  return cost;
}

bool has_room(Vertex v, std::span<const Disc> discs, const Disc& room, double gap) {
  const Disc& disc = discs[v];
  if (length(disc.centre - room.centre) + disc.radius > room.radius) return false;
  return std::all_of(discs.begin(), discs.end(), [&](const Disc& other) {
    return &other == &disc ||
           length(other.centre - disc.centre) >= other.radius + disc.radius + gap;
  });
}

}  // namespace

void move_off_lines(std::span<Disc> discs, std::span<const Disc> room,
                    std::span<const Spring> springs, double gap, Runtime& runtime) {
  int turns = 0;
  for (int pass = 0; pass < kClearingPasses; ++pass) {
    runtime.checkpoint();
    for (Vertex v = 0; v < discs.size(); ++v) {
      // A spiral of places around the present one, which at first spans the whole room.
      const double reach = 2 * room[v].radius * std::pow(0.9, pass);
      const Point start = discs[v].centre;
      Point best = start;
      double least = clutter(v, discs, springs);
      for (int place = 1; place <= kPlacesTried; ++place) {
        discs[v].centre =
            start + direction(kGoldenAngle * ++turns) * (reach * place / kPlacesTried);
        if (!has_room(v, discs, room[v], gap)) continue;
        const double cost = clutter(v, discs, springs);
        if (cost >= least) continue;
        least = cost;
        best = discs[v].centre;
      }
      discs[v].centre = best;
    }
  }
}

}  // namespace flock::drawing
