#include "core/base/side_by_side.h"

#include <atomic>
#include <chrono>
#include <exception>
#include <thread>

namespace flock {
namespace {

/// Ends a task for the failure of another, which is the one that the caller gets.
struct Abandoned : std::exception {};

class Relay final : public Monitor {
 public:
  /// Only the calling thread has an `outer` to poll.
  Relay(Runtime* outer, const std::atomic<bool>& failed) : outer_(outer), failed_(failed) {}

  void poll(const Progress& /*progress*/) override {
    if (failed_) throw Abandoned();
    if (outer_ != nullptr) outer_->checkpoint();
  }

 private:
  Runtime* outer_;
  const std::atomic<bool>& failed_;
};

}  // namespace

void side_by_side(Runtime& runtime, std::size_t tasks,
                  const std::function<void(std::size_t task, Runtime& own)>& body) {
  std::atomic<std::size_t> claimed = 0;
  std::atomic<std::size_t> finished = 0;
  std::atomic<bool> failed = false;
  runtime.for_each(runtime.workers_for(tasks), [&](std::size_t /*slot*/, unsigned worker) {
    Relay relay(worker == 0 ? &runtime : nullptr, failed);
    Runtime own(1, &relay);
    try {
      for (std::size_t task = claimed++; task < tasks && !failed; task = claimed++) {
        own.checkpoint();
        body(task, own);
        ++finished;
      }
      // The calling thread goes on listening for the others.
      while (worker == 0 && finished < tasks && !failed) {
        runtime.checkpoint();
        std::this_thread::sleep_for(std::chrono::microseconds(50));
      }
    } catch (const Abandoned&) {
      return;
    } catch (...) {
      failed = true;
      throw;
    }
  });
}

}  // namespace flock
