#pragma once

// Whether chance would explain that so many members of a community have a feature.

#include <cstdint>
#include <vector>

namespace flock::chance {

/// `hits` of a sample of `drawn` items are marked, as are `marked` of `all` items.
struct Draw {
  std::uint64_t hits;
  std::uint64_t drawn;
  std::uint64_t marked;
  std::uint64_t all;

  /// Whether the odds of a mark in the sample exceed `ratio` times those in the rest.
  [[nodiscard]] bool has_odds_above(double ratio) const;

  /// -ln of the chance that a random sample has as many hits or more: Fisher's exact test. The odds
  /// must be above 1.
  [[nodiscard]] double surprise() const;
};

/// The least surprise that Benjamini and Hochberg's procedure accepts, so that about `rate` of the
/// accepted are flukes; infinite if it accepts none. The other `tests` surprised too little to
/// list.
double least_credible_surprise(std::vector<double> surprises, double tests, double rate);

}  // namespace flock::chance
