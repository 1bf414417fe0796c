#pragma once

#include <cstdint>

#include "core/platform/int128.h"

namespace flock {

/// A bijection that scatters its input over all 64 bits: the finaliser of SplitMix64.
constexpr std::uint64_t scramble(std::uint64_t x) {
  x = (x ^ (x >> 30)) * 0xbf58476d1ce4e5b9ULL;
  x = (x ^ (x >> 27)) * 0x94d049bb133111ebULL;
  return x ^ (x >> 31);
}

/// Counter-based random numbers. A stream is named by its seed and the path of fork() calls that
/// led to it, so its values do not depend on which thread draws them, or when. Unlike the standard
/// library's distributions, they are the same on every platform.
class Random {
 public:
  explicit constexpr Random(std::uint64_t seed) : counter_(scramble(seed + kStride)) {}

  /// The independent stream with this number.
  [[nodiscard]] constexpr Random fork(std::uint64_t stream) const {
    return Random(counter_ ^ scramble(stream + kStride));
  }

  constexpr std::uint64_t bits() { return scramble(counter_ += kStride); }

  /// Uniform in [0, 1).
  constexpr double uniform() { return static_cast<double>(bits() >> 11) * 0x1p-53; }

  /// Uniform in [0, bound).
  constexpr std::uint64_t below(std::uint64_t bound) {
    return static_cast<std::uint64_t>((static_cast<Uint128>(bits()) * bound) >> 64);
  }

 private:
  static constexpr std::uint64_t kStride = 0x9e3779b97f4a7c15ULL;
  std::uint64_t counter_;
};

}  // namespace flock
