#pragma once

#include <span>
#include <vector>

#include "core/base/random.h"
#include "core/nearest/pairs.h"

namespace flock::nearest {

/// A random division of the points into cells of at most kPanelSize that lie near each other. Each
/// point goes to the nearest of some random leaders, and a part that is too large is divided
/// again.
class Cells {
 public:
  Cells(const Points& points, Random random, Runtime& runtime);

  [[nodiscard]] std::size_t size() const { return cells_.size(); }
  std::span<const Vertex> operator[](std::size_t cell) const { return cells_[cell]; }

  /// All points, cell after cell.
  [[nodiscard]] std::span<const Vertex> order() const { return order_; }

 private:
  Buffer<Vertex> order_;
  std::vector<std::span<Vertex>> cells_;  ///< Parts of `order_`.
};

}  // namespace flock::nearest
