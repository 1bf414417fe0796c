#include "core/graph/components.h"

#include "core/graph/disjoint_sets.h"

namespace flock {

void find_components(const Subgraph& edges, Runtime& runtime, Labels& component) {
  component.resize(edges.graph().vertex_count());
  DisjointSets sets(component);
  runtime.for_each(edges.chunk_count(), [&](std::size_t index, unsigned /*worker*/) {
    const ChunkView chunk = edges.chunk(index);
    chunk.for_each_list([&](Vertex v, End first, End last) {
      Label root = v;
      for (End end = first; end < last && chunk.neighbours[end] < v; ++end) {
        const Vertex other = chunk.neighbours[end];
        if (sets.parent_of(other) != root) root = sets.unite(root, other);
      }
    });
  });
  sets.flatten();
}

Labels components_of(const Graph& graph, Runtime& runtime) {
  return connected_parts(graph, Labels(graph.vertex_count(), 0), runtime);
}

Labels connected_parts(const Graph& graph, std::span<const Label> labels, Runtime& runtime) {
  Labels part(graph.vertex_count());
  DisjointSets sets(part);
  runtime.for_each(graph.chunks().size(), [&](std::size_t chunk, unsigned /*worker*/) {
    for (Vertex v = graph.chunks()[chunk].begin; v < graph.chunks()[chunk].end; ++v) {
      Label root = v;
      for (const Vertex other : graph.neighbours(v)) {
        if (other > v) break;
        if (labels[other] == labels[v] && sets.parent_of(other) != root) {
          root = sets.unite(root, other);
        }
      }
    }
  });
  sets.flatten();
  return part;
}

}  // namespace flock
