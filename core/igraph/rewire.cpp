#include "core/igraph/rewire.h"

#include "core/igraph/handles.h"

namespace flock::igraph {

Buffer<Edge> rewire(std::span<const Edge> edges, const Rewiring& rewiring, Runtime& runtime) {
  const Session session(runtime, rewiring.seed);
  // Directed edges swap their targets only, which keeps two sides apart.
  Handle<igraph_t, igraph_empty, igraph_destroy> graph(session, rewiring.vertices,
                                                       rewiring.sides == Sides::kTwo);
  {
    Integers ends(session, 2 * edges.size());
    for (std::size_t edge = 0; edge < edges.size(); ++edge) {
      ends.items()[2 * edge] = edges[edge].source;
      ends.items()[2 * edge + 1] = edges[edge].target;
    }
    session.check(igraph_add_edges(graph.get(), ends.get(), nullptr));
  }
  runtime.checkpoint();
  session.check(igraph_rewire(graph.get(), rewiring.trials, IGRAPH_REWIRING_SIMPLE));

  Buffer<Edge> rewired(edges.size());
  for (std::size_t edge = 0; edge < edges.size(); ++edge) {
    rewired[edge] = {static_cast<Vertex>(IGRAPH_FROM(graph.get(), edge)),
                     static_cast<Vertex>(IGRAPH_TO(graph.get(), edge))};
  }
  return rewired;
}

}  // namespace flock::igraph
