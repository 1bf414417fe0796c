#pragma once

#include <bit>
#include <cstdint>
#include <utility>

#include "core/base/buffer.h"

namespace flock {

/// The slots of a hash table with linear probing. Each holds a hash and the number of an item that
/// the owner keeps elsewhere. The owner also sees to it that some slots stay vacant.
class HashSlots {
 public:
  static constexpr std::uint32_t kVacant = UINT32_MAX;

  struct Slot {
    std::uint32_t hash;
    std::uint32_t number;
  };

  /// With room for this many items.
  explicit HashSlots(std::size_t items)
      : slots_(std::bit_ceil(items + items / 2 + 1), Slot{0, kVacant}) {}

  [[nodiscard]] std::size_t size() const { return slots_.size(); }
  [[nodiscard]] std::size_t bytes() const { return slots_.size() * sizeof(Slot); }

  [[gnu::always_inline]] void prefetch(std::uint32_t hash) const {
    __builtin_prefetch(&slots_[hash & (slots_.size() - 1)]);
  }

  /// The first slot with this hash whose number `accept` takes, or else the vacant one to fill.
  template <class Accept>
  Slot& find(std::uint32_t hash, const Accept& accept) {
    for (std::size_t position = hash;; ++position) {
      Slot& slot = slots_[position & (slots_.size() - 1)];
      if (slot.number == kVacant || (slot.hash == hash && accept(slot.number))) return slot;
    }
  }

  Slot& find(std::uint32_t hash) {
    return find(hash, [](std::uint32_t /*number*/) { return true; });
  }

  /// Doubles the slots.
  void grow() {
    const Buffer<Slot> old = std::exchange(slots_, Buffer<Slot>(2 * size(), {0, kVacant}));
    for (const Slot& slot : old) {
      if (slot.number == kVacant) continue;
      find(slot.hash, [](std::uint32_t /*number*/) { return false; }) = slot;
    }
  }

 private:
  Buffer<Slot> slots_;
};

}  // namespace flock
