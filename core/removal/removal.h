#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <optional>
#include <vector>

#include "core/base/random.h"
#include "core/dynamics/dynamics.h"
#include "core/options.h"
#include "core/removal/round.h"
#include "core/removal/split_tree.h"

namespace flock {

struct RemovalPlan {
  Dynamics dynamics;
  std::int64_t seed = 1;
  std::size_t edges_per_round = 1;
  double largest_share = 1;  ///< Of the edges left, that one round may remove.
  Stop stop = Stop::kExhaust;
  std::size_t max_rounds = SIZE_MAX;
  double resolution = 1;  ///< Of the modularity that picks the best round and stops the removal.
  bool record_edges = false;
  bool connected = false;  ///< The graph is known to be.

  [[nodiscard]] std::size_t edges_to_remove(std::size_t remaining) const {
    return std::min(edges_per_round,
                    static_cast<std::size_t>(std::ceil(largest_share * remaining)));
  }

  [[nodiscard]] Random random_for_round(std::size_t round) const {
    return Random(seed).fork(round);
  }
};

struct Removal {
  SplitTree tree;
  std::vector<Round> rounds;
  std::size_t best_round = 0;
  std::optional<EdgeRecord> edges;
};

/// Flocking edge removal (Verri et al., arXiv 1802.04186), with the dynamics of `Flock`.
template <class Flock>
Removal remove_edges(const Graph& graph, const RemovalPlan& plan, Runtime& runtime);

}  // namespace flock
