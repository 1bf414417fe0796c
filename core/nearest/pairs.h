#pragma once

// Finds the close pairs among many points and many others, with code chosen for the CPU at run
// time.

#include <cstddef>
#include <span>

#include "core/nearest/points.h"

namespace flock::nearest {

/// The columns that are compared at once. A worker holds a copy of that many sketches.
inline constexpr std::size_t kPanelSize = 128;

/// Every row is to be compared with every column.
struct Block {
  std::span<const Vertex> rows;
  std::span<const Vertex> columns;
};

/// Takes the close pairs, from several threads at once. Distances are squared.
class PairSink {
 public:
  virtual ~PairSink() = default;

  /// A pair is of use if its distance is at most the limit of its row or that of its column.
  /// Limits may only fall.
  [[nodiscard]] virtual float row_limit(Vertex /*row*/) const { return -1; }
  [[nodiscard]] virtual float column_limit(Vertex /*column*/) const { return -1; }

  /// Gets every pair that is of use, and some others, in any order.
  virtual void take(Vertex row, Vertex column, float distance) = 0;

  /// The point comes soon, so what it needs is worth asking the memory for.
  virtual void expect(Vertex /*point*/) const {}

  /// The time that take() may need, in steps through a list.
  [[nodiscard]] virtual std::size_t cost() const { return 0; }
};

enum class Precision { kExact, kRough };

/// A row of a block is given to one thread at a time if the block has at most kPanelSize columns.
void compare(const Points& points, std::span<const Block> blocks, Precision precision,
             PairSink& sink, Runtime& runtime);

}  // namespace flock::nearest
