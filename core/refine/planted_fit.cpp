#include "core/refine/planted_fit.h"

#include <algorithm>

#include "core/base/logarithm.h"

namespace flock {

PlantedFit::PlantedFit(const Graph& graph, const Tally& tally) {
  const double chance = tally.chance(graph);
  // Half an edge is taken to cross where none does, which keeps the odds finite.
  const double coverage = std::min(tally.coverage(graph), 1 - 0.5 / graph.edge_count());
  if (coverage <= chance) return;
  inside = coverage / chance;
  between = (1 - coverage) / (1 - chance);
}

double PlantedFit::resolution() const {
  const double log_odds = ln(inside / between);
  return log_odds > 1e-6 ? (inside - between) / log_odds : 1;
}

double unit_of_evidence(const Graph& graph) {
  const auto total = static_cast<double>(graph.total_volume());
  const double by_edge = total / (2.0 * graph.edge_count());
  const double by_pair = total / graph.vertex_count() / (graph.vertex_count() - 1);
  return std::clamp(graph.typical_mass() - by_pair, 1e-6 * by_edge, by_edge);
}

}  // namespace flock
