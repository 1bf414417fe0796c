#include "core/refine/groups.h"

#include <algorithm>
#include <optional>
#include <utility>

#include "core/base/side_by_side.h"
#include "core/graph/components.h"
#include "core/refine/beliefs.h"
#include "core/refine/description.h"
#include "core/refine/optimiser.h"
#include "core/refine/planted_fit.h"

namespace flock {
namespace {

/// Lets vertices move between the given sets, or from being alone if there are none.
Labels sharpen(const Graph& graph, Labels labels, double resolution, Runtime& runtime) {
  runtime.enter_phase("moving vertices");
  const auto total = static_cast<double>(graph.total_volume());
  double loops = 0;
  for (Vertex v = 0; v < graph.vertex_count(); ++v) {
    loops += (graph.volume(v) / total) * (graph.volume(v) / total);
  }
  // Modularity expects loops, which there are none of: at resolution 1 any pair would look close.
  const PairRule rule = modularity_rule(graph, std::max(resolution, 1 / (1 - loops)));
  return move_nodes(VertexGraph{graph}, std::move(labels), rule, runtime);
}

/// Merges by evidence, and returns the nats that the result saves.
double merge(const Graph& graph, Labels& labels, const Tuning& tuning, Runtime& runtime) {
  runtime.enter_phase("merging");
  const CommunityGraph level(graph, labels, runtime);
  return merge_by_description(graph, level, labels, tuning, runtime);
}

/// Splits the groups where local moving does and merges them again, if that saves more.
void split_and_merge(const Graph& graph, Groups& groups, const Tuning& tuning, Runtime& runtime) {
  const double fitted = fitted_resolution(graph, groups.labels, runtime);
  Labels split =
      sharpen(graph, overlay(groups.labels, sharpen(graph, {}, fitted, runtime)), fitted, runtime);
  if (const double saved = merge(graph, split, tuning, runtime); saved > groups.saved) {
    groups.labels = std::move(split);
    groups.saved = saved;
  }
}

}  // namespace

Groups find_groups(const Graph& graph, Pieces pieces, const Tuning& tuning, Runtime& runtime) {
  const Labels blocks = connected_parts(
      graph, sharpen(graph, std::move(pieces.labels), pieces.resolution, runtime), runtime);
  runtime.enter_phase("merging");
  Groups groups{blocks, Sets(graph, blocks, runtime), {}};
  groups.labels = groups.atoms.labels;
  const auto merge_blocks = [&](Runtime& own) {
    groups.saved = merge_by_description(graph, groups.atoms.level, groups.labels, tuning, own);
  };
  if (graph.edge_count() > tuning.cheap && graph.density() <= tuning.compact) {
    merge_blocks(runtime);
    return groups;
  }
  std::optional<Sets> atoms;
  both(
      runtime, graph.edge_count(),
      [&](Runtime& own) {
        merge_blocks(own);
        split_and_merge(graph, groups, tuning, own);
      },
      [&](Runtime& own) {
        const Labels local = sharpen(graph, {}, tuning.finer * pieces.resolution, own);
        atoms.emplace(graph, connected_parts(graph, overlay(blocks, local), own), own);
      });
  groups.atoms = std::move(*atoms);
  return groups;
}

Labels weigh_beliefs(const Graph& graph, const Groups& groups, const Tuning& tuning,
                     Runtime& runtime) {
  Labels labels = groups.labels;
  double saved = groups.saved;
  for (int round = 0; round < tuning.most_rounds; ++round) {
    runtime.enter_phase("weighing beliefs");
    bool settled = false;
    labels = [&] {
      Beliefs beliefs(graph, labels, tuning, runtime);
      for (int sweep = 0; sweep < tuning.most_sweeps && !settled; ++sweep) {
        settled = beliefs.sweep(runtime) <= tuning.settled * graph.vertex_count();
      }
      return beliefs.labels();
    }();
    // Beliefs take many sweeps to empty one fragment of a group into another; a merge does it at
    // once. In noise, as much progress again would still leave groups that save nothing.
    const double before = std::exchange(saved, merge(graph, labels, tuning, runtime));
    if (settled || saved + (saved - before) < 0) break;
  }
  return labels;
}

}  // namespace flock
