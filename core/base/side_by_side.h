#pragma once

#include <cstddef>
#include <functional>

#include "core/base/runtime.h"

namespace flock {

/// Runs `body(task, its own runtime)` for each task in [0, tasks), on the threads of `runtime`.
/// Unlike those of Runtime::for_each, a task may be long and may call for_each itself: its runtime
/// has one thread, and stops it at its next checkpoint once the work is cancelled or another task
/// has failed.
void side_by_side(Runtime& runtime, std::size_t tasks,
                  const std::function<void(std::size_t task, Runtime& own)>& body);

/// Runs two jobs, side by side if each has about a thousand `edges` to visit or more.
template <class First, class Second>
void both(Runtime& runtime, std::size_t edges, const First& first, const Second& second) {
  if (runtime.workers_for(edges / 1000) == 1) {
    first(runtime);
    second(runtime);
    return;
  }
  side_by_side(runtime, 2,
               [&](std::size_t task, Runtime& own) { task == 0 ? first(own) : second(own); });
}

}  // namespace flock
