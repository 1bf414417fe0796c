#include "core/scale/size_limit.h"

#include <algorithm>

#include "core/graph/components.h"
#include "core/graph/parts.h"
#include "core/refine/merges.h"
#include "core/refine/node_moves.h"

namespace flock {
namespace {

/// The groups that fit, and every other vertex alone.
Labels break_up_large(const Graph& graph, const Labels& groups, Vertex most, Runtime& runtime) {
  Labels labels = connected_parts(graph, groups, runtime);
  const Buffer<Vertex> sizes = sizes_of(labels);
  for (Vertex v = 0; v < labels.size(); ++v) labels[v] = sizes[labels[v]] > most ? v : labels[v];
  return labels;
}

Labels divide_to_fit(const Graph& graph, Labels labels, SizeLimits limits, Runtime& runtime) {
  if (graph.edge_count() == 0) return labels;
  const CommunityGraph level = aggregate(graph, labels, runtime);
  const ModularityRule rule{1 / static_cast<double>(graph.total_volume()), limits.most};
  relabel(labels, cluster_nodes(level, rule, runtime));
  labels = connected_parts(graph, labels, runtime);
  absorb_small_communities(graph, std::max(limits.least, 2U), labels, runtime, limits.most);
  return labels;
}

}  // namespace

void limit_sizes(const Graph& graph, SizeLimits limits, std::span<const Label> groups,
                 Labels& labels, Runtime& runtime) {
  runtime.enter_phase("limiting sizes");
  // Named by their first members, so that a part's new labels are nobody else's.
  Labels first(labels.size(), kNoLabel);
  for (Vertex v = 0; v < labels.size(); ++v) {
    first[labels[v]] = std::min(first[labels[v]], v);
    labels[v] = first[labels[v]];
  }
  const Buffer<Vertex> sizes = sizes_of(labels);
  const Labels large = without(labels, [&](Label label) { return sizes[label] <= limits.most; });
  for_each_part(graph, large, runtime, [&](const Part& part, Runtime& own) {
    Labels start = groups.empty() ? every_vertex_alone(part.members.size())
                                  : break_up_large(part.graph, part.take(groups), limits.most, own);
    part.put(divide_to_fit(part.graph, std::move(start), limits, own), labels);
  });
}

}  // namespace flock
