#pragma once

#include <cstdint>
#include <span>

#include "core/graph/nesting.h"
#include "core/refresh/previous.h"

namespace flock {

/// A community's claim to an earlier one's number.
struct Claim {
  double strength;
  Label community;
  Label earlier;
};

/// Hands out numbers: earlier ones to the strongest claims, each once, and then new ones.
class NumberPool {
 public:
  explicit NumberPool(const Previous& previous);

  /// Keeps a number from being handed out.
  void reserve(std::int64_t number);

  /// A number for each of `count` communities. Throws Error if the integers run out.
  Buffer<std::int64_t> hand_out(Label count, Buffer<Claim> claims);

 private:
  std::span<const std::int64_t> numbers_;
  Buffer<std::uint8_t> taken_;
  std::int64_t highest_;
};

/// Gives each community the number of the earlier one with which it shares most vertices, unless
/// another shares more with that.
void keep_numbers(const Previous& previous, Partition& partition);

/// Numbers the communities that are not the answer: as the earlier community that is most like
/// each, if any is, and otherwise above all numbers in use.
void number_other_levels(const Previous& previous, Levels& levels, Runtime& runtime);

}  // namespace flock
