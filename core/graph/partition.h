#pragma once

#include <algorithm>
#include <optional>
#include <span>

#include "core/base/prefetch.h"
#include "core/graph/graph.h"
#include "core/graph/tally.h"

namespace flock {

/// Names a community. Labels are always less than the number of vertices.
using Label = std::uint32_t;

inline constexpr Label kNoLabel = UINT32_MAX;

/// One label per vertex.
using Labels = Buffer<Label>;

/// Communities numbered from 0, largest first, ties by smallest member.
struct Partition {
  Labels community;      ///< By vertex.
  Buffer<Vertex> sizes;  ///< By community.
  /// By community, the numbers that users see instead, where an earlier result has set them.
  Buffer<std::int64_t> kept_numbers{};

  [[nodiscard]] std::int64_t number(Label label) const {
    return kept_numbers.empty() ? label : kept_numbers[label];
  }
};

Partition number_by_size(Labels labels);

Labels every_vertex_alone(std::size_t count);

/// Renames the labels 0, 1, 2, ... in order of appearance, and returns how many there are.
Label compact_labels(Labels& labels);

inline Label count_labels(Labels labels) {
  return compact_labels(labels);
}

/// One more than the highest label other than kNoLabel.
Label label_bound(std::span<const Label> labels);

/// Compact labels for any numbers, at a cost that does not grow with the highest. Both -1 and
/// kNoLabel give kNoLabel.
Labels as_labels(std::span<const Label> numbers);
Labels as_labels(std::span<const std::int64_t> numbers);

/// Names each community by its first member, so that a Part can put its own labels in its place.
/// kNoLabel stays.
Labels named_by_first(Labels labels);

/// By label, a member with the label of `other` that most members have. Vertices with kNoLabel
/// there do not vote, and a label without votes gets kNoLabel.
Buffer<Vertex> spokesmen(std::span<const Label> labels, std::span<const Label> other);

/// Replaces each label by `coarser[label]`.
void relabel(Labels& labels, std::span<const Label> coarser);

/// `coarser[label]` for each label.
Labels relabelled(Labels labels, std::span<const Label> coarser);

/// How many vertices have each label, for all labels below their number.
Buffer<Vertex> sizes_of(std::span<const Label> labels);

/// The vertices of each label, in rising order.
class Members {
 public:
  /// All labels are below `count`. `places`, if given, gets each vertex's position among the
  /// members of all labels.
  Members(std::span<const Label> labels, Label count, std::span<Vertex> places = {});

  [[nodiscard]] Label count() const { return starts_.size() - 1; }
  std::span<const Vertex> operator[](Label label) const {
    return std::span(vertices_).subspan(starts_[label], starts_[label + 1] - starts_[label]);
  }
  /// Those of a run of labels, one label after another.
  std::span<const Vertex> operator[](VertexRange run) const {
    return std::span(vertices_).subspan(starts_[run.begin], starts_[run.end] - starts_[run.begin]);
  }

  /// Runs of labels to be used as tasks, where the vertices have this many ends together.
  [[nodiscard]] std::vector<VertexRange> tasks(std::size_t ends) const;

 private:
  Buffer<Vertex> starts_;
  Buffer<Vertex> vertices_;
};

/// The compact labels under which two vertices are together if they are in both `a` and `b`. In
/// `b`, kNoLabel is a label like any other.
Labels overlay(std::span<const Label> a, std::span<const Label> b);

/// By `fine` label, the compact `coarse` label that all its vertices have. Empty if those
/// of one differ.
Labels parents_of(std::span<const Label> fine, Labels coarse);

Tally tally_of(const Graph& graph, std::span<const Label> labels, Runtime& runtime);

/// Newman and Girvan's modularity, weighted if the graph is. A graph without edges has none.
std::optional<double> modularity(const Graph& graph, std::span<const Label> labels,
                                 Runtime& runtime, double resolution = 1);

/// The mass of the edges from `v` to a community.
Mass mass_to(const Graph& graph, std::span<const Label> labels, Vertex v, Label label);

inline Mass mass_inside(const Graph& graph, std::span<const Label> labels, Vertex v) {
  return mass_to(graph, labels, v, labels[v]);
}

/// Starts loading the labels of the first neighbours of `v`, for a loop that will soon reach it.
/// Those of a small graph are in the cache already.
[[gnu::always_inline]] inline void prefetch_labels(const Graph& graph,
                                                   std::span<const Label> labels, Vertex v) {
  if (labels.size() < 200'000) return;
  const auto neighbours = graph.neighbours(v);
  for (const Vertex other : neighbours.first(std::min<std::size_t>(neighbours.size(), 48))) {
    prefetch_line(&labels[other]);
  }
}

/// The share of a vertex's weight that stays in its community. A vertex without edges has none.
std::optional<double> belonging(const Graph& graph, std::span<const Label> labels, Vertex v);

}  // namespace flock
