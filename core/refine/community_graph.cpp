#include "core/refine/community_graph.h"

#include <algorithm>
#include <numeric>

#include "core/graph/adjacency.h"

namespace flock {
namespace {

using Link = CommunityGraph::Link;
using Node = CommunityGraph::Node;

constexpr Vertex kMembersAhead = 16;

// The two things that can be contracted, in one form.

struct VertexSource {
  const Graph& graph;

  [[nodiscard]] End degree(Vertex v) const { return graph.degree(v); }
  [[nodiscard]] Node node(Vertex v) const {
    const auto volume = static_cast<double>(graph.volume(v));
    return {{.volume = graph.volume(v), .inside = 0, .squares = volume * volume, .size = 1}, 0, {}};
  }

  /// Each load needs the one before it, so they are started in stages.
  [[gnu::always_inline]] void prefetch(const Vertex* coming, std::span<const Label> labels) const {
    prefetch_line(&graph.offsets()[coming[kMembersAhead]]);
    prefetch_line(graph.neighbours(coming[kMembersAhead / 2]).data());
    prefetch_labels(graph, labels, coming[2]);
  }

  template <class Visit>
  void for_each_link(Vertex v, const Visit& visit) const {
    for (End end = graph.first_end(v), last = graph.first_end(v + 1); end < last; ++end) {
      visit(Link{graph.neighbour(end), 1, graph.mass(end)});
    }
  }
};

struct NodeSource {
  std::span<const Node> nodes;

  [[nodiscard]] End degree(Vertex v) const { return nodes[v].links.size(); }
  [[nodiscard]] const Node& node(Vertex v) const { return nodes[v]; }

  [[gnu::always_inline]] void prefetch(const Vertex* coming,
                                       std::span<const Label> /*labels*/) const {
    prefetch_line(&nodes[coming[kMembersAhead]]);
    prefetch_line(nodes[coming[kMembersAhead / 2]].links.data());
  }

  template <class Visit>
  void for_each_link(Vertex v, const Visit& visit) const {
    for (const Link& link : nodes[v].links) visit(link);
  }
};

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

  void add(Label to, End edges, Mass mass) {
    // Without a branch: whether a neighbour's community is new is hard to predict.
    links_[used_] = {to, 0, 0};
    const bool is_new = slot_of_[to] == 0;
    const End slot = is_new ? used_ : slot_of_[to];
    used_ += is_new ? 1 : 0;
    slot_of_[to] = slot;
    links_[slot].edges += edges;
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
        node.inner_ends += link.edges;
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

CommunityGraph::CommunityGraph(const Graph& graph, std::span<const Label> labels, Label count,
                               Runtime& runtime) {
  contract(VertexSource{graph}, labels, count, runtime);
}

CommunityGraph::CommunityGraph(const CommunityGraph& finer, std::span<const Label> labels,
                               Label count, Runtime& runtime) {
  contract(NodeSource{finer.nodes()}, labels, count, runtime);
}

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

template <class Source>
void CommunityGraph::contract(const Source& source, std::span<const Label> labels, Label count,
                              Runtime& runtime) {
  const MemberLists gathered = gather_members(source, labels, count);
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
        if (i + kMembersAhead < labels.size()) source.prefetch(&gathered.members[i], labels);
        const Node& part = source.node(gathered.members[i]);
        node.add(part, 0);
        node.inner_ends += part.inner_ends;
        source.for_each_link(gathered.members[i], [&](const Link& link) {
          own.sums.add(labels[link.to], link.edges, link.mass);
        });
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

}  // namespace flock
