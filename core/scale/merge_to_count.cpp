// The answer, and each rung of the ladder that has enough communities, is joined down to the count.
// The one with the highest score wins, and has its borders mended.
#include "core/scale/merge_to_count.h"

#include <algorithm>
#include <utility>

#include "core/graph/components.h"
#include "core/refine/beliefs.h"
#include "core/refine/joins.h"
#include "core/refine/judge.h"
#include "core/refine/ladder.h"
#include "core/scale/size_limit.h"

namespace flock {
namespace {

/// Splits the largest atoms until there are enough, also once the small ones have joined others.
Labels fine_enough(const Graph& graph, Labels atoms, Label count, SizeLimits limits,
                   Runtime& runtime) {
  for (Vertex most = limits.most;;) {
    limit_sizes(graph, {1, most}, {}, atoms, runtime);
    Labels absorbed = atoms;
    absorb_small_communities(graph, limits, absorbed, runtime);
    const Vertex largest = std::ranges::max(sizes_of(atoms));
    if (compact_labels(largest <= limits.least ? atoms : absorbed) >= count) return atoms;
    most = std::clamp<Vertex>(2 * (graph.vertex_count() / count), 1, largest - (largest + 3) / 4);
  }
}

bool fits(const CommunityGraph& level, SizeLimits limits) {
  return std::ranges::all_of(level.nodes(), [&](const Totals& node) {
    return node.size >= limits.least && node.size <= limits.most;
  });
}

}  // namespace

Labels merge_to_count(const Graph& graph, const Division& division, Label count, SizeLimits limits,
                      const Tuning& tuning, Runtime& runtime) {
  if (Labels components = components_of(graph, runtime); compact_labels(components) == count) {
    return components;
  }
  const Labels atoms = fine_enough(
      graph, connected_parts(graph, overlay(division.communities, division.atoms), runtime), count,
      limits, runtime);
  Judge judge(graph, tuning, runtime);
  judge.note(atoms);
  Labels best;
  std::pair<bool, double> highest{false, kNever};
  // Keeping to the limits comes first.
  const auto consider = [&](Labels labels, double resolution) {
    const CommunityGraph level = join_down_to(graph, count, limits, resolution, labels, runtime);
    const Tally tally = level.tally();
    const std::pair merit(
        fits(level, limits),
        judge.score(tally.modularity(graph), tally, judge.judge(labels, level).mean.separation));
    if (level.size() != count || merit <= highest) return;
    highest = merit;
    best = std::move(labels);
  };
  consider(connected_parts(graph, division.communities, runtime), 1);
  {
    const Sets base(graph, atoms, runtime);
    Ladder ladder(graph, base, tuning, runtime, limits.most);
    for (bool more = true; more && ladder.communities().size() >= count;) {
      Labels labels = ladder.labels();
      const double resolution = ladder.resolution();
      // Far finer rungs cost time, and lose.
      const bool near = ladder.communities().size() <= 64.0 * count;
      if (ladder.communities().size() > 2.0 * count) judge.note(labels);
      more = ladder.climb();
      if (near || !more || ladder.communities().size() < count)
        consider(std::move(labels), resolution);
    }
  }

  Labels mended = [&] {
    Beliefs beliefs(graph, best, tuning, runtime);
    for (int sweep = 0; sweep < Beliefs::kFewSweeps; ++sweep) beliefs.sweep(runtime);
    return connected_parts(graph, beliefs.labels(), runtime);
  }();
  // Mending may break a community, empty one or pass a limit.
  const CommunityGraph level = join_down_to(graph, count, limits, 1, mended, runtime);
  return level.size() == count && fits(level, limits) ? mended : best;
}

}  // namespace flock
