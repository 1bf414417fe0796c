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

/// The share of the edges between nodes that are alone between their two.
double lone_share(const CommunityGraph& level) {
  double lone = 0;
  double all = 0;
  for (const CommunityGraph::Node& node : level.nodes()) {
    for (const CommunityGraph::Link& link : node.links) {
      lone += link.edges == 1 ? 1 : 0;
      all += link.edges;
    }
  }
  return all > 0 ? lone / all : 1;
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
  if (lone_share(pieces) < kTuning.lone_links / 2 ||
      !mostly_dense(graph, pieces, kTuning.clique_density / 8)) {
    return std::nullopt;
  }
  Labels labels = every_vertex_alone(graph.vertex_count());
  const CommunityGraph vertices = aggregate(graph, labels, runtime);
  labels =
      cluster_nodes(vertices, DensityRule{kTuning.clique_density * graph.mean_mass()}, runtime);
  const CommunityGraph cliques = aggregate(vertices, labels, runtime);
  if (cliques.size() == 1 || lone_share(cliques) < kTuning.lone_links ||
      !mostly_dense(graph, cliques, 0)) {
    return std::nullopt;
  }
  return labels;
}

}  // namespace flock
