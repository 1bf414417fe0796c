#pragma once

#include <optional>
#include <span>
#include <vector>

#include "core/graph/partition.h"

namespace flock {

/// What a set of vertices adds up to.
struct Totals {
  Mass volume = 0;
  Mass inside = 0;     ///< Counts each edge within the set at both ends.
  double squares = 0;  ///< Of the vertices' volumes.
  Vertex size = 0;

  [[nodiscard]] Mass outward() const { return volume - inside; }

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

/// A graph whose nodes are the communities of another.
class CommunityGraph {
 public:
  struct Link {
    Label to;
    End edges;
    Mass mass;
  };

  struct Node : Totals {
    End inner_ends = 0;
    std::span<const Link> links;  ///< To other nodes.
  };

  /// Node i gathers the vertices with label i. Labels must be compact: all of [0, count).
  CommunityGraph(const Graph& graph, std::span<const Label> labels, Label count, Runtime& runtime);

  /// Node i gathers the nodes of `finer` with label i.
  CommunityGraph(const CommunityGraph& finer, std::span<const Label> labels, Label count,
                 Runtime& runtime);

  CommunityGraph(CommunityGraph&&) = default;
  CommunityGraph& operator=(CommunityGraph&&) = default;

  [[nodiscard]] std::span<const Node> nodes() const { return nodes_; }
  [[nodiscard]] Label size() const { return nodes_.size(); }
  const Node& operator[](Label index) const { return nodes_[index]; }

  /// Forgets the links between nodes of different parents. Volumes stay as they are.
  void keep_links_within(std::span<const Label> parent);

  /// The sums for the partition into these nodes.
  [[nodiscard]] Tally tally() const;

 private:
  template <class Source>
  void contract(const Source& source, std::span<const Label> labels, Label count, Runtime& runtime);

  Buffer<Node> nodes_;
  std::vector<std::vector<Link>> links_;  ///< One block for each task that built them.
};

/// Makes `labels` compact, and returns the graph of their communities.
template <class Finer>
CommunityGraph aggregate(const Finer& finer, Labels& labels, Runtime& runtime) {
  const Label count = compact_labels(labels);
  return {finer, labels, count, runtime};
}

/// The `coarse` label of each of `count` compact `fine` labels, which lie within them. The result
/// is compact.
Labels parents_of(std::span<const Label> fine, Label count, Labels coarse);

/// Coarsens the nodes of `finest` level by level, and returns a compact label for each.
/// `group(graph of communities)` gives each node a label, and is called again on the groups until
/// it leaves every node alone.
template <class Group>
Labels coarsen(const CommunityGraph& finest, Runtime& runtime, const Group& group) {
  Labels node_of = every_vertex_alone(finest.size());
  for (std::optional<CommunityGraph> coarser;;) {
    const CommunityGraph& level = coarser ? *coarser : finest;
    Labels groups = group(level);
    const Label count = compact_labels(groups);
    if (count == level.size()) return node_of;
    relabel(node_of, groups);
    coarser = CommunityGraph(level, groups, count, runtime);
  }
}

}  // namespace flock
