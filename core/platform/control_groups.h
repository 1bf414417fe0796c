#pragma once

#include <limits>

namespace flock::platform {

inline constexpr double kUnlimited = std::numeric_limits<double>::infinity();

struct ContainerLimits {
  double cpus = kUnlimited;
  double bytes = kUnlimited;
};

/// What Linux's control groups allow this process. Read once: it takes longer than a small
/// detection.
const ContainerLimits& container_limits();

}  // namespace flock::platform
