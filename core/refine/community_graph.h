// The two things whose nodes can be grouped, in one form: a graph's vertices, and its communities.
#pragma once

#include <span>
#include <utility>
#include <vector>

#include "core/graph/partition.h"

namespace flock {

/// What a set of vertices adds up to.
struct Totals {
  Mass volume = 0;
  Mass inside = 0;     ///< Counts each edge within the set at both ends.
  double squares = 0;  ///< Of the vertices' volumes.
  Vertex size = 0;

  /// Joins a set to which this one has links of the given mass.
  void add(const Totals& other, Mass link) {
    volume += other.volume;
    inside += other.inside + 2 * link;
    squares += other.squares;
    size += other.size;
  }

  void remove(const Totals& other, Mass link) {
    volume -= other.volume;
    inside -= other.inside + 2 * link;
    size -= other.size;
    squares = size == 0 ? 0 : squares - other.squares;
  }
};

/// A graph whose nodes are its vertices.
struct VertexGraph {
  const Graph& graph;

  [[nodiscard]] Label size() const { return graph.vertex_count(); }
  [[nodiscard]] std::size_t link_count() const { return graph.neighbours().size(); }
  [[nodiscard]] End degree(Vertex v) const { return graph.degree(v); }
  /// The node to visit in that turn: their own order is kind to the cache.
  [[nodiscard]] static Vertex in_turn(Label turn) { return turn; }
  Totals operator[](Vertex v) const {
    const auto volume = static_cast<double>(graph.volume(v));
    return {.volume = graph.volume(v), .inside = 0, .squares = volume * volume, .size = 1};
  }

  template <class Visit>
  void for_each_link(Vertex v, const Visit& visit) const {
    for (End end = graph.first_end(v), last = graph.first_end(v + 1); end < last; ++end) {
      visit(graph.neighbour(end), graph.mass(end));
    }
  }

  /// For a loop over the nodes `coming`. Each load needs the one before, so they start in stages.
  [[gnu::always_inline]] void prefetch(std::span<const Label> coming,
                                       std::span<const Label> labels) const {
    if (coming.size() <= 16) return;
    prefetch_line(&graph.offsets()[coming[16]]);
    prefetch_line(graph.neighbours(coming[8]).data());
    prefetch_labels(graph, labels, coming[2]);
  }
};

/// A graph whose nodes are the communities of another.
class CommunityGraph {
 public:
  /// Faint communities have nearly as many links as the graph has ends, so each byte counts.
  struct [[gnu::packed]] Link {
    Label to;
    Mass mass;
  };

  struct Node : Totals {
    std::span<const Link> links;  ///< To other nodes.
  };

  /// Node i gathers the nodes of `finer` with label i, once the labels have been made compact.
  template <class Finer>
  CommunityGraph(const Finer& finer, Labels& labels, Runtime& runtime);
  CommunityGraph(const Graph& graph, Labels& labels, Runtime& runtime);

  CommunityGraph(CommunityGraph&&) = default;
  CommunityGraph& operator=(CommunityGraph&&) = default;

  [[nodiscard]] std::span<const Node> nodes() const { return nodes_; }
  [[nodiscard]] Label size() const { return nodes_.size(); }
  [[nodiscard]] std::size_t link_count() const;
  [[nodiscard]] End degree(Label node) const { return nodes_[node].links.size(); }
  /// From the least volume on.
  [[nodiscard]] const Labels& order() const { return order_; }
  [[nodiscard]] Label in_turn(Label turn) const { return order_[turn]; }
  const Node& operator[](Label node) const { return nodes_[node]; }

  template <class Visit>
  void for_each_link(Label node, const Visit& visit) const {
    for (const Link& link : nodes_[node].links) visit(Label{link.to}, Mass{link.mass});
  }

  [[gnu::always_inline]] void prefetch(std::span<const Label> coming,
                                       std::span<const Label> /*labels*/) const {
    if (coming.size() <= 16) return;
    prefetch_line(&nodes_[coming[16]]);
    prefetch_line(nodes_[coming[8]].links.data());
  }

  /// Forgets the links between nodes of different parents. Volumes stay as they are.
  void keep_links_within(std::span<const Label> parent);

  /// Splits each group of nodes into its connected parts.
  [[nodiscard]] Labels connected_parts(std::span<const Label> labels) const;

  /// The sums for the partition into these nodes.
  [[nodiscard]] Tally tally() const;

 private:
  Buffer<Node> nodes_;
  Labels order_;
  std::vector<std::vector<Link>> links_;  ///< One block for each task that built them.
};

/// A partition of a graph's nodes, with the graph that it makes of them.
struct Sets {
  template <class Finer>
  Sets(const Finer& finer, Labels any, Runtime& runtime)
      : labels(std::move(any)), level(finer, labels, runtime) {}

  Labels labels;  ///< Compact.
  CommunityGraph level;
};

}  // namespace flock
