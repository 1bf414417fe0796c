#pragma once

#include <cstdint>

#include "core/detect.h"

namespace flock {

/// Communities within communities. Each is connected, and smaller than its parent.
struct Levels {
  static constexpr std::size_t kMost = 12;

  struct Community {
    std::int64_t number;  ///< The detection's own for an answer, and unique.
    Label parent;         ///< An earlier place in `communities`; kNoLabel at level 0.
    Vertex size;
    std::uint8_t level;
    bool is_leaf;
    bool is_answer;
  };

  Buffer<Community> communities;
  Labels leaf_of;  ///< By vertex.
};

/// The levels above and below the communities of a detection, which was made with these arguments.
Levels find_levels(const Graph& graph, const Options& options, const Detection& detection,
                   const Previous* previous, Runtime& runtime);

}  // namespace flock
