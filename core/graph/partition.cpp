#include "core/graph/partition.h"

#include <algorithm>
#include <atomic>
#include <numeric>
#include <type_traits>
#include <utility>

#include "core/graph/adjacency.h"

namespace flock {
namespace {

template <class Number>
Labels label_numbers(std::span<const Number> numbers) {
  using Unsigned = std::make_unsigned_t<Number>;
  Unsigned bound = 0;
  for (const Unsigned number : numbers) bound = std::max(bound, number + 1);
  const bool sparse = bound / 16 > numbers.size();
  Buffer<Number> sorted(numbers.begin(), sparse ? numbers.end() : numbers.begin());
  std::ranges::sort(sorted);
  Labels renamed(sparse ? sorted.size() : bound, kNoLabel);
  Labels labels(numbers.size(), kNoLabel);
  Label count = 0;
  for (std::size_t i = 0; i < numbers.size(); ++i) {
    const Number number = numbers[i];
    if (number == static_cast<Number>(-1)) continue;
    Label& label =
        renamed[sparse ? std::ranges::lower_bound(sorted, number) - sorted.begin() : number];
    if (label == kNoLabel) label = count++;
    labels[i] = label;
  }
  return labels;
}

}  // namespace

Labels as_labels(std::span<const Label> numbers) {
  return label_numbers(numbers);
}

Labels as_labels(std::span<const std::int64_t> numbers) {
  return label_numbers(numbers);
}

Label label_bound(std::span<const Label> labels) {
  Label bound = 0;
  for (const Label label : labels) bound = std::max(bound, label + 1);  // kNoLabel wraps to 0.
  return bound;
}

Partition number_by_size(Labels labels) {
  Buffer<Vertex> size_of(labels.size(), 0);
  Buffer<Label> by_first_member;
  Vertex largest = 0;
  for (const Label label : labels) {
    if (size_of[label]++ == 0) by_first_member.push_back(label);
    largest = std::max(largest, size_of[label]);
  }

  // A counting sort on the size keeps the order of first members among equals.
  Buffer<Label> next_number(largest + 1, 0);
  for (const Label label : by_first_member) ++next_number[size_of[label]];
  std::exclusive_scan(next_number.rbegin(), next_number.rend(), next_number.rbegin(), Label{0});

  Buffer<Vertex> sizes(by_first_member.size());
  Labels number_of(labels.size());
  for (const Label label : by_first_member) {
    number_of[label] = next_number[size_of[label]]++;
    sizes[number_of[label]] = size_of[label];
  }
  for (Label& label : labels) label = number_of[label];
  return {std::move(labels), std::move(sizes)};
}

Mass mass_to(const Graph& graph, std::span<const Label> labels, Vertex v, Label label) {
  if (!graph.is_weighted()) {
    End edges = 0;
    for (const Vertex other : graph.neighbours(v)) edges += labels[other] == label ? 1 : 0;
    return edges;
  }
  Mass mass = 0;
  for (End end = graph.first_end(v), last = graph.first_end(v + 1); end < last; ++end) {
    mass += graph.mass(end) * static_cast<Mass>(labels[graph.neighbour(end)] == label);
  }
  return mass;
}

Labels every_vertex_alone(std::size_t count) {
  Labels labels(count);
  std::iota(labels.begin(), labels.end(), Label{0});
  return labels;
}

Label compact_labels(Labels& labels) {
  Labels renamed(label_bound(labels), kNoLabel);
  Label count = 0;
  for (Label& label : labels) {
    if (renamed[label] == kNoLabel) renamed[label] = count++;
    label = renamed[label];
  }
  return count;
}

void relabel(Labels& labels, std::span<const Label> coarser) {
  for (Label& label : labels) label = coarser[label];
}

Labels relabelled(Labels labels, std::span<const Label> coarser) {
  relabel(labels, coarser);
  return labels;
}

Buffer<Vertex> sizes_of(std::span<const Label> labels) {
  Buffer<Vertex> sizes(labels.size(), 0);
  for (const Label label : labels) ++sizes[label];
  return sizes;
}

Members::Members(std::span<const Label> labels, Label count, std::span<Vertex> places)
    : starts_(count + 1, 0), vertices_(labels.size()) {
  for (const Label label : labels) ++starts_[label];
  std::inclusive_scan(starts_.begin(), starts_.end(), starts_.begin());
  for (Vertex v = labels.size(); v-- > 0;) {
    const Vertex place = --starts_[labels[v]];
    vertices_[place] = v;
    if (!places.empty()) places[v] = place;
  }
}

std::vector<VertexRange> Members::tasks(std::size_t ends) const {
  return split_into_chunks(starts_, 1 + ends / (vertices_.size() + 1));
}

Labels named_by_first(Labels labels) {
  Labels first(label_bound(labels), kNoLabel);
  for (Vertex v = 0; v < labels.size(); ++v) {
    if (labels[v] == kNoLabel) continue;
    first[labels[v]] = std::min(first[labels[v]], v);
    labels[v] = first[labels[v]];
  }
  return labels;
}

Buffer<Vertex> spokesmen(std::span<const Label> labels, std::span<const Label> other) {
  const Labels both = overlay(labels, other);
  Buffer<Vertex> chosen(labels.size(), kNoLabel);
  Buffer<Vertex> votes(labels.size(), 0);
  for (Vertex v = 0; v < labels.size(); ++v) {
    if (other[v] == kNoLabel) continue;
    Vertex& leader = chosen[labels[v]];
    const Vertex most = leader == kNoLabel ? 0 : votes[both[leader]];
    if (++votes[both[v]] > most) leader = v;
  }
  return chosen;
}

Labels overlay(std::span<const Label> a, std::span<const Label> b) {
  const Members members(a, label_bound(a));
  Labels both(a.size());
  Labels renamed(label_bound(b) + 1, kNoLabel);
  Label count = 0;
  for (Label label = 0; label < members.count(); ++label) {
    for (const Vertex v : members[label]) {
      Label& name = renamed[b[v] + 1];
      if (name == kNoLabel) name = count++;
      both[v] = name;
    }
    for (const Vertex v : members[label]) renamed[b[v] + 1] = kNoLabel;
  }
  return both;
}

Labels parents_of(std::span<const Label> fine, Labels coarse) {
  compact_labels(coarse);
  Labels parent(label_bound(fine), kNoLabel);
  for (std::size_t i = 0; i < fine.size(); ++i) {
    const Label before = std::exchange(parent[fine[i]], coarse[i]);
    if (before != coarse[i] && before != kNoLabel) return {};
  }
  return parent;
}

Tally tally_of(const Graph& graph, std::span<const Label> labels, Runtime& runtime) {
  std::atomic<Mass> inside = 0;
  runtime.for_each(graph.chunks().size(), [&](std::size_t chunk, unsigned /*worker*/) {
    const auto [begin, end] = graph.chunks()[chunk];
    Mass sum = 0;
    for (Vertex v = begin; v < end; ++v) sum += mass_inside(graph, labels, v);
    inside += sum;
  });

  Buffer<Mass> volumes(graph.vertex_count(), 0);
  for (Vertex v = 0; v < graph.vertex_count(); ++v) volumes[labels[v]] += graph.volume(v);
  Tally tally;
  tally.add(inside, 0);
  for (const Mass volume : volumes) tally.add(0, volume);
  return tally;
}

std::optional<double> modularity(const Graph& graph, std::span<const Label> labels,
                                 Runtime& runtime, double resolution) {
  if (graph.edge_count() == 0) return std::nullopt;
  return tally_of(graph, labels, runtime).modularity(graph, resolution);
}

std::optional<double> belonging(const Graph& graph, std::span<const Label> labels, Vertex v) {
  if (graph.degree(v) == 0) return std::nullopt;
  // Scaled by the vertex's own heaviest edge: masses are too coarse for a very light vertex.
  double heaviest = 0;
  for (End end = graph.first_end(v); end < graph.first_end(v + 1); ++end) {
    heaviest = std::max(heaviest, graph.weight(end));
  }
  double inside = 0;
  double total = 0;
  for (End end = graph.first_end(v); end < graph.first_end(v + 1); ++end) {
    const double weight = graph.weight(end) / heaviest;
    total += weight;
    if (labels[graph.neighbour(end)] == labels[v]) inside += weight;
  }
  return inside / total;
}

}  // namespace flock
