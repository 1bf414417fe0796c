#pragma once

#include <algorithm>
#include <ctime>
#include <utility>

namespace flock::test {

/// CPU time on one thread, which a busy machine does not stretch.
inline double cpu_milliseconds(clockid_t clock = CLOCK_THREAD_CPUTIME_ID) {
  timespec now{};
  clock_gettime(clock, &now);
  return 1e3 * now.tv_sec + 1e-6 * now.tv_nsec;
}

/// A silence is the time between two looks for an interrupt.
struct SilenceMeter {
  /// Returns the silence that ends now.
  double listen() {
    const double now = cpu_milliseconds();
    const double silence = now - std::exchange(last, now);
    longest = std::max(longest, silence);
    return silence;
  }

  double start = cpu_milliseconds();
  double last = start;
  double longest = 0;
};

}  // namespace flock::test
