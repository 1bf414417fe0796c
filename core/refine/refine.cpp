// From the pieces that the rounds leave to communities. Pieces merge into the finest groups that
// the edges give evidence for. If those meet each other at random, they are the answer. If some are
// closer than others, they are the leaves of a tree, whose most persistent nodes are the answer.
// docs/method.md has the formulas.
#include "core/refine/refine.h"

#include <algorithm>
#include <utility>

#include "core/graph/components.h"
#include "core/refine/beliefs.h"
#include "core/refine/merges.h"
#include "core/refine/near_cliques.h"
#include "core/refine/node_moves.h"
#include "core/refine/persistence.h"
#include "core/refine/planted_fit.h"
#include "core/refine/texture.h"
#include "core/refine/tuning.h"
#include "core/refine/vertex_moves.h"

namespace flock {
namespace {

/// Vertices in blocks, and blocks in groups.
struct Groups {
  Labels block_of;
  CommunityGraph blocks;
  Merged merged;

  [[nodiscard]] const CommunityGraph& graph() const { return merged.graph; }
  [[nodiscard]] Labels labels() const { return relabelled(block_of, merged.node_of); }
};

Groups merge_into_groups(const Graph& graph, Labels labels, Runtime& runtime) {
  runtime.enter_phase("merging");
  CommunityGraph blocks = aggregate(graph, labels, runtime);
  Merged merged = merge_by_description(graph, blocks, runtime);
  return {std::move(labels), std::move(blocks), std::move(merged)};
}

/// Lets vertices move between pieces, at a resolution high enough to keep the pieces apart.
Labels sharpen(const Graph& graph, Pieces pieces, Runtime& runtime) {
  runtime.enter_phase("moving vertices");
  const auto total = static_cast<double>(graph.total_volume());
  double loops = 0;
  for (Vertex v = 0; v < graph.vertex_count(); ++v) {
    loops += (graph.volume(v) / total) * (graph.volume(v) / total);
  }
  // Modularity expects loops, which there are none of: at resolution 1 any pair would look close.
  move_vertices(graph, std::max(pieces.resolution, 1 / (1 - loops)), pieces.labels, runtime);
  return std::move(pieces.labels);
}

/// In a compact graph every vertex is a step or two from any other, so flocking blurs small groups
/// together. This splits them where local moving from single vertices does, and keeps the outcome
/// if it describes the graph more briefly.
void try_splitting(const Graph& graph, Groups& groups, Runtime& runtime) {
  const double resolution = PlantedFit(graph, groups.graph().tally()).resolution();
  const Labels local =
      sharpen(graph, {every_vertex_alone(graph.vertex_count()), resolution}, runtime);
  Groups split = merge_into_groups(
      graph, sharpen(graph, {overlay(groups.labels(), local), resolution}, runtime), runtime);
  if (description_saved(graph, split.graph()) > description_saved(graph, groups.graph())) {
    groups = std::move(split);
  }
}

/// Where all cuts tie, as in a complete bipartite graph, no pair of groups stands out enough to
/// merge. And any small graph can be cut for a little modularity.
bool show_anything(const Graph& graph, const Groups& groups) {
  const double by_chance =
      graph.vertex_count() < kTuning.crowd ? kTuning.modularity_by_chance : 1e-9;
  return groups.graph().tally().modularity(graph) >= by_chance ||
         description_saved(graph, groups.graph()) > 1e-6;
}

bool are_faint(const Graph& graph, const Groups& groups) {
  double reach = 0;  // The mean degree at the end of an edge.
  for (Vertex v = 0; v < graph.vertex_count(); ++v) {
    reach += static_cast<double>(graph.degree(v)) * graph.degree(v) / graph.neighbours().size();
  }
  return reach >= kTuning.branching &&
         graph.vertex_count() >= std::max(kTuning.crowd, reach * reach) &&
         description_saved(graph, groups.graph()) < kTuning.faint * graph.vertex_count() &&
         unevenness(groups.graph()) < kTuning.flat;
}

/// The groups after a few sweeps of belief propagation, and whether the beliefs have settled.
std::pair<Labels, bool> propagate_beliefs(const Graph& graph, Labels labels, Runtime& runtime) {
  runtime.enter_phase("weighing beliefs");
  const Label count = compact_labels(labels);
  Beliefs beliefs(graph, labels, count, runtime);
  bool settled = false;
  for (int sweep = 0; sweep < kTuning.most_sweeps && !settled; ++sweep) {
    settled = beliefs.sweep(runtime) <= kTuning.settled * graph.vertex_count();
  }
  return {beliefs.labels(), settled};
}

/// What is left of groups without their graphs. Faint groups have about as many links as the graph
/// has edges, so only one set of them is held at a time.
struct Outline {
  Labels labels;
  double saved;
  double modularity;

  // NOLINTNEXTLINE(performance-unnecessary-value-param): taken in order to free it.
  Outline(const Graph& graph, Groups groups)
      : labels(groups.labels()),
        saved(description_saved(graph, groups.graph())),
        modularity(groups.graph().tally().modularity(graph)) {}
};

/// Replaces faint groups by what belief propagation makes of them, unless that collapses.
Groups weigh_doubts(const Graph& graph, Groups groups, Runtime& runtime) {
  Labels blocks = groups.block_of;
  const Outline first = [&] { return Outline(graph, std::move(groups)); }();
  Outline last = first;
  for (int round = 1;; ++round) {
    auto [labels, settled] = propagate_beliefs(graph, std::move(last.labels), runtime);
    // Beliefs take many sweeps to empty one fragment of a group into another; a merge does it at
    // once.
    Groups after = merge_into_groups(graph, std::move(labels), runtime);
    const double saved = description_saved(graph, after.graph());
    // In noise, as much progress again would still leave groups that save nothing.
    const bool hopeless = saved + (saved - last.saved) < 0;
    if (!settled && !hopeless && round < kTuning.most_rounds) {
      last = Outline(graph, std::move(after));
      continue;
    }
    const double modularity = after.graph().tally().modularity(graph);
    if (after.graph().size() > 1 && (modularity >= kTuning.kept_modularity * first.modularity ||
                                     saved > std::max(first.saved, 0.0))) {
      return after;
    }
    break;
  }
  return merge_into_groups(graph, std::move(blocks), runtime);
}

/// A label for each group: its node among the most persistent of the tree.
Labels choose_scale(const Graph& graph, const Groups& groups, Texture texture, Runtime& runtime) {
  runtime.enter_phase("choosing the scale");
  const ModularityRule rule{1 / static_cast<double>(graph.total_volume())};
  const Linkage tree(groups.graph(), cluster_nodes(groups.graph(), rule, runtime), runtime);
  return most_persistent(graph, tree, texture);
}

/// From a label for each group to one for each vertex: groups, then blocks, then vertices move.
Labels mend_borders(const Graph& graph, const Groups& groups, Labels labels, Runtime& runtime) {
  runtime.enter_phase("moving vertices");
  // Above their own resolution, a few broad communities would be pulled towards equal size.
  const double resolution = std::min(
      PlantedFit(graph, aggregate(groups.graph(), labels, runtime).tally()).resolution(), 1.0);
  const BorderRule rule{{resolution / static_cast<double>(graph.total_volume())}};
  labels = move_nodes(groups.graph(), std::move(labels), rule, runtime);
  labels = move_nodes(groups.blocks, relabelled(groups.merged.node_of, labels), rule, runtime);
  labels = relabelled(groups.block_of, labels);
  move_vertices(graph, resolution, labels, runtime);
  return labels;
}

Division find_division(const Graph& graph, Pieces pieces, Runtime& runtime) {
  Groups groups = merge_into_groups(graph, sharpen(graph, std::move(pieces), runtime), runtime);
  if (std::optional<Labels> cliques = find_near_cliques(graph, groups.blocks, runtime)) {
    return {*cliques, *cliques};
  }
  if (graph.density() > kTuning.compact) try_splitting(graph, groups, runtime);
  if (!show_anything(graph, groups)) {
    return {Labels(graph.vertex_count(), 0), Labels(graph.vertex_count(), 0)};
  }
  const Texture texture = is_mesh(graph, groups.labels()) ? Texture::kMesh : Texture::kNetwork;
  const bool faint = texture == Texture::kNetwork && are_faint(graph, groups);
  if (faint) groups = weigh_doubts(graph, std::move(groups), runtime);
  const bool flat = texture == Texture::kNetwork && unevenness(groups.graph()) < kTuning.flat;
  // Modularity would undo what beliefs have found.
  if (flat && faint) return {groups.labels(), groups.labels()};
  Labels chosen = flat ? every_vertex_alone(groups.graph().size())
                       : choose_scale(graph, groups, texture, runtime);
  Labels communities = mend_borders(graph, groups, std::move(chosen), runtime);
  Labels finest = flat ? communities : groups.labels();
  return {std::move(communities), std::move(finest)};
}

}  // namespace

Division divide(const Graph& graph, Pieces pieces, Runtime& runtime) {
  Division division = find_division(graph, std::move(pieces), runtime);
  division.communities = connected_parts(graph, division.communities, runtime);
  absorb_small_communities(graph, 2, division.communities, runtime);
  return division;
}

Labels raise_modularity(const Graph& graph, Pieces pieces, double resolution, Runtime& runtime) {
  runtime.enter_phase("moving vertices");
  settle_vertices(graph, pieces.resolution, pieces.labels, runtime);
  runtime.enter_phase("merging");
  merge_by_modularity(graph, resolution, pieces.labels, runtime);
  runtime.enter_phase("moving vertices");
  settle_vertices(graph, resolution, pieces.labels, runtime);
  return std::move(pieces.labels);
}

}  // namespace flock
