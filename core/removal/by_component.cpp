#include "core/removal/by_component.h"

#include <algorithm>
#include <utility>

#include "core/dynamics/compact_flock.h"
#include "core/graph/disjoint_sets.h"
#include "core/removal/round_sums.h"

namespace flock {
namespace {

/// The number of each vertex's first edge to a later vertex.
Buffer<End> first_edges(const Graph& graph) {
  Buffer<End> first(graph.vertex_count());
  End edges = 0;
  for (Vertex v = 0; v < graph.vertex_count(); ++v) {
    first[v] = edges;
    edges += graph.neighbours(v).end() - std::ranges::upper_bound(graph.neighbours(v), v);
  }
  return first;
}

void put_record(const Part& part, const EdgeRecord& own, std::span<const End> first_edge,
                EdgeRecord& whole) {
  std::size_t from = 0;
  for (Vertex v = 0; v < part.graph.vertex_count(); ++v) {
    End to = first_edge[part.members[v]];
    for (const Vertex other : part.graph.neighbours(v)) {
      if (other < v) continue;
      if (!own.misalignment.empty()) whole.misalignment[to] = own.misalignment[from];
      whole.removed_round[to++] = own.removed_round[from++];
    }
  }
}

}  // namespace

Rounds remove_edges_by_component(const Graph& graph, const Components& components,
                                 const std::function<RemovalPlan(std::size_t edge_count)>& plan_for,
                                 const std::function<void(const Part&, SplitTree, Runtime&)>& use,
                                 Runtime& runtime) {
  Labels parts = components.divisible;
  const auto small = static_cast<Label>(std::ranges::find(parts, kNoLabel) - parts.begin());
  std::ranges::replace(parts, kNoLabel, small);
  const bool one_part = std::ranges::all_of(parts, [](Label label) { return label == 0; });

  Rounds result;
  Buffer<End> first_edge;
  if (!one_part && plan_for(0).record_edges) {
    first_edge = first_edges(graph);
    result.edges = {Buffer<double>(graph.edge_count()), Buffer<std::uint32_t>(graph.edge_count())};
  }
  RoundSums sums(graph);
  for_each_part(graph, parts, runtime, [&](const Part& part, Runtime& own) {
    RemovalPlan plan = plan_for(part.graph.edge_count());
    plan.connected = part.label != small;
    Removal removal = remove_edges<CompactFlock>(part.graph, plan, own);
    if (one_part) {
      result = {std::move(removal.rounds), removal.best_round, std::move(removal.edges)};
    } else {
      sums.add(removal.rounds, part.share_of(graph));
      if (removal.edges && result.edges)
        put_record(part, *removal.edges, first_edge, *result.edges);
      removal.edges.reset();
    }
    if (part.label != small) use(part, std::move(removal.tree), own);
  });
  if (one_part) return result;

  result.rounds = sums.rounds();
  result.best_round =
      std::ranges::max_element(result.rounds, {}, &Round::modularity) - result.rounds.begin();
  if (result.edges && result.rounds.size() == 1) release(result.edges->misalignment);
  return result;
}

Labels components_after(const Graph& graph, const EdgeRecord& edges, std::size_t round) {
  Labels labels(graph.vertex_count());
  DisjointSets sets(labels);
  std::size_t edge = 0;
  graph.for_each_edge([&](Vertex u, Vertex v, End /*end*/) {
    const std::uint32_t removed = edges.removed_round[edge++];
    if (removed == 0 || removed > round) sets.unite(u, v);
  });
  sets.flatten();
  return labels;
}

}  // namespace flock
