#pragma once

#include <span>
#include <vector>

#include "core/base/runtime.h"
#include "core/graph/graph.h"

namespace flock::drawing {

/// Puts communities on a circle so that those with many links between them are close. `between` is
/// the square table of their links' mass. Returns each one's place as a share of the full turn.
std::vector<double> places_by_kinship(std::span<const Mass> between, std::span<const double> sizes,
                                      Runtime& runtime);

}  // namespace flock::drawing
