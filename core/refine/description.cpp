#include "core/refine/description.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <optional>

#include "core/base/logarithm.h"
#include "core/refine/optimiser.h"
#include "core/refine/planted_fit.h"

namespace flock {
namespace {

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
  DescriptionRule(const Graph& graph, const CommunityGraph& level, const Tuning& tuning)
      : naming_(tuning.naming),
        total_(static_cast<double>(graph.total_volume())),
        half_per_unit_(0.5 / unit_of_evidence(graph)) {
    const Tally tally = level.tally();
    for (const Totals& node : level.nodes()) loops_ += node.squares / total_ / total_;
    const double coverage = std::min(tally.coverage(graph), 1 - 0.5 / graph.edge_count());
    mixing_ = std::min((1 - coverage) / std::max(1 - tally.chance(graph), 1e-12), 1 / (1 - loops_));
    least_ =
        std::max(std::sqrt(std::sqrt(PlantedFit(graph, tally).resolution())), 1 / (1 - loops_));
    odds_ = std::max(coverage / mixing_ - (tally.chance(graph) - loops_), 0.0);
  }

  /// The nats that a group saves.
  [[nodiscard]] double worth(const Totals& group) const {
    if (group.size < 2) return 0;
    const double naming =
        group.size < kSizeLogs.size() ? kSizeLogs[group.size] : x_ln_x(group.size);
    return group.inside * half_per_unit_ * log_odds(group) + naming_ * naming;
  }

  [[nodiscard]] double stay(const Totals& node, const Totals& rest, Mass link) const {
    return rest.size == 0 ? worth(node) : worth_together(node, rest, link) - worth(rest) + 1e-9;
  }

  [[nodiscard]] double join(const Totals& node, const Totals& group, Mass link) const {
    const double by_chance = static_cast<double>(node.volume) * group.volume / total_;
    return (1 + 1e-9) * link < least_ * by_chance ? kNever : worth_together(node, group, link);
  }

  [[nodiscard]] static Mass hopeless_link(double /*score*/) { return 0; }

  [[nodiscard]] double saved(const CommunityGraph& level) const {
    double sum = total_ * half_per_unit_ * ln(mixing_ * (1 - loops_));
    double vertices = 0;
    for (const Totals& node : level.nodes()) {
      sum += worth(node);
      vertices += node.size;
    }
    return sum - naming_ * x_ln_x(vertices);
  }

 private:
  /// Of an edge within a set of this volume, over one that leaves it.
  [[nodiscard]] double log_odds(const Totals& group) const {
    const auto volume = static_cast<double>(group.volume);
    const double pairs = std::max(volume * volume - group.squares, 1e-9 * volume * volume);
    return ln(1 + odds_ * total_ * volume / pairs);
  }

  [[nodiscard]] double worth_together(const Totals& node, Totals group, Mass link) const {
    group.add(node, link);
    return worth(group);
  }

  double naming_;
  double total_;
  double half_per_unit_;
  double loops_ = 0;  ///< The share of chance that pairs a vertex with itself.
  double mixing_;
  double least_;  ///< The resolution at which modularity must agree to a merge: a little above 1.
  double odds_;   ///< Of an edge being drawn within a group rather than from the whole graph.
};

}  // namespace

double description_saved(const Graph& graph, const CommunityGraph& level, const Tuning& tuning) {
  return DescriptionRule(graph, level, tuning).saved(level);
}

double merge_by_description(const Graph& graph, const CommunityGraph& level, Labels& labels,
                            const Tuning& tuning, Runtime& runtime) {
  std::optional<CommunityGraph> merged;
  const auto top = [&]() -> const CommunityGraph& { return merged ? *merged : level; };
  for (bool busy = true; busy;) {
    // The model is fitted anew to each level.
    Labels groups = move_nodes(top(), {}, DescriptionRule(graph, top(), tuning), runtime, 3);
    const Label count = compact_labels(groups);
    if (count == top().size()) break;
    busy = 50 * std::size_t{top().size() - count} >= count;
    merged = CommunityGraph(top(), groups, runtime);
    relabel(labels, groups);
  }
  return description_saved(graph, top(), tuning);
}

}  // namespace flock
