#pragma once

#include <cstdint>
#include <vector>

#include "core/graph/partition.h"
#include "core/refine/tuning.h"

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

/// The rungs of the ladder between two nested partitions for which there is evidence, without those
/// two. There are fewer than 2 to the power of `depth`.
Nested levels_between(const Graph& graph, const Labels& coarse, const Labels& fine, int depth,
                      const Tuning& tuning, Runtime& runtime);

/// The parts of a community by its own modularity, each of at least `least` vertices. Empty unless
/// they shorten its description, or stand clearly apart.
Labels evident_parts(const Graph& graph, Vertex least, const Tuning& tuning, Runtime& runtime);

}  // namespace flock
