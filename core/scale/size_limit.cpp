#include "core/scale/size_limit.h"

#include <algorithm>
#include <cassert>
#include <utility>

#include "core/graph/components.h"
#include "core/graph/parts.h"
#include "core/refine/joins.h"
#include "core/refine/optimiser.h"

namespace flock {
namespace {

/// The atoms that fit, and every other vertex alone.
Labels break_up_large(const Graph& graph, const Labels& atoms, Vertex most, Runtime& runtime) {
  Labels labels = connected_parts(graph, atoms, runtime);
  const Buffer<Vertex> sizes = sizes_of(labels);
  for (Vertex v = 0; v < labels.size(); ++v) labels[v] = sizes[labels[v]] > most ? v : labels[v];
  return labels;
}

Labels divide_to_fit(const Graph& graph, Labels labels, SizeLimits limits, Runtime& runtime) {
  if (graph.edge_count() == 0) return labels;
  const PairRule rule = modularity_rule(graph, 1, limits.most);
  labels = connected_parts(
      graph, cluster_nodes(VertexGraph{graph}, std::move(labels), rule, runtime), runtime);
  absorb_small_communities(graph, {std::max(limits.least, 2U), limits.most}, labels, runtime);
  assert(std::ranges::max(sizes_of(labels)) <= limits.most && are_connected(graph, labels));
  return labels;
}

}  // namespace

void limit_sizes(const Graph& graph, SizeLimits limits, std::span<const Label> atoms,
                 Labels& labels, Runtime& runtime) {
  runtime.enter_phase("limiting sizes");
  labels = named_by_first(std::move(labels));
  const Buffer<Vertex> sizes = sizes_of(labels);
  const Labels large = without(labels, [&](Label label) { return sizes[label] <= limits.most; });
  for_each_part(graph, large, runtime, [&](const Part& part, Runtime& own) {
    Labels start = atoms.empty() ? every_vertex_alone(part.members.size())
                                 : break_up_large(part.graph, part.take(atoms), limits.most, own);
    part.put(divide_to_fit(part.graph, std::move(start), limits, own), labels);
  });
}

}  // namespace flock
