// A counting sort of the edges' ends by vertex, and then a sort of each vertex's list. For the
// first, each thread takes a slice of the edges and keeps counters of its own, so the lists come
// out in the order of the edges. A table that is ordered by its ends then needs no second sort.

#include "core/graph/adjacency.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstring>
#include <functional>
#include <numeric>
#include <utility>

#include "core/base/error.h"
#include "core/base/prefetch.h"

namespace flock {
namespace {

constexpr std::size_t kEdgesAhead = 32;
constexpr std::size_t kItemsPerTask = 1 << 17;
constexpr std::size_t kLeastSlice = 1 << 15;

class EndScatter {
 public:
  EndScatter(std::size_t vertex_count, const EdgeList& list, Runtime& runtime)
      : vertex_count_(vertex_count), list_(list), runtime_(runtime) {
    // The counters may take as much memory as the edges do.
    const std::size_t edges = list.edges.size();
    const std::size_t most = std::min(edges / kLeastSlice, 2 * edges / (vertex_count + 1));
    next_.resize(std::clamp<std::size_t>(most, 1, runtime.workers_for(most)));
  }

  Adjacency run() && {
    runtime_.for_each(next_.size(), [&](std::size_t slice, unsigned /*worker*/) {
      next_[slice].assign(vertex_count_, 0);
    });
    for_slices([&](End* counts, std::size_t begin, std::size_t end) {
      for (const Edge edge : std::span(list_.edges).subspan(begin, end - begin)) {
        ++counts[edge.source];
        ++counts[edge.target];
      }
    });
    Adjacency lists{turn_counts_into_places(), Buffer<Vertex>(2 * list_.edges.size()),
                    Buffer<double>(2 * list_.weights.size())};
    for_slices([&](End* next, std::size_t begin, std::size_t end) {
      if (list_.weights.empty()) return place<false>(next, begin, end, lists);
      place<true>(next, begin, end, lists);
    });
    return lists;
  }

 private:
  /// Calls `body(counters, begin, end)` on each slice's edges, in order, a task's worth at a time.
  template <class Body>
  void for_slices(const Body& body) {
    const std::size_t edges = list_.edges.size();
    const std::size_t length = (edges + next_.size() - 1) / next_.size();
    for (std::size_t done = 0; done < length; done += kItemsPerTask) {
      runtime_.for_each(next_.size(), [&](std::size_t slice, unsigned /*worker*/) {
        const std::size_t limit = std::min(edges, (slice + 1) * length);
        const std::size_t begin = std::min(limit, slice * length + done);
        body(next_[slice].data(), begin, std::min(limit, begin + kItemsPerTask));
      });
    }
  }

  /// Returns the offsets of the lists.
  Buffer<End> turn_counts_into_places() {
    Buffer<End> offsets(vertex_count_ + 1);
    End total = 0;
    for (std::size_t v = 0; v < vertex_count_; ++v) {
      runtime_.checkpoint_at(v);
      offsets[v] = total;
      for (Buffer<End>& next : next_) total += std::exchange(next[v], total);
    }
    offsets.back() = total;
    return offsets;
  }

  template <bool kWeighted>
  void place(End* next, std::size_t begin, std::size_t end, Adjacency& lists) const {
    const Edge* const edges = list_.edges.data();
    Vertex* const neighbours = lists.neighbours.data();
    double* const weights = lists.weights.data();
    for (std::size_t i = begin; i < end; ++i) {
      if (i + 2 * kEdgesAhead < end) {
        // Tables tend to be ordered by source, so the target is the end that misses the cache.
        prefetch_line(next + edges[i + 2 * kEdgesAhead].target);
        const End coming = next[edges[i + kEdgesAhead].target];
        prefetch_line(neighbours + coming);
        if (kWeighted) prefetch_line(weights + coming);
      }
      const auto [source, target] = edges[i];
      const End forward = next[source]++;
      const End backward = next[target]++;
      neighbours[forward] = target;
      neighbours[backward] = source;
      if (kWeighted) weights[forward] = weights[backward] = list_.weights[i];
    }
  }

  std::size_t vertex_count_;
  const EdgeList& list_;
  Runtime& runtime_;
  std::vector<Buffer<End>> next_;  ///< By slice and vertex: a count, and later the next free place.
};

bool rises(std::span<const Vertex> list) {
  return std::adjacent_find(list.begin(), list.end(), std::greater_equal()) == list.end();
}

/// Sorts a short list by counting, for each neighbour, how many are smaller. That is quadratic, but
/// it runs in vectors and mispredicts no comparison.
class ShortList {
 public:
  static constexpr std::size_t kLongest = 128;

  explicit ShortList(std::span<const Vertex> list) : size_(list.size()) {
    std::copy(list.begin(), list.end(), values_.begin());
    std::fill_n(values_.begin() + size_, kBlock, 0);
    for (std::size_t first = 0; first < size_; first += kBlock) {
      std::array<Four, kBlock / 4> block;
      std::memcpy(block.data(), &values_[first], sizeof block);
      std::array<Four, kBlock / 4> smaller{};
      for (const Vertex other : list) {
        // A comparison that holds is -1.
        smaller[0] -= block[0] > static_cast<std::int32_t>(other);
        smaller[1] -= block[1] > static_cast<std::int32_t>(other);
      }
      std::memcpy(&ranks_[first], smaller.data(), sizeof smaller);
    }
  }

  /// Equal neighbours share a rank.
  [[nodiscard]] bool has_repeats() const {
    return std::accumulate(ranks_.begin(), ranks_.begin() + size_, std::size_t{0}) !=
           size_ * (size_ - 1) / 2;
  }

  /// Moves the items as their neighbours move in the sort. There must be no repeats.
  template <class T>
  void arrange(T* items) const {
    std::array<T, kLongest> before;
    std::copy_n(items, size_, before.begin());
    for (std::size_t i = 0; i < size_; ++i) items[ranks_[i]] = before[i];
  }

  /// Returns how many were written.
  End write_distinct(Vertex* out) const {
    std::array<std::int32_t, kLongest> sorted;
    std::fill_n(sorted.begin(), size_, -1);
    for (std::size_t i = 0; i < size_; ++i) sorted[ranks_[i]] = values_[i];
    End kept = 0;
    for (std::size_t i = 0; i < size_; ++i) {
      out[kept] = sorted[i];
      kept += static_cast<End>(sorted[i] >= 0);
    }
    return kept;
  }

 private:
  using Four [[gnu::vector_size(16)]] = std::int32_t;
  static constexpr std::size_t kBlock = 8;
  static_assert(kMaxVertices <= INT32_MAX && kLongest % kBlock == 0);

  std::size_t size_;
  std::array<std::int32_t, kLongest + kBlock> values_;
  std::array<std::int32_t, kLongest> ranks_;
};

/// Returns how many distinct neighbours are left at the front of the list.
End sort_list(std::span<Vertex> neighbours) {
  if (rises(neighbours)) return neighbours.size();
  if (neighbours.size() <= ShortList::kLongest) {
    return ShortList(neighbours).write_distinct(neighbours.data());
  }
  std::sort(neighbours.begin(), neighbours.end());
  return std::unique(neighbours.begin(), neighbours.end()) - neighbours.begin();
}

/// Repeats are added from the lightest up, so that their sum does not depend on the input's order.
End sort_list(std::span<Vertex> neighbours, double* weights,
              std::vector<std::pair<Vertex, double>>& scratch) {
  if (rises(neighbours)) return neighbours.size();
  if (neighbours.size() <= ShortList::kLongest) {
    if (const ShortList list(neighbours); !list.has_repeats()) {
      list.arrange(neighbours.data());
      list.arrange(weights);
      return neighbours.size();
    }
  }
  scratch.clear();
  for (std::size_t i = 0; i < neighbours.size(); ++i) {
    scratch.emplace_back(neighbours[i], weights[i]);
  }
  std::sort(scratch.begin(), scratch.end());
  End kept = 0;
  for (const auto& [neighbour, weight] : scratch) {
    if (kept == 0 || neighbours[kept - 1] != neighbour) {
      neighbours[kept] = neighbour;
      weights[kept++] = weight;
    } else if (weights[kept - 1] += weight; std::isinf(weights[kept - 1])) {
      throw Error(
          "the weights of a repeated edge add up to more than 1.8e308; divide all weights by a "
          "constant");
    }
  }
  return kept;
}

}  // namespace

Adjacency build_adjacency(std::size_t vertex_count, EdgeList list, Runtime& runtime) {
  Adjacency lists = EndScatter(vertex_count, list, runtime).run();
  list = {};
  const bool weighted = !lists.weights.empty();

  Buffer<End> kept(vertex_count + 1);
  kept.back() = 0;
  const std::vector<VertexRange> chunks = split_into_chunks(lists.offsets);
  runtime.for_each(chunks.size(), [&](std::size_t chunk, unsigned /*worker*/) {
    std::vector<std::pair<Vertex, double>> scratch;
    for (Vertex v = chunks[chunk].begin; v < chunks[chunk].end; ++v) {
      const End first = lists.offsets[v];
      const std::span neighbours(lists.neighbours.data() + first, lists.offsets[v + 1] - first);
      kept[v] = weighted ? sort_list(neighbours, lists.weights.data() + first, scratch)
                         : sort_list(neighbours);
    }
  });
  std::exclusive_scan(kept.begin(), kept.end(), kept.begin(), End{0});
  if (kept.back() == lists.offsets.back()) return lists;

  const End ends = kept.back();
  Adjacency packed{std::move(kept), Buffer<Vertex>(ends), Buffer<double>(weighted ? ends : 0)};
  runtime.for_each(chunks.size(), [&](std::size_t chunk, unsigned /*worker*/) {
    for (Vertex v = chunks[chunk].begin; v < chunks[chunk].end; ++v) {
      const End from = lists.offsets[v];
      const End to = packed.offsets[v];
      const End degree = packed.offsets[v + 1] - to;
      std::copy_n(lists.neighbours.data() + from, degree, packed.neighbours.data() + to);
      if (weighted) std::copy_n(lists.weights.data() + from, degree, packed.weights.data() + to);
    }
  });
  return packed;
}

std::vector<VertexRange> split_into_chunks(std::span<const End> offsets, std::size_t unit) {
  constexpr std::size_t kVertexCost = 8;  // In edge ends.
  constexpr std::size_t kChunkCost = 16384;
  constexpr std::size_t kLeastSharedCost = 2 * kChunkCost;

  const auto vertex_count = static_cast<Vertex>(offsets.size() - 1);
  const auto cost = [&](Vertex begin, Vertex end) {
    return unit * (offsets[end] - offsets[begin]) + kVertexCost * (end - begin);
  };
  if (cost(0, vertex_count) < kLeastSharedCost) return {{0, vertex_count}};

  std::vector<VertexRange> chunks;
  for (Vertex begin = 0, end = 1; end <= vertex_count; ++end) {
    if (end == vertex_count || cost(begin, end) >= kChunkCost) {
      chunks.push_back({std::exchange(begin, end), end});
    }
  }
  return chunks;
}

}  // namespace flock
