// Groups are merged by modularity at a resolution that is searched for, then by the tree down to
// the exact count, and borders are mended. Each resolution tried gives a candidate; the one that a
// model of planted groups explains best wins.
#include "core/scale/merge_to_count.h"

#include <algorithm>
#include <cmath>

#include "core/base/logarithm.h"
#include "core/graph/components.h"
#include "core/refine/beliefs.h"
#include "core/refine/linkage.h"
#include "core/refine/merges.h"
#include "core/refine/node_moves.h"
#include "core/refine/planted_fit.h"
#include "core/refine/tuning.h"
#include "core/scale/size_limit.h"

namespace flock {
namespace {

/// Splits the largest groups until there are enough.
Labels fine_enough(const Graph& graph, const Labels& groups, Label count, SizeLimits limits,
                   Runtime& runtime) {
  Labels atoms = connected_parts(graph, groups, runtime);
  Vertex most = limits.most;
  for (;;) {
    limit_sizes(graph, {1, most}, {}, atoms, runtime);
    Labels absorbed = atoms;
    absorb_small_communities(graph, limits.least, absorbed, runtime, limits.most);
    if (compact_labels(absorbed) >= count) return absorbed;
    const Vertex largest = std::ranges::max(sizes_of(atoms));
    if (largest <= limits.least && compact_labels(atoms) >= count) return atoms;
    most = std::clamp<Vertex>(2 * (graph.vertex_count() / count), 1, largest - (largest + 3) / 4);
  }
}

/// Joins the nodes, of which there are at least `count`, until there are that many.
Labels join_down_to(const CommunityGraph& level, Label count, Runtime& runtime) {
  if (level.size() == count) return every_vertex_alone(count);
  const Linkage tree(level, Labels(level.size(), 0), runtime);
  const Labels joins = tree.joins_in_order();
  return tree.after(std::span(joins).first(level.size() - count));
}

/// The log-likelihood of a model in which each community has a density of its own, and the edges
/// between them fall by chance.
double likelihood(const CommunityGraph& level, double total) {
  double sum = 0;
  double chance = 0;
  double across = 0;
  for (const Totals& node : level.nodes()) {
    const double share = node.volume / total;
    if (node.inside > 0) sum += node.inside / total * ln(node.inside / total / share / share);
    chance += share * share;
    across += node.outward() / total;
  }
  return across > 0 && chance < 1 ? sum + across * ln(across / (1 - chance)) : sum;
}

Labels best_merge(const Graph& graph, const CommunityGraph& atoms, Label count, SizeLimits limits,
                  Runtime& runtime) {
  const auto total = static_cast<double>(graph.total_volume());
  Labels best;
  double best_likelihood = kNever;
  const auto consider = [&](Labels labels, const CommunityGraph& level) {
    relabel(labels, join_down_to(level, count, runtime));
    const double fitted = PlantedFit(graph, aggregate(atoms, labels, runtime).tally()).resolution();
    labels =
        move_nodes(atoms, std::move(labels), BorderRule{{fitted / total, limits.most}}, runtime);
    const double value = likelihood(aggregate(atoms, labels, runtime), total);
    if (value <= best_likelihood) return;
    best = std::move(labels);
    best_likelihood = value;
  };
  constexpr int kTrials = 8;
  double too_low = 0;
  double enough = kAlways;
  double resolution = 1;
  for (int trial = 0; trial < kTrials; ++trial) {
    Labels labels = cluster_nodes(atoms, ModularityRule{resolution / total, limits.most}, runtime);
    if (limits.least > 1) {
      const CommunityGraph level = aggregate(atoms, labels, runtime);
      relabel(labels, absorb_small_nodes(level, limits.least, limits.most, runtime));
    }
    const CommunityGraph level = aggregate(atoms, labels, runtime);
    (level.size() < count ? too_low : enough) = resolution;
    if (level.size() >= count) consider(std::move(labels), level);
    if (too_low == 0) {
      resolution /= 3;
    } else {
      resolution = enough == kAlways ? 3 * resolution : std::sqrt(too_low * enough);
    }
  }
  if (best.empty()) consider(every_vertex_alone(atoms.size()), atoms);
  return best;
}

/// Splits communities that are in pieces and joins down to `count` again. Returns false, and
/// leaves the labels in disarray, if there are too few.
bool reconnect(const Graph& graph, Label count, Labels& labels, Runtime& runtime) {
  labels = connected_parts(graph, labels, runtime);
  const Label parts = compact_labels(labels);
  if (parts > count)
    relabel(labels, join_down_to(CommunityGraph(graph, labels, parts, runtime), count, runtime));
  return parts >= count;
}

}  // namespace

Labels merge_to_count(const Graph& graph, const Labels& groups, Label count, SizeLimits limits,
                      Runtime& runtime) {
  if (Labels components = components_of(graph, runtime); compact_labels(components) == count)
    return components;
  Labels labels = fine_enough(graph, groups, count, limits, runtime);
  const CommunityGraph atoms = aggregate(graph, labels, runtime);
  relabel(labels, best_merge(graph, atoms, count, limits, runtime));
  reconnect(graph, count, labels, runtime);

  Labels mended = [&] {
    Beliefs beliefs(graph, labels, count, runtime);
    for (int sweep = 0; sweep < kTuning.few_sweeps; ++sweep) beliefs.sweep(runtime);
    return beliefs.labels();
  }();
  if (!reconnect(graph, count, mended, runtime)) return labels;
  const Partition result = number_by_size(mended);
  return result.sizes.front() <= limits.most && result.sizes.back() >= limits.least ? mended
                                                                                    : labels;
}

}  // namespace flock
