#pragma once

#include <functional>
#include <optional>
#include <span>
#include <vector>

#include "core/graph/parts.h"
#include "core/removal/divisible.h"
#include "core/removal/removal.h"

namespace flock {

/// The rounds of a whole graph.
struct Rounds {
  std::vector<Round> rounds;
  std::size_t best_round = 0;
  std::optional<EdgeRecord> edges;
};

/// Removes edges from each divisible component as if it were the whole graph, by `plan_for(its edge
/// count)`, and hands its tree to `use`, perhaps on another thread. The small components go
/// through their rounds together. Round r of the result adds up all rounds r; a component whose
/// rounds have ended stays as it was.
Rounds remove_edges_by_component(const Graph& graph, const Components& components,
                                 const std::function<RemovalPlan(std::size_t edge_count)>& plan_for,
                                 const std::function<void(const Part&, SplitTree, Runtime&)>& use,
                                 Runtime& runtime);

/// The components of the edges that were left after a round.
Labels components_after(const Graph& graph, const EdgeRecord& edges, std::size_t round);

}  // namespace flock
