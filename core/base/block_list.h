#pragma once

#include <algorithm>
#include <cstddef>
#include <span>
#include <utility>
#include <vector>

#include "core/base/buffer.h"
#include "core/base/runtime.h"

namespace flock {

/// A sequence that grows without moving: its items keep their addresses, and it never holds a
/// second copy of them as a vector does when it doubles.
template <class T>
class BlockList {
 public:
  /// Room for `count` adjacent items at the end, uninitialised.
  T* extend(std::size_t count = 1) {
    if (count > static_cast<std::size_t>(limit_ - next_)) add_block(count);
    size_ += count;
    return std::exchange(next_, next_ + count);
  }

  [[nodiscard]] std::size_t size() const { return size_; }

  /// Calls `visit(span)` for each block in order.
  template <class Visit>
  void for_each_block(const Visit& visit) {
    close_block();
    for (Buffer<T>& block : blocks_) visit(std::span<T>(block));
  }

  /// Calls `visit(span, number)` for each block, on all threads if the list is long.
  template <class Visit>
  void share_blocks(Runtime& runtime, const Visit& visit) {
    close_block();
    const auto task = [&](std::size_t i, unsigned /*worker*/) {
      visit(std::span<T>(blocks_[i]), i);
    };
    if (size_ > kLargestBlock / 4) return runtime.for_each(blocks_.size(), task);
    for (std::size_t i = 0; i < blocks_.size(); ++i) task(i, 0);
  }

  /// The items after `convert`, in one array. Each block is freed as soon as it has been copied.
  template <class Convert>
  Buffer<T> flatten(const Convert& convert, Runtime& runtime) && {
    close_block();
    Buffer<T> items(size_);
    std::vector<T*> starts = {items.data()};
    for (const Buffer<T>& block : blocks_) starts.push_back(starts.back() + block.size());
    share_blocks(runtime, [&](std::span<T> block, std::size_t i) {
      std::transform(block.begin(), block.end(), starts[i], convert);
      release(blocks_[i]);
    });
    return items;
  }

 private:
  static constexpr std::size_t kSmallestBlock = (std::size_t{2} << 10) / sizeof(T);
  static constexpr std::size_t kLargestBlock = (std::size_t{2} << 20) / sizeof(T);

  void close_block() {
    if (!blocks_.empty()) blocks_.back().resize(next_ - blocks_.back().data());
    limit_ = next_;
  }

  void add_block(std::size_t least) {
    close_block();
    blocks_.emplace_back(std::max(least, std::clamp(3 * size_, kSmallestBlock, kLargestBlock)));
    next_ = blocks_.back().data();
    limit_ = next_ + blocks_.back().size();
  }

  std::vector<Buffer<T>> blocks_;
  T* next_ = nullptr;
  T* limit_ = nullptr;
  std::size_t size_ = 0;
};

}  // namespace flock
