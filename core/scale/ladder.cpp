// The tree of joins says at which resolutions there are levels: where the gaps between successive
// joins are widest. A bare cut of it would leave one giant and its whiskers, so each level is then
// made by modularity at its resolution, from the communities of the level below.
#include "core/scale/ladder.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "core/base/logarithm.h"
#include "core/graph/disjoint_sets.h"
#include "core/refine/linkage.h"
#include "core/refine/node_moves.h"
#include "core/refine/texture.h"
#include "core/refine/tuning.h"

namespace flock {
namespace {

bool clearly_coarser(double coarse, double fine) {
  return fine >= kTuning.level_ratio * coarse && ln(fine) >= kTuning.level_power * ln(coarse);
}

/// The resolutions of the levels above the nodes, falling.
std::vector<double> level_resolutions(const CommunityGraph& level, Runtime& runtime) {
  const Linkage tree(level, Labels(level.size(), 0), runtime);
  const Labels joins = tree.joins_in_order();
  const auto resolution = [&](std::size_t join) { return tree.nodes()[joins[join]].resolution; };
  const auto after = [&](std::size_t count) { return tree.after(std::span(joins).first(count)); };
  std::vector<double> resolutions;
  // Each range is the numbers of joins made at a level and at the next coarser one.
  std::vector<std::pair<std::size_t, std::size_t>> ranges{{0, joins.size()}};
  while (!ranges.empty()) {
    const auto [fine, coarse] = ranges.back();
    ranges.pop_back();
    std::size_t best = 0;
    double widest = 0;
    for (std::size_t made = fine + 1; made < coarse; ++made) {
      const double gap = resolution(made - 1) / resolution(made);
      if (gap > widest && clearly_coarser(level.size() - made, level.size() - fine) &&
          clearly_coarser(level.size() - coarse, level.size() - made)) {
        best = made;
        widest = gap;
      }
    }
    if (best == 0) continue;
    if (widest < kTuning.level_gap) {
      Labels labels = after(fine);
      const CommunityGraph below = aggregate(level, labels, runtime);
      if (unevenness(below, parents_of(labels, below.size(), after(coarse))) < kTuning.flat)
        continue;
    }
    resolutions.push_back(std::sqrt(resolution(best - 1) * resolution(best)));
    ranges.insert(ranges.end(), {{fine, best}, {best, coarse}});
  }
  std::ranges::sort(resolutions, std::greater<>());
  return resolutions;
}

Labels connected_nodes(const CommunityGraph& level, const Labels& labels) {
  Labels part(level.size());
  DisjointSets sets(part);
  for (Label node = 0; node < level.size(); ++node) {
    for (const CommunityGraph::Link& link : level[node].links) {
      if (link.to < node && labels[link.to] == labels[node]) sets.unite(node, link.to);
    }
  }
  sets.flatten();
  return part;
}

}  // namespace

Ladder levels_between(const Graph& graph, const Labels& coarse, Labels fine, Runtime& runtime) {
  const Label count = compact_labels(fine);
  const Labels parent = parents_of(fine, count, coarse);
  const Label parents = std::ranges::max(parent) + 1;
  if (!clearly_coarser(kTuning.level_ratio * parents, count)) return {};
  CommunityGraph level(graph, fine, count, runtime);
  level.keep_links_within(parent);
  Ladder ladder;
  for (const double resolution : level_resolutions(level, runtime)) {
    const ModularityRule rule{resolution / static_cast<double>(graph.total_volume())};
    Labels labels = connected_nodes(level, cluster_nodes(level, rule, runtime));
    const Label merged = compact_labels(labels);
    if (level.size() < kTuning.groups_ratio * merged || merged < kTuning.groups_ratio * parents)
      continue;
    level = CommunityGraph(level, labels, merged, runtime);
    relabel(fine, labels);
    ladder.insert(ladder.begin(), fine);
  }
  return ladder;
}

}  // namespace flock
