#pragma once

#include <cstdint>
#include <span>

#include "core/graph/partition.h"
#include "core/graph/subgraph.h"
#include "core/graph/tally.h"

namespace flock {

/// Every component that the removal has passed through. Components only ever split, so they form a
/// forest of fewer than two nodes a vertex, however many rounds there are.
class SplitTree {
 public:
  using NodeIndex = std::uint32_t;
  static constexpr NodeIndex kNoParent = UINT32_MAX;

  struct Node {
    NodeIndex parent;     ///< Comes before its children.
    std::uint32_t round;  ///< The one that split it off.
    Vertex size;
    Vertex first_member;
    Mass volume;  ///< On the original graph, as is `inside`.
    Mass inside;
  };

  /// The components as they last stood.
  struct Level {
    Vertex communities = 0;
    Vertex largest = 0;
    Tally tally;
  };

  explicit SplitTree(const Graph& graph);

  /// Adds the outcome of the next round, starting with round 0. Each vertex is labelled with the
  /// smallest member of its component.
  const Level& record(std::span<const Label> component, Runtime& runtime);

  [[nodiscard]] std::span<const Node> nodes() const { return nodes_; }

  /// The components after a round, or the last ones if it was not reached.
  [[nodiscard]] Labels after_round(std::size_t round) const;

  /// Labels each vertex by its highest ancestor for which `is_whole(node index)` holds, or its
  /// leaf.
  template <class IsWhole>
  [[nodiscard]] Labels cut(const IsWhole& is_whole) const;

 private:
  NodeIndex add_nodes(std::span<const Label> component);
  void weigh_nodes(NodeIndex first_new, Runtime& runtime);

  const Graph& graph_;
  Buffer<Node> nodes_;
  Buffer<NodeIndex> leaf_of_;
  Level level_;
  std::uint32_t round_ = 0;
  Buffer<Mass> scratch_;
};

template <class IsWhole>
Labels SplitTree::cut(const IsWhole& is_whole) const {
  constexpr Label kSplit = UINT32_MAX;
  Labels label_of(nodes_.size());
  for (NodeIndex index = 0; index < nodes_.size(); ++index) {
    const Node& node = nodes_[index];
    label_of[index] = node.parent == kNoParent ? kSplit : label_of[node.parent];
    if (label_of[index] == kSplit && is_whole(index)) label_of[index] = node.first_member;
  }
  Labels labels(leaf_of_.size());
  for (Vertex v = 0; v < labels.size(); ++v) {
    const Label label = label_of[leaf_of_[v]];
    labels[v] = label == kSplit ? nodes_[leaf_of_[v]].first_member : label;
  }
  return labels;
}

}  // namespace flock
