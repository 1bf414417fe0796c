#include "core/graph/components.h"

#include <algorithm>

#include "core/graph/disjoint_sets.h"

namespace flock {

namespace {

/// Joins the sets of all neighbours. `for_each_list(visit)` calls `visit(v, its neighbours)` for
/// all vertices, on any threads.
///
/// Two edges a vertex join most of a giant component, whose other edges then need no look
/// (Afforest: Sutton et al. 2018).
template <class ForEachList>
void unite_neighbours(Labels& component, const ForEachList& for_each_list) {
  constexpr std::size_t kFirst = 2;
  DisjointSets sets(component);
  for_each_list([&](Vertex v, std::span<const Vertex> neighbours) {
    for (const Vertex other : neighbours.first(std::min(neighbours.size(), kFirst)))
      sets.unite(v, other);
  });
  sets.flatten();
  // Boyer and Moore's vote finds the set of most vertices, if there is one.
  Label giant = 0;
  std::size_t lead = 0;
  for (const Label label : component) {
    giant = lead == 0 ? label : giant;
    lead += label == giant ? 1 : -1;
  }
  Buffer<std::uint8_t> in_giant(component.size());
  std::ranges::transform(component, in_giant.begin(), [&](Label label) { return label == giant; });
  const bool skip_giant = 2 * std::ranges::count(in_giant, 1) > std::ssize(in_giant);
  for_each_list([&](Vertex v, std::span<const Vertex> neighbours) {
    if (skip_giant && in_giant[v] == 1) return;
    Label root = sets.parent_of(v);
    for (const Vertex other : neighbours.subspan(std::min(neighbours.size(), kFirst))) {
      if (other > v && !skip_giant) break;
      if (sets.parent_of(other) != root) root = sets.unite(root, other);
    }
  });
  sets.flatten();
}

}  // namespace

void find_components(const Subgraph& edges, Runtime& runtime, Labels& component) {
  component.resize(edges.graph().vertex_count());
  unite_neighbours(component, [&](const auto& visit) {
    runtime.for_each(edges.chunk_count(), [&](std::size_t index, unsigned /*worker*/) {
      const ChunkView chunk = edges.chunk(index);
      chunk.for_each_list([&](Vertex v, End first, End last) {
        visit(v, {chunk.neighbours + first, last - first});
      });
    });
  });
}

Labels components_of(const Graph& graph, Runtime& runtime) {
  Labels component(graph.vertex_count());
  unite_neighbours(component, [&](const auto& visit) {
    runtime.for_each(graph.chunks().size(), [&](std::size_t chunk, unsigned /*worker*/) {
      for (Vertex v = graph.chunks()[chunk].begin; v < graph.chunks()[chunk].end; ++v)
        visit(v, graph.neighbours(v));
    });
  });
  return component;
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
