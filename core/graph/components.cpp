#include "core/graph/components.h"

#include <algorithm>
#include <type_traits>

#include "core/graph/disjoint_sets.h"

namespace flock {

namespace {

/// The label of most vertices, or kNoLabel, from an even sample.
Label majority(const Labels& labels) {
  Labels sample;
  for (std::size_t v = 0; v < labels.size(); v += 1 + labels.size() / 64)
    sample.push_back(labels[v]);
  if (sample.empty()) return kNoLabel;
  std::ranges::sort(sample);
  const Label median = sample[sample.size() / 2];
  return 2 * std::ranges::count(sample, median) > std::ssize(sample) ? median : kNoLabel;
}

struct EveryEdge {
  bool operator()(Vertex /*v*/, Vertex /*other*/) const { return true; }
};

/// Names the components of the edges that `is_kept(v, other)`. `for_each_list(visit)` calls
/// `visit(v, its neighbours)` for all vertices, on any threads.
///
/// Each vertex first hangs itself on a smaller neighbour, which needs no lock. That leaves few
/// sets, so that threads seldom write where others read. Two edges a vertex join most of a giant
/// component, whose other edges then need no look (Afforest: Sutton et al. 2018).
template <class ForEachList, class IsKept = EveryEdge>
void unite_neighbours(Labels& component, const ForEachList& for_each_list, IsKept is_kept = {}) {
  for_each_list([&](Vertex v, std::span<const Vertex> neighbours) {
    const auto first =
        std::ranges::find_if(neighbours, [&](Vertex other) { return is_kept(v, other); });
    component[v] = first == neighbours.end() ? v : std::min(v, *first);
  });
  DisjointSets sets = DisjointSets::of_forest(component);
  const auto unite_with = [&](Vertex v, std::span<const Vertex> neighbours, Vertex below) {
    Label root = sets.near_root(v);
    for (const Vertex other : neighbours) {
      if (other > below) break;
      // One branch, seldom taken: whether an edge is kept is hard to predict.
      const Label others = sets.near_root(other);
      if ((others ^ root) * Label{is_kept(v, other)} != 0) root = sets.unite(root, others);
    }
  };
  Label giant = kNoLabel;
  if constexpr (std::is_same_v<IsKept, EveryEdge>) {
    for_each_list([&](Vertex v, std::span<const Vertex> neighbours) {
      if (!neighbours.empty()) unite_with(v, neighbours.last(1), kNoLabel);
    });
    sets.flatten();
    giant = majority(component);
  }
  Buffer<std::uint8_t> in_giant(component.size());
  std::ranges::transform(component, in_giant.begin(), [&](Label label) { return label == giant; });
  for_each_list([&](Vertex v, std::span<const Vertex> neighbours) {
    if (in_giant[v] == 0) unite_with(v, neighbours, giant == kNoLabel ? v : kNoLabel);
  });
  sets.flatten();
}

auto lists_of(const Graph& graph, Runtime& runtime) {
  return [&](const auto& visit) {
    runtime.for_each(graph.chunks().size(), [&](std::size_t chunk, unsigned /*worker*/) {
      for (Vertex v = graph.chunks()[chunk].begin; v < graph.chunks()[chunk].end; ++v)
        visit(v, graph.neighbours(v));
    });
  };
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
  unite_neighbours(component, lists_of(graph, runtime));
  return component;
}

Labels connected_parts(const Graph& graph, std::span<const Label> labels, Runtime& runtime) {
  Labels part(graph.vertex_count());
  unite_neighbours(part, lists_of(graph, runtime),
                   [labels](Vertex v, Vertex other) { return labels[v] == labels[other]; });
  return part;
}

bool are_connected(const Graph& graph, const Labels& labels) {
  Runtime runtime;
  return count_labels(connected_parts(graph, labels, runtime)) == count_labels(labels);
}

}  // namespace flock
