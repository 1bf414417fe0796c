#include "core/refine/description.h"

#include <algorithm>
#include <array>
#include <cmath>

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
    return sum - naming_ * x_ln_x(vertices);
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
    return group.inside * half_per_unit_ * log_odds(group) + naming_ * naming;
  }

  [[nodiscard]] double saved_by_joining(const Totals& node, const Totals& group, Mass link) const {
    Totals both = group;
    both.add(node, link);
    return saved(both) - saved(group) - node_saves_;
  }

  mutable double node_saves_ = 0;  ///< stay() is asked first for each node.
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

CommunityGraph merge_by_description(const Graph& graph, Labels& labels, const Tuning& tuning,
                                    Runtime& runtime) {
  runtime.enter_phase("merging");
  CommunityGraph level(graph, labels, runtime);
  for (bool busy = true; busy;) {
    // The model is fitted anew to each level.
    Labels groups = move_nodes(level, {}, DescriptionRule(graph, level, tuning), runtime, 3);
    const Label count = compact_labels(groups);
    if (count == level.size()) break;
    busy = 50 * std::size_t{level.size() - count} >= count;
    level = CommunityGraph(level, groups, runtime);
    relabel(labels, groups);
  }
  return level;
}

}  // namespace flock
