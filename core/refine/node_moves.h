// Local moving and aggregation (Blondel et al. 2008) on a graph of communities, for any objective.
// A rule gives the objective: `join(node, group, link)` scores putting a node into a group to which
// it has links of that mass, and `stay(node, rest of its group, link)` scores leaving it there.
#pragma once

#include <algorithm>
#include <limits>
#include <utility>

#include "core/refine/community_graph.h"

namespace flock {

inline constexpr double kNever = -std::numeric_limits<double>::infinity();
inline constexpr double kAlways = std::numeric_limits<double>::infinity();

/// Modularity, among groups of at most `max_size` vertices.
struct ModularityRule {
  double penalty;  ///< The resolution over the total volume.
  Vertex max_size = kMaxVertices;

  // The margins settle ties: joining beats staying alone, and staying in a group beats moving.
  [[nodiscard]] double gain(const Totals& node, const Totals& group, Mass link) const {
    return (1 + 1e-9) * link - penalty * node.volume * group.volume;
  }
  [[nodiscard]] double stay(const Totals& node, const Totals& rest, Mass link) const {
    return gain(node, rest, link) + 1e-9 * link;
  }
  [[nodiscard]] double join(const Totals& node, const Totals& group, Mass link) const {
    const double value = gain(node, group, link);
    return value > 0 && node.size + group.size <= max_size ? value : kNever;
  }
};

/// Modularity, for mending borders: a node that is half of its group or more stays, so that groups
/// do not merge.
struct BorderRule : ModularityRule {
  [[nodiscard]] double stay(const Totals& node, const Totals& rest, Mass link) const {
    return node.volume >= rest.volume ? kAlways : ModularityRule::stay(node, rest, link);
  }
};

/// The nodes of one level, as they move between groups.
class Grouping {
 public:
  /// `group_of` gives each node's group at the start.
  Grouping(const CommunityGraph& level, Labels group_of);

  /// Puts the node in the group that the rule scores highest. Returns whether that is another.
  template <class Rule>
  bool regroup(Label index, const Rule& rule) {
    const CommunityGraph::Node& node = level_[index];
    touched_.resize(std::max(touched_.size(), node.links.size() + 1));
    std::size_t touched = 0;
    for (const CommunityGraph::Link& link : node.links) {
      const Label group = group_of_[link.to];
      touched_[touched] = group;
      touched += groups_[group].link == 0 ? 1 : 0;
      groups_[group].link += link.mass;
    }
    const Label own = group_of_[index];
    Totals rest = groups_[own].totals;
    rest.remove(node, groups_[own].link);
    Label best = own;
    Mass best_link = 0;
    double best_score = rule.stay(node, rest, groups_[own].link);
    for (const Label group : std::span(touched_).first(touched)) {
      const Mass link = std::exchange(groups_[group].link, 0);
      if (group == own) continue;
      const double score = rule.join(node, groups_[group].totals, link);
      if (score > best_score) {
        best = group;
        best_link = link;
        best_score = score;
      }
    }
    if (best == own) return false;
    groups_[own].totals = rest;
    groups_[best].totals.add(node, best_link);
    group_of_[index] = best;
    return true;
  }

  [[nodiscard]] const Totals& group_of(Label index) const {
    return groups_[group_of_[index]].totals;
  }

  Labels take() { return std::move(group_of_); }

 private:
  struct Group {
    Totals totals;
    Mass link = 0;  ///< To the node in hand; zero between nodes.
  };

  const CommunityGraph& level_;
  Labels group_of_;
  Buffer<Group> groups_;
  Labels touched_;
};

enum class NodeOrder { kByVolume, kBySize };

/// The nodes that have links, least first.
Labels linked_nodes(const CommunityGraph& level, NodeOrder order);

/// Moves nodes from the given groups until none gains, or for a few passes.
template <class Rule>
Labels move_nodes(const CommunityGraph& level, Labels group_of, const Rule& rule, Runtime& runtime,
                  int most_passes = 5) {
  const Labels order = linked_nodes(level, NodeOrder::kByVolume);
  Grouping grouping(level, std::move(group_of));
  Buffer<std::uint8_t> waiting(level.size(), 1);
  for (int pass = 0; pass < most_passes; ++pass) {
    for (std::size_t i = 0; i < order.size(); ++i) {
      if (i % 64 == 63) runtime.checkpoint();
      if (std::exchange(waiting[order[i]], 0) == 0 || !grouping.regroup(order[i], rule)) continue;
      for (const CommunityGraph::Link& link : level[order[i]].links) waiting[link.to] = 1;
    }
  }
  return grouping.take();
}

/// Moves nodes, aggregates the groups and repeats; then lets the nodes of each level move again on
/// the way back (Rotta and Noack 2011). A group may come out in pieces.
template <class Rule>
// NOLINTNEXTLINE(misc-no-recursion): bounded by `levels`.
Labels cluster_nodes(const CommunityGraph& level, const Rule& rule, Runtime& runtime,
                     int levels = 10) {
  Labels groups = move_nodes(level, every_vertex_alone(level.size()), rule, runtime);
  const Label count = compact_labels(groups);
  // Every level is held until the end, so one that hardly shrinks is the last.
  if (levels == 1 || 100.0 * count >= 99.0 * level.size()) return groups;
  relabel(groups,
          cluster_nodes(CommunityGraph(level, groups, count, runtime), rule, runtime, levels - 1));
  return move_nodes(level, std::move(groups), rule, runtime);
}

}  // namespace flock
