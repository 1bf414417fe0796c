#include "core/igraph/communities.h"

#include <algorithm>
#include <stdexcept>

#include "core/igraph/handles.h"

namespace flock::igraph {
namespace {

// The randomness of Leiden's refinement, as in igraph's Python and R interfaces.
constexpr double kLeidenBeta = 0.01;

// igraph's methods leak when an allocation fails half-way. Asking for their memory first, without
// touching it, makes a process with an address-space limit fail here instead.
void probe_memory(const Graph& graph) {
  constexpr std::size_t kBytesPerItem = 160;
  const std::size_t bytes = kBytesPerItem * (graph.edge_count() + graph.vertex_count() + 1);
  free_block(allocate_block(bytes), bytes);
}

struct LeidenSettings {
  double resolution = 1;
  int iterations = kLeidenIterations;
  std::span<const Label> start = {};  // Empty for single vertices.
};

// igraph's Leiden optimises modularity when vertices weigh their strength and the resolution is
// divided by the total strength.
Labels leiden(Session& session, const Network& network, const LeidenSettings& settings) {
  if (igraph_ecount(network.get()) == 0) return every_vertex_alone(igraph_vcount(network.get()));
  Reals strengths(session, 0);
  session.check(igraph_strength(network.get(), strengths.get(), igraph_vss_all(), IGRAPH_ALL,
                                IGRAPH_LOOPS, network.weights()));
  Membership membership(session, settings.start);
  igraph_integer_t count = 0;
  // A count below 1 means "until stable" to igraph, which 0.10.2 gets wrong.
  const int iterations = std::max(settings.iterations, 1);
  const double resolution = settings.resolution / igraph_vector_sum(strengths.get());
  session.check_fragile([&] {
    return igraph_community_leiden(network.get(), network.weights(), strengths.get(),
#if IGRAPH_VERSION_MAJOR > 0
                                   /*vertex_in_weights=*/nullptr,
#endif
                                   resolution, kLeidenBeta, !settings.start.empty(), iterations,
                                   membership.get(), &count, nullptr);
  });
  return membership.labels();
}

Labels louvain(Session& session, const Network& network, double resolution) {
  Membership membership(session);
  session.check_fragile([&] {
    return igraph_community_multilevel(network.get(), network.weights(), resolution,
                                       membership.get(), nullptr, nullptr);
  });
  return membership.labels();
}

Labels fastgreedy(const Session& session, const Network& network) {
  // Every output is asked for, since 0.10.2 mishandles some of the other combinations.
  IntegerMatrix merges(session, 0, 0);
  Reals modularities(session, 0);
  Membership membership(session);
  session.check(igraph_community_fastgreedy(network.get(), network.weights(), merges.get(),
                                            modularities.get(), membership.get()));
  // Its own choice of the best level overlooks the last one, and so splits a clique.
  session.check(igraph_community_to_membership(merges.get(), igraph_vcount(network.get()),
                                               igraph_vector_which_max(modularities.get()),
                                               membership.get(), nullptr));
  return membership.labels();
}

Labels infomap(const Session& session, const Network& network) {
  Membership membership(session);
  igraph_real_t code_length = 0;
  session.check(igraph_community_infomap(network.get(), network.weights(), nullptr, kInfomapTrials,
#if IGRAPH_VERSION_MAJOR > 0
                                         /*is_regularized=*/false, /*regularization_strength=*/0,
#endif
                                         membership.get(), &code_length));
  return membership.labels();
}

Labels run_method(const Graph& graph, const Options& options, Runtime& runtime) {
  Session session(runtime, options.seed);
  probe_memory(graph);
  const Network network(session, graph);
  const double resolution = options.resolution.value_or(1);
  switch (options.method) {
    case Method::kLeiden:
      return leiden(session, network, {.resolution = resolution});
    case Method::kLouvain:
      return louvain(session, network, resolution);
    case Method::kFastgreedy:
      return fastgreedy(session, network);
    case Method::kInfomap:
      return infomap(session, network);
    case Method::kFlock:
    case Method::kPaper:
      break;
  }
  throw std::invalid_argument("not one of igraph's methods");
}

}  // namespace

double working_bytes(Method method, double vertices, double edges) {
  // igraph 1.0 has a new Infomap, which takes 5 kB a vertex with libc++.
  if (IGRAPH_VERSION_MAJOR > 0 && method == Method::kInfomap) return 6144 * vertices + 512 * edges;
  return 256 * (vertices + edges);
}

Labels communities(const Graph& graph, const Options& options, Runtime& runtime) {
  // Without edges, igraph's methods divide by zero.
  if (graph.edge_count() == 0) return every_vertex_alone(graph.vertex_count());
  if (options.method == Method::kFastgreedy && runtime.monitor() != nullptr) {
    End largest = 0;
    for (Vertex v = 0; v < graph.vertex_count(); ++v) largest = std::max(largest, graph.degree(v));
    runtime.monitor()->before_fastgreedy(largest);
  }
  return run_method(graph, options, runtime);
}

// NOLINTNEXTLINE(performance-unnecessary-value-param): callers hand over labels that they replace.
Labels leiden_from(const Graph& graph, Labels start, double resolution, int iterations,
                   std::int64_t seed, Runtime& runtime) {
  Session session(runtime, seed);
  probe_memory(graph);
  return leiden(session, Network(session, graph),
                {.resolution = resolution, .iterations = iterations, .start = start});
}

}  // namespace flock::igraph
