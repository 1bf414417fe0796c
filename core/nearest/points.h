#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>

#include "core/base/buffer.h"
#include "core/base/prefetch.h"
#include "core/base/runtime.h"
#include "core/graph/graph.h"

namespace flock::nearest {

/// Points, and a sketch of each on a grid of 16-bit integers. Sketches are compared several times
/// as fast, and rule out most pairs.
class Points {
 public:
  /// Two coordinates of a sketch.
  using Word = std::int32_t;

  /// Keeps the view. Squared distances must be finite as floats.
  Points(std::span<const float* const> coordinates, std::size_t dimensions, Runtime& runtime);

  [[nodiscard]] std::size_t size() const { return coordinates_.size(); }
  [[nodiscard]] std::size_t words() const { return (dimensions_ + 1) / 2; }
  [[nodiscard]] const Word* sketch(Vertex v) const { return sketches_.data() + v * words(); }
  [[nodiscard]] std::int32_t sketch_square(Vertex v) const { return squares_[v]; }

  [[gnu::always_inline]] void prefetch_sketch(Vertex v) const {
    prefetch_line(&squares_[v]);
    for (std::size_t w = 0; w < words(); w += 16) prefetch_line(sketch(v) + w);
  }

  /// Squared, and summed in a fixed order: the same bits anywhere, whichever point comes first.
  [[nodiscard]] float distance(Vertex a, Vertex b) const;

  /// The same to about four digits, from the squared distance of the sketches if that tells.
  [[nodiscard]] float rough_distance(Vertex a, Vertex b, std::int32_t of_sketches) const {
    if (a == b) return 0;
    return of_sketches >= telling_ ? static_cast<float>(of_sketches * step_area_) : distance(a, b);
  }

  /// If two points are within this squared distance, exact or rough, their sketches are within the
  /// one returned. Negative for a negative distance.
  [[nodiscard]] std::int32_t sketch_limit(float distance) const {
    return distance < 0 ? -1 : static_cast<std::int32_t>(std::min(distance * gain_ + slack_, 2e9));
  }

 private:
  std::span<const float* const> coordinates_;
  std::size_t dimensions_;
  std::int32_t telling_;  ///< The least squared distance of sketches that serves as a rough one.
  double step_area_;      ///< The square of the grid's step.
  double gain_;           ///< With `slack_`, the line that sketch_limit follows.
  double slack_;
  Buffer<std::int32_t> squares_;
  Buffer<Word> sketches_;
};

/// How many points make a task of a millisecond or so, for a pass over their coordinates.
constexpr std::size_t points_in_task(std::size_t dimensions) {
  return 1 + (1 << 18) / (dimensions + 16);
}

}  // namespace flock::nearest
