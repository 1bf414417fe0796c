#include "core/significance/null_model.h"

#include <algorithm>
#include <span>
#include <utility>

namespace flock {
namespace {

using igraph::Sides;
using Pool = NullModel::Pool;

/// A trial moves two edges, and a sample is two runs away from the graph, so about exp(-4 x this)
/// of the edges are never drawn.
constexpr double kTrialsPerEdge = 1;

/// Trials fail in dense graphs and around hubs. Where they are cheap, there are plenty.
constexpr double kAmpleTrialsPerEdge = 10;
constexpr double kCheapTrials = 100'000;

/// A graph that is denser than this gets no further trials for it.
constexpr double kMostDensity = 0.75;

enum class Place : std::uint8_t { kUnseen, kLeft, kRight, kNotBipartite };

/// Two-colours each component by a breadth-first search.
Buffer<Place> find_places(const Graph& graph, Runtime& runtime) {
  Buffer<Place> place(graph.vertex_count());
  std::fill(place.begin(), place.end(), Place::kUnseen);
  Buffer<Vertex> reached;
  std::size_t work = 0;
  for (Vertex first = 0; first < graph.vertex_count(); ++first) {
    if (place[first] != Place::kUnseen || graph.degree(first) == 0) continue;
    place[first] = Place::kLeft;
    reached.assign(1, first);
    bool bipartite = true;
    for (std::size_t next = 0; next < reached.size(); ++next) {
      const Vertex v = reached[next];
      for (const Vertex other : graph.neighbours(v)) {
        runtime.checkpoint_at(work++);
        if (place[other] == place[v]) bipartite = false;
        if (place[other] != Place::kUnseen) continue;
        place[other] = place[v] == Place::kLeft ? Place::kRight : Place::kLeft;
        reached.push_back(other);
      }
    }
    if (bipartite) continue;
    for (const Vertex v : reached) place[v] = Place::kNotBipartite;
  }
  return place;
}

/// None if every pair that may be linked is, as in a clique or a star.
std::uint64_t trials_for(double edges, double pairs) {
  if (edges >= pairs) return 0;
  // The chain forgets its start at a rate in proportion to the share of pairs that are free.
  const double needed = kTrialsPerEdge * edges / (1 - std::min(edges / pairs, kMostDensity));
  return static_cast<std::uint64_t>(
      std::max(needed, std::min(kAmpleTrialsPerEdge * edges, kCheapTrials)));
}

std::array<Pool, 2> split_into_pools(const Graph& graph, Runtime& runtime) {
  const Buffer<Place> place = find_places(graph, runtime);
  std::array<Pool, 2> pools;
  auto& [general, bipartite] = pools;
  bipartite.sides = Sides::kTwo;
  const auto pool_of = [&](Vertex v) -> Pool& {
    return pools[place[v] == Place::kNotBipartite ? 0 : 1];
  };

  Buffer<Vertex> number(graph.vertex_count());
  for (Vertex v = 0; v < graph.vertex_count(); ++v) {
    if (place[v] == Place::kUnseen) continue;
    number[v] = pool_of(v).members.size();
    pool_of(v).members.push_back(v);
  }
  std::size_t work = 0;
  graph.for_each_edge([&](Vertex source, Vertex target, End end) {
    runtime.checkpoint_at(work++);
    if (place[source] == Place::kRight) std::swap(source, target);
    pool_of(source).edges.push_back({number[source], number[target]});
    if (graph.is_weighted()) pool_of(source).weights.push_back(graph.weight(end));
  });

  const double others = general.members.size();
  const double left = std::count(place.begin(), place.end(), Place::kLeft);
  general.trials = trials_for(general.edges.size(), others * (others - 1) / 2);
  bipartite.trials = trials_for(bipartite.edges.size(), left * (bipartite.members.size() - left));
  return pools;
}

Buffer<Edge> run_chain(const Pool& pool, Random& random, Runtime& runtime) {
  if (pool.trials == 0) return pool.edges;
  return igraph::rewire(pool.edges,
                        {.vertices = static_cast<Vertex>(pool.members.size()),
                         .sides = pool.sides,
                         .trials = pool.trials,
                         .seed = static_cast<std::int64_t>(random.bits())},
                        runtime);
}

void deal(std::span<double> weights, Random& random, Runtime& runtime) {
  for (std::size_t left = weights.size(); left > 1; --left) {
    runtime.checkpoint_at(left);
    std::swap(weights[left - 1], weights[random.below(left)]);
  }
}

}  // namespace

NullModel::NullModel(const Graph& graph, std::int64_t seed, Runtime& runtime)
    : vertices_(graph.vertex_count()), random_(seed), midpoint_(split_into_pools(graph, runtime)) {
  for (Pool& pool : midpoint_) pool.edges = run_chain(pool, random_, runtime);
}

Graph NullModel::sample(std::uint64_t number, Runtime& runtime) const {
  Random random = random_.fork(number);
  EdgeList list;
  for (const Pool& pool : midpoint_) {
    Buffer<Edge> edges = run_chain(pool, random, runtime);
    for (Edge& edge : edges) edge = {pool.members[edge.source], pool.members[edge.target]};
    list.edges.insert(list.edges.end(), edges.begin(), edges.end());
    list.weights.insert(list.weights.end(), pool.weights.begin(), pool.weights.end());
    deal(std::span(list.weights).last(pool.weights.size()), random, runtime);
  }
  return {vertices_, std::move(list), runtime};
}

}  // namespace flock
