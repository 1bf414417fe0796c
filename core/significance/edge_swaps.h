#pragma once

// A reversible Markov chain on simple graphs, in which each vertex keeps its number of edges of
// each class.
//
// A trial draws two edges of one class, a-b and c-d, and makes them a-d and c-b. That needs those
// two pairs to be free, or to be edges of one class, which then become a-b and c-d. The second case
// is what moves the weights of a complete graph.

#include <cstdint>
#include <span>

#include "core/base/random.h"
#include "core/graph/graph.h"

namespace flock {

/// A run of edges that swap ends with each other.
struct EdgeClass {
  std::uint32_t begin = 0;
  std::uint32_t end = 0;
  bool two_sided = false;  ///< No vertex is both a source and a target, and that stays so.
};

/// `classes` cover the edges in order. Each edge keeps its place in the list.
void swap_ends(std::span<Edge> edges, std::span<const EdgeClass> classes, std::uint64_t trials,
               Random& random, Runtime& runtime);

}  // namespace flock
