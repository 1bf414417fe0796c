#pragma once

#include "core/options.h"
#include "core/refine/refine.h"
#include "core/removal/by_component.h"

namespace flock {

struct Flocked {
  Rounds rounds;
  Division division;  ///< Only communities, unless the default's refinement ran.
};

/// Runs the rounds and the refinement that `options` ask for. They must be valid, of a method with
/// rounds, and have their defaults.
Flocked flock_and_refine(const Graph& graph, const Options& options, bool record_edges,
                         const Tuning& tuning, Runtime& runtime);

}  // namespace flock
