#pragma once

#include <cstddef>
#include <cstdint>
#include <span>

#include "core/base/buffer.h"
#include "core/base/runtime.h"
#include "core/graph/graph.h"

namespace flock::nearest {

/// Points, and a sketch of each on a grid of 16-bit integers. Sketches are compared several times
/// as fast, and rule out most pairs. They decide nothing else.
class Points {
 public:
  /// Two coordinates of a sketch.
  using Word = std::int32_t;

  /// Keeps the view. Squared distances must be finite as floats.
  Points(std::span<const float* const> coordinates, std::size_t dimensions, Runtime& runtime);

  [[nodiscard]] std::size_t size() const { return coordinates_.size(); }
  [[nodiscard]] std::size_t words() const { return (dimensions_ + 1) / 2; }
  [[nodiscard]] const Word* sketch(Vertex v) const { return sketches_.data() + v * words(); }

  /// Squared, and summed in a fixed order: the same bits anywhere, whichever point comes first.
  [[nodiscard]] float distance(Vertex a, Vertex b) const;

  /// If two points are within this squared distance, their sketches are within the one returned,
  /// which fits in 31 bits as that of any two sketches does. Negative for a negative distance.
  [[nodiscard]] std::int32_t sketch_limit(float distance) const;

 private:
  std::span<const float* const> coordinates_;
  std::size_t dimensions_;
  double scale_ = 1;  ///< Steps of the grid in a length of 1.
  Buffer<Word> sketches_;
};

/// How many points make a task of a millisecond or so, for a pass over their coordinates.
constexpr std::size_t points_in_task(std::size_t dimensions) {
  return 1 + (1 << 18) / (dimensions + 16);
}

}  // namespace flock::nearest
