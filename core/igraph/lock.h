#pragma once

#include "core/base/runtime.h"

namespace flock::igraph {

/// The process's one turn at igraph, whose handlers, random numbers and clean-up stack are globals.
/// A thread-safe build of igraph 1.0 needs it too, since its Infomap keeps sums in globals.
/// It is not a mutex, because a mutex held by another thread at fork() stays locked in the child.
class Lock {
 public:
  /// Waits with checkpoints, so waiting can be cancelled. Throws Error if this thread holds the
  /// lock already, which happens when a monitor's poll starts more work.
  explicit Lock(Runtime& runtime);
  ~Lock();
  Lock(const Lock&) = delete;
  Lock& operator=(const Lock&) = delete;

  /// Whether it was taken from a thread that fork() left behind, in the middle of its work.
  [[nodiscard]] bool was_abandoned() const { return abandoned_; }

 private:
  bool abandoned_ = false;
};

}  // namespace flock::igraph
