#include "core/refine/texture.h"

#include <algorithm>
#include <cmath>

#include "core/base/random.h"
#include "core/refine/tuning.h"

namespace flock {
namespace {

/// Numbers whose product for two nodes of one parent is the link that chance gives them: those for
/// which each node's expected links add up to its `outward`.
Buffer<double> fit_chance(std::span<const double> outward, std::span<const Label> parent) {
  constexpr int kIterations = 24;
  Buffer<double> pull(outward.size());
  std::ranges::transform(outward, pull.begin(), [](double mass) { return std::sqrt(mass); });
  Buffer<double> sums(outward.size());
  for (int iteration = 0; iteration < kIterations; ++iteration) {
    std::ranges::fill(sums, 0);
    for (Label i = 0; i < pull.size(); ++i) sums[parent[i]] += pull[i];
    for (Label i = 0; i < pull.size(); ++i) {
      const double others = sums[parent[i]] - pull[i];
      if (others > 0) pull[i] = std::sqrt(pull[i] * outward[i] / others);
    }
  }
  return pull;
}

std::size_t common_neighbours(const Graph& graph, Vertex a, Vertex b) {
  if (graph.degree(a) > graph.degree(b)) std::swap(a, b);
  return std::ranges::count_if(graph.neighbours(a), [&](Vertex v) {
    return std::ranges::binary_search(graph.neighbours(b), v);
  });
}

}  // namespace

double unevenness(const CommunityGraph& level, std::span<const Label> parent) {
  const Buffer<Vertex> siblings = sizes_of(parent);
  const auto for_each_link = [&](const auto& visit) {
    for (Label i = 0; i < level.size(); ++i) {
      if (siblings[parent[i]] < 4) continue;
      for (const CommunityGraph::Link& link : level[i].links) {
        if (parent[link.to] == parent[i]) visit(i, link);
      }
    }
  };
  Buffer<double> outward(level.size(), 0);
  for_each_link([&](Label i, const CommunityGraph::Link& link) { outward[i] += link.mass; });
  const Buffer<double> pull = fit_chance(outward, parent);
  double excess = 0;
  double total = 0;
  for_each_link([&](Label i, const CommunityGraph::Link& link) {
    // An edge is no evidence for itself: only the link's other edges count.
    const auto mass = static_cast<double>(link.mass);
    const double over_chance = (mass - mass / link.edges) / (pull[i] * pull[link.to]);
    excess += mass * std::min(over_chance, kTuning.closest);
    total += mass;
  });
  return total > 0 ? excess / total : 0;
}

double unevenness(const CommunityGraph& level) {
  return unevenness(level, Labels(level.size(), 0));
}

bool is_mesh(const Graph& graph, std::span<const Label> groups) {
  const Vertex vertices = graph.vertex_count();
  const auto ends = static_cast<double>(graph.neighbours().size());
  std::size_t sparse = 0;
  double pairs_of_ends = 0;
  for (Vertex v = 0; v < vertices; ++v) {
    const double degree = graph.degree(v);
    sparse += degree * vertices < kTuning.mesh_degree * ends ? 1 : 0;
    pairs_of_ends += degree * (degree - 1);
  }
  if (20 * sparse > vertices || graph.density() >= kTuning.mesh_density) return false;

  constexpr double kSampledEnds = 20'000;
  const auto stride = static_cast<std::uint64_t>(1 + ends / kSampledEnds);
  double triangles = 0;
  double by_chance = 0;
  double sampled = 0;
  for (Vertex v = 0; v < vertices; ++v) {
    if (scramble(graph.key(v) + 1) % stride != 0) continue;
    for (const Vertex other : graph.neighbours(v)) {
      if (groups[other] == groups[v]) continue;
      triangles += common_neighbours(graph, v, other);
      by_chance +=
          (graph.degree(v) - 1.0) * (graph.degree(other) - 1.0) * pairs_of_ends / ends / ends;
      ++sampled;
    }
  }
  // In a large graph chance gives next to none, so there must also be one for each edge.
  return triangles > std::max(kTuning.mesh_triangles * by_chance, sampled);
}

}  // namespace flock
