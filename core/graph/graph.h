#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "core/base/buffer.h"
#include "core/base/runtime.h"

namespace flock {

using Vertex = std::uint32_t;

/// A position in the adjacency arrays. Each edge has two ends, one in each of its vertices' lists.
using End = std::uint32_t;

/// Weight in fixed point. Integer sums are exact, so their order cannot change a result.
using Mass = std::int64_t;

/// Both ends of this many edges can be numbered in 32 bits.
inline constexpr std::size_t kMaxEdges = 2'000'000'000;
inline constexpr std::size_t kMaxVertices = 1'000'000'000;

struct Edge {
  Vertex source;
  Vertex target;
  bool operator==(const Edge&) const = default;
};

/// Edges in any order and direction, perhaps repeated, without self-loops.
struct EdgeList {
  Buffer<Edge> edges;
  Buffer<double> weights;  ///< One per edge, positive and finite; or empty.
};

struct VertexRange {
  Vertex begin;
  Vertex end;
};

/// An undirected simple graph in canonical form: each vertex lists its neighbours in rising order.
/// Edges are numbered in the order of for_each_edge.
class Graph {
 public:
  Graph() = default;

  /// Repeated edges add up their weights, or count once without weights. The result does not depend
  /// on the list's order. Throws Error beyond the size limits, or if a sum is no longer finite.
  Graph(std::size_t vertex_count, EdgeList list, Runtime& runtime);

  /// The graph among `members` of `whole`, which are in rising order. `place[members[i]]` is i;
  /// its other entries may hold anything. The vertices keep their keys.
  Graph(const Graph& whole, std::span<const Vertex> members, std::span<const Vertex> place,
        Runtime& runtime);

  /// Gives each vertex a key that other vertices coming and going do not change, as they do its
  /// number. Random starts and ties follow the keys.
  void set_keys(Buffer<std::uint64_t> keys) { keys_ = std::move(keys); }
  [[nodiscard]] std::uint64_t key(Vertex v) const { return keys_.empty() ? v : keys_[v]; }
  [[nodiscard]] std::span<const std::uint64_t> keys() const { return keys_; }

  [[nodiscard]] Vertex vertex_count() const { return offsets_.size() - 1; }
  [[nodiscard]] std::size_t edge_count() const { return neighbours_.size() / 2; }

  /// The ends of `v` are [first_end(v), first_end(v + 1)).
  [[nodiscard]] End first_end(Vertex v) const { return offsets_[v]; }
  [[nodiscard]] End degree(Vertex v) const { return offsets_[v + 1] - offsets_[v]; }
  [[nodiscard]] Vertex neighbour(End end) const { return neighbours_[end]; }
  [[nodiscard]] std::span<const Vertex> neighbours(Vertex v) const {
    return {neighbours_.data() + offsets_[v], degree(v)};
  }

  /// The weight as given, or 1. Sums of these can overflow: compute with mass or relative_weight.
  [[nodiscard]] double weight(End end) const { return weights_.empty() ? 1 : weights_[end]; }

  /// Whether weights differ between edges. If not, the graph behaves as an unweighted one.
  [[nodiscard]] bool is_weighted() const { return weighted_; }

  /// The weight scaled into (0, 1].
  [[nodiscard]] double relative_weight(End end) const {
    return weighted_ ? std::max(weights_[end] * weight_scale_, kLeastRelativeWeight) : 1;
  }

  /// Proportional to the weight, to within 2^-60 of the total, and at least 1.
  [[nodiscard]] Mass mass(End end) const {
    return weighted_ ? 1 + static_cast<Mass>(relative_weight(end) * mass_scale_) : 1;
  }

  /// The mass of a vertex's edges.
  [[nodiscard]] Mass volume(Vertex v) const { return weighted_ ? volumes_[v] : degree(v); }

  /// The sum of all volumes, which counts each edge twice.
  [[nodiscard]] Mass total_volume() const { return total_volume_; }

  /// The graph must have an edge.
  [[nodiscard]] double mean_mass() const {
    return static_cast<double>(total_volume_) / static_cast<double>(neighbours_.size());
  }
  /// The share of all pairs of vertices that are edges. There must be a pair.
  [[nodiscard]] double density() const {
    return static_cast<double>(neighbours_.size()) / vertex_count() / (vertex_count() - 1);
  }
  /// The mean mass of an edge that is drawn in proportion to its mass.
  [[nodiscard]] double typical_mass() const { return typical_mass_; }

  /// Runs of vertices with about equal work, in order, to be used as tasks. They depend on the
  /// graph alone. A small graph is one chunk, and so never starts a thread.
  [[nodiscard]] std::span<const VertexRange> chunks() const { return chunks_; }

  /// Calls `visit(source, target, end)` once per edge, with source < target, in rising order.
  template <class Visit>
  void for_each_edge(const Visit& visit) const {
    for (Vertex v = 0; v < vertex_count(); ++v) {
      for (End end = offsets_[v]; end < offsets_[v + 1]; ++end) {
        if (v < neighbours_[end]) visit(v, neighbours_[end], end);
      }
    }
  }

  /// The arrays that define the graph, for hashing and for kernels. `weights` may be empty.
  [[nodiscard]] std::span<const End> offsets() const { return offsets_; }
  [[nodiscard]] std::span<const Vertex> neighbours() const { return neighbours_; }
  [[nodiscard]] std::span<const double> weights() const { return weights_; }

 private:
  static constexpr double kLeastRelativeWeight = 1e-290;

  void scale_weights(Runtime& runtime);

  Buffer<End> offsets_{0};
  Buffer<Vertex> neighbours_;
  Buffer<double> weights_;
  Buffer<Mass> volumes_;
  Buffer<std::uint64_t> keys_;
  std::vector<VertexRange> chunks_;
  bool weighted_ = false;
  double weight_scale_ = 1;
  double mass_scale_ = 1;
  double typical_mass_ = 1;
  Mass total_volume_ = 0;
};

}  // namespace flock
