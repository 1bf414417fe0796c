#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "core/base/runtime.h"
#include "core/graph/graph.h"
#include "core/graph/partition.h"
#include "core/options.h"
#include "core/refine/contest.h"
#include "core/refresh/previous.h"
#include "core/removal/round.h"

namespace flock {

/// Whether to keep an EdgeRecord, which costs 12 bytes an edge and changes nothing else.
enum class RecordEdges : bool { kNo, kYes };

struct Detection {
  Partition partition;
  std::optional<double> modularity;  ///< Of the partition, at resolution 1.
  std::vector<Round> rounds;         ///< From round 0; empty for igraph's methods.
  std::size_t best_round = 0;
  std::optional<EdgeRecord> edges;  ///< If asked for, and the method has rounds.

  // For the levels above and below the partition. Each may be empty.
  Labels unlimited;  ///< The communities that max_size has split.
  Labels atoms;      ///< Small connected sets, of which any scale can be made.

  /// The default's candidates for the largest component; all of them with Tuning::judge_all.
  std::vector<Scale> scales;
};

/// Finds the communities. The result depends on the arguments alone. Throws Error for invalid
/// options, and for those that the graph cannot meet.
Detection detect(const Graph& graph, const Options& options, Runtime& runtime,
                 RecordEdges record = RecordEdges::kNo, const Previous* previous = nullptr,
                 const Tuning& tuning = {});

struct GraphSize {
  std::size_t vertices = 0;
  std::size_t edges = 0;
  bool weighted = false;
};

inline GraphSize size_of(const Graph& graph) {
  return {graph.vertex_count(), graph.edge_count(), graph.is_weighted()};
}

/// An upper estimate of the bytes held at once to build such a graph from an EdgeList and to detect
/// its communities.
double estimate_bytes(GraphSize size, const Options& options);

}  // namespace flock
