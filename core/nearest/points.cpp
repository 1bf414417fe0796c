#include "core/nearest/points.h"

#include <algorithm>
#include <cmath>
#include <cstring>

#include "core/base/floats.h"

namespace flock::nearest {
namespace {

/// No sketch is farther from the first, so the difference of any two coordinates fits in 16 bits.
constexpr double kGridRadius = 16000;

/// Covers the rounding of a sum of floats, and squares that are too small for a float.
constexpr double kRelativeError = 1e-3;
constexpr double kAbsoluteError = 1e-37;

double length_bound(float distance) {
  return std::sqrt(distance * (1 + kRelativeError) + kAbsoluteError);
}

}  // namespace

Points::Points(std::span<const float* const> coordinates, std::size_t dimensions, Runtime& runtime)
    : coordinates_(coordinates), dimensions_(dimensions), sketches_(size() * words()) {
  float farthest = 0;
  for (Vertex v = 0; v < size(); ++v) {
    if (v % 64 == 0) runtime.checkpoint();
    farthest = std::max(farthest, distance(0, v));
  }
  scale_ = kGridRadius / length_bound(farthest);
  runtime.for_ranges(size(), points_in_task(dimensions), [&](std::size_t begin, std::size_t end) {
    std::vector<std::int16_t> sketch(2 * words());
    for (std::size_t v = begin; v < end; ++v) {
      for (std::size_t d = 0; d < dimensions; ++d) {
        const double steps = (double{coordinates[v][d]} - coordinates[0][d]) * scale_;
        sketch[d] = static_cast<std::int16_t>(static_cast<int>(steps + 32768.5) - 32768);
      }
      std::memcpy(&sketches_[v * words()], sketch.data(), words() * sizeof(Word));
    }
  });
}

float Points::distance(Vertex a, Vertex b) const {
  const float* x = coordinates_[a];
  const float* y = coordinates_[b];
  Floats sums[4] = {};
  std::size_t d = 0;
  while (d + 16 <= dimensions_) {
    for (Floats& sum : sums) {
      Floats from_x;
      Floats from_y;
      std::memcpy(&from_x, x + d, sizeof from_x);
      std::memcpy(&from_y, y + d, sizeof from_y);
      sum += (from_x - from_y) * (from_x - from_y);
      d += 4;
    }
  }
  const Floats lanes = (sums[0] + sums[1]) + (sums[2] + sums[3]);
  float total = (lanes[0] + lanes[1]) + (lanes[2] + lanes[3]);
  for (; d < dimensions_; ++d) total += (x[d] - y[d]) * (x[d] - y[d]);
  return total;
}

std::int32_t Points::sketch_limit(float distance) const {
  if (distance < 0) return -1;
  // Rounding to the grid changes the difference of two coordinates by at most one step.
  const double steps = length_bound(distance) * scale_ + std::sqrt(dimensions_ + 1.0);
  return static_cast<std::int32_t>(std::min(steps * steps, 2e9));
}

}  // namespace flock::nearest
