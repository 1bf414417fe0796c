#pragma once

#include <cstdint>
#include <functional>
#include <vector>

#include "core/graph/graph.h"

namespace flock {

/// Decides how many steps the default method's first round takes, by watching the misalignment of
/// an even sample of the edges.
class Pace {
 public:
  Pace(const Graph& graph, unsigned dimensions);

  /// To be asked after every step.
  bool has_flocked_enough(std::uint32_t steps, const std::function<double(Edge)>& misalignment);

 private:
  struct Probe {
    Edge edge;
    double weight;
  };

  std::vector<Probe> probes_;
  double random_distance_;
  std::uint32_t patience_;
  double contrast_ = 0;
};

}  // namespace flock
