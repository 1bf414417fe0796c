#include "core/nearest/points.h"

#include <algorithm>
#include <cmath>
#include <cstring>
#include <vector>

#include "core/base/floats.h"

namespace flock::nearest {
namespace {

/// No sketch is longer, so the squared distance of any two fits in 31 bits.
constexpr double kGridRadius = 16000;

/// These cover the rounding of a sum of floats, and squares that are too small for a float.
constexpr double kRelativeError = 1e-3;
constexpr double kAbsoluteError = 1e-37;

}  // namespace

Points::Points(std::span<const float* const> coordinates, std::size_t dimensions, Runtime& runtime)
    : coordinates_(coordinates),
      dimensions_(dimensions),
      squares_(size()),
      sketches_(size() * words()) {
  float farthest = 0;
  for (Vertex v = 0; v < size(); ++v) {
    if (v % 64 == 0) runtime.checkpoint();
    farthest = std::max(farthest, distance(0, v));
  }
  step_area_ = (farthest * (1 + kRelativeError) + kAbsoluteError) / (kGridRadius * kGridRadius);
  // The grid changes the difference of two coordinates by at most a step, and so a length L by at
  // most E = sqrt(dimensions). And (L + E)^2 <= (1 + 1/256) L^2 + 257 E^2.
  gain_ = (1 + 1.0 / 256) * (1 + kRelativeError) / step_area_;
  slack_ = 257 * (dimensions + 1.0) + kAbsoluteError * gain_;
  // In more dimensions the distances to the nearest differ less, and need more digits.
  telling_ = static_cast<std::int32_t>(10'000'000 + 2000 * dimensions);

  const double scale = 1 / std::sqrt(step_area_);
  runtime.for_ranges(size(), points_in_task(dimensions), [&](std::size_t begin, std::size_t end) {
    std::vector<std::int16_t> sketch(2 * words());
    for (std::size_t v = begin; v < end; ++v) {
      std::int32_t square = 0;
      for (std::size_t d = 0; d < dimensions; ++d) {
        const double steps = (double{coordinates[v][d]} - coordinates[0][d]) * scale;
        sketch[d] = static_cast<std::int16_t>(static_cast<int>(steps + 32768.5) - 32768);
        square += sketch[d] * sketch[d];
      }
      squares_[v] = square;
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

}  // namespace flock::nearest
