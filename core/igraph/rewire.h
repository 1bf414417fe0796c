#pragma once

#include <cstdint>
#include <span>

#include "core/graph/graph.h"

namespace flock::igraph {

enum class Sides : bool {
  kOne,
  kTwo,  ///< No vertex is both a source and a target, and that stays so.
};

struct Rewiring {
  Vertex vertices = 0;
  Sides sides = Sides::kOne;
  std::uint64_t trials = 0;
  std::int64_t seed = 0;
};

/// Each trial draws two edges and lets them swap an end, unless that would make a self-loop or
/// repeat an edge. So every vertex keeps its degree.
Buffer<Edge> rewire(std::span<const Edge> edges, const Rewiring& rewiring, Runtime& runtime);

}  // namespace flock::igraph
