#pragma once

// igraph's community methods. Calls from different threads take turns, since igraph is not
// thread-safe, and can be cancelled where igraph looks for an interruption. Fastgreedy and Infomap
// can go for seconds without a look.

#include <cstdint>

#include "core/base/runtime.h"
#include "core/graph/graph.h"
#include "core/graph/partition.h"
#include "core/options.h"

namespace flock::igraph {

/// The defaults of igraph's Python and R interfaces.
inline constexpr int kLeidenIterations = 2;
inline constexpr int kInfomapTrials = 10;

/// A bound on the memory that one of these methods needs, or Leiden as a refinement.
double working_bytes(Method method, double vertices, double edges);

/// Runs `options.method`, which must be one of igraph's, with the options' seed and resolution.
Labels communities(const Graph& graph, const Options& options, Runtime& runtime);

/// Improves a partition's modularity by at least one iteration of Leiden.
Labels leiden_from(const Graph& graph, Labels start, double resolution, int iterations,
                   std::int64_t seed, Runtime& runtime);

}  // namespace flock::igraph
