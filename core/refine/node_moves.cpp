#include "core/refine/node_moves.h"

namespace flock {

Grouping::Grouping(const CommunityGraph& level, Labels group_of)
    : level_(level), group_of_(std::move(group_of)), groups_(level.size()) {
  for (Label index = 0; index < level.size(); ++index) {
    Totals& totals = groups_[group_of_[index]].totals;
    // A link within a group is counted when its second node arrives, so a first has none.
    Mass to_earlier = 0;
    if (totals.size > 0) {
      for (const CommunityGraph::Link& link : level[index].links) {
        if (link.to < index && group_of_[link.to] == group_of_[index]) to_earlier += link.mass;
      }
    }
    totals.add(level[index], to_earlier);
  }
}

Labels linked_nodes(const CommunityGraph& level, NodeOrder order) {
  Buffer<std::pair<Mass, Label>> keyed;
  keyed.reserve(level.size());
  for (Label index = 0; index < level.size(); ++index) {
    const CommunityGraph::Node& node = level[index];
    if (node.links.empty()) continue;
    keyed.emplace_back(order == NodeOrder::kByVolume ? node.volume : Mass{node.size}, index);
  }
  std::ranges::sort(keyed);
  Labels nodes(keyed.size());
  std::ranges::transform(keyed, nodes.begin(), &std::pair<Mass, Label>::second);
  return nodes;
}

}  // namespace flock
