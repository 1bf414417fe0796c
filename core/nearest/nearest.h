#pragma once

// From vectors to the weighted edges of their nearest neighbours. docs/sql.md has the rules.

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>

#include "core/base/buffer.h"
#include "core/base/runtime.h"
#include "core/graph/graph.h"

namespace flock::nearest {

enum class Metric { kCosine, kEuclidean };

struct Settings {
  std::size_t k = 15;
  Metric metric = Metric::kCosine;
  std::optional<bool> exact;  ///< By default, for up to kMostForExact distinct vectors.
};

/// On real embeddings the approximate search gains nothing below this.
inline constexpr std::size_t kMostForExact = 30'000;

inline constexpr std::size_t kMostDimensions = 65'536;

struct Link {
  Vertex source;
  Vertex target;
  std::uint32_t rank;  ///< From 1. A source without neighbours has one link, of rank 0.
  float weight;
};

/// The links by source and rank. Each vector is `dimensions` finite numbers, which are overwritten,
/// or is null. Of two that are equally near, the earlier comes first.
Buffer<Link> link_nearest(std::span<float* const> vectors, std::size_t dimensions,
                          const Settings& settings, Runtime& runtime);

/// A bound on the memory that link_nearest needs, besides the vectors.
double bytes_to_link(std::size_t vectors, std::size_t dimensions, std::size_t k, unsigned workers);

}  // namespace flock::nearest
