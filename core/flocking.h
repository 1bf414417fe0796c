#pragma once

#include "core/options.h"
#include "core/refine/refine.h"
#include "core/removal/by_component.h"

namespace flock {

struct Flocked {
  Rounds rounds;
  Division division;  ///< Without groups, unless the default's refinement ran.
};

/// Runs the rounds and the refinement that `options` ask for. They must be valid, of a method with
/// rounds, and have their defaults.
Flocked flock_and_refine(const Graph& graph, const Options& options, bool record_edges,
                         Runtime& runtime);

}  // namespace flock
