#include "core/graph/graph.h"

#include <array>
#include <cmath>
#include <numeric>
#include <string>
#include <utility>

#include "core/base/error.h"
#include "core/graph/adjacency.h"

namespace flock {

Graph::Graph(std::size_t vertex_count, EdgeList list, Runtime& runtime) {
  if (vertex_count > kMaxVertices || list.edges.size() > kMaxEdges) {
    throw Error("the graph is over the limit of " + std::to_string(kMaxVertices) +
                " vertices and " + std::to_string(kMaxEdges) + " edges; select a part of it");
  }
  Adjacency lists = build_adjacency(vertex_count, std::move(list), runtime);
  offsets_ = std::move(lists.offsets);
  neighbours_ = std::move(lists.neighbours);
  weights_ = std::move(lists.weights);
  chunks_ = split_into_chunks(offsets_);
  total_volume_ = static_cast<Mass>(neighbours_.size());
  if (!weights_.empty()) scale_weights(runtime);
}

Graph::Graph(const Graph& whole, std::span<const Vertex> members, std::span<const Vertex> place,
             Runtime& runtime)
    : offsets_(members.size() + 1), keys_(members.size()) {
  // Without a branch, here and below: whether a neighbour is a member is hard to predict.
  const auto is_member = [&](Vertex v) -> End {
    return members[std::min<std::size_t>(place[v], members.size() - 1)] == v;
  };
  constexpr std::size_t kGrain = 4096;
  runtime.for_ranges(members.size(), kGrain, [&](std::size_t begin, std::size_t end) {
    for (std::size_t i = begin; i < end; ++i) {
      End count = 0;
      for (const Vertex other : whole.neighbours(members[i])) count += is_member(other);
      offsets_[i] = count;
      keys_[i] = whole.key(members[i]);
    }
  });
  offsets_.back() = 0;
  std::exclusive_scan(offsets_.begin(), offsets_.end(), offsets_.begin(), End{0});
  neighbours_.resize(offsets_.back());
  weights_.resize(whole.is_weighted() ? offsets_.back() : 0);
  chunks_ = split_into_chunks(offsets_);
  runtime.for_each(chunks_.size(), [&](std::size_t chunk, unsigned /*worker*/) {
    for (Vertex i = chunks_[chunk].begin; i < chunks_[chunk].end; ++i) {
      for (End from = whole.first_end(members[i]), to = offsets_[i]; to < offsets_[i + 1]; ++from) {
        if (!weights_.empty()) weights_[to] = whole.weight(from);
        neighbours_[to] = place[whole.neighbour(from)];
        to += is_member(whole.neighbour(from));
      }
    }
  });
  total_volume_ = static_cast<Mass>(neighbours_.size());
  if (!weights_.empty()) scale_weights(runtime);
}

void Graph::scale_weights(Runtime& runtime) {
  const auto weights_of = [&](VertexRange chunk) {
    return weights().subspan(offsets_[chunk.begin], offsets_[chunk.end] - offsets_[chunk.begin]);
  };
  std::vector<double> least(chunks_.size());
  std::vector<double> most(chunks_.size());
  runtime.for_each(chunks_.size(), [&](std::size_t chunk, unsigned /*worker*/) {
    double low = weights_.front();
    double high = low;
    for (const double weight : weights_of(chunks_[chunk])) {
      low = std::min(low, weight);
      high = std::max(high, weight);
    }
    least[chunk] = low;
    most[chunk] = high;
  });
  const double heaviest = std::ranges::max(most);
  weighted_ = std::ranges::min(least) != heaviest;
  if (!weighted_) return;

  // A power of two scales without rounding. The bound keeps it finite for subnormal weights.
  weight_scale_ = std::ldexp(1.0, std::min(-std::ilogb(heaviest) - 1, 1000));
  constexpr std::size_t kEndsPerSum = 1 << 20;
  // One task for each sum, since the order of its terms is part of the result.
  std::array<double, 2> sums{};
  for (std::size_t first = 0; first < weights_.size(); first += kEndsPerSum) {
    const End last = std::min(weights_.size(), first + kEndsPerSum);
    const auto add = [&](std::size_t which, unsigned /*worker*/) {
      double sum = sums[which];
      for (End end = first; end < last; ++end) {
        sum += relative_weight(end) * (which == 0 ? 1 : relative_weight(end));
      }
      sums[which] = sum;
    };
    if (chunks_.size() > 1) {
      runtime.for_each(sums.size(), add);
    } else {
      for (std::size_t which = 0; which < sums.size(); ++which) add(which, 0);
    }
  }
  const auto [total, squares] = sums;
  mass_scale_ = std::ldexp(1.0, 60 - std::ilogb(total));
  typical_mass_ = squares / total * mass_scale_;

  volumes_.resize(vertex_count());
  runtime.for_each(chunks_.size(), [&](std::size_t chunk, unsigned /*worker*/) {
    for (Vertex v = chunks_[chunk].begin; v < chunks_[chunk].end; ++v) {
      Mass volume = 0;
      for (End end = offsets_[v]; end < offsets_[v + 1]; ++end) volume += mass(end);
      volumes_[v] = volume;
    }
  });
  total_volume_ = std::reduce(volumes_.begin(), volumes_.end());
}

}  // namespace flock
