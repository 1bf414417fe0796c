#pragma once

#include "core/graph/graph.h"
#include "core/platform/int128.h"

namespace flock {

/// The two exact sums over a partition's communities from which its modularity follows.
class Tally {
 public:
  /// `inside` counts each edge within the community at both ends, as `volume` does.
  void add(Mass inside, Mass volume) {
    inside_ += inside;
    squares_ += static_cast<Int128>(volume) * volume;
  }

  void remove(Mass inside, Mass volume) {
    inside_ -= inside;
    squares_ -= static_cast<Int128>(volume) * volume;
  }

  /// The share of the weight that lies within communities.
  [[nodiscard]] double coverage(const Graph& graph) const {
    return static_cast<double>(inside_) / static_cast<double>(graph.total_volume());
  }

  /// What coverage would be if edges were drawn at random with the same volumes.
  [[nodiscard]] double chance(const Graph& graph) const {
    const auto total = static_cast<double>(graph.total_volume());
    return static_cast<double>(squares_) / total / total;
  }

  /// The graph must have an edge.
  [[nodiscard]] double modularity(const Graph& graph, double resolution = 1) const {
    return coverage(graph) - resolution * chance(graph);
  }

 private:
  Mass inside_ = 0;
  Int128 squares_ = 0;
};

}  // namespace flock
