#pragma once

// Random graphs with the degrees and the weights of a given one, and about its strengths.
//
// Edges of about the same weight swap ends at random, which is a reversible Markov chain. The chain
// first runs from the given graph to a midpoint, and each sample runs as far again from there. If
// the given graph is itself random, it is then one more such sample, however slowly the chain
// mixes. Short runs can therefore hide structure, but cannot invent it. This is the parallel scheme
// of Besag and Clifford's generalised Monte Carlo tests. It needs the classes of weight and the
// length of a run to depend only on what the chain keeps.
//
// Bipartite components swap only with each other, and keep their sides. The side of a component's
// first vertex counts as the left one.

#include <cstdint>
#include <vector>

#include "core/base/random.h"
#include "core/graph/graph.h"
#include "core/significance/edge_swaps.h"

namespace flock {

class NullModel {
 public:
  NullModel(const Graph& graph, std::int64_t seed, Runtime& runtime);

  /// Depends on the graph, the seed and `number` alone. Threads may call it at the same time.
  [[nodiscard]] Graph sample(std::uint64_t number, Runtime& runtime) const;

 private:
  Vertex vertices_;
  Random random_;
  EdgeList midpoint_;
  std::vector<EdgeClass> classes_;
  std::uint64_t trials_ = 0;  ///< In one run of the chain.
};

}  // namespace flock
