#include "plugin/ids/id_queue.h"

#include <system_error>
#include <utility>

#include "plugin/util/conveyor.h"

namespace flock::plugin {
namespace {

/// A batch of the caller's own stays in the first-level cache. One for the thread must be worth
/// waking it.
constexpr std::size_t kIdsPerOwnBatch = 256;
constexpr std::size_t kIdsPerSentBatch = 4096;
constexpr std::size_t kBytesPerId = 48;
constexpr std::size_t kBatchesBeforeThread = 64;

}  // namespace

IdQueue::IdQueue(std::uint32_t offset, bool may_use_thread)
    : may_use_thread_(may_use_thread), offset_(offset) {}

IdQueue::~IdQueue() = default;

bool IdQueue::make_room(std::size_t id_size) {
  send_batch();
  if (may_use_thread_ && ++batches_made_ == kBatchesBeforeThread) {
    try {
      conveyor_ = std::make_unique<Conveyor<Batch, kBatchesUnderWay>>(
          [this](const Batch& batch) { number(batch.requests); });
    } catch (const std::system_error&) {
      may_use_thread_ = false;
    }
  }
  const std::size_t ids = conveyor_ ? kIdsPerSentBatch : kIdsPerOwnBatch;
  if (id_size > ids * kBytesPerId) return false;
  Batch& batch = conveyor_ ? conveyor_->next() : own_batch_;
  batch.requests.resize(ids);
  batch.text.resize(ids * kBytesPerId);
  next_ = batch.requests.data();
  limit_ = next_ + ids;
  next_text_ = batch.text.data();
  text_limit_ = next_text_ + batch.text.size();
  return true;
}

void IdQueue::add_now(Id id, std::uint32_t* out) {
  flush();
  const IdTable::Request request{id, out};
  number({&request, 1});
}

void IdQueue::send_batch() {
  if (next_ == nullptr) return;
  Batch& batch = conveyor_ ? conveyor_->next() : own_batch_;
  batch.requests.resize(next_ - batch.requests.data());
  next_ = limit_ = nullptr;
  if (conveyor_) return conveyor_->send();
  number(batch.requests);
}

void IdQueue::flush() {
  send_batch();
  if (conveyor_) conveyor_->drain();
}

void IdQueue::number(std::span<const IdTable::Request> requests) {
  table_.add_all(requests, offset_);
  known_ids_ = table_.ids().size();
  known_bytes_ = table_.bytes();
}

}  // namespace flock::plugin
