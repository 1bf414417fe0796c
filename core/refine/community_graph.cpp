#include "core/refine/community_graph.h"

#include <algorithm>
#include <numeric>

#include "core/graph/adjacency.h"
#include "core/graph/disjoint_sets.h"

namespace flock {
namespace {

using Link = CommunityGraph::Link;
using Node = CommunityGraph::Node;

/// The members of each label, in rising order, and how many ends they have.
struct MemberLists {
  Buffer<Vertex> members;
  Buffer<Vertex> member_offsets;
  Buffer<End> end_offsets;
};

template <class Source>
MemberLists gather_members(const Source& source, std::span<const Label> labels, Label count) {
  MemberLists result{Buffer<Vertex>(labels.size()), Buffer<Vertex>(count + 1, 0),
                     Buffer<End>(count + 1, 0)};
  auto& [members, member_offsets, end_offsets] = result;
  for (Vertex v = 0; v < labels.size(); ++v) {
    ++member_offsets[labels[v]];
    end_offsets[labels[v]] += source.degree(v);
  }
  std::inclusive_scan(member_offsets.begin(), member_offsets.end(), member_offsets.begin());
  std::exclusive_scan(end_offsets.begin(), end_offsets.end(), end_offsets.begin(), End{0});
  for (Vertex v = labels.size(); v-- > 0;) members[--member_offsets[labels[v]]] = v;
  return result;
}

/// One worker's sums of links by the node that they lead to.
class LinkSums {
 public:
  void prepare(Label count, std::size_t ends) {
    if (slot_of_.empty()) slot_of_.assign(count, 0);
    if (links_.size() < ends + 2) links_.resize(ends + 2);
    used_ = 1;
  }

  void add(Label to, Mass mass) {
    // Without a branch: whether a neighbour's community is new is hard to predict.
    links_[used_] = {to, 0};
    const bool is_new = slot_of_[to] == 0;
    const End slot = is_new ? used_ : slot_of_[to];
    used_ += is_new ? 1 : 0;
    slot_of_[to] = slot;
    links_[slot].mass += mass;
  }

  /// Books the sums since the last call: those within `node` to it, the others to `links`.
  void flush(Label label, Node& node, std::vector<Link>& links) {
    for (End slot = 1; slot < used_; ++slot) {
      const Link& link = links_[slot];
      slot_of_[link.to] = 0;
      if (link.to != label) {
        links.push_back(link);
      } else {
        node.inside += link.mass;
      }
    }
    used_ = 1;
  }

 private:
  Buffer<End> slot_of_;  ///< 0 for none.
  Buffer<Link> links_;
  End used_ = 1;
};

}  // namespace

void CommunityGraph::keep_links_within(std::span<const Label> parent) {
  Label index = 0;
  for (std::vector<Link>& block : links_) {
    auto kept = block.begin();
    // The blocks hold the nodes' links in order.
    for (std::size_t seen = 0; seen < block.size(); ++index) {
      const auto first = kept;
      seen += nodes_[index].links.size();
      for (const Link link : nodes_[index].links) {
        if (parent[link.to] == parent[index]) *kept++ = link;
      }
      nodes_[index].links = {first, kept};
    }
    block.erase(kept, block.end());
  }
}

Labels parents_of(std::span<const Label> fine, Label count, Labels coarse) {
  compact_labels(coarse);
  Labels parent(count);
  for (std::size_t i = 0; i < fine.size(); ++i) parent[fine[i]] = coarse[i];
  return parent;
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
  const MemberLists gathered = gather_members(finer, labels, count);
  const std::vector<VertexRange> tasks = split_into_chunks(gathered.end_offsets);
  nodes_.resize(count);
  links_.resize(tasks.size());

  struct alignas(64) Scratch {
    LinkSums sums;
    std::vector<Link> links;
    std::vector<End> stops;
  };
  std::vector<Scratch> scratch(runtime.workers_for(tasks.size()));
  runtime.for_each(tasks.size(), [&](std::size_t task, unsigned worker) {
    const auto [begin, end] = tasks[task];
    Scratch& own = scratch[worker];
    own.sums.prepare(count,
                     std::min(count, gathered.end_offsets[end] - gathered.end_offsets[begin]));
    own.links.clear();
    own.stops.assign(1, 0);
    for (Label label = begin; label < end; ++label) {
      Node node;
      for (Vertex i = gathered.member_offsets[label]; i < gathered.member_offsets[label + 1]; ++i) {
        finer.prefetch(std::span(gathered.members).subspan(i), labels);
        node.add(finer[gathered.members[i]], 0);
        finer.for_each_link(gathered.members[i],
                            [&](Label to, Mass mass) { own.sums.add(labels[to], mass); });
      }
      own.sums.flush(label, node, own.links);
      own.stops.push_back(own.links.size());
      nodes_[label] = node;
    }
    links_[task] = own.links;
    for (Label i = 0; i < end - begin; ++i) {
      nodes_[begin + i].links = {links_[task].data() + own.stops[i],
                                 own.stops[i + 1] - own.stops[i]};
    }
  });
}

template CommunityGraph::CommunityGraph(const VertexGraph&, Labels&, Runtime&);
template CommunityGraph::CommunityGraph(const CommunityGraph&, Labels&, Runtime&);

CommunityGraph::CommunityGraph(const Graph& graph, Labels& labels, Runtime& runtime)
    : CommunityGraph(VertexGraph{graph}, labels, runtime) {}

}  // namespace flock
