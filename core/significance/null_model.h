#pragma once

// Random graphs with the degrees and the weights of a given one.
//
// Edges swap ends at random, which is a reversible Markov chain on the simple graphs with those
// degrees, and the weights are dealt out again. The chain first runs from the given graph to a
// midpoint, and each sample runs as far again from there. If the given graph is itself random, it
// is then one more such sample, however slowly the chain mixes. Short runs can therefore hide
// structure, but cannot invent it. This is the parallel scheme of Besag and Clifford's generalised
// Monte Carlo tests.
//
// Bipartite components swap only with each other, and keep their sides. The side of a component's
// first vertex counts as the left one.

#include <array>
#include <cstdint>

#include "core/base/random.h"
#include "core/graph/graph.h"
#include "core/igraph/rewire.h"

namespace flock {

class NullModel {
 public:
  NullModel(const Graph& graph, std::int64_t seed, Runtime& runtime);

  /// Depends on the graph, the seed and `number` alone. Threads may call it at the same time.
  [[nodiscard]] Graph sample(std::uint64_t number, Runtime& runtime) const;

  /// The edges that swap ends and weights with each other.
  struct Pool {
    igraph::Sides sides = igraph::Sides::kOne;
    Buffer<Vertex> members;  ///< The graph's vertex for each number that `edges` uses.
    Buffer<Edge> edges;
    Buffer<double> weights;    ///< Empty if all of the graph's are equal.
    std::uint64_t trials = 0;  ///< In one run of the chain.
  };

 private:
  Vertex vertices_;
  Random random_;
  std::array<Pool, 2> midpoint_;
};

}  // namespace flock
