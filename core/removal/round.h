#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>

#include "core/graph/graph.h"

namespace flock {

/// The state of the removal after one round. Round 0 is the input: nothing has flocked yet.
struct Round {
  std::size_t removed = 0;  ///< In this round.
  std::size_t remaining = 0;
  Vertex communities = 0;  ///< Connected components of the remaining edges.
  Vertex largest = 0;
  std::optional<double> modularity;  ///< Of the components, on the original graph.
  double coverage = 0;               ///< The share of the weight that lies within them.
  std::uint32_t steps = 0;           ///< Of the round's longest run.
  std::optional<double> mean_misalignment;
  std::optional<double> cut_misalignment;  ///< The lowest among the removed edges.
};

/// What the removal did to each edge, by the graph's edge number.
struct EdgeRecord {
  Buffer<double> misalignment;          ///< In round 1; empty if there was none.
  Buffer<std::uint32_t> removed_round;  ///< 0 if never.
};

}  // namespace flock
