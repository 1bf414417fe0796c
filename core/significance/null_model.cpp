#include "core/significance/null_model.h"

#include <algorithm>
#include <cmath>
#include <span>
#include <utility>

#include "core/base/logarithm.h"

namespace flock {
namespace {

/// A trial moves two edges, and a sample is two runs away from the graph, so about exp(-4 x this)
/// of the edges are never drawn.
constexpr double kTrialsPerEdge = 1;

/// Trials fail in dense graphs and around hubs. Where they are cheap, there are plenty.
constexpr double kAmpleTrialsPerEdge = 10;
constexpr double kCheapTrials = 100'000;

/// The weights in a class differ by at most this factor, which so bounds the change of a strength.
constexpr double kWidestClass = 1.5;

/// Nor does a class span more than this many standard deviations of the weights' logarithms, so
/// that weights which all lie close together are still told apart.
constexpr double kWidestClassInDeviations = 0.5;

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

/// Numbers each edge's class of weight, from 0 for the heaviest.
Buffer<std::uint32_t> classes_of_weight(const Graph& graph, Runtime& runtime) {
  Buffer<std::uint32_t> classes(graph.edge_count(), 0);
  if (!graph.is_weighted()) return classes;
  Buffer<double> logs;
  logs.reserve(graph.edge_count());
  double mean = 0;
  graph.for_each_edge([&](Vertex /*source*/, Vertex /*target*/, End end) {
    runtime.checkpoint_at(logs.size());
    logs.push_back(ln(graph.relative_weight(end)));
    mean += logs.back() / graph.edge_count();
  });
  double variance = 0;
  for (const double log : logs) variance += (log - mean) * (log - mean) / logs.size();
  const double width = std::min(ln(kWidestClass), kWidestClassInDeviations * std::sqrt(variance));
  if (width == 0) return classes;
  const double heaviest = *std::max_element(logs.begin(), logs.end());
  for (std::size_t edge = 0; edge < logs.size(); ++edge) {
    classes[edge] = static_cast<std::uint32_t>((heaviest - logs[edge]) / width);
  }
  return classes;
}

/// Lists the edges by class, with those of bipartite components apart and from left to right.
std::vector<EdgeClass> list_by_class(const Graph& graph, std::span<const Place> place,
                                     EdgeList& list, Runtime& runtime) {
  Buffer<std::uint32_t> number = classes_of_weight(graph, runtime);
  std::vector<EdgeClass> classes;
  std::size_t edge = 0;
  graph.for_each_edge([&](Vertex source, Vertex /*target*/, End /*end*/) {
    runtime.checkpoint_at(edge);
    const bool two_sided = place[source] != Place::kNotBipartite;
    number[edge] = 2 * number[edge] + (two_sided ? 1 : 0);
    if (number[edge] >= classes.size()) classes.resize(number[edge] + 1);
    EdgeClass& own = classes[number[edge++]];
    own.two_sided = two_sided;
    ++own.end;
  });
  std::uint32_t listed = 0;
  for (EdgeClass& one : classes) {
    one.begin = listed;
    listed += std::exchange(one.end, one.begin);
  }

  list.edges.resize(listed);
  list.weights.resize(graph.is_weighted() ? listed : 0);
  edge = 0;
  graph.for_each_edge([&](Vertex source, Vertex target, End end) {
    runtime.checkpoint_at(edge);
    const std::uint32_t at = classes[number[edge++]].end++;
    list.edges[at] = place[source] == Place::kRight ? Edge{target, source} : Edge{source, target};
    if (graph.is_weighted()) list.weights[at] = graph.weight(end);
  });
  std::erase_if(classes, [](const EdgeClass& one) { return one.begin == one.end; });
  return classes;
}

std::uint64_t trials_for(double edges, std::span<const Place> place,
                         std::span<const EdgeClass> classes) {
  if (edges == 0) return 0;
  const auto count = [&](Place kind) {
    return static_cast<double>(std::ranges::count(place, kind));
  };
  const double pairs = count(Place::kNotBipartite) * (count(Place::kNotBipartite) - 1) / 2 +
                       count(Place::kLeft) * count(Place::kRight);
  // That a trial finds two pairs which are both free, or both of one class that is not its own.
  double chance = (1 - edges / pairs) * (1 - edges / pairs);
  for (const EdgeClass& one : classes) {
    const double size = one.end - one.begin;
    chance += (size / pairs) * (size / pairs) * (1 - size / edges);
  }
  const double ample = kAmpleTrialsPerEdge * edges;
  const double needed = chance > 0 ? kTrialsPerEdge * edges / chance : 0;
  return static_cast<std::uint64_t>(std::min(std::max(needed, kCheapTrials), ample));
}

}  // namespace

NullModel::NullModel(const Graph& graph, std::int64_t seed, Runtime& runtime)
    : vertices_(graph.vertex_count()), random_(seed) {
  const Buffer<Place> place = find_places(graph, runtime);
  classes_ = list_by_class(graph, place, midpoint_, runtime);
  trials_ = trials_for(graph.edge_count(), place, classes_);
  swap_ends(midpoint_.edges, classes_, trials_, random_, runtime);
}

Graph NullModel::sample(std::uint64_t number, Runtime& runtime) const {
  Random random = random_.fork(number);
  EdgeList list = midpoint_;
  swap_ends(list.edges, classes_, trials_, random, runtime);
  return {vertices_, std::move(list), runtime};
}

}  // namespace flock
