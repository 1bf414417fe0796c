#include "core/memberships.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "core/graph/parts.h"
#include "core/refine/beliefs.h"

namespace flock {
namespace {

Buffer<Beliefs::Belief> beliefs_about(const Graph& graph, const Labels& labels,
                                      const Tuning& tuning, Runtime& runtime) {
  Beliefs beliefs(graph, labels, tuning, runtime);
  Buffer<Beliefs::Belief> direct = beliefs.among_all(labels, runtime);
  // Or a few vertices with heavy edges between them could talk each other out of their community.
  for (Vertex v = 0; v < labels.size(); ++v) {
    if (direct[v].probability[0] > 0.999F) beliefs.hold(v);
  }
  // among_all stands in for the last sweep.
  for (int sweep = 1; sweep < Beliefs::kFewSweeps; ++sweep) beliefs.sweep(runtime);
  Buffer<Beliefs::Belief> spread = beliefs.among_all(labels, runtime);
  // Where a limit has set the scale, doubt that spreads leads to other communities altogether.
  const auto left = std::ranges::count_if(spread, [](const Beliefs::Belief& belief) {
    return belief.probability[0] < kLeastProbability;
  });
  return left > tuning.settled * graph.vertex_count() ? std::move(direct) : std::move(spread);
}

}  // namespace

Buffer<Membership> find_memberships(const Graph& graph, const Partition& partition,
                                    Runtime& runtime, const Tuning& tuning) {
  runtime.enter_phase("weighing beliefs");
  const Labels& own = partition.community;
  Buffer<Beliefs::Belief> beliefs(own.size());
  for (Vertex v = 0; v < own.size(); ++v) {
    beliefs[v].community.fill(own[v]);
    beliefs[v].probability = {1, 0, 0, 0};
  }
  const Labels parts = components_where(
      graph, runtime, [&](Vertex v, Vertex first) { return own[v] != own[first]; });
  for_each_part(graph, parts, runtime, [&](const Part& part, Runtime& its) {
    const Labels labels = part.take(own);
    Labels community(label_bound(labels));
    for (Vertex v = 0; v < labels.size(); ++v) community[labels[v]] = own[part.members[v]];
    const Buffer<Beliefs::Belief> found = beliefs_about(part.graph, labels, tuning, its);
    for (Vertex v = 0; v < labels.size(); ++v) {
      Beliefs::Belief& belief = beliefs[part.members[v]] = found[v];
      for (Label& label : belief.community) label = community[label];
    }
  });

  Buffer<Membership> rows;
  rows.reserve(own.size());
  for (Vertex v = 0; v < own.size(); ++v) {
    runtime.checkpoint_at(v);
    // Multiples of 2^-16 add up exactly, to at most 1. The vertex's own community is never ruled
    // out.
    const auto& [community, probability] = beliefs[v];
    const float first = std::max(std::floor(probability[0] * 65536), 1.0F) / 65536;
    rows.push_back({v, own[v], first, 1});
    float left = 1 - first;
    for (std::uint32_t i = 1; i < Beliefs::kCandidates; ++i) {
      const float other = std::min(std::floor(probability[i] * 65536) / 65536, left);
      if (other >= kLeastProbability) rows.push_back({v, community[i], other, i + 1});
      left -= other;
    }
  }
  return rows;
}

}  // namespace flock
