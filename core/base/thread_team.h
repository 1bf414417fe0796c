#pragma once

#include <atomic>
#include <condition_variable>
#include <cstddef>
#include <cstdint>
#include <exception>
#include <mutex>
#include <thread>
#include <vector>

#include "core/base/function_ref.h"

namespace flock {

/// Helper threads that share numbered tasks with the thread that owns them. A job ends when its
/// tasks are done, not when every helper has seen it, so a busy machine does not hold it up.
class ThreadTeam {
 public:
  struct Job {
    std::uint32_t tasks = 0;
    FunctionRef<std::size_t, unsigned> body;  ///< Takes the task and the worker.
  };

  ThreadTeam() = default;
  ~ThreadTeam();
  ThreadTeam(const ThreadTeam&) = delete;
  ThreadTeam& operator=(const ThreadTeam&) = delete;

  /// Starts helpers, numbered from 1, until there are this many. Throws Error if one cannot start.
  void grow_to(unsigned helpers);

  /// Counts the owner.
  [[nodiscard]] unsigned size() const { return helpers_.size() + 1; }

  /// Takes part in the job as worker 0, and rethrows the first exception once no task is running.
  void run(const Job& job);

 private:
  void serve(unsigned worker);
  void work(unsigned worker);
  [[nodiscard]] bool has_unclaimed_task() const;
  template <class Condition>
  void wait_until(const Condition& condition);
  void wake_sleepers();

  Job job_;
  alignas(64) std::atomic<std::int64_t> unclaimed_{0};
  alignas(64) std::atomic<std::uint32_t> front_{0};
  alignas(64) std::atomic<std::uint32_t> back_{0};
  alignas(64) std::atomic<std::uint32_t> unfinished_{0};
  alignas(64) std::atomic<bool> failed_{false};
  std::atomic<bool> closing_{false};
  std::atomic<unsigned> sleepers_{0};
  std::exception_ptr failure_;
  std::mutex mutex_;
  std::condition_variable changed_;
  std::vector<std::thread> helpers_;
};

}  // namespace flock
