#pragma once

#include <optional>

#include "core/base/runtime.h"
#include "core/graph/partition.h"
#include "core/options.h"
#include "core/refine/tuning.h"

namespace flock {

/// The resolutions at which an edit is judged.
struct Resolutions {
  Resolutions(double both) : cutting(both), joining(both) {}
  Resolutions(double to_cut, double to_join) : cutting(to_cut), joining(to_join) {}

  double cutting;
  double joining;
};

/// The earlier communities of a connected graph, changed towards the fresh ones only where its
/// edges give clear reason. `earlier` has kNoLabel for a new vertex. The graph must have an edge.
/// Without `resolutions`, the fresh communities set the scale.
Labels reconcile(const Graph& graph, Labels earlier, const Labels& fresh, SizeLimits limits,
                 std::optional<Resolutions> resolutions, const Tuning& tuning, Runtime& runtime);

/// The limits that a fresh result keeps to: where it chooses the scale, it leaves no vertex alone.
SizeLimits limits_to_hold(const Options& options);

/// Reconciles each component of a graph, whose fresh communities were found with `options`.
Labels hold_still(const Graph& graph, const Options& options, Labels earlier, Labels fresh,
                  const Tuning& tuning, Runtime& runtime);

}  // namespace flock
