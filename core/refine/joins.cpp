#include "core/refine/joins.h"

#include <algorithm>
#include <tuple>
#include <utility>

#include "core/refine/optimiser.h"

namespace flock {
namespace {

struct MustJoin : PairRule {
  static double stay(const Totals& /*node*/, const Totals& /*rest*/, Mass /*link*/) {
    return kNever;
  }
};

/// Lets the nodes of `order` join a neighbour in turn, at most `most` of them, and returns whether
/// any did. A node that others have joined waits for the next call, where their links count too.
bool join_in_turn(const Labels& order, std::size_t most, const MustJoin& rule,
                  CommunityGraph& level, Labels& labels, Runtime& runtime) {
  std::size_t joined = 0;
  Labels groups = [&] {
    Grouping grouping(level, every_vertex_alone(level.size()), rule);
    for (std::size_t i = 0; i < order.size() && joined < most; ++i) {
      runtime.checkpoint_at(i);
      const bool alone = grouping.totals_around(order[i]).size == level[order[i]].size;
      if (alone && grouping.regroup(order[i])) ++joined;
    }
    return grouping.labels();
  }();
  if (joined == 0) return false;
  level = CommunityGraph(level, groups, runtime);
  relabel(labels, groups);
  return true;
}

/// The nodes below a size, least first.
Labels small_nodes(const CommunityGraph& level, Vertex least) {
  Labels order = level.order();
  std::erase_if(order, [&](Label node) { return level[node].size >= least; });
  return order;
}

/// The nodes by what their best join gains, most first.
Labels by_best_join(const CommunityGraph& level, const MustJoin& rule) {
  Buffer<double> cost(level.size(), -kNever);
  for (Label node = 0; node < level.size(); ++node) {
    level.for_each_link(node, [&](Label to, Mass link) {
      cost[node] = std::min(cost[node], -rule.join(level[node], level[to], link));
    });
  }
  Labels order = every_vertex_alone(level.size());
  std::ranges::sort(order, {}, [&](Label i) { return std::tuple(cost[i], level[i].volume, i); });
  return order;
}

}  // namespace

void absorb_small_communities(const Graph& graph, SizeLimits limits, Labels& labels,
                              Runtime& runtime, const Labels& parents) {
  const Buffer<Vertex> sizes = sizes_of(labels);
  bool needed = false;
  for (Vertex v = 0; v < labels.size(); ++v) {
    needed |= sizes[labels[v]] < limits.least && graph.degree(v) > 0;
  }
  if (!needed) return;
  CommunityGraph level(graph, labels, runtime);
  if (!parents.empty()) level.keep_links_within(parents_of(labels, parents));
  const MustJoin rule{modularity_rule(graph, 1, limits.most)};
  while (join_in_turn(small_nodes(level, limits.least), SIZE_MAX, rule, level, labels, runtime)) {
  }
}

CommunityGraph join_each_once(const Graph& graph, Labels& labels, Runtime& runtime) {
  CommunityGraph level(graph, labels, runtime);
  const Labels order = level.order();
  join_in_turn(order, SIZE_MAX, {modularity_rule(graph, 1)}, level, labels, runtime);
  return level;
}

CommunityGraph join_down_to(const Graph& graph, Label count, SizeLimits limits, double resolution,
                            Labels& labels, Runtime& runtime) {
  CommunityGraph level(graph, labels, runtime);
  MustJoin rule{modularity_rule(graph, resolution, limits.most)};
  while (level.size() > count) {
    const std::size_t excess = level.size() - count;
    if (join_in_turn(small_nodes(level, limits.least), excess, rule, level, labels, runtime))
      continue;
    // A share at a time, since each join changes what the others cost.
    if (join_in_turn(by_best_join(level, rule), 1 + excess / 4, rule, level, labels, runtime))
      continue;
    if (std::exchange(rule.max_size, kMaxVertices) == kMaxVertices) break;
  }
  return level;
}

}  // namespace flock
