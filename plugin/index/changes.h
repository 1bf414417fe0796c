#pragma once

#include <vector>

#include "core/index/revise.h"
#include "plugin/index/live_graph.h"

namespace flock::plugin::index {

/// What the log holds, in the order of ids and without repeats.
struct Logged {
  std::vector<Vertex> vertices;
  std::vector<Edge> pairs;  ///< Each in both directions.
};

/// Also marks the vertices in the graph.
Logged read_log(Call& call, const Home& home, const RowRules& rules, LiveGraph& graph);

/// Those of the logged vertices that really are not as they were.
std::vector<upkeep::Touched> find_touched(const Logged& logged, LiveGraph& graph, Runtime& runtime);

}  // namespace flock::plugin::index
