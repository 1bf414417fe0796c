#pragma once

#include "core/base/runtime.h"
#include "core/graph/graph.h"
#include "core/graph/partition.h"
#include "core/refine/tuning.h"

namespace flock {

struct Membership {
  Vertex vertex;
  Label community;
  float probability;
  std::uint32_t rank;  ///< From 1.
};

inline constexpr float kLeastProbability = 0.05F;

/// For each vertex in turn, its own community and then, most probable first, the others that have
/// at least kLeastProbability. The probabilities are those of belief propagation, started from the
/// partition, with each component judged on its own.
Buffer<Membership> find_memberships(const Graph& graph, const Partition& partition,
                                    Runtime& runtime, const Tuning& tuning = {});

}  // namespace flock
