#pragma once

#include <atomic>
#include <cstdint>
#include <cstring>
#include <memory>

#include "plugin/ids/id_table.h"

namespace flock::plugin {

template <class Item, std::size_t kItems>
class Conveyor;

/// An IdTable that is fed in batches. A long series of ids is numbered on a second thread, while
/// the caller goes on reading.
class IdQueue {
 public:
  /// `offset` is added to each number that add_later gives.
  explicit IdQueue(std::uint32_t offset = 0, bool may_use_thread = false);
  ~IdQueue();
  IdQueue(const IdQueue&) = delete;
  IdQueue& operator=(const IdQueue&) = delete;

  /// Copies the id, and writes its number to `*out` by the next flush(). `out` may be null, and
  /// otherwise must outlive the queue.
  [[gnu::always_inline]] void add_later(Id id, std::uint32_t* out) {
    if (next_ == limit_ || id.size > static_cast<std::size_t>(text_limit_ - next_text_)) {
      if (!make_room(id.size)) return add_now(id, out);
    }
    if (id.has_bytes()) {
      id.data = static_cast<const char*>(std::memcpy(next_text_, id.data, id.size));
      next_text_ += id.size;
    }
    *next_++ = {id, out};
  }

  void flush();

  /// With a thread, only between a flush() and the next add_later().
  [[nodiscard]] IdTable& table() { return table_; }
  [[nodiscard]] const IdTable& table() const { return table_; }

  /// The table's size and memory as of the last finished batch, at any time.
  [[nodiscard]] std::size_t known_ids() const { return known_ids_; }
  [[nodiscard]] std::size_t known_bytes() const { return known_bytes_; }

 private:
  static constexpr std::size_t kBatchesUnderWay = 8;

  struct Batch {
    Buffer<IdTable::Request> requests;
    Buffer<char> text;
  };

  /// Returns false if an id of this size fits in no batch.
  bool make_room(std::size_t id_size);
  void add_now(Id id, std::uint32_t* out);
  void send_batch();
  void number(std::span<const IdTable::Request> requests);

  // The room that is left in the batch that is being filled.
  IdTable::Request* next_ = nullptr;
  IdTable::Request* limit_ = nullptr;
  char* next_text_ = nullptr;
  char* text_limit_ = nullptr;

  bool may_use_thread_;
  std::size_t batches_made_ = 0;
  Batch own_batch_;

  // What the thread touches begins on a cache line of its own.
  alignas(64) IdTable table_;
  std::uint32_t offset_;
  std::atomic<std::size_t> known_ids_ = 0;
  std::atomic<std::size_t> known_bytes_ = 0;
  std::unique_ptr<Conveyor<Batch, kBatchesUnderWay>> conveyor_;
};

}  // namespace flock::plugin
