#pragma once

#include <functional>
#include <span>
#include <utility>

#include "core/base/runtime.h"
#include "core/graph/components.h"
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

/// The components that have a vertex for which `is_wanted(vertex, first vertex of its component)`
/// holds, and kNoLabel for the others.
template <class IsWanted>
Labels components_where(const Graph& graph, Runtime& runtime, const IsWanted& is_wanted) {
  Labels component = components_of(graph, runtime);
  Buffer<std::uint8_t> wanted(component.size(), 0);
  for (Vertex v = 0; v < component.size(); ++v) {
    if (is_wanted(v, component[v])) wanted[component[v]] = 1;
  }
  return without(std::move(component), [&](Label label) { return wanted[label] == 0; });
}

}  // namespace flock
