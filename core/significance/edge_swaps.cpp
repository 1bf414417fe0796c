#include "core/significance/edge_swaps.h"

#include <algorithm>
#include <bit>
#include <utility>

namespace flock {
namespace {

constexpr std::uint32_t kNoEdge = UINT32_MAX;

/// Finds an edge's place in the list by its ends: a hash table with linear probing, at most half
/// full.
class EdgeFinder {
 public:
  EdgeFinder(std::span<Edge> edges, Runtime& runtime)
      : edges_(edges), slots_(std::bit_ceil(2 * edges.size() + 1), kNoEdge) {
    for (std::uint32_t edge = 0; edge < edges.size(); ++edge) {
      runtime.checkpoint_at(edge);
      insert(edge);
    }
  }

  /// kNoEdge if they are not linked.
  [[nodiscard]] std::uint32_t find(Edge ends) const {
    std::size_t slot = home(ends);
    while (slots_[slot] != kNoEdge && key(edges_[slots_[slot]]) != key(ends)) slot = next(slot);
    return slots_[slot];
  }

  /// The two edges exchange the ends `x`, which is the first's, and `y`.
  void exchange(std::uint32_t first, Vertex x, std::uint32_t second, Vertex y) {
    move_end(first, x, y);
    move_end(second, y, x);
  }

 private:
  static std::uint64_t key(Edge ends) {
    const auto [low, high] = std::minmax(ends.source, ends.target);
    return std::uint64_t{low} << 32 | high;
  }
  [[nodiscard]] std::size_t wrap(std::size_t slot) const { return slot & (slots_.size() - 1); }
  [[nodiscard]] std::size_t next(std::size_t slot) const { return wrap(slot + 1); }
  [[nodiscard]] std::size_t home(Edge ends) const { return wrap(scramble(key(ends))); }

  void move_end(std::uint32_t edge, Vertex from, Vertex to) {
    erase(edge);
    (edges_[edge].source == from ? edges_[edge].source : edges_[edge].target) = to;
    insert(edge);
  }

  void insert(std::uint32_t edge) {
    std::size_t slot = home(edges_[edge]);
    while (slots_[slot] != kNoEdge) slot = next(slot);
    slots_[slot] = edge;
  }

  /// Later edges whose search would stop at the gap move up into it.
  void erase(std::uint32_t edge) {
    std::size_t gap = home(edges_[edge]);
    while (slots_[gap] != edge) gap = next(gap);
    for (std::size_t slot = next(gap); slots_[slot] != kNoEdge; slot = next(slot)) {
      if (wrap(slot - home(edges_[slots_[slot]])) < wrap(slot - gap)) continue;
      slots_[std::exchange(gap, slot)] = slots_[slot];
    }
    slots_[gap] = kNoEdge;
  }

  std::span<Edge> edges_;
  Buffer<std::uint32_t> slots_;
};

/// Null for kNoEdge.
const EdgeClass* class_of(std::uint32_t edge, std::span<const EdgeClass> classes) {
  if (edge == kNoEdge) return nullptr;
  return &*std::ranges::upper_bound(classes, edge, {}, &EdgeClass::end);
}

Edge reversed_if(bool reverse, Edge edge) {
  return reverse ? Edge{edge.target, edge.source} : edge;
}

}  // namespace

void swap_ends(std::span<Edge> edges, std::span<const EdgeClass> classes, std::uint64_t trials,
               Random& random, Runtime& runtime) {
  EdgeFinder finder(edges, runtime);
  for (std::uint64_t trial = 0; trial < trials; ++trial) {
    runtime.checkpoint_at(trial);
    const auto ab = static_cast<std::uint32_t>(random.below(edges.size()));
    const EdgeClass& own = *class_of(ab, classes);
    const auto cd = static_cast<std::uint32_t>(own.begin + random.below(own.end - own.begin));
    const std::uint64_t coins = random.bits();
    const auto [a, b] = reversed_if((coins & 1) != 0, edges[ab]);
    const auto [c, d] = reversed_if((coins & (own.two_sided ? 1 : 2)) != 0, edges[cd]);
    if (a == c || a == d || b == c || b == d) continue;

    const std::uint32_t ad = finder.find({a, d});
    const std::uint32_t cb = finder.find({c, b});
    if (class_of(ad, classes) != class_of(cb, classes)) continue;
    finder.exchange(ab, b, cd, d);
    if (ad != kNoEdge) finder.exchange(ad, d, cb, b);
  }
}

}  // namespace flock
