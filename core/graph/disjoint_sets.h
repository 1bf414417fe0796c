#pragma once

#include <atomic>
#include <numeric>
#include <utility>

#include "core/graph/partition.h"

namespace flock {

/// Union-find that threads may share. A parent is never greater than its child, so every set ends
/// up named by its smallest member, whatever the order of the unions.
class DisjointSets {
 public:
  /// Works in the caller's array, and starts with every vertex alone.
  explicit DisjointSets(Labels& parents) : parents_(parents.data(), parents.size()) {
    std::iota(parents.begin(), parents.end(), Label{0});
  }

  /// Starts from the given parents instead.
  static DisjointSets of_forest(Labels& parents) {
    DisjointSets sets{std::span(parents)};
    sets.flatten();
    return sets;
  }

  Label find(Vertex v) {
    Label parent = parent_of(v);
    for (Label next = parent_of(parent); next != parent; next = parent_of(parent)) {
      // Only roots are ever linked, so pointing a non-root at any ancestor is safe in a race.
      std::atomic_ref(parents_[v]).store(next, std::memory_order_relaxed);
      v = std::exchange(parent, next);
    }
    return parent;
  }

  /// Returns the root of the joined set.
  Label unite(Vertex a, Vertex b) {
    for (;;) {
      a = find(a);
      b = find(b);
      if (a == b) return a;
      if (a > b) std::swap(a, b);
      Label expected = b;
      if (std::atomic_ref(parents_[b]).compare_exchange_weak(expected, a)) return a;
    }
  }

  /// A member of its set that is likely to be the root, without a branch or a write.
  [[nodiscard]] Label near_root(Vertex v) const { return parent_of(parent_of(parent_of(v))); }

  /// Points every vertex at its root. No other thread may be at work.
  void flatten() {
    for (Label& parent : parents_) parent = parents_[parent];
  }

 private:
  explicit DisjointSets(std::span<Label> parents) : parents_(parents) {}

  [[nodiscard]] Label parent_of(Vertex v) const {
    return std::atomic_ref(parents_[v]).load(std::memory_order_relaxed);
  }

  std::span<Label> parents_;
};

}  // namespace flock
