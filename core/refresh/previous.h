#pragma once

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

  /// Turns places in `numbers`, by vertex, into labels. kNoLabel stays.
  [[nodiscard]] Labels as_labels(Labels places) const {
    Labels first(numbers.size(), kNoLabel);
    for (Vertex v = 0; v < places.size(); ++v) {
      if (places[v] == kNoLabel) continue;
      if (first[places[v]] == kNoLabel) first[places[v]] = v;
      places[v] = first[places[v]];
    }
    return places;
  }
};

}  // namespace flock
