#include "core/nearest/nearest.h"

#include <algorithm>
#include <cmath>
#include <functional>
#include <limits>
#include <string_view>
#include <vector>

#include "core/base/hash_slots.h"
#include "core/nearest/search.h"

namespace flock::nearest {
namespace {

constexpr Vertex kNoVertex = std::numeric_limits<Vertex>::max();

/// Scales the vectors so that their Euclidean distances rank as the metric does, and have squares
/// that a float can hold. Returns them, with null for those that have no direction to compare.
Buffer<float*> rescale(std::span<float* const> given, std::size_t dimensions, Metric metric,
                       Runtime& runtime) {
  Buffer<float*> vectors(given.begin(), given.end());
  std::vector<double> lengths(vectors.size());
  const auto for_each_vector = [&](const auto& visit) {
    runtime.for_ranges(vectors.size(), points_in_task(dimensions), [&](auto begin, auto end) {
      for (std::size_t v = begin; v < end; ++v) {
        if (vectors[v] != nullptr) visit(v, std::span(vectors[v], dimensions));
      }
    });
  };
  for_each_vector([&](std::size_t v, std::span<float> vector) {
    double square = 0;
    for (const double x : vector) square += x * x;
    lengths[v] = std::sqrt(square);
  });
  // A power of two rounds nothing. This one leaves the most room for small differences.
  int exponent = 0;
  if (!lengths.empty()) std::frexp(std::ranges::max(lengths), &exponent);
  const double common = std::ldexp(1.0, 60 - exponent);
  for_each_vector([&](std::size_t v, std::span<float> vector) {
    if (metric == Metric::kCosine && lengths[v] == 0) {
      vectors[v] = nullptr;
      return;
    }
    const double factor = metric == Metric::kCosine ? 1 / lengths[v] : common;
    // Adding 0 turns -0 into 0, so that equal vectors have equal bytes.
    for (float& x : vector) x = static_cast<float>(x * factor) + 0.0F;
  });
  return vectors;
}

/// The distinct vectors, as points in the order of their first copies.
struct Copies {
  struct Group {
    Vertex first;
    Vertex last;
    std::uint32_t size;
  };

  Copies(std::span<float* const> vectors, std::size_t dimensions, Runtime& runtime)
      : point_of(vectors.size(), kNoVertex), next(vectors.size(), kNoVertex) {
    const auto bytes_of = [&](const float* vector) {
      return std::string_view(reinterpret_cast<const char*>(vector), dimensions * sizeof(float));
    };
    HashSlots slots(vectors.size());
    for (Vertex v = 0; v < vectors.size(); ++v) {
      if (v % 64 == 0) runtime.checkpoint();
      if (vectors[v] == nullptr) continue;
      const std::string_view bytes = bytes_of(vectors[v]);
      const auto hash = static_cast<std::uint32_t>(std::hash<std::string_view>()(bytes));
      auto& slot =
          slots.find(hash, [&](Vertex point) { return bytes_of(coordinates[point]) == bytes; });
      if (slot.number == HashSlots::kVacant) {
        slot = {hash, static_cast<Vertex>(groups.size())};
        groups.push_back({v, v, 1});
        coordinates.push_back(vectors[v]);
      } else {
        Group& group = groups[slot.number];
        next[group.last] = v;
        group.last = v;
        ++group.size;
      }
      point_of[v] = slot.number;
    }
  }

  std::vector<const float*> coordinates;  ///< By point.
  std::vector<Group> groups;              ///< By point.
  std::vector<Vertex> point_of;           ///< By vector.
  std::vector<Vertex> next;               ///< By vector: its next copy.
};

/// The `k` nearest vectors, of which the copies of any one take at most a third. Otherwise many
/// copies would have only each other, and would fill the lists of all that are near them.
void list_neighbours(Vertex v, const Copies& copies, const Shortlists& lists, std::size_t k,
                     std::vector<Neighbour>& listed) {
  const auto add = [&](Neighbour other) {
    const std::size_t end = std::min(k, listed.size() + (k + 2) / 3);
    for (Vertex copy = copies.groups[other.point].first; copy != kNoVertex && listed.size() < end;
         copy = copies.next[copy]) {
      if (copy != v) listed.push_back({other.distance, copy});
    }
  };
  listed.clear();
  if (copies.point_of[v] == kNoVertex) return;
  add({0, copies.point_of[v]});
  for (const Neighbour other : lists[copies.point_of[v]]) add(other);
}

/// A weight falls with the rank, which means the same in dense and sparse regions and in any number
/// of dimensions. It falls further where the distance leaps, as at the edge of a group smaller than
/// k. Copies share the weight of one vector, or their mass would make them a community.
void add_links(Vertex v, std::span<const Neighbour> listed, std::size_t copies,
               Buffer<Link>& links) {
  double mean = 0;
  for (const Neighbour other : listed) mean += double{other.distance} / listed.size();
  // Copies count as no nearer than the next vector, or they would hold on to nothing else.
  const auto next =
      std::ranges::find_if(listed, [](Neighbour other) { return other.distance > 0; });
  for (std::uint32_t rank = 1; rank <= listed.size(); ++rank) {
    const Neighbour other = listed[rank - 1];
    const double closeness =
        next == listed.end() ? 1 : mean / (mean + std::max(other.distance, next->distance));
    links.push_back(
        {v, other.point, rank, static_cast<float>(closeness / std::sqrt(rank) / copies)});
  }
}

}  // namespace

Buffer<Link> link_nearest(std::span<float* const> vectors, std::size_t dimensions,
                          const Settings& settings, Runtime& runtime) {
  runtime.enter_phase("preparing the vectors");
  const Copies copies(rescale(vectors, dimensions, settings.metric, runtime), dimensions, runtime);
  const bool exact = settings.exact.value_or(copies.groups.size() <= kMostForExact);
  const Shortlists lists =
      search(Points(copies.coordinates, dimensions, runtime), settings.k, exact, runtime);

  runtime.enter_phase("weighing the neighbours");
  Buffer<Link> links;
  links.reserve(vectors.size() * std::min(settings.k, vectors.size()));
  std::vector<Neighbour> listed;
  for (Vertex v = 0; v < vectors.size(); ++v) {
    if (v % 64 == 0) runtime.checkpoint();
    list_neighbours(v, copies, lists, settings.k, listed);
    if (listed.empty()) {
      links.push_back({v, v, 0, 0});
    } else {
      add_links(v, listed, copies.groups[copies.point_of[v]].size, links);
    }
  }
  return links;
}

double bytes_to_link(std::size_t vectors, std::size_t dimensions, std::size_t k, unsigned workers) {
  constexpr double kBookkeeping = 120;
  const double listed = std::min(std::max(k, kShortestList), vectors);
  const double sketch = 2.0 * (dimensions + 1);
  // The sketches and the visitors of the cells are freed before the links are made.
  const double searching = sketch + 2 * sizeof(Vertex) * listed;
  const double each =
      kBookkeeping + sizeof(Neighbour) * listed + std::max(searching, sizeof(Link) * listed);
  return vectors * each + workers * kPanelSize * sketch;
}

}  // namespace flock::nearest
