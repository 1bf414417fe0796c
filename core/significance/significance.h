#pragma once

// A Monte Carlo test of a partition's modularity: the same method runs on random graphs with the
// same degrees and about the same strengths, and the test counts how often it does as well there.

#include <cstddef>
#include <optional>
#include <span>
#include <vector>

#include "core/detect.h"

namespace flock {

struct Sampling {
  std::size_t samples = 19;  ///< The fewest that can give a p-value of 0.05.
  std::size_t at_once = 1;   ///< The most that are in memory together. It changes no result.
};

/// The modularity that `options` reach on each random graph. The graph must have an edge.
std::vector<double> null_modularities(const Graph& graph, const Options& options, Sampling sampling,
                                      Runtime& runtime);

/// An upper estimate of the bytes held at once, with the graph and its own detection.
double estimate_bytes(GraphSize size, const Options& options, Sampling sampling);

struct Significance {
  double null_mean = 0;
  std::optional<double> null_sd;  ///< A single sample has none.
  std::optional<double> z;        ///< None unless the samples differ.
  double p_value = 1;             ///< (1 + the samples at least as high) / (1 + the samples)
};

/// There must be a sample.
Significance judge_modularity(double modularity, std::span<const double> samples);

}  // namespace flock
