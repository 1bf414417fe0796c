// Local moving and aggregation (Blondel et al. 2008), on a VertexGraph or a CommunityGraph and for
// any objective. A rule gives the objective. For a node with links of some mass to a group,
// `join(node, group, link) - worth(group)` scores putting it there, and `stay(node, rest of its
// group, link)` scores leaving it. No link up to `hopeless_link(score)` can beat that score. Groups
// may come out in pieces.
#pragma once

#include <algorithm>
#include <limits>
#include <utility>

#include "core/refine/community_graph.h"
#include "core/refine/link_sums.h"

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
  [[nodiscard]] static double worth(const Totals& /*group*/) { return 0; }
  [[nodiscard]] static Mass hopeless_link(double score) {
    return static_cast<Mass>(std::clamp((1 - 2e-9) * score, 0.0, 0x1p62));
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
template <class Level, class Rule>
class Grouping {
 public:
  /// A group's `inside` is right only if all nodes start alone.
  Grouping(const Level& level, Labels group_of, const Rule& rule)
      : level_(level),
        rule_(rule),
        group_of_(std::move(group_of)),
        groups_(compact_labels(group_of_)),
        sums_(groups_.size()) {
    for (Label node = 0; node < level.size(); ++node) groups_[group_of_[node]].add(level[node], 0);
    for (Group& group : groups_) group.worth = rule.worth(group);
  }

  /// Puts the node in the group that the rule scores highest. Returns whether that is another.
  bool regroup(Label index) {
    sums_.add(level_, index, group_of_);
    const Totals node = level_[index];
    Group& own = groups_[group_of_[index]];
    const Mass own_link = sums_.take(group_of_[index]);
    Totals rest = own;
    rest.remove(node, own_link);
    Label best = kNoLabel;
    Mass best_link = 0;
    double best_score = rule_.stay(node, rest, own_link);
    Mass hopeless = rule_.hopeless_link(best_score);
    sums_.drain([&](Label group, Mass link) {
      if (link <= hopeless) return;
      const double score = rule_.join(node, groups_[group], link) - groups_[group].worth;
      if (score <= best_score) return;
      best = group;
      best_link = link;
      best_score = score;
      hopeless = rule_.hopeless_link(score);
    });
    if (best == kNoLabel) return false;
    own = {rest, rule_.worth(rest)};
    Group& chosen = groups_[group_of_[index] = best];
    chosen.add(node, best_link);
    chosen.worth = rule_.worth(chosen);
    return true;
  }

  /// Whether the node would gain if all its outward links led to one empty group.
  [[nodiscard]] bool might_move(Label index) const {
    Mass inward = 0;
    Mass all = 0;
    level_.for_each_link(index, [&](Label to, Mass mass) {
      inward += group_of_[to] == group_of_[index] ? mass : 0;
      all += mass;
    });
    Totals rest = totals_around(index);
    rest.remove(level_[index], inward);
    return inward < all &&
           static_cast<double>(all - inward) >= rule_.stay(level_[index], rest, inward);
  }

  [[nodiscard]] const Totals& totals_around(Label node) const { return groups_[group_of_[node]]; }
  [[nodiscard]] const Labels& labels() const { return group_of_; }

 private:
  struct Group : Totals {
    double worth = 0;
  };

  const Level& level_;
  Rule rule_;
  Labels group_of_;
  Buffer<Group> groups_;
  LinkSums<Mass> sums_;
};

/// Moves nodes from the given groups, or from being alone if those are empty, until none gains.
template <class Level, class Rule>
Labels move_nodes(const Level& level, Labels group_of, const Rule& rule, Runtime& runtime,
                  int most_passes = 16) {
  const bool alone = group_of.empty();
  Grouping grouping(level, alone ? every_vertex_alone(level.size()) : std::move(group_of), rule);
  // On all threads, which leaves little for the passes, where nodes take turns.
  Buffer<std::uint8_t> waiting(level.size(), 1);
  const std::size_t grain = 1 + (std::size_t{level.size()} << 15) / (level.link_count() + 1);
  runtime.for_ranges(alone ? 0 : level.size(), grain, [&](Label begin, Label end) {
    for (Label node = begin; node < end; ++node) waiting[node] = grouping.might_move(node);
  });
  Labels due(level.size() + 1);
  for (std::size_t count = 1; count > 0 && most_passes > 0; --most_passes) {
    count = 0;
    for (Label turn = 0; turn < level.size(); ++turn) {
      const Label node = level.in_turn(turn);
      due[count] = node;
      count += waiting[node];
    }
    const Labels& labels = grouping.labels();
    for (std::size_t i = 0; i < count; ++i) {
      if (i % 128 == 127) runtime.checkpoint();
      level.prefetch(std::span(due).subspan(i, count - i), labels);
      const Label node = due[i];
      waiting[node] = 0;
      if (!grouping.regroup(node)) continue;
      level.for_each_link(node,
                          [own = labels[node], groups = labels.data(), marks = waiting.data()](
                              Label to, Mass /*mass*/) { marks[to] |= groups[to] != own ? 1 : 0; });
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
