// The tree grows in passes. Two nodes that are each other's best partner may join at once, since no
// other join can make a better one for either. Joins that are nearly the best are taken too, which
// keeps the passes few around a hub (Dhulipala et al. 2023, TeraHAC).
#include "core/refine/linkage.h"

#include <algorithm>
#include <limits>
#include <numeric>
#include <optional>

namespace flock {

Linkage::Linkage(const CommunityGraph& level, Labels module, Runtime& runtime)
    : leaves_(level.size()) {
  nodes_.reserve(2 * std::size_t{leaves_});
  for (const Totals& leaf : level.nodes()) {
    nodes_.push_back({leaf, kNoLabel, std::numeric_limits<double>::infinity(), 0});
    total_ += static_cast<double>(leaf.volume);
  }
  Labels node_of = every_vertex_alone(leaves_);
  std::optional<CommunityGraph> coarser;
  for (int phase = 0; phase < 2; ++phase) {
    for (double slack = 1.02;; slack *= 1.02) {
      runtime.checkpoint();
      const CommunityGraph& current = coarser ? *coarser : level;
      Labels joined = join_best_pairs(current, module, slack, node_of);
      const Labels roots = joined;
      const Label count = compact_labels(joined);
      if (count == current.size()) break;
      Labels next_node(count);
      Labels next_module(count);
      for (Label i = 0; i < joined.size(); ++i) {
        next_node[joined[i]] = node_of[roots[i]];
        next_module[joined[i]] = module[i];
      }
      node_of = std::move(next_node);
      module = std::move(next_module);
      coarser = CommunityGraph(current, joined, count, runtime);
    }
    std::ranges::fill(module, 0);
  }
}

/// Returns for each node of `level` the one that it has joined, or itself.
Labels Linkage::join_best_pairs(const CommunityGraph& level, std::span<const Label> module,
                                double slack, Labels& node_of) {
  struct Offer {
    double resolution;
    Mass link;
    Label from;
    Label to;
  };
  Buffer<Offer> offers;
  Buffer<double> best(level.size(), 0);
  for (Label i = 0; i < level.size(); ++i) {
    Offer offer{0, 0, i, i};
    for (const CommunityGraph::Link& link : level[i].links) {
      if (module[link.to] != module[i]) continue;
      const double resolution =
          link.mass * total_ / (static_cast<double>(level[i].volume) * level[link.to].volume);
      if (resolution > offer.resolution) offer = {resolution, link.mass, i, link.to};
    }
    best[i] = offer.resolution;
    if (offer.to != i) offers.push_back(offer);
  }
  std::erase_if(offers,
                [&](const Offer& offer) { return slack * offer.resolution < best[offer.to]; });
  // The smaller of a pair moves, which leaves the larger free to take in more.
  std::ranges::sort(offers, {}, [&](const Offer& offer) {
    return std::tuple(-offer.resolution, level[offer.from].volume, offer.from);
  });

  Labels joined = every_vertex_alone(level.size());
  Buffer<std::uint8_t> grown(level.size(), 0);
  for (const Offer& offer : offers) {
    if (grown[offer.from] == 1 || joined[offer.to] != offer.to) continue;
    Node& guest = nodes_[node_of[offer.from]];
    Node& host = nodes_[node_of[offer.to]];
    Mass link = offer.link;
    if (grown[offer.to] == 1) {
      link = 0;
      for (const CommunityGraph::Link& each : level[offer.from].links) {
        if (joined[each.to] == offer.to) link += each.mass;
      }
    }
    Node both = host;
    both.add(guest, link);
    both.by_chance = static_cast<double>(guest.volume) * host.volume / total_;
    if (grown[offer.to] == 1 && slack * link < best[offer.to] * both.by_chance) continue;
    both.resolution = std::min({link / both.by_chance, guest.resolution, host.resolution});
    guest.parent = host.parent = node_of[offer.to] = nodes_.size();
    nodes_.push_back(both);
    joined[offer.from] = offer.to;
    grown[offer.to] = 1;
  }
  return joined;
}

Labels Linkage::joins_in_order() const {
  Labels joins(nodes_.size() - leaves_);
  std::iota(joins.begin(), joins.end(), leaves_);
  std::ranges::sort(joins, {}, [&](Label i) { return std::pair(-nodes_[i].resolution, i); });
  return joins;
}

Labels Linkage::cut(std::span<const std::uint8_t> marked) const {
  Labels labels(nodes_.size());
  Label count = 0;
  for (Label i = nodes_.size(); i-- > 0;) {
    labels[i] = nodes_[i].parent == kNoLabel ? kNoLabel : labels[nodes_[i].parent];
    if (labels[i] == kNoLabel && (i < leaves_ || marked[i] == 1)) labels[i] = count++;
  }
  labels.resize(leaves_);
  return labels;
}

Labels Linkage::after(std::span<const Label> joins) const {
  Buffer<std::uint8_t> marked(nodes_.size(), 0);
  for (const Label join : joins) marked[join] = 1;
  return cut(marked);
}

}  // namespace flock
