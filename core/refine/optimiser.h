// Local moving and aggregation (Blondel et al. 2008), on a VertexGraph or a CommunityGraph and for
// any objective. A rule gives the objective: `join(node, group, link)` scores putting a node into a
// group to which it has links of that mass, and `stay(node, rest of its group, link)` scores
// leaving it there. Groups may come out in pieces.
#pragma once

#include <algorithm>
#include <limits>
#include <type_traits>
#include <utility>

#include "core/refine/community_graph.h"

namespace flock {

inline constexpr double kNever = -std::numeric_limits<double>::infinity();

/// The mass within groups, less a price for each pair: by volume for modularity, and by vertex for
/// the constant Potts model (Traag et al. 2011).
struct PairRule {
  double by_volume = 0;
  double by_vertex = 0;
  Vertex max_size = kMaxVertices;

  // The margins settle ties: joining beats staying alone, and staying in a group beats moving.
  [[nodiscard]] double gain(const Totals& node, const Totals& group, Mass link) const {
    return (1 + 1e-9) * link - by_volume * node.volume * group.volume -
           by_vertex * node.size * group.size;
  }
  [[nodiscard]] double stay(const Totals& node, const Totals& rest, Mass link) const {
    return gain(node, rest, link) + 1e-9 * link;
  }
  [[nodiscard]] double join(const Totals& node, const Totals& group, Mass link) const {
    return node.size + group.size <= max_size ? gain(node, group, link) : kNever;
  }
};

inline PairRule modularity_rule(const Graph& graph, double resolution,
                                Vertex max_size = kMaxVertices) {
  return {resolution / static_cast<double>(graph.total_volume()), 0, max_size};
}

/// For mending borders: a node that is half of its group or more stays, so groups do not merge.
struct BorderRule : PairRule {
  [[nodiscard]] double stay(const Totals& node, const Totals& rest, Mass link) const {
    return node.volume >= rest.volume ? -kNever : PairRule::stay(node, rest, link);
  }
};

/// The nodes of one level, as they move between groups.
template <class Level>
class Grouping {
 public:
  /// A group's `inside` is right only if all nodes start alone.
  Grouping(const Level& level, Labels group_of)
      : level_(level),
        group_of_(std::move(group_of)),
        groups_(compact_labels(group_of_)),
        touched_(groups_.size() + 1) {
    for (Label node = 0; node < level.size(); ++node) {
      groups_[group_of_[node]].totals.add(level[node], 0);
    }
  }

  /// Puts the node in the group that the rule scores highest. Returns whether that is another.
  template <class Rule>
  bool regroup(Label index, const Rule& rule) {
    std::size_t touched = 0;
    level_.for_each_link(index, [&](Label to, Mass mass) {
      const Label group = group_of_[to];
      touched_[touched] = group;
      touched += groups_[group].link == 0 ? 1 : 0;
      groups_[group].link += mass;
    });
    const Totals node = level_[index];
    const Label own = group_of_[index];
    Totals rest = groups_[own].totals;
    rest.remove(node, groups_[own].link);
    Label best = own;
    Mass best_link = 0;
    double best_score = rule.stay(node, rest, groups_[own].link);
    for (const Label group : std::span(touched_).first(touched)) {
      const Mass link = std::exchange(groups_[group].link, 0);
      const double score = group == own ? kNever : rule.join(node, groups_[group].totals, link);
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

  /// Whether the node would gain if all its outward links led to one empty group.
  template <class Rule>
  [[nodiscard]] bool might_move(Label index, const Rule& rule) const {
    Mass inward = 0;
    Mass all = 0;
    level_.for_each_link(index, [&](Label to, Mass mass) {
      inward += group_of_[to] == group_of_[index] ? mass : 0;
      all += mass;
    });
    Totals rest = totals_around(index);
    rest.remove(level_[index], inward);
    return inward < all &&
           static_cast<double>(all - inward) >= rule.stay(level_[index], rest, inward);
  }

  [[nodiscard]] const Totals& totals_around(Label node) const {
    return groups_[group_of_[node]].totals;
  }
  [[nodiscard]] const Labels& labels() const { return group_of_; }

 private:
  struct Group {
    Totals totals;
    Mass link = 0;  ///< To the node in hand; zero between nodes.
  };

  const Level& level_;
  Labels group_of_;
  Buffer<Group> groups_;
  Labels touched_;
};

/// Vertices in their own order, which is kind to the cache, and communities from the least on.
template <class Level>
Labels visiting_order(const Level& level) {
  Labels order = every_vertex_alone(level.size());
  if constexpr (std::is_same_v<Level, CommunityGraph>) {
    Buffer<std::pair<Mass, Label>> keyed(level.size());
    for (const Label node : order) keyed[node] = {level[node].volume, node};
    std::ranges::sort(keyed);
    std::ranges::transform(keyed, order.begin(), &std::pair<Mass, Label>::second);
  }
  return order;
}

/// Moves nodes from the given groups, or from being alone if those are empty, until none gains.
template <class Level, class Rule>
Labels move_nodes(const Level& level, Labels group_of, const Rule& rule, Runtime& runtime,
                  int most_passes = 16) {
  const bool alone = group_of.empty();
  Grouping grouping(level, alone ? every_vertex_alone(level.size()) : std::move(group_of));
  // On all threads, which leaves little for the passes, where nodes take turns.
  Buffer<std::uint8_t> waiting(level.size(), 1);
  const std::size_t grain = 1 + (std::size_t{level.size()} << 15) / (level.link_count() + 1);
  runtime.for_ranges(alone ? 0 : level.size(), grain, [&](Label begin, Label end) {
    for (Label node = begin; node < end; ++node) waiting[node] = grouping.might_move(node, rule);
  });
  const Labels order = visiting_order(level);
  Labels due(order.size() + 1);
  for (std::size_t count = 1; count > 0 && most_passes > 0; --most_passes) {
    count = 0;
    for (const Label node : order) {
      due[count] = node;
      count += waiting[node];
    }
    const Labels& labels = grouping.labels();
    for (std::size_t i = 0; i < count; ++i) {
      if (i % 128 == 127) runtime.checkpoint();
      level.prefetch(std::span(due).subspan(i, count - i), labels);
      const Label node = due[i];
      waiting[node] = 0;
      if (!grouping.regroup(node, rule)) continue;
      level.for_each_link(node, [&](Label to, Mass /*mass*/) {
        waiting[to] |= labels[to] != labels[node] ? 1 : 0;
      });
    }
  }
  return grouping.labels();
}

/// Moves nodes, aggregates the groups and repeats; then lets the nodes of each level move again on
/// the way back (Rotta and Noack 2011).
template <class Level>
// NOLINTNEXTLINE(misc-no-recursion): each call has half the links of the one before.
Labels cluster_nodes(const Level& level, Labels group_of, const PairRule& rule, Runtime& runtime) {
  Labels labels = move_nodes(level, std::move(group_of), rule, runtime);
  for (bool busy = true; busy;) {
    const CommunityGraph coarser(level, labels, runtime);
    // A level that has not shrunk is too large to hold while the coarser ones are made.
    const bool deep = 2 * coarser.link_count() < level.link_count();
    Labels merged =
        deep ? cluster_nodes(coarser, {}, rule, runtime) : move_nodes(coarser, {}, rule, runtime);
    const Label count = compact_labels(merged);
    if (count == coarser.size()) break;
    labels = move_nodes(level, relabelled(std::move(labels), merged), rule, runtime);
    busy = !deep && 50 * std::size_t{coarser.size() - count} >= count;
  }
  return labels;
}

}  // namespace flock
