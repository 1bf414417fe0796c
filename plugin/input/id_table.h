#pragma once

#include <array>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>

#include "core/base/buffer.h"
#include "plugin/input/id.h"
#include "plugin/util/block_list.h"
#include "plugin/util/hash.h"
#include "plugin/util/hash_slots.h"

namespace flock::plugin {

/// Numbers distinct ids from 0 in order of first appearance, and keeps a copy of each.
class IdTable {
 public:
  /// The id must not be NULL. Throws Error beyond kMaxVertices.
  std::uint32_t add(const Id& id) { return add(id, hash(id)); }

  /// Does `*out = add(id) + offset` by the next flush(). In a large table this is several times as
  /// fast, because the cache misses of a batch overlap.
  void add_later(const Id& id, std::uint32_t* out, std::uint32_t offset);

  /// The same, for a series of ids that tend to come in runs, as the sources of edges do.
  void add_later_in_run(const Id& id, std::uint32_t* out, std::uint32_t offset);

  void flush();

  [[nodiscard]] std::span<const Id> ids() const { return ids_; }
  [[nodiscard]] std::size_t bytes() const;

  /// Gives up the memory that the ids' bytes are in.
  BlockList<char> take_text() && { return std::move(text_); }

 private:
  static constexpr std::uint32_t kVacant = HashSlots::kVacant;
  static constexpr std::size_t kBatchSize = 256;

  struct Pending {
    Id id;
    std::uint32_t* out;
    std::uint32_t offset;
    std::uint32_t hash;
  };

  /// Gets the number of an earlier id of the batch.
  struct Repeat {
    std::uint32_t* out;
    std::uint32_t offset;
    std::uint32_t pending;
  };

  /// The ids that wait for flush(), with copies of their bytes.
  struct Batch {
    std::array<Pending, kBatchSize> pending;
    std::array<Repeat, kBatchSize> repeats;
    std::array<char, 16384> text;
    std::optional<std::uint32_t> run;  ///< Where in `pending` the current run began.
    std::size_t repeat_count = 0;
    std::size_t count = 0;
    std::size_t text_size = 0;
  };

  [[nodiscard]] std::uint32_t hash(const Id& id) const;
  std::uint32_t add(const Id& id, std::uint32_t hash);
  std::uint32_t insert(Id id, std::uint32_t hash, HashSlots::Slot& slot);

  std::uint64_t seed_ = unpredictable_seed();
  HashSlots slots_{32};
  Buffer<Id> ids_;
  BlockList<char> text_;
  std::unique_ptr<Batch> batch_;
};

}  // namespace flock::plugin
