#pragma once

#include <optional>

#include "core/removal/split_tree.h"

namespace flock {

/// The partition of highest modularity at a resolution among all those that can be put together
/// from the tree's components, each branch at its own depth.
class TreeCut {
 public:
  TreeCut(const Graph& graph, const SplitTree& tree);

  /// Finds the best cut, and returns its sums.
  Tally choose(double resolution, Runtime& runtime);

  /// The partition last chosen.
  [[nodiscard]] Labels labels() const;

 private:
  const Graph& graph_;
  const SplitTree& tree_;
  Buffer<double> best_below_;
  Buffer<std::uint8_t> whole_;
};

/// What the rounds hand to the refinement.
struct Pieces {
  Labels labels;
  double resolution = 1;  ///< At which vertices may move without merging the pieces.
};

/// Other sets in the place of those, for a graph that is divided again.
Pieces as_pieces(const Graph& graph, Labels labels, Runtime& runtime);

/// Cuts the tree on the fine side, since pieces are easier to join than to split. Without a
/// resolution, one is fitted to the graph. The graph must have an edge.
Pieces cut_into_pieces(const Graph& graph, const SplitTree& tree, std::optional<double> resolution,
                       Runtime& runtime);

}  // namespace flock
