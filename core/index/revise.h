#pragma once

#include <optional>

#include "core/base/runtime.h"
#include "core/index/ledger.h"
#include "core/options.h"

namespace flock::upkeep {

/// A vertex that is new or gone, or whose edges are not what they were.
struct Touched {
  Vertex vertex;
  bool is_gone;
  double volume_before;
  std::vector<Vertex> partners;  ///< The other ends of all edges that may have changed.
};

/// Brings the communities up to date around the touched vertices, and `overall` with them. Both
/// lists are in the order of ids. It gives nothing if the graph has outgrown its scale.
std::optional<Revision> revise(Store& store, std::span<const Touched> touched, Overall& overall,
                               const Options& options, Runtime& runtime);

}  // namespace flock::upkeep
