#pragma once

#include <algorithm>
#include <cstdint>
#include <span>

#include "core/graph/graph.h"
#include "core/graph/partition.h"

namespace flock {

/// An earlier result, as far as it concerns a graph's vertices. Its communities are named by their
/// place in `numbers`.
struct Previous {
  Buffer<std::int64_t> numbers;  ///< Rising.
  std::int64_t highest = -1;     ///< Of all its numbers, also those whose vertices have gone.
  Labels answer;                 ///< By vertex; kNoLabel if it had none.

  /// For a saved hierarchy, each vertex's communities from the coarsest on; otherwise empty.
  Buffer<std::size_t> path_starts;
  Labels paths;

  [[nodiscard]] std::size_t bytes() const {
    return 8 * (numbers.size() + path_starts.size()) + 4 * (answer.size() + paths.size());
  }
  [[nodiscard]] bool is_hierarchy() const { return !path_starts.empty(); }
  [[nodiscard]] std::span<const Label> path(Vertex v) const {
    return std::span(paths).subspan(path_starts[v], path_starts[v + 1] - path_starts[v]);
  }
  /// The place of its answer on its path.
  [[nodiscard]] std::size_t answer_depth(Vertex v) const {
    return std::ranges::find(path(v), answer[v]) - path(v).begin();
  }
};

}  // namespace flock
