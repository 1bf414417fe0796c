#pragma once

#include <optional>
#include <vector>

#include "core/refine/groups.h"
#include "core/refine/judge.h"

namespace flock {

/// A candidate answer, as the judge saw it.
struct Scale {
  std::optional<double> resolution{};  ///< Of a rung of the ladder.
  Label communities = 1;
  double modularity = 0;
  std::optional<double> separation{};  ///< None for the undivided graph.
  double score = 0;
  bool is_answer = false;
};

struct Winner {
  Labels labels;       ///< Compact and connected; empty if the graph stays whole.
  bool rough = false;  ///< Made of larger sets than vertices, so that its borders need mending.
  Tally tally;
  Verdict verdict;
  std::vector<Scale> scales;  ///< All that were judged, most communities first.
};

/// Makes the candidates for a connected graph, and returns the one with the highest score. The
/// graph has that `share` of the volume of the one that the caller was given.
Winner hold_contest(const Graph& graph, const Groups& groups, double share, const Tuning& tuning,
                    Runtime& runtime);

}  // namespace flock
