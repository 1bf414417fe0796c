#pragma once

#include "core/nearest/pairs.h"
#include "core/nearest/shortlists.h"

namespace flock::nearest {

/// A shorter list would give the approximate search too few leads.
inline constexpr std::size_t kShortestList = 15;

/// Each point's nearest others: at least `k`, or all of them. If `exact` is false, the search may
/// end when it has found nearly all of the true neighbours of a sample of the points.
Shortlists search(const Points& points, std::size_t k, bool exact, Runtime& runtime);

}  // namespace flock::nearest
