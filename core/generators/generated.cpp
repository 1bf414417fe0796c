#include "core/generators/generated.h"

#include <utility>

namespace flock {
namespace {

Buffer<Vertex> random_permutation(std::size_t count, Random& random, Runtime& runtime) {
  Buffer<Vertex> order(count);
  for (Vertex v = 0; v < count; ++v) {
    runtime.checkpoint_at(v);
    order[v] = v;
    std::swap(order[v], order[random.below(v + 1)]);
  }
  return order;
}

}  // namespace

GeneratedGraph shuffle_vertices(GeneratedGraph graph, Random random, Runtime& runtime) {
  const std::size_t vertices = graph.groups.size();
  const Buffer<Vertex> name = random_permutation(vertices, random, runtime);
  GeneratedGraph result{.list = {}, .groups = Labels(vertices)};
  for (Vertex v = 0; v < vertices; ++v) {
    runtime.checkpoint_at(v);
    result.groups[name[v]] = graph.groups[v];
  }
  std::size_t done = 0;
  for (Edge& edge : graph.list.edges) {
    runtime.checkpoint_at(done++);
    edge = {name[edge.source], name[edge.target]};
  }
  const Graph canonical(vertices, std::move(graph.list), runtime);
  result.list.edges.reserve(canonical.edge_count());
  canonical.for_each_edge([&](Vertex source, Vertex target, End /*end*/) {
    runtime.checkpoint_at(result.list.edges.size());
    result.list.edges.push_back({source, target});
  });
  return result;
}

double generator_bytes(double vertices, double mean_degree) {
  constexpr double kPerEdge = 32;
  constexpr double kPerVertex = 64;
  return vertices * (kPerVertex + kPerEdge * mean_degree / 2);
}

void require_edges_within_limit(double vertices, double mean_degree) {
  require_setting(vertices * mean_degree / 2 <= kMaxEdges, "degree", mean_degree,
                  "on " + setting_text(vertices) + " vertices exceeds the limit of " +
                      setting_text(kMaxEdges) + " edges; ask for a smaller graph");
}

}  // namespace flock
