#pragma once

#include <cstdint>
#include <vector>

#include "core/graph/partition.h"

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

/// Partitions of connected communities, each within the one before.
using Nested = std::vector<Labels>;

}  // namespace flock
