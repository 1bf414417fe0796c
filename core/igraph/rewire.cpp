#include "core/igraph/rewire.h"

#include <optional>

#include "core/igraph/child_process.h"
#include "core/igraph/handles.h"

namespace flock::igraph {
namespace {

/// A process has one turn at igraph, so threads can rewire side by side only in copies of it. From
/// this many trials on, that is worth a fork.
constexpr std::uint64_t kTrialsWorthAProcess = 200'000;

/// The source and then the target of each edge.
Buffer<Vertex> rewired_ends(std::span<const Edge> edges, const Rewiring& rewiring,
                            Runtime& runtime) {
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
#if IGRAPH_VERSION_MAJOR == 0
  session.check(igraph_rewire(graph.get(), rewiring.trials, IGRAPH_REWIRING_SIMPLE));
#else
  session.check(igraph_rewire(graph.get(), rewiring.trials, IGRAPH_SIMPLE_SW, /*stats=*/nullptr));
#endif

  Buffer<Vertex> ends(2 * edges.size());
  for (std::size_t edge = 0; edge < edges.size(); ++edge) {
    ends[2 * edge] = IGRAPH_FROM(graph.get(), edge);
    ends[2 * edge + 1] = IGRAPH_TO(graph.get(), edge);
  }
  return ends;
}

}  // namespace

Buffer<Edge> rewire(std::span<const Edge> edges, const Rewiring& rewiring, Runtime& runtime) {
  std::optional<Buffer<Vertex>> ends;
  if (rewiring.trials >= kTrialsWorthAProcess) {
    const auto work = [&] {
      Runtime unwatched;
      return rewired_ends(edges, rewiring, unwatched);
    };
    ends = run_in_child(2 * edges.size(), work, runtime);
  }
  if (!ends) ends = rewired_ends(edges, rewiring, runtime);

  Buffer<Edge> rewired(edges.size());
  for (std::size_t edge = 0; edge < edges.size(); ++edge) {
    rewired[edge] = {(*ends)[2 * edge], (*ends)[2 * edge + 1]};
  }
  return rewired;
}

}  // namespace flock::igraph
