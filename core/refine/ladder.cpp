#include "core/refine/ladder.h"

#include <algorithm>
#include <utility>

namespace flock {
namespace {

/// Of the resolutions below which two linked nodes would merge. Both are 0 if no two can.
struct Pull {
  double highest = 0;
  double mean = 0;
};

Pull pull_between(const Graph& graph, const CommunityGraph& level, Vertex max_size) {
  Pull pull;
  double all = 0;
  for (const CommunityGraph::Node& node : level.nodes()) {
    const double by_volume = static_cast<double>(graph.total_volume()) / node.volume;
    for (const CommunityGraph::Link link : node.links) {
      if (node.size + level[link.to].size > max_size) continue;
      const double resolution = by_volume * link.mass / level[link.to].volume;
      pull.highest = std::max(pull.highest, resolution);
      pull.mean += resolution * link.mass;
      all += link.mass;
    }
  }
  if (all > 0) pull.mean /= all;
  return pull;
}

}  // namespace

Ladder::Ladder(const Graph& graph, Labels atoms, const Tuning& tuning, Runtime& runtime,
               Vertex max_size, const Labels& parents)
    : graph_(graph),
      tuning_(tuning),
      runtime_(runtime),
      max_size_(max_size),
      base_of_(std::move(atoms)),
      base_(graph, base_of_, runtime) {
  if (!parents.empty()) base_.keep_links_within(parents_of(base_of_, base_.size(), parents));
  for (const double top = pull_between(graph, base_, max_size).mean; resolution_ <= top;) {
    resolution_ *= 2;
  }
}

bool Ladder::climb(double step) {
  runtime_.enter_phase("climbing the ladder");
  const Label before = communities().size();
  // A large rung is the base of the next, which one pass makes. Small ones each start afresh.
  const bool large = before >= tuning_.ladder_base;
  if (large && rung_) {
    relabel(base_of_, rung_of_);
    base_ = std::move(*rung_);
    rung_.reset();
  }
  do {
    const double highest = pull_between(graph_, communities(), max_size_).highest;
    if (highest == 0) return false;
    for (resolution_ /= step; resolution_ > highest;) resolution_ /= step;
    rung_.reset();
    const PairRule rule = modularity_rule(graph_, resolution_, max_size_);
    rung_of_ = base_.connected_parts(large ? move_nodes(base_, {}, rule, runtime_, 3)
                                           : cluster_nodes(base_, {}, rule, runtime_));
    rung_.emplace(base_, rung_of_, runtime_);
    // Below this, any link outweighs its price.
  } while (rung_->size() >= before && resolution_ * graph_.total_volume() > 1);
  return rung_->size() < before;
}

}  // namespace flock
