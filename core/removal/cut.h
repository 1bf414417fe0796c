#pragma once

#include <cstdint>
#include <span>

#include "core/graph/subgraph.h"

namespace flock {

struct CutResult {
  double mean_misalignment;  ///< Over the edges before the cut.
  double cut_misalignment;   ///< The lowest that was removed.
};

/// Where to note the round in which an end went, by its position in the graph. May be empty.
struct CutLog {
  std::span<std::uint32_t> removed_round;
  std::uint32_t round = 0;
};

/// Removes the `count` most misaligned edges, from 1 to all, without sorting them. Ties fall by a
/// fixed hash of the vertices' keys. `misalignment` is by end, and equal at both ends of an edge.
template <class Real>
CutResult cut_most_misaligned(Subgraph& edges, std::span<const Real> misalignment,
                              std::size_t count, CutLog log, Runtime& runtime);

}  // namespace flock
