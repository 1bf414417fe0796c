#include "core/dynamics/pace.h"

#include <algorithm>
#include <bit>
#include <cmath>
#include <utility>

#include "core/base/random.h"

namespace flock {
namespace {

constexpr std::size_t kProbes = 1024;
constexpr std::uint32_t kLeastSteps = 4;

// The mean misalignment, as a share of that between random vectors. The two sides of a star or of a
// dense bipartite graph end up opposed, and more steps show nothing new.
constexpr double kAligned = 0.44;
constexpr double kOpposed = 1.15;

// Contrast is the standard deviation of the misalignments over their mean.
constexpr double kClearContrast = 0.6;
constexpr double kLeastGrowthOfContrast = 0.01;

}  // namespace

Pace::Pace(const Graph& graph, unsigned dimensions)
    : random_distance_(1.13 * std::sqrt(dimensions)),
      // A group's share of a random start is about 1 / sqrt(vertices), and grows geometrically.
      patience_(6 + std::bit_width(graph.vertex_count())) {
  // A vertex's key decides which of its edges are watched, so that a change elsewhere does not.
  const std::size_t stride = std::bit_floor((graph.neighbours().size() / kProbes) | 1);
  for (Vertex v = 0; v < graph.vertex_count(); ++v) {
    for (std::size_t i = scramble(graph.key(v) + 1) & (stride - 1); i < graph.degree(v);
         i += stride) {
      const End end = graph.first_end(v) + i;
      probes_.push_back({{v, graph.neighbour(end)}, graph.relative_weight(end)});
    }
  }
}

bool Pace::has_flocked_enough(std::uint32_t steps,
                              const std::function<double(Edge)>& misalignment) {
  if (probes_.empty()) return true;
  if (steps < kLeastSteps) return false;

  double weights = 0;
  double sum = 0;
  double squares = 0;
  for (const auto& [edge, weight] : probes_) {
    const double value = misalignment(edge);
    weights += weight;
    sum += weight * value;
    squares += weight * value * value;
  }
  const double mean = sum / weights;
  if (mean < kAligned * random_distance_ || mean > kOpposed * random_distance_) return true;

  const double contrast = std::sqrt(std::max(squares / weights - mean * mean, 0.0)) / mean;
  const bool growing = contrast - std::exchange(contrast_, contrast) >= kLeastGrowthOfContrast;
  return contrast > kClearContrast || steps >= (growing ? 2 * patience_ : patience_);
}

}  // namespace flock
