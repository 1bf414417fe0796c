#pragma once

#include <functional>
#include <span>

#include "core/base/runtime.h"
#include "core/graph/graph.h"
#include "core/graph/partition.h"

namespace flock {

/// Some vertices of a graph, as a graph of their own.
struct Part {
  Label label;
  const Graph& graph;
  std::span<const Vertex> members;  ///< Its vertices' numbers in the whole graph.

  /// The compact labels of its vertices, from those of the whole graph's. kNoLabel stays.
  [[nodiscard]] Labels take(std::span<const Label> whole) const;

  /// Writes its vertices' labels into the whole graph's, where no other part's can equal them.
  void put(std::span<const Label> own, Labels& whole) const;

  /// Its vertices' share of the volume of the whole graph, which must have an edge.
  [[nodiscard]] double share_of(const Graph& whole) const;
};

/// Runs `work(part, runtime)` for the vertices of each label, but not for those with kNoLabel.
/// Large parts go one after another and small ones side by side, so `work` may write only what
/// belongs to its part.
void for_each_part(const Graph& graph, std::span<const Label> labels, Runtime& runtime,
                   const std::function<void(const Part&, Runtime&)>& work);

/// Sets the labels for which `is_skipped(label)` holds to kNoLabel.
template <class IsSkipped>
Labels without(Labels labels, const IsSkipped& is_skipped) {
  for (Label& label : labels) label = is_skipped(label) ? kNoLabel : label;
  return labels;
}

}  // namespace flock
