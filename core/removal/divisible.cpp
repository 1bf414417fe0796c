#include "core/removal/divisible.h"

#include <algorithm>

#include "core/graph/components.h"
#include "core/graph/parts.h"

namespace flock {
namespace {

/// Two communities need three vertices each, or two if weights set them apart. A short chain or a
/// small, nearly complete component shows no border either.
bool is_divisible(Vertex vertices, std::size_t edges, bool weights_differ) {
  if (weights_differ) return vertices >= 4;
  const double pairs = 0.5 * vertices * (vertices - 1);
  return vertices >= 6 && edges >= std::min<std::size_t>(vertices, 7) &&
         (vertices > 12 || edges < 0.7 * pairs);
}

}  // namespace

Components::Components(const Graph& graph, Runtime& runtime)
    : component(components_of(graph, runtime)) {
  const Buffer<Vertex> sizes = sizes_of(component);
  Buffer<std::uint8_t> keep(sizes.size(), 1);
  constexpr Vertex kAlwaysDivisible = 13;
  if (std::ranges::any_of(sizes, [](Vertex size) { return size > 0 && size < kAlwaysDivisible; })) {
    const Members members(component, sizes.size());
    for (Label label = 0; label < sizes.size(); ++label) {
      runtime.checkpoint_at(label);
      if (sizes[label] == 0 || sizes[label] >= kAlwaysDivisible) continue;
      std::size_t ends = 0;
      bool weights_differ = false;
      for (const Vertex v : members[label]) {
        ends += graph.degree(v);
        for (End end = graph.first_end(v); end < graph.first_end(v + 1); ++end) {
          weights_differ |= graph.weight(end) != graph.weight(graph.first_end(label));
        }
      }
      keep[label] = is_divisible(sizes[label], ends / 2, weights_differ) ? 1 : 0;
    }
  }
  divisible = without(component, [&](Label label) { return keep[label] == 0; });
}

}  // namespace flock
