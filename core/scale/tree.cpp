#include "core/scale/tree.h"

#include <algorithm>
#include <cassert>
#include <iterator>
#include <utility>

#include "core/base/logarithm.h"
#include "core/graph/components.h"
#include "core/refine/description.h"
#include "core/refine/joins.h"
#include "core/refine/judge.h"
#include "core/refine/ladder.h"
#include "core/refine/planted_fit.h"

namespace flock {
namespace {

double linked_mass(const CommunityGraph::Node& node) {
  Mass mass = 0;
  for (const CommunityGraph::Link& link : node.links) mass += link.mass;
  return static_cast<double>(mass);
}

/// What a set of the ladder's first nodes has of the links between those.
struct Ends {
  double mass = 0;
  double squares = 0;
  double nodes = 0;

  /// The mass that chance would put within the set, if it were part of one with that mass.
  [[nodiscard]] double by_chance(double all) const {
    return all > 0 ? (mass * mass - squares) / all : 0;
  }
};

/// Adds up the `first` nodes by the labels of their `members`.
Buffer<Ends> ends_by(const Labels& labels, const Labels& members, const Buffer<double>& first) {
  Buffer<Ends> sums(label_bound(labels), Ends{});
  for (Label node = 0; node < first.size(); ++node) {
    Ends& ends = sums[labels[members[node]]];
    ends = {ends.mass + first[node], ends.squares + first[node] * first[node], ends.nodes + 1};
  }
  return sums;
}

/// The rung that most shortens a description of the links between the fine communities, by what a
/// planted partition gains less the cost of naming each one's place. Empty if none does.
Labels most_evident_rung(const Graph& graph, const Labels& coarse, const Labels& fine,
                         const Tuning& tuning, Runtime& runtime) {
  Sets atoms(graph, fine, runtime);
  atoms.level.keep_links_within(parents_of(atoms.labels, coarse));
  Ladder ladder(graph, atoms, tuning, runtime);
  Buffer<double> first(ladder.communities().size());
  std::ranges::transform(ladder.communities().nodes(), first.begin(), linked_mass);
  Labels members(first.size());
  const Labels first_of = ladder.labels();
  for (Vertex v = 0; v < first_of.size(); ++v) members[first_of[v]] = v;
  const Buffer<Ends> parents = ends_by(coarse, members, first);
  double all = 0;
  double possible = 0;
  for (const Ends& parent : parents) {
    all += parent.mass;
    possible += parent.by_chance(parent.mass);
  }
  // Beyond this, a rung is the coarse communities less a few loose ends.
  const double coarsest = 0.7 * tally_of(graph, coarse, runtime).chance(graph);

  Labels best;
  double most_saved = 0;
  while (ladder.climb() && ladder.communities().tally().chance(graph) <= coarsest) {
    Labels labels = ladder.labels();
    const Labels parent_of = parents_of(labels, coarse);
    const Buffer<Ends> own = ends_by(labels, members, first);
    double across = 0;
    double chance = 0;
    double naming = 0;
    double divisible = 0;
    double idle = 0;
    for (Label node = 0; node < own.size(); ++node) {
      const Ends& parent = parents[parent_of[node]];
      across += linked_mass(ladder.communities()[node]) / all;
      chance += own[node].by_chance(parent.mass) / possible;
      naming += own[node].nodes * ln(parent.nodes / own[node].nodes);
      const double volume = parent.nodes > 1 ? ladder.communities()[node].volume : 0;
      divisible += volume;
      if (own[node].nodes == 1 || own[node].nodes == parent.nodes) idle += volume;
    }
    // A branch that skips a level is out of step with the others on all finer ones.
    if (idle > tuning.level_idle * divisible || chance <= 0 || chance + across >= 1) continue;
    const double gain =
        chance * x_ln_x((1 - across) / chance) + (1 - chance) * x_ln_x(across / (1 - chance));
    const double saved = all / (2 * unit_of_evidence(graph)) * gain - naming;
    if (saved <= most_saved) continue;
    most_saved = saved;
    best = std::move(labels);
  }
  return best;
}

}  // namespace

// NOLINTNEXTLINE(misc-no-recursion): bounded by `depth`.
Nested levels_between(const Graph& graph, const Labels& coarse, const Labels& fine, int depth,
                      const Tuning& tuning, Runtime& runtime) {
  assert(!parents_of(fine, coarse).empty());
  Labels parents = coarse;
  compact_labels(parents);
  const Labels rung =
      depth > 0 ? most_evident_rung(graph, parents, fine, tuning, runtime) : Labels{};
  if (rung.empty()) return {};
  Nested levels = levels_between(graph, coarse, rung, depth - 1, tuning, runtime);
  levels.push_back(rung);
  std::ranges::move(levels_between(graph, rung, fine, depth - 1, tuning, runtime),
                    std::back_inserter(levels));
  return levels;
}

Labels evident_parts(const Graph& graph, Vertex least, const Tuning& tuning, Runtime& runtime) {
  if (graph.edge_count() == 0 || graph.vertex_count() < 2 * std::size_t{least}) return {};
  const PairRule rule = modularity_rule(graph, 1);
  Labels labels =
      connected_parts(graph, cluster_nodes(VertexGraph{graph}, {}, rule, runtime), runtime);
  absorb_small_communities(graph, {least, kMaxVertices}, labels, runtime);
  const CommunityGraph level(graph, labels, runtime);
  if (level.tally().modularity(graph) < 1e-9) return {};
  const bool evident =
      description_saved(graph, level, tuning) > 0 ||
      Judge(graph, tuning, runtime).judge(labels, level).mean.separation > tuning.level_separation;
  return evident ? labels : Labels{};
}

}  // namespace flock
