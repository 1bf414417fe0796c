#include "core/removal/split_tree.h"

#include <algorithm>
#include <atomic>
#include <vector>

namespace flock {

SplitTree::SplitTree(const Graph& graph)
    : graph_(graph), leaf_of_(graph.vertex_count(), kNoParent), scratch_(graph.vertex_count()) {
  nodes_.reserve(2 * std::size_t{graph.vertex_count()});
}

const SplitTree::Level& SplitTree::record(std::span<const Label> component, Runtime& runtime) {
  const NodeIndex first_new = add_nodes(component);
  weigh_nodes(first_new, runtime);

  for (NodeIndex index = first_new; index < nodes_.size(); ++index) {
    const Node& node = nodes_[index];
    level_.tally.add(node.inside, node.volume);
    // Exactly one child inherits the first member, so each split parent leaves once.
    if (node.parent != kNoParent && nodes_[node.parent].first_member == node.first_member) {
      level_.tally.remove(nodes_[node.parent].inside, nodes_[node.parent].volume);
    }
  }
  ++round_;
  return level_;
}

SplitTree::NodeIndex SplitTree::add_nodes(std::span<const Label> component) {
  Buffer<Mass>& size_of = scratch_;
  std::ranges::fill(size_of, 0);
  for (const Label root : component) ++size_of[root];

  const auto first_new = static_cast<NodeIndex>(nodes_.size());
  level_.communities = level_.largest = 0;
  for (Vertex v = 0; v < component.size(); ++v) {
    if (component[v] != v) {
      leaf_of_[v] = leaf_of_[component[v]];
      continue;
    }
    const auto size = static_cast<Vertex>(size_of[v]);
    ++level_.communities;
    level_.largest = std::max(level_.largest, size);
    const NodeIndex parent = leaf_of_[v];
    if (parent != kNoParent && nodes_[parent].size == size) continue;
    leaf_of_[v] = nodes_.size();
    nodes_.push_back({.parent = parent,
                      .round = round_,
                      .size = size,
                      .first_member = v,
                      .volume = 0,
                      .inside = 0});
  }
  return first_new;
}

void SplitTree::weigh_nodes(NodeIndex first_new, Runtime& runtime) {
  // A giant is weighed from the outside, by the edges that lead into it.
  NodeIndex giant = kNoParent;
  for (NodeIndex index = first_new; index < nodes_.size(); ++index) {
    if (nodes_[index].size > 0.7 * graph_.vertex_count()) giant = index;
  }
  std::atomic<Mass> into_giant = 0;
  Buffer<Mass>& inside = scratch_;
  runtime.for_each(graph_.chunks().size(), [&](std::size_t chunk, unsigned /*worker*/) {
    Mass into = 0;
    for (Vertex v = graph_.chunks()[chunk].begin; v < graph_.chunks()[chunk].end; ++v) {
      inside[v] = graph_.volume(v);
      if (round_ == 0 || leaf_of_[v] == giant) continue;
      if (leaf_of_[v] >= first_new) inside[v] = mass_to(graph_, leaf_of_, v, leaf_of_[v]);
      if (giant != kNoParent) into += mass_to(graph_, leaf_of_, v, giant);
    }
    into_giant += into;
  });
  for (Vertex v = 0; v < graph_.vertex_count(); ++v) {
    if (leaf_of_[v] < first_new) continue;
    nodes_[leaf_of_[v]].volume += graph_.volume(v);
    nodes_[leaf_of_[v]].inside += inside[v];
  }
  if (giant != kNoParent) nodes_[giant].inside -= into_giant;
}

Labels SplitTree::after_round(std::size_t round) const {
  std::vector<bool> split_by_then(nodes_.size());
  for (const Node& node : nodes_) {
    if (node.parent != kNoParent && node.round <= round) split_by_then[node.parent] = true;
  }
  return cut([&](NodeIndex index) { return !split_by_then[index]; });
}

}  // namespace flock
