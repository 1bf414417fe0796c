#include "core/refine/merges.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include "core/base/logarithm.h"
#include "core/refine/node_moves.h"
#include "core/refine/planted_fit.h"
#include "core/refine/tuning.h"

namespace flock {
namespace {

constexpr int kMostLevels = 24;
constexpr int kPasses = 3;

constexpr auto kSizeLogs = [] {
  std::array<double, 2048> logs{};
  for (std::size_t size = 0; size < logs.size(); ++size)
    logs[size] = x_ln_x(static_cast<double>(size));
  return logs;
}();

/// Scores a merge by the nats that it saves. In the model, each vertex spends a share of its edges
/// on the whole graph and the rest on its own group (as in ABCD, Kamiński et al. 2021), so an edge
/// within a small group is more telling than one within a large one.
class DescriptionRule {
 public:
  DescriptionRule(const Graph& graph, const CommunityGraph& level)
      : total_(static_cast<double>(graph.total_volume())),
        half_per_unit_(0.5 / unit_of_evidence(graph)) {
    const Tally tally = level.tally();
    for (const Totals& node : level.nodes()) loops_ += node.squares / total_ / total_;
    const double coverage = std::min(tally.coverage(graph), 1 - 0.5 / graph.edge_count());
    mixing_ = std::min((1 - coverage) / std::max(1 - tally.chance(graph), 1e-12), 1 / (1 - loops_));
    least_ =
        std::max(std::sqrt(std::sqrt(PlantedFit(graph, tally).resolution())), 1 / (1 - loops_));
    odds_ = std::max(coverage / mixing_ - (tally.chance(graph) - loops_), 0.0);
  }

  [[nodiscard]] double stay(const Totals& node, const Totals& rest, Mass link) const {
    node_saves_ = saved(node);
    return rest.size == 0 ? 0 : saved_by_joining(node, rest, link) + 1e-9;
  }

  [[nodiscard]] double join(const Totals& node, const Totals& group, Mass link) const {
    const double by_chance = static_cast<double>(node.volume) * group.volume / total_;
    return (1 + 1e-9) * link < least_ * by_chance ? kNever : saved_by_joining(node, group, link);
  }

  [[nodiscard]] double saved(const CommunityGraph& level) const {
    double sum = total_ * half_per_unit_ * ln(mixing_ * (1 - loops_));
    double vertices = 0;
    for (const Totals& node : level.nodes()) {
      sum += saved(node);
      vertices += node.size;
    }
    return sum - kTuning.naming * x_ln_x(vertices);
  }

 private:
  /// Of an edge within a set of this volume, over one that leaves it.
  [[nodiscard]] double log_odds(const Totals& group) const {
    const auto volume = static_cast<double>(group.volume);
    const double pairs = std::max(volume * volume - group.squares, 1e-9 * volume * volume);
    return ln(1 + odds_ * total_ * volume / pairs);
  }

  [[nodiscard]] double saved(const Totals& group) const {
    if (group.size < 2) return 0;
    const double naming =
        group.size < kSizeLogs.size() ? kSizeLogs[group.size] : x_ln_x(group.size);
    return group.inside * half_per_unit_ * log_odds(group) + kTuning.naming * naming;
  }

  [[nodiscard]] double saved_by_joining(const Totals& node, const Totals& group, Mass link) const {
    Totals both = group;
    both.add(node, link);
    return saved(both) - saved(group) - node_saves_;
  }

  mutable double node_saves_ = 0;  ///< stay() is asked first for each node.
  double total_;
  double half_per_unit_;
  double loops_ = 0;  ///< The share of chance that pairs a vertex with itself.
  double mixing_;
  double least_;  ///< The resolution at which modularity must agree to a merge: a little above 1.
  double odds_;   ///< Of an edge being drawn within a group rather than from the whole graph.
};

struct StrongestLinkRule {
  Vertex max_size;

  static double stay(const Totals& /*node*/, const Totals& /*rest*/, Mass /*link*/) { return 0; }
  [[nodiscard]] double join(const Totals& node, const Totals& group, Mass link) const {
    return node.size + group.size <= max_size ? static_cast<double>(link) : kNever;
  }
};

Labels group_small_nodes(const CommunityGraph& level, Vertex min_size, Vertex max_size,
                         Runtime& runtime) {
  Grouping grouping(level, every_vertex_alone(level.size()));
  const Labels order = linked_nodes(level, NodeOrder::kBySize);
  for (std::size_t i = 0; i < order.size(); ++i) {
    runtime.checkpoint_at(i);
    // A node that others have joined waits for the next level, where their links count too.
    const Vertex size = level[order[i]].size;
    if (size >= min_size || grouping.group_of(order[i]).size != size) continue;
    grouping.regroup(order[i], StrongestLinkRule{max_size});
  }
  return grouping.take();
}

}  // namespace

void merge_by_modularity(const Graph& graph, double resolution, Labels& labels, Runtime& runtime) {
  const ModularityRule rule{resolution / static_cast<double>(graph.total_volume())};
  int levels = 0;
  const CommunityGraph finest = aggregate(graph, labels, runtime);
  const auto group = [&](const CommunityGraph& level) {
    Labels alone = every_vertex_alone(level.size());
    return ++levels > kMostLevels ? alone : move_nodes(level, std::move(alone), rule, runtime);
  };
  relabel(labels, coarsen(finest, runtime, group));
}

double description_saved(const Graph& graph, const CommunityGraph& level) {
  return DescriptionRule(graph, level).saved(level);
}

Merged merge_by_description(const Graph& graph, const CommunityGraph& pieces, Runtime& runtime) {
  const auto group = [&](const CommunityGraph& level) {
    return move_nodes(level, every_vertex_alone(level.size()), DescriptionRule(graph, level),
                      runtime, kPasses);
  };
  Labels node_of = group(pieces);
  CommunityGraph level = aggregate(pieces, node_of, runtime);
  for (int levels = 1; levels < kMostLevels && level.size() < pieces.size(); ++levels) {
    Labels groups = group(level);
    const Label count = compact_labels(groups);
    if (count == level.size()) break;
    const bool nearly_done = 50 * (level.size() - count) < count;
    relabel(node_of, groups);
    level = CommunityGraph(level, groups, count, runtime);
    if (nearly_done) break;
  }
  return {std::move(node_of), std::move(level)};
}

Labels absorb_small_nodes(const CommunityGraph& level, Vertex min_size, Vertex max_size,
                          Runtime& runtime) {
  return coarsen(level, runtime, [&](const CommunityGraph& coarser) {
    return group_small_nodes(coarser, min_size, max_size, runtime);
  });
}

void absorb_small_communities(const Graph& graph, Vertex min_size, Labels& labels, Runtime& runtime,
                              Vertex max_size) {
  const Buffer<Vertex> sizes = sizes_of(labels);
  bool needed = false;
  for (Vertex v = 0; v < labels.size(); ++v) {
    needed |= sizes[labels[v]] < min_size && graph.degree(v) > 0;
  }
  if (!needed) return;
  const CommunityGraph level = aggregate(graph, labels, runtime);
  relabel(labels, absorb_small_nodes(level, min_size, max_size, runtime));
}

}  // namespace flock
