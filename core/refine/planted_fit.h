#pragma once

#include "core/graph/partition.h"
#include "core/graph/tally.h"

namespace flock {

/// The planted-partition model that best explains a partition (Newman, Phys. Rev. E 94, 052315):
/// edges are `inside` times as likely as by chance within a community, and `between` times across.
struct PlantedFit {
  double inside = 1;
  double between = 1;

  PlantedFit(const Graph& graph, const Tally& tally);

  /// The resolution at which modularity ranks partitions as this model does.
  [[nodiscard]] double resolution() const;
};

inline double fitted_resolution(const Graph& graph, const Labels& labels, Runtime& runtime) {
  return PlantedFit(graph, tally_of(graph, labels, runtime)).resolution();
}

/// The mass that counts as one observation, whatever the weights' scale. It is the variance of the
/// mass between two vertices over its mean, as for a Poisson count, and at most an average edge's.
double unit_of_evidence(const Graph& graph);

}  // namespace flock
