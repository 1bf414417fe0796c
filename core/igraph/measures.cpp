#include "core/igraph/measures.h"

#include <algorithm>
#include <limits>

#include "core/igraph/handles.h"

namespace flock::igraph {
namespace {

// Whether each label of `from` goes with a single label of `to`.
bool determines(std::span<const Label> from, std::span<const Label> to) {
  constexpr Label kUnseen = std::numeric_limits<Label>::max();
  Labels partner(from.size());
  std::fill(partner.begin(), partner.end(), kUnseen);
  for (std::size_t item = 0; item < from.size(); ++item) {
    Label& seen = partner[from[item]];
    if (seen != kUnseen && seen != to[item]) return false;
    seen = to[item];
  }
  return true;
}

double compare(std::span<const Label> first, std::span<const Label> second,
               igraph_community_comparison_t measure, Runtime& runtime) {
  // igraph gives NaN or an error for some equal partitions: one group, all alone, a single item.
  if (determines(first, second) && determines(second, first)) return 1;
  const Session session(runtime);
  igraph_real_t result = 0;
  session.check(igraph_compare_communities(Membership(session, first).get(),
                                           Membership(session, second).get(), &result, measure));
  return result;
}

/// The two ends of each edge, one after the other.
struct EdgeEnds : Integers {
  EdgeEnds(const Session& session, const Subgraph& edges)
      : Integers(session, 2 * edges.edge_count()) {
    auto next = items().begin();
    for (std::size_t index = 0; index < edges.chunk_count(); ++index) {
      session.runtime().checkpoint();
      const ChunkView chunk = edges.chunk(index);
      chunk.for_each_list([&](Vertex v, End first, End last) {
        for (End end = first; end < last && chunk.neighbours[end] < v; ++end) {
          *next++ = v;
          *next++ = chunk.neighbours[end];
        }
      });
    }
  }
};

}  // namespace

Labels components(const Graph& graph, Runtime& runtime) {
  const Session session(runtime);
  Membership membership(session);
  session.check(igraph_connected_components(Network(session, graph).get(), membership.get(),
                                            nullptr, nullptr, IGRAPH_WEAK));
  return membership.labels();
}

Labels components(const Subgraph& edges, Runtime& runtime) {
  const Session session(runtime);
  const Vertex vertices = edges.graph().vertex_count();
  Handle<igraph_t, igraph_empty, igraph_destroy> graph(session, vertices, IGRAPH_UNDIRECTED);
  session.check(igraph_add_edges(graph.get(), EdgeEnds(session, edges).get(), nullptr));
  runtime.checkpoint();
  Membership membership(session);
  session.check(
      igraph_connected_components(graph.get(), membership.get(), nullptr, nullptr, IGRAPH_WEAK));

  Labels labels = membership.labels();
  Labels smallest(vertices);
  for (Vertex v = vertices; v-- > 0;) smallest[labels[v]] = v;
  for (Label& label : labels) label = smallest[label];
  return labels;
}

std::optional<double> modularity(const Graph& graph, std::span<const Label> labels,
                                 Runtime& runtime, double resolution) {
  if (graph.edge_count() == 0) return std::nullopt;
  const Session session(runtime);
  const Network network(session, graph);
  igraph_real_t result = 0;
  session.check(igraph_modularity(network.get(), Membership(session, labels).get(),
                                  network.weights(), resolution, /*directed=*/false, &result));
  return result;
}

double ari(std::span<const Label> first, std::span<const Label> second, Runtime& runtime) {
  return compare(first, second, IGRAPH_COMMCMP_ADJUSTED_RAND, runtime);
}

double nmi(std::span<const Label> first, std::span<const Label> second, Runtime& runtime) {
  // Rounding can leave the value for independent partitions just below 0.
  return std::clamp(compare(first, second, IGRAPH_COMMCMP_NMI, runtime), 0.0, 1.0);
}

}  // namespace flock::igraph
