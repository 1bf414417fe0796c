#include "core/memberships.h"

#include <algorithm>
#include <cmath>

#include "core/graph/components.h"
#include "core/graph/parts.h"
#include "core/refine/beliefs.h"
#include "core/refine/tuning.h"

namespace flock {

Buffer<Membership> find_memberships(const Graph& graph, const Partition& partition,
                                    Runtime& runtime) {
  runtime.enter_phase("weighing beliefs");
  const Labels& own = partition.community;
  const Labels component = components_of(graph, runtime);
  Buffer<std::uint8_t> divided(own.size(), 0);
  Buffer<Beliefs::Belief> beliefs(own.size());
  for (Vertex v = 0; v < own.size(); ++v) {
    if (own[v] != own[component[v]]) divided[component[v]] = 1;
    beliefs[v].community.fill(own[v]);
    beliefs[v].probability = {1, 0, 0, 0};
  }
  const Labels parts = without(component, [&](Label label) { return divided[label] == 0; });
  for_each_part(graph, parts, runtime, [&](const Part& part, Runtime& its) {
    const Labels labels = part.take(own);
    Labels community(std::ranges::max(labels) + 1);
    for (Vertex v = 0; v < labels.size(); ++v) community[labels[v]] = own[part.members[v]];
    Beliefs propagation(part.graph, labels, community.size(), its);
    // among_all stands in for the last sweep.
    for (int sweep = 1; sweep < kTuning.few_sweeps; ++sweep) propagation.sweep(its);
    const Buffer<Beliefs::Belief> found = propagation.among_all(its);
    for (Vertex v = 0; v < labels.size(); ++v) {
      Beliefs::Belief& belief = beliefs[part.members[v]] = found[v];
      for (Label& label : belief.community) label = community[label];
    }
  });

  Buffer<Membership> rows;
  rows.reserve(own.size());
  for (Vertex v = 0; v < own.size(); ++v) {
    runtime.checkpoint_at(v);
    const std::size_t first = rows.size();
    rows.push_back({v, own[v], 0, 1});
    for (std::size_t i = 0; i < Beliefs::kCandidates; ++i) {
      // Rounded down to a multiple of 2^-16, so that a vertex's add up exactly, to at most 1.
      const float probability = std::floor(beliefs[v].probability[i] * 65536) / 65536;
      if (beliefs[v].community[i] == own[v]) {
        rows[first].probability += probability;
      } else if (probability >= kLeastProbability) {
        rows.push_back({v, beliefs[v].community[i], probability,
                        static_cast<std::uint32_t>(rows.size() - first + 1)});
      }
    }
  }
  return rows;
}

}  // namespace flock
