#pragma once

#include <cstdint>
#include <optional>
#include <span>

#include "core/base/block_list.h"
#include "core/base/buffer.h"
#include "core/base/hash_slots.h"
#include "plugin/ids/id.h"
#include "plugin/util/hash.h"

namespace flock::plugin {

/// Numbers distinct ids from 0 in order of first appearance, and keeps a copy of each.
class IdTable {
 public:
  struct Request {
    Id id;
    std::uint32_t* out;  ///< May be null.
  };

  /// The id must not be NULL. Throws Error beyond kMaxVertices.
  std::uint32_t add(const Id& id) { return add(id, hash(id)); }

  [[nodiscard]] std::optional<std::uint32_t> find(const Id& id);

  /// Does `*out = add(id) + offset` for each. In a large table this is several times as fast,
  /// because the cache misses overlap.
  void add_all(std::span<const Request> requests, std::uint32_t offset);

  [[nodiscard]] std::span<const Id> ids() const { return ids_; }
  [[nodiscard]] std::size_t bytes() const;
  [[nodiscard]] bool has_padded_id() const { return has_padded_id_; }

  /// Gives up the memory that the ids' bytes are in.
  BlockList<char> take_text() && { return std::move(text_); }

 private:
  static constexpr std::uint32_t kVacant = HashSlots::kVacant;
  static constexpr std::size_t kGroupSize = 256;

  void add_group(std::span<const Request> group, std::uint32_t offset);
  [[nodiscard]] std::uint32_t hash(const Id& id) const;
  std::uint32_t add(const Id& id, std::uint32_t hash);
  std::uint32_t insert(Id id, std::uint32_t hash, HashSlots::Slot& slot);

  std::uint64_t seed_ = unpredictable_seed();
  HashSlots slots_{32};
  Buffer<Id> ids_;
  BlockList<char> text_;
  bool has_padded_id_ = false;
};

}  // namespace flock::plugin
