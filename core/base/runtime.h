#pragma once

#include <algorithm>
#include <chrono>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <string_view>

#include "core/base/function_ref.h"

namespace flock {

class ThreadTeam;

/// How far the work has come.
struct Progress {
  std::string_view phase;            ///< A literal such as "flocking".
  std::uint32_t round = 0;           ///< The last finished round.
  double share_removed = 0;          ///< Of the original edges.
  std::optional<double> modularity;  ///< The best so far.
};

/// The host's view of running work. It is called on the calling thread alone.
class Monitor {
 public:
  virtual ~Monitor() = default;

  /// Called about every 20 ms. Throw to cancel: the exception reaches whoever started the work.
  virtual void poll(const Progress& progress) = 0;

  /// Called as each phase begins, for those who time them. `phase` is a literal.
  virtual void phase_began(std::string_view /*phase*/) {}

  /// Called before fastgreedy, which can go without a poll for a time that is quadratic in the
  /// graph's largest degree. Throw to refuse it.
  virtual void before_fastgreedy(std::size_t /*largest_degree*/) {}
};

/// The threads and the monitor of one call. Threads start when work is first split and are joined
/// by the destructor, so a Runtime must not outlive the call into the extension that made it.
class Runtime {
 public:
  using Duration = std::chrono::steady_clock::duration;
  static constexpr Duration kPollInterval = std::chrono::milliseconds(20);

  explicit Runtime(unsigned threads = 1, Monitor* monitor = nullptr,
                   Duration until_poll = kPollInterval);
  ~Runtime();
  Runtime(const Runtime&) = delete;
  Runtime& operator=(const Runtime&) = delete;

  /// How long it is until the next poll is due.
  [[nodiscard]] Duration until_poll() const;

  /// How many workers for_each may give this many tasks to, which can be more than the tasks. Size
  /// their scratch space by this.
  [[nodiscard]] unsigned workers_for(std::size_t tasks) const;

  /// What the monitor is told at its next poll.
  Progress& progress() { return progress_; }

  /// Null if there is none.
  [[nodiscard]] Monitor* monitor() const { return monitor_; }

  /// Names the work that follows, with a literal.
  void enter_phase(std::string_view phase);

  /// Polls the monitor if that is due. Costs a look at the clock. For the calling thread alone.
  void checkpoint();

  /// A checkpoint for the body of a tight serial loop.
  void checkpoint_at(std::size_t iteration) {
    if (iteration % 4096 == 4095) checkpoint();
  }

  /// Runs `body(task, worker)` for each task in [0, tasks), in any order, with checkpoints in
  /// between, and rethrows the first exception. A task should take 20 us to 20 ms. A single task
  /// runs on the calling thread. Calls do not nest.
  template <class Body>
  void for_each(std::size_t tasks, const Body& body) {
    run(tasks, FunctionRef<std::size_t, unsigned>(&body));
  }

  /// Runs `body(begin, end)` over [0, count) in ranges of `grain` items, as for_each does.
  template <class Body>
  void for_ranges(std::size_t count, std::size_t grain, const Body& body) {
    for_each((count + grain - 1) / grain, [&](std::size_t task, unsigned /*worker*/) {
      body(task * grain, std::min(count, (task + 1) * grain));
    });
  }

 private:
  void run(std::size_t tasks, FunctionRef<std::size_t, unsigned> body);

  unsigned threads_;  ///< Counts the calling thread, which is worker 0.
  Monitor* monitor_;
  Progress progress_;
  std::chrono::steady_clock::time_point next_poll_;
  std::unique_ptr<ThreadTeam> team_;
};

}  // namespace flock
