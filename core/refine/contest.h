#pragma once

#include <algorithm>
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

/// What bears on a connected graph from outside.
struct Setting {
  double share = 1;  ///< Its part of the volume of the graph that the caller was given.
  /// Tally::chance of its earlier communities, which measures their size; or 0.
  double earlier_chance = 0;

  [[nodiscard]] bool is_other_scale(double chance, const Tuning& tuning) const {
    const auto [least, most] = std::minmax(chance, earlier_chance);
    return least > 0 && most > tuning.other_scale * least;
  }
};

/// Makes the candidates for a connected graph, and returns the one with the highest score.
Winner hold_contest(const Graph& graph, const Groups& groups, Setting setting, const Tuning& tuning,
                    Runtime& runtime);

}  // namespace flock
