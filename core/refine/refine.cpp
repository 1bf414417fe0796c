// From the pieces that the rounds leave to communities: candidates at every scale, and one judge.
// docs/method.md has the diagram and the formulas.
#include "core/refine/refine.h"

#include <algorithm>
#include <cassert>
#include <utility>

#include "core/graph/components.h"
#include "core/graph/parts.h"
#include "core/refine/joins.h"
#include "core/refine/optimiser.h"
#include "core/refine/planted_fit.h"

namespace flock {
namespace {

/// The atoms, cut to lie within the communities.
Sets cells_of(const Graph& graph, const Labels& atoms, const Labels& labels, Runtime& runtime) {
  return {graph, overlay(labels, atoms), runtime};
}

/// Moves atoms across the winner's borders, and then vertices.
Labels mend_borders(const Graph& graph, const Sets& atoms, const Winner& winner, Runtime& runtime) {
  runtime.enter_phase("moving vertices");
  // Above their own resolution, a few broad communities would be pulled towards equal size.
  const double resolution = std::min(PlantedFit(graph, winner.tally).resolution(), 1.0);
  const BorderRule rule{modularity_rule(graph, resolution)};
  const auto moved = [&](const Sets& cells, Labels parents) {
    return relabelled(cells.labels, move_nodes(cells.level, std::move(parents), rule, runtime));
  };
  Labels labels = parents_of(atoms.labels, winner.labels);
  if (labels.empty()) {
    const Sets cells = cells_of(graph, atoms.labels, winner.labels, runtime);
    labels = moved(cells, parents_of(cells.labels, winner.labels));
  } else {
    labels = moved(atoms, std::move(labels));
  }
  return move_nodes(VertexGraph{graph}, std::move(labels), rule, runtime);
}

/// The winner's communities as they are returned, each named by its first member.
Labels finished(const Graph& graph, const Sets& atoms, const Winner& winner, Runtime& runtime) {
  if (winner.labels.empty()) return Labels(graph.vertex_count(), 0);
  Labels labels = winner.labels;
  if (winner.rough) {
    labels = connected_parts(graph, mend_borders(graph, atoms, winner, runtime), runtime);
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
    return community.separation < tuning.apart || community.rate > kSeamless;
  });
  for_each_part(graph, loose, runtime, [&](const Part& part, Runtime& own) {
    const Groups groups =
        find_groups(part.graph, as_pieces(part.graph, part.take(division.atoms), own), tuning, own);
    const Winner inner =
        hold_contest(part.graph, groups, {share * part.share_of(graph)}, tuning, own);
    part.put(finished(part.graph, groups.atoms, inner, own), division.communities);
  });
}

}  // namespace

Division divide(const Graph& graph, Pieces pieces, Setting setting, const Tuning& tuning,
                Runtime& runtime) {
  Groups groups = find_groups(graph, std::move(pieces), tuning, runtime);
  Winner winner = hold_contest(graph, groups, setting, tuning, runtime);
  Division division{finished(graph, groups.atoms, winner, runtime), std::move(groups.atoms.labels),
                    std::move(winner.scales)};
  if (!winner.labels.empty()) look_again(graph, winner, setting.share, tuning, division, runtime);
  assert(are_connected(graph, division.atoms) && are_connected(graph, division.communities));
  return division;
}

Labels raise_modularity(const Graph& graph, Pieces pieces, double resolution, Runtime& runtime) {
  runtime.enter_phase("moving vertices");
  const PairRule rule = modularity_rule(graph, resolution);
  const Labels atoms = move_nodes(VertexGraph{graph}, pieces.labels, rule, runtime);
  Labels labels = atoms;
  // The pieces as the flock left them give the second pass other sets to move than the first.
  for (const Labels* sets : {&atoms, &std::as_const(pieces.labels)}) {
    const Sets cells = cells_of(graph, *sets, labels, runtime);
    const Labels merged =
        cluster_nodes(cells.level, parents_of(cells.labels, labels), rule, runtime);
    labels = move_nodes(VertexGraph{graph}, relabelled(cells.labels, merged), rule, runtime);
  }
  return connected_parts(graph, labels, runtime);
}

}  // namespace flock
