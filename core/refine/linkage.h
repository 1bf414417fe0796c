#pragma once

#include <span>

#include "core/refine/community_graph.h"

namespace flock {

/// A binary tree over the nodes of a graph of communities. It joins first the pair that modularity
/// would join at the highest resolution, link x total volume / (volume x volume), as Paris does
/// (Bonald et al. 2018). A graph in several components gives as many trees.
class Linkage {
 public:
  struct Node : Totals {
    Label parent = kNoLabel;  ///< Comes after its children.
    /// At which its two halves join, and no higher than for any node below. Infinite for a leaf.
    double resolution = 0;
    /// The mass between its halves that would join them at resolution 1.
    double by_chance = 0;
  };

  /// The leaves are the nodes of `level`. Those of one `module` join before any others do.
  Linkage(const CommunityGraph& level, Labels module, Runtime& runtime);

  /// The leaves, then the joins.
  [[nodiscard]] std::span<const Node> nodes() const { return nodes_; }
  [[nodiscard]] Label leaves() const { return leaves_; }

  /// The joins by falling resolution, each after those below it.
  [[nodiscard]] Labels joins_in_order() const;

  /// Labels each leaf, compactly, by its highest ancestor that is marked, or by itself.
  [[nodiscard]] Labels cut(std::span<const std::uint8_t> marked) const;

  /// The same, with these joins marked.
  [[nodiscard]] Labels after(std::span<const Label> joins) const;

 private:
  Labels join_best_pairs(const CommunityGraph& level, std::span<const Label> module, double slack,
                         Labels& node_of);

  Buffer<Node> nodes_;
  Label leaves_;
  double total_ = 0;
};

}  // namespace flock
