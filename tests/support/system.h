#pragma once

// What the tests need from the operating system.

#include <unistd.h>

#ifndef _WIN32
#include <sys/wait.h>
#endif

namespace flock::test {

#if defined(FLOCK_SANITIZED) || defined(FLOCK_EMULATED)
inline constexpr unsigned kSlowdown = 20;
#else
inline constexpr unsigned kSlowdown = 1;
#endif

/// Ends the process after this long, or with 0 never, so that a call which does not stop fails the
/// test rather than hang it. On Windows that is left to whoever runs the tests.
inline void give_up_after([[maybe_unused]] unsigned seconds) {
#ifndef _WIN32
  alarm(seconds);
#endif
}

}  // namespace flock::test
