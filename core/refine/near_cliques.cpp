#include "core/refine/near_cliques.h"

#include "core/refine/node_moves.h"
#include "core/refine/tuning.h"

namespace flock {
namespace {

struct DensityRule {
  double least;  ///< The mass by pair of vertices that is worth joining for.

  [[nodiscard]] double join(const Totals& node, const Totals& group, Mass link) const {
    return link - least * node.size * group.size;
  }
  [[nodiscard]] double stay(const Totals& node, const Totals& rest, Mass link) const {
    return join(node, rest, link) + 1e-9 * link;
  }
};

/// The ends of edges, by what they link.
struct Ends {
  double inside = 0;
  double lone = 0;      ///< Between two nodes that have no other edge.
  double repeated = 0;  ///< Between two that have.

  [[nodiscard]] double lone_share() const { return repeated > 0 ? lone / (lone + repeated) : 1; }
};

Ends count_ends(const CommunityGraph& level) {
  Ends ends;
  for (const CommunityGraph::Node& node : level.nodes()) {
    ends.inside += node.inner_ends;
    for (const CommunityGraph::Link& link : node.links) {
      (link.edges == 1 ? ends.lone : ends.repeated) += link.edges;
    }
  }
  return ends;
}

/// Whether enough of the volume lies in nodes that have a cycle and about this density.
bool mostly_dense(const Graph& graph, const CommunityGraph& level, double density) {
  Mass volume = 0;
  for (const CommunityGraph::Node& node : level.nodes()) {
    const double size = node.size;
    if (node.inner_ends >= std::max(2 * size, density * size * (size - 1))) volume += node.volume;
  }
  return volume >= kTuning.clique_volume * graph.total_volume();
}

}  // namespace

std::optional<Labels> find_near_cliques(const Graph& graph, const CommunityGraph& pieces,
                                        Runtime& runtime) {
  // A piece may hold several near-cliques, so it need only come part of the way.
  if (count_ends(pieces).lone_share() < kTuning.lone_links / 2 ||
      !mostly_dense(graph, pieces, kTuning.clique_density / 8)) {
    return std::nullopt;
  }
  Labels labels = every_vertex_alone(graph.vertex_count());
  const CommunityGraph vertices = aggregate(graph, labels, runtime);
  labels =
      cluster_nodes(vertices, DensityRule{kTuning.clique_density * graph.mean_mass()}, runtime);
  const CommunityGraph cliques = aggregate(vertices, labels, runtime);
  const Ends ends = count_ends(cliques);
  if (cliques.size() == 1 || ends.lone_share() < kTuning.lone_links ||
      ends.repeated > kTuning.repeated_links * ends.inside || !mostly_dense(graph, cliques, 0)) {
    return std::nullopt;
  }
  return labels;
}

}  // namespace flock
