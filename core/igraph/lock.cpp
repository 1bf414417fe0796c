#include "core/igraph/lock.h"

#include <algorithm>
#include <atomic>
#include <chrono>
#include <thread>

#include "core/base/error.h"
#include "core/platform/system.h"

namespace flock::igraph {
namespace {

constexpr std::int64_t kNoProcess = 0;
constexpr std::chrono::microseconds kShortestWait{20};
constexpr std::chrono::microseconds kLongestWait{2000};

// The lock is free unless it names this very process.
std::atomic<std::int64_t> holding_process{kNoProcess};
std::atomic<std::thread::id> holding_thread;

}  // namespace

Lock::Lock(Runtime& runtime) {
  const std::int64_t process = platform::process_id();
  for (auto wait = kShortestWait;; wait = std::min(2 * wait, kLongestWait)) {
    std::int64_t holder = holding_process.load();
    if (holder != process) {
      // A thread of the child can have the id of one that fork() left behind.
      if (holder != kNoProcess) holding_thread = std::thread::id();
      if (!holding_process.compare_exchange_strong(holder, process)) continue;
      abandoned_ = holder != kNoProcess;
      holding_thread = std::this_thread::get_id();
      return;
    }
    if (holding_thread.load() == std::this_thread::get_id()) {
      throw Error(
          "igraph is already running on this thread and cannot be entered twice; run this query "
          "after the current one, not from its progress handler");
    }
    runtime.checkpoint();
    std::this_thread::sleep_for(wait);
  }
}

Lock::~Lock() {
  holding_thread = std::thread::id();
  holding_process = kNoProcess;
}

}  // namespace flock::igraph
