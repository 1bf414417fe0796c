#pragma once

#include <array>
#include <condition_variable>
#include <cstddef>
#include <exception>
#include <functional>
#include <mutex>
#include <thread>
#include <utility>

namespace flock::plugin {

/// A ring of items that the owner fills and a thread of its own then works on, in order.
template <class Item, std::size_t kItems>
class Conveyor {
 public:
  /// Throws std::system_error if the thread cannot start.
  explicit Conveyor(std::function<void(Item&)> work)
      : work_(std::move(work)), thread_(&Conveyor::serve, this) {}

  /// Drops the items that are still waiting.
  ~Conveyor() {
    {
      const std::lock_guard lock(mutex_);
      closing_ = true;
    }
    changed_.notify_all();
    thread_.join();
  }
  Conveyor(const Conveyor&) = delete;
  Conveyor& operator=(const Conveyor&) = delete;

  /// The item to fill, as the work left it.
  Item& next() { return items_[sent_ % kItems]; }

  /// Hands over next(), and waits until another item is free. Rethrows what the work threw.
  void send() {
    {
      const std::lock_guard lock(mutex_);
      ++sent_;
    }
    changed_.notify_all();
    wait_until_fewer_than(kItems);
  }

  /// Waits until all that was sent is done. Rethrows what the work threw.
  void drain() { wait_until_fewer_than(1); }

 private:
  void wait_until_fewer_than(std::size_t unfinished) {
    std::unique_lock lock(mutex_);
    changed_.wait(lock, [&] { return failure_ || sent_ - done_ < unfinished; });
    if (failure_) std::rethrow_exception(failure_);
  }

  void serve() {
    std::unique_lock lock(mutex_);
    while (!failure_) {
      changed_.wait(lock, [&] { return closing_ || done_ < sent_; });
      if (closing_) return;
      lock.unlock();
      std::exception_ptr failure;
      try {
        work_(items_[done_ % kItems]);
      } catch (...) {
        failure = std::current_exception();
      }
      lock.lock();
      failure_ = std::move(failure);
      ++done_;
      changed_.notify_all();
    }
  }

  std::function<void(Item&)> work_;
  std::array<Item, kItems> items_;
  std::size_t sent_ = 0;
  std::size_t done_ = 0;
  bool closing_ = false;
  std::exception_ptr failure_;
  std::mutex mutex_;
  std::condition_variable changed_;
  std::thread thread_;  ///< Last, so that it starts when the rest is ready.
};

}  // namespace flock::plugin
