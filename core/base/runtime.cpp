#include "core/base/runtime.h"

#include "core/base/thread_team.h"

namespace flock {

Runtime::Runtime(unsigned threads, Monitor* monitor, Duration until_poll)
    : threads_(std::max(threads, 1U)),
      monitor_(monitor),
      next_poll_(std::chrono::steady_clock::now() + until_poll) {}

Runtime::~Runtime() = default;

Runtime::Duration Runtime::until_poll() const {
  return std::max(next_poll_ - std::chrono::steady_clock::now(), Duration::zero());
}

unsigned Runtime::workers_for(std::size_t tasks) const {
  if (tasks <= 1) return 1;
  return std::max<std::size_t>(std::min<std::size_t>(threads_, tasks), team_ ? team_->size() : 1);
}

void Runtime::enter_phase(std::string_view phase) {
  progress_.phase = phase;
  if (monitor_ != nullptr) monitor_->phase_began(phase);
}

void Runtime::checkpoint() {
  if (monitor_ == nullptr) return;
  const auto now = std::chrono::steady_clock::now();
  if (now < next_poll_) return;
  next_poll_ = now + kPollInterval;
  monitor_->poll(progress_);
}

void Runtime::run(std::size_t tasks, FunctionRef<std::size_t, unsigned> body) {
  const auto polled = [&](std::size_t task, unsigned worker) {
    if (worker == 0) checkpoint();
    body(task, worker);
  };
  if (threads_ == 1 || tasks <= 1) {
    for (std::size_t task = 0; task < tasks; ++task) polled(task, 0);
    return;
  }
  if (!team_) team_ = std::make_unique<ThreadTeam>();
  team_->grow_to(std::min<std::size_t>(threads_, tasks) - 1);
  team_->run({.tasks = static_cast<std::uint32_t>(tasks),
              .body = FunctionRef<std::size_t, unsigned>(&polled)});
}

}  // namespace flock
