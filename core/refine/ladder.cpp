#include "core/refine/ladder.h"

#include <algorithm>
#include <utility>

#include "core/base/side_by_side.h"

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
    for (const CommunityGraph::Link& link : node.links) {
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

Ladder::Ladder(const Graph& graph, const Sets& atoms, const Tuning& tuning, Runtime& runtime,
               Vertex max_size)
    : graph_(graph), atoms_(atoms), tuning_(tuning), runtime_(runtime), max_size_(max_size) {
  for (const double top = pull_between(graph, atoms.level, max_size).mean; resolution_ <= top;) {
    resolution_ *= 2;
  }
}

bool Ladder::climb(double step) {
  runtime_.enter_phase("climbing the ladder");
  const Label before = communities().size();
  // A large rung is the base of the next, which one pass makes. Small ones each start afresh.
  const bool large =
      before >= tuning_.ladder_base || communities().link_count() >= tuning_.ladder_links;
  if (large && rung_) {
    rung_->labels = labels();
    raised_ = std::exchange(rung_, std::nullopt);
  }
  do {
    const double highest = pull_between(graph_, communities(), max_size_).highest;
    if (highest == 0) return false;
    for (resolution_ /= step; resolution_ > highest;) resolution_ /= step;
    make_rung(step, large);
    // Below this, any link outweighs its price.
  } while (communities().size() >= before && resolution_ * graph_.total_volume() > 1);
  return communities().size() < before;
}

void Ladder::make_rung(double step, bool in_one_pass) {
  const CommunityGraph& level = base().level;
  const auto make = [&](double resolution, Runtime& runtime) {
    const PairRule rule = modularity_rule(graph_, resolution, max_size_);
    return Sets(level,
                level.connected_parts(in_one_pass ? move_nodes(level, {}, rule, runtime, 3)
                                                  : cluster_nodes(level, {}, rule, runtime)),
                runtime);
  };
  rung_.reset();
  if (in_one_pass) ahead_.clear();
  // A fresh rung depends on the base and its resolution alone, so idle threads make the next ones.
  constexpr std::size_t kLinksForAThread = 1000;
  const unsigned batch = runtime_.workers_for(level.link_count() / kLinksForAThread);
  if (in_one_pass || batch == 1) {
    rung_ = make(resolution_, runtime_);
    return;
  }
  if (!ahead_.contains(resolution_)) {
    ahead_.clear();
    for (double next = resolution_; ahead_.size() < std::min(batch, 4U); next /= step) ahead_[next];
    side_by_side(runtime_, ahead_.size(), [&](std::size_t i, Runtime& own) {
      auto& [resolution, rung] = *std::next(ahead_.begin(), static_cast<std::ptrdiff_t>(i));
      rung = make(resolution, own);
    });
  }
  rung_ = std::move(ahead_.extract(resolution_).mapped());
}

}  // namespace flock
