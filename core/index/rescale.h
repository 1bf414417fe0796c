#pragma once

#include "core/base/runtime.h"
#include "core/index/fates.h"
#include "core/options.h"

namespace flock::upkeep {

/// All communities, after the whole graph has been flocked.
struct Rescaled {
  Buffer<Number> numbers;  ///< By vertex.
  std::vector<Community> communities;
  std::vector<Event> events;
  Overall overall;
};

/// Whether the earlier communities stay where the edges give no clear reason, or only lend their
/// numbers.
enum class Hold : bool { kNumbers, kCommunities };

/// Chooses the scale anew. `earlier` has a number or kNoNumber for each vertex, and after those the
/// numbers of the vertices that have left.
Rescaled rescale(const Graph& graph, std::span<const Number> earlier, Number next_number, Hold hold,
                 const Options& options, Runtime& runtime);

}  // namespace flock::upkeep
