#pragma once

#include <optional>
#include <span>

#include "core/base/runtime.h"
#include "core/options.h"
#include "core/refine/tuning.h"
#include "core/refresh/previous.h"

namespace flock {

/// The earlier communities of a connected graph, changed towards the fresh ones only where its
/// edges give clear reason. `earlier` has kNoLabel for a new vertex. The graph must have an edge.
Labels reconcile(const Graph& graph, Labels earlier, const Labels& fresh, SizeLimits limits,
                 std::optional<double> resolution, const Tuning& tuning, Runtime& runtime);

/// Reconciles each component of a graph, whose fresh communities were found with `options`.
Labels hold_still(const Graph& graph, const Options& options, const Previous& previous,
                  Labels fresh, const Tuning& tuning, Runtime& runtime);

}  // namespace flock
