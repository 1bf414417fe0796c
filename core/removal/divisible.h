#pragma once

#include "core/graph/partition.h"

namespace flock {

/// A graph's components, sorted into those that could hold communities and those too small to.
struct Components {
  Labels component;  ///< Each vertex's, named by its smallest member.
  Labels divisible;  ///< The same, with kNoLabel for the small ones.

  Components(const Graph& graph, Runtime& runtime);
};

}  // namespace flock
