#include "core/drawing/ties.h"

#include <algorithm>
#include <cmath>

#include "core/base/random.h"
#include "core/graph/disjoint_sets.h"

namespace flock::drawing {

std::vector<Tie> ties_between(const Graph& graph, std::span<const Label> labels, Label count,
                              Runtime& runtime) {
  Labels capped(labels.size());
  std::ranges::transform(labels, capped.begin(), [&](Label c) { return std::min(c, count); });
  const Members members(capped, count + 1);
  std::vector<Tie> ties;
  std::vector<Mass> mass(count, 0);
  std::vector<Label> reached;
  std::size_t work = 0;
  for (Label a = 0; a < count; ++a) {
    for (const Vertex v : members[a]) {
      for (End end = graph.first_end(v); end < graph.first_end(v + 1); ++end) {
        runtime.checkpoint_at(work++);
        const Label b = capped[graph.neighbour(end)];
        if (b <= a || b == count) continue;
        if (mass[b] == 0) reached.push_back(b);
        mass[b] += graph.mass(end);
      }
    }
    std::ranges::sort(reached);
    for (const Label b : reached) ties.push_back({a, b, std::exchange(mass[b], 0)});
    reached.clear();
  }
  return ties;
}

std::vector<Tie> strongest_ties(std::span<const Tie> ties, Label count, Runtime& runtime) {
  constexpr std::size_t kLinksPerCommunity = 3;
  constexpr std::size_t kMostFullyLinked = 70;  // Smaller communities are only kept connected.
  std::vector<double> boundary(count, 0);
  for (const auto& [a, b, mass] : ties) {
    boundary[a] += mass;
    boundary[b] += mass;
  }
  // Ties are ranked against both boundaries, or else all would lead to the largest.
  std::vector<std::pair<double, std::size_t>> ranked;
  ranked.reserve(ties.size());
  for (const auto& [a, b, mass] : ties)
    ranked.emplace_back(-mass / std::sqrt(boundary[a] * boundary[b]), ranked.size());
  std::size_t work = 0;
  std::ranges::sort(ranked, [&](const auto& x, const auto& y) {
    runtime.checkpoint_at(work++);
    return x < y;
  });

  std::vector<std::size_t> links(count, 0);
  const auto wants_more = [&](Label c) {
    return c < kMostFullyLinked && links[c] < kLinksPerCommunity;
  };
  Labels parents(count);
  DisjointSets connected(parents);
  std::vector<Tie> kept;
  for (const auto& [rank, index] : ranked) {
    const auto [a, b, mass] = ties[index];
    if (!wants_more(a) && !wants_more(b) && connected.find(a) == connected.find(b)) continue;
    kept.push_back(ties[index]);
    connected.unite(a, b);
    ++links[a];
    ++links[b];
  }
  std::ranges::sort(kept, {}, [](const Tie& tie) { return std::pair(tie.a, tie.b); });
  return kept;
}

std::vector<std::pair<Vertex, End>> heaviest_edges(const Graph& graph, std::size_t most,
                                                   Runtime& runtime) {
  std::vector<std::pair<Vertex, End>> edges;
  const auto keep_heaviest = [&] {
    if (edges.size() <= most) return;
    const auto rank = [&](End end) { return std::pair(graph.weight(end), scramble(end)); };
    std::nth_element(edges.begin(), edges.begin() + most, edges.end(),
                     [&](const auto& a, const auto& b) { return rank(a.second) > rank(b.second); });
    edges.resize(most);
    runtime.checkpoint();
  };
  graph.for_each_edge([&](Vertex source, Vertex /*target*/, End end) {
    edges.emplace_back(source, end);
    if (edges.size() == 4 * most) keep_heaviest();
  });
  keep_heaviest();
  std::sort(edges.begin(), edges.end());
  return edges;
}

}  // namespace flock::drawing
