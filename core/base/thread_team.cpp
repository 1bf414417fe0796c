#include "core/base/thread_team.h"

#include <hwy/cache_control.h>

#include <string>
#include <system_error>
#include <utility>

#include "core/base/error.h"

namespace flock {

ThreadTeam::~ThreadTeam() {
  closing_ = true;
  wake_sleepers();
  for (std::thread& helper : helpers_) helper.join();
}

void ThreadTeam::grow_to(unsigned helpers) {
  try {
    while (helpers_.size() < helpers) {
      helpers_.emplace_back(&ThreadTeam::serve, this, static_cast<unsigned>(helpers_.size() + 1));
    }
  } catch (const std::system_error& error) {
    throw Error(std::string("could not start a worker thread (") + error.what() +
                "); pass threads=1 to work without them");
  }
}

void ThreadTeam::run(const Job& job) {
  job_ = job;
  front_ = 0;
  back_ = job.tasks;
  unfinished_ = job.tasks;
  unclaimed_ = job.tasks;
  wake_sleepers();
  work(0);
  wait_until([this] { return unfinished_ == 0; });
  if (failed_.exchange(false)) std::rethrow_exception(std::exchange(failure_, nullptr));
}

void ThreadTeam::serve(unsigned worker) {
  while (!closing_) {
    work(worker);
    wait_until([this] { return closing_ || has_unclaimed_task(); });
  }
}

void ThreadTeam::work(unsigned worker) {
  // job_ is read only while holding a claim, which keeps the owner from moving to the next job.
  std::uint32_t done = 0;
  for (; unclaimed_-- > 0; ++done) {
    // From both ends, so that a task mostly meets the cache that held its data in the last job.
    const std::uint32_t task = worker % 2 == 0 ? front_++ : --back_;
    try {
      if (!failed_) job_.body(task, worker);
    } catch (...) {
      if (!failed_.exchange(true)) failure_ = std::current_exception();
    }
  }
  if (done > 0 && (unfinished_ -= done) == 0) wake_sleepers();
}

bool ThreadTeam::has_unclaimed_task() const {
  return unclaimed_ > 0;
}

template <class Condition>
void ThreadTeam::wait_until(const Condition& condition) {
  // Jobs mostly follow each other sooner than a sleeping thread could wake.
  constexpr int kSpins = 4000;
  for (int spin = 0; spin < kSpins; ++spin) {
    if (condition()) return;
    hwy::Pause();
  }
  std::unique_lock lock(mutex_);
  ++sleepers_;
  changed_.wait(lock, condition);
  --sleepers_;
}

void ThreadTeam::wake_sleepers() {
  if (sleepers_ == 0) return;
  const std::lock_guard lock(mutex_);
  changed_.notify_all();
}

}  // namespace flock
