#pragma once

// Small graphs for the tests of core/.

#include <vector>

#include "core/base/random.h"
#include "core/graph/partition.h"

namespace flock::test {

inline Graph make_graph(std::size_t vertices, const std::vector<Edge>& edges,
                        const std::vector<double>& weights = {}) {
  Runtime runtime;
  return {vertices, {{edges.begin(), edges.end()}, {weights.begin(), weights.end()}}, runtime};
}

inline std::vector<Edge> edges_of(const Graph& graph) {
  std::vector<Edge> edges;
  graph.for_each_edge([&](Vertex u, Vertex v, End /*end*/) { edges.push_back({u, v}); });
  return edges;
}

/// Up to `rows` uniformly drawn edges; with `weighted`, their weights are in [0.1, 5.1).
inline Graph random_graph(Vertex vertices, std::size_t rows, std::uint64_t seed,
                          bool weighted = false) {
  Random random(seed);
  std::vector<Edge> edges;
  std::vector<double> weights;
  for (std::size_t row = 0; row < rows; ++row) {
    const auto u = static_cast<Vertex>(random.below(vertices));
    const auto v = static_cast<Vertex>(random.below(vertices));
    if (u == v) continue;
    edges.push_back({u, v});
    if (weighted) weights.push_back(0.1 + 5 * random.uniform());
  }
  return make_graph(vertices, edges, weights);
}

/// Cliques of consecutive vertices, each joined to the next by one edge.
inline Graph ring_of_cliques(Vertex cliques, Vertex size) {
  std::vector<Edge> edges;
  for (Vertex first = 0; first < cliques * size; first += size) {
    for (Vertex u = first; u < first + size; ++u) {
      for (Vertex v = u + 1; v < first + size; ++v) edges.push_back({u, v});
    }
    if (cliques > 1) edges.push_back({first + size - 1, (first + size) % (cliques * size)});
  }
  return make_graph(cliques * size, edges);
}

/// Labels consecutive vertices alike, as the cliques of such a ring are.
inline Labels runs_of(Vertex count, Vertex size) {
  Labels labels = every_vertex_alone(std::size_t{count} * size);
  for (Label& label : labels) label /= size;
  return labels;
}

inline Graph grid_graph(Vertex rows, Vertex columns) {
  std::vector<Edge> edges;
  for (Vertex v = 0; v < rows * columns; ++v) {
    if (v >= columns) edges.push_back({v - columns, v});
    if (v % columns > 0) edges.push_back({v - 1, v});
  }
  return make_graph(std::size_t{rows} * columns, edges);
}

/// Each of the first `left` vertices is linked to each of the others; with one, it is a star.
inline Graph complete_bipartite(Vertex left, Vertex right) {
  std::vector<Edge> edges;
  for (Vertex u = 0; u < left; ++u) {
    for (Vertex v = left; v < left + right; ++v) edges.push_back({u, v});
  }
  return make_graph(left + right, edges);
}

inline Graph random_tree(Vertex vertices, std::uint64_t seed) {
  Random random(seed);
  std::vector<Edge> edges;
  for (Vertex v = 1; v < vertices; ++v) edges.push_back({static_cast<Vertex>(random.below(v)), v});
  return make_graph(vertices, edges);
}

}  // namespace flock::test
