#include "core/refine/community_graph.h"

#include <algorithm>
#include <utility>

#include "core/graph/disjoint_sets.h"
#include "core/refine/link_sums.h"

namespace flock {

namespace {

/// A radix sort, which keeps equal nodes in their order.
Labels by_volume(std::span<const CommunityGraph::Node> nodes) {
  Labels order = every_vertex_alone(nodes.size());
  if (nodes.size() < 256) {
    std::ranges::sort(order, {}, [&](Label node) { return std::pair(nodes[node].volume, node); });
    return order;
  }
  Labels digits(nodes.size());
  Mass left = 1;
  for (int shift = 0; left > 0; shift += 8) {
    left = 0;
    for (Label i = 0; i < order.size(); ++i) {
      const Mass volume = nodes[order[i]].volume >> shift;
      digits[i] = volume & 255;
      left |= volume >> 8;
    }
    const Members sorted(digits, 256);
    std::ranges::transform(sorted[VertexRange{0, 256}], digits.begin(),
                           [&](Label i) { return order[i]; });
    order.swap(digits);
  }
  return order;
}

}  // namespace

void CommunityGraph::keep_links_within(std::span<const Label> parent) {
  Label index = 0;
  for (std::vector<Link>& block : links_) {
    auto kept = block.begin();
    // The blocks hold the nodes' links in order.
    for (std::size_t seen = 0; seen < block.size(); ++index) {
      const auto first = kept;
      seen += nodes_[index].links.size();
      for (const Link& link : nodes_[index].links) {
        if (parent[link.to] == parent[index]) *kept++ = link;
      }
      nodes_[index].links = {first, kept};
    }
    block.erase(kept, block.end());
  }
}

Tally CommunityGraph::tally() const {
  Tally tally;
  for (const Node& node : nodes_) tally.add(node.inside, node.volume);
  return tally;
}

std::size_t CommunityGraph::link_count() const {
  std::size_t count = 0;
  for (const std::vector<Link>& block : links_) count += block.size();
  return count;
}

Labels CommunityGraph::connected_parts(std::span<const Label> labels) const {
  Labels part(size());
  DisjointSets sets(part);
  for (Label node = 0; node < size(); ++node) {
    for_each_link(node, [&](Label to, Mass /*mass*/) {
      if (to < node && labels[to] == labels[node]) sets.unite(node, to);
    });
  }
  sets.flatten();
  return part;
}

template <class Finer>
CommunityGraph::CommunityGraph(const Finer& finer, Labels& labels, Runtime& runtime) {
  const Label count = compact_labels(labels);
  const Members members(labels, count);
  const std::vector<VertexRange> tasks = members.tasks(finer.link_count());
  nodes_.resize(count);
  links_.resize(tasks.size());

  struct alignas(64) Scratch {
    LinkSums<Mass> sums;
    Buffer<Link> links{};
    std::vector<End> stops{};
  };
  std::vector<Scratch> scratch(runtime.workers_for(tasks.size()), Scratch{LinkSums<Mass>(count)});
  runtime.for_each(tasks.size(), [&](std::size_t task, unsigned worker) {
    const auto [begin, end] = tasks[task];
    auto& [sums, links, stops] = scratch[worker];
    std::span<const Label> coming = members[tasks[task]];
    stops.assign(1, 0);
    for (Label label = begin; label < end; ++label) {
      Node node;
      for (const Label member : members[label]) {
        finer.prefetch(std::exchange(coming, coming.subspan(1)), labels);
        node.add(finer[member], 0);
        sums.add(finer, member, labels);
      }
      node.inside += sums.take(label);
      const std::size_t room = stops.back() + std::min<std::size_t>(sums.link_count(), count) + 1;
      links.resize(std::max(links.size(), room));
      Link* next = &links[stops.back()];
      // Without a branch: whether a neighbour's community is new is hard to predict.
      sums.drain([&](Label to, Mass mass) {
        next->to = to;
        next->mass = mass;
        next += mass > 0 ? 1 : 0;
      });
      stops.push_back(next - links.data());
      nodes_[label] = node;
    }
    links_[task].assign(links.begin(), links.begin() + stops.back());
    for (Label i = 0; i < end - begin; ++i) {
      nodes_[begin + i].links = std::span(links_[task]).subspan(stops[i], stops[i + 1] - stops[i]);
    }
  });
  order_ = by_volume(nodes_);
}

template CommunityGraph::CommunityGraph(const VertexGraph&, Labels&, Runtime&);
template CommunityGraph::CommunityGraph(const CommunityGraph&, Labels&, Runtime&);

CommunityGraph::CommunityGraph(const Graph& graph, Labels& labels, Runtime& runtime)
    : CommunityGraph(VertexGraph{graph}, labels, runtime) {}

}  // namespace flock
