#pragma once

#include "core/detect.h"
#include "core/graph/nesting.h"

namespace flock {

/// The levels above and below the communities of a detection, which was made with these arguments.
Levels find_levels(const Graph& graph, const Options& options, const Detection& detection,
                   const Previous* previous, Runtime& runtime, const Tuning& tuning = {});

}  // namespace flock
