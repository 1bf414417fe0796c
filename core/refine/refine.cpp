// From the pieces that the rounds leave to communities: candidates at every scale, and one judge.
// docs/method.md has the diagram and the formulas.
#include "core/refine/refine.h"

#include <algorithm>
#include <utility>

#include "core/graph/components.h"
#include "core/graph/parts.h"
#include "core/refine/joins.h"
#include "core/refine/optimiser.h"
#include "core/refine/planted_fit.h"

namespace flock {
namespace {

/// Regroups the atoms, cut to lie within the communities, by `regroup(their graph, their labels)`,
/// and then moves vertices.
template <class Rule, class Regroup>
Labels move_atoms(const Graph& graph, const Labels& atoms, Labels labels, const Rule& rule,
                  Runtime& runtime, const Regroup& regroup) {
  runtime.enter_phase("moving vertices");
  Labels cells = overlay(labels, atoms);
  const CommunityGraph level(graph, cells, runtime);
  relabel(cells, regroup(level, parents_of(cells, level.size(), std::move(labels))));
  return move_nodes(VertexGraph{graph}, std::move(cells), rule, runtime);
}

Labels mend_borders(const Graph& graph, const Labels& atoms, Labels labels, Runtime& runtime) {
  // Above their own resolution, a few broad communities would be pulled towards equal size.
  const double resolution = std::min(fitted_resolution(graph, labels, runtime), 1.0);
  const BorderRule rule{modularity_rule(graph, resolution)};
  return move_atoms(graph, atoms, std::move(labels), rule, runtime,
                    [&](const CommunityGraph& level, Labels start) {
                      return move_nodes(level, std::move(start), rule, runtime);
                    });
}

/// The winner's communities as they are returned, each named by its first member.
Labels finished(const Graph& graph, const Labels& atoms, const Winner& winner, Runtime& runtime) {
  if (winner.labels.empty()) return Labels(graph.vertex_count(), 0);
  Labels labels = winner.labels;
  if (winner.rough) {
    labels = connected_parts(graph, mend_borders(graph, atoms, labels, runtime), runtime);
  }
  absorb_small_communities(graph, {2, kMaxVertices}, labels, runtime);
  return named_by_first(std::move(labels));
}

/// A community that hangs on by a thread is divided as it would be without the thread. Otherwise a
/// large star would make one community of all the groups beside it.
void look_again(const Graph& graph, const Winner& winner, double share, const Tuning& tuning,
                Division& division, Runtime& runtime) {
  const Labels loose = without(division.communities, [&](Vertex first) {
    const Verdict::Community& community = winner.verdict.communities[winner.labels[first]];
    // One that aligns fast has no seam to be divided at.
    return community.separation < tuning.apart || community.rate > 0.5;
  });
  for_each_part(graph, loose, runtime, [&](const Part& part, Runtime& own) {
    Labels atoms = part.take(division.atoms);
    const double resolution = std::max(fitted_resolution(part.graph, atoms, own), 1.0);
    const Groups groups = find_groups(part.graph, {std::move(atoms), resolution}, tuning, own);
    const Winner inner =
        hold_contest(part.graph, groups, share * part.share_of(graph), tuning, own);
    part.put(finished(part.graph, groups.atoms, inner, own), division.communities);
  });
}

}  // namespace

Division divide(const Graph& graph, Pieces pieces, double share, const Tuning& tuning,
                Runtime& runtime) {
  Groups groups = find_groups(graph, std::move(pieces), tuning, runtime);
  Winner winner = hold_contest(graph, groups, share, tuning, runtime);
  Division division{finished(graph, groups.atoms, winner, runtime), std::move(groups.atoms),
                    std::move(winner.scales)};
  if (!winner.labels.empty()) look_again(graph, winner, share, tuning, division, runtime);
  return division;
}

Labels raise_modularity(const Graph& graph, Pieces pieces, double resolution, Runtime& runtime) {
  runtime.enter_phase("moving vertices");
  const PairRule rule = modularity_rule(graph, resolution);
  const Labels atoms = move_nodes(VertexGraph{graph}, pieces.labels, rule, runtime);
  Labels labels = atoms;
  // The pieces as the flock left them give the second pass other sets to move than the first.
  for (const Labels* sets : {&atoms, &std::as_const(pieces.labels)}) {
    labels = move_atoms(graph, *sets, std::move(labels), rule, runtime,
                        [&](const CommunityGraph& level, Labels start) {
                          return cluster_nodes(level, std::move(start), rule, runtime);
                        });
  }
  return connected_parts(graph, labels, runtime);
}

}  // namespace flock
