#include "core/refine/tree_cut.h"

#include <algorithm>
#include <utility>

#include "core/refine/planted_fit.h"

namespace flock {

TreeCut::TreeCut(const Graph& graph, const SplitTree& tree)
    : graph_(graph), tree_(tree), best_below_(tree.nodes().size()), whole_(tree.nodes().size()) {}

Tally TreeCut::choose(double resolution, Runtime& runtime) {
  const std::span<const SplitTree::Node> nodes = tree_.nodes();
  const double penalty = resolution / static_cast<double>(graph_.total_volume());

  // From the leaves up: a component stays whole unless the best cut of its parts scores higher.
  std::ranges::fill(best_below_, 0);
  std::ranges::fill(whole_, 1);
  for (std::size_t index = nodes.size(); index-- > 0;) {
    runtime.checkpoint_at(index);
    const SplitTree::Node& node = nodes[index];
    const auto volume = static_cast<double>(node.volume);
    const double own = static_cast<double>(node.inside) - penalty * volume * volume;
    const bool is_leaf = whole_[index] == 1;
    const bool whole = is_leaf || own >= best_below_[index];
    whole_[index] = whole ? 1 : 0;
    if (node.parent == SplitTree::kNoParent) continue;
    best_below_[node.parent] += whole ? own : best_below_[index];
    whole_[node.parent] = 0;
  }

  // From the roots down: the first whole component on each branch is a community.
  Tally tally;
  for (std::size_t index = 0; index < nodes.size(); ++index) {
    const SplitTree::Node& node = nodes[index];
    if (node.parent != SplitTree::kNoParent && whole_[node.parent] == 1) {
      whole_[index] = 1;
    } else if (whole_[index] == 1) {
      tally.add(node.inside, node.volume);
    }
  }
  return tally;
}

Labels TreeCut::labels() const {
  return tree_.cut([&](SplitTree::NodeIndex index) { return whole_[index] == 1; });
}

Pieces as_pieces(const Graph& graph, Labels labels, Runtime& runtime) {
  const double resolution = std::max(fitted_resolution(graph, labels, runtime), 1.0);
  return {std::move(labels), resolution};
}

Pieces cut_into_pieces(const Graph& graph, const SplitTree& tree, std::optional<double> resolution,
                       Runtime& runtime) {
  runtime.enter_phase("cutting the tree");
  TreeCut cut(graph, tree);
  double fitted = resolution.value_or(1);
  for (int fit = 0; !resolution && fit < 3; ++fit) {
    fitted = std::max(PlantedFit(graph, cut.choose(fitted, runtime)).resolution(), 1.0);
  }
  // Never below 2: there, a few stray vertices outweigh the seam that came off with them.
  cut.choose(std::max({2.0, 2 * resolution.value_or(1), fitted}), runtime);
  return {cut.labels(), fitted};
}

}  // namespace flock
