#include "plugin/input/id_table.h"

#include <algorithm>
#include <string>

#include "core/base/error.h"
#include "core/base/random.h"
#include "core/graph/graph.h"

namespace flock::plugin {

std::uint32_t IdTable::hash(const Id& id) const {
  return id.has_bytes() ? hash_bytes(id.bytes(), seed_) : scramble(id.number_bits() + seed_);
}

std::uint32_t IdTable::add(const Id& id, std::uint32_t hash) {
  HashSlots::Slot& slot = slots_.find(hash, [&](auto number) { return ids_[number] == id; });
  if (slot.number == kVacant) return insert(id, hash, slot);
  Id& known = ids_[slot.number];
  if (id.form < known.form) known.form = id.form;
  return slot.number;
}

std::uint32_t IdTable::insert(Id id, std::uint32_t hash, HashSlots::Slot& slot) {
  if (ids_.size() == kMaxVertices) {
    throw Error("there are more than " + std::to_string(kMaxVertices) +
                " distinct ids; select a part of the rows");
  }
  if (id.has_bytes() && id.size == 0) {
    id.data = "";
  } else if (id.has_bytes()) {
    char* const copy = text_.extend(id.size);
    std::copy_n(id.data, id.size, copy);
    id.data = copy;
  }
  const auto number = static_cast<std::uint32_t>(ids_.size());
  ids_.push_back(id);
  slot = {hash, number};
  if (2 * ids_.size() > slots_.size()) slots_.grow();
  return number;
}

void IdTable::add_later(const Id& id, std::uint32_t* out, std::uint32_t offset) {
  if (!batch_) batch_ = std::make_unique_for_overwrite<Batch>();
  Batch& batch = *batch_;
  if (id.size > batch.text.size()) {
    *out = add(id) + offset;
    return;
  }
  if (batch.count == kBatchSize || batch.text_size + id.size > batch.text.size()) flush();
  Pending& pending = batch.pending[batch.count++];
  pending = {id, out, offset, hash(id)};
  // A lookup goes from slot to id to text. flush() fetches the other two for a whole batch in turn.
  slots_.prefetch(pending.hash);
  if (id.has_bytes()) {
    pending.id.data = batch.text.data() + batch.text_size;
    std::copy_n(id.data, id.size, batch.text.data() + batch.text_size);
    batch.text_size += id.size;
  }
}

void IdTable::add_later_in_run(const Id& id, std::uint32_t* out, std::uint32_t offset) {
  if (batch_ && batch_->run && batch_->repeat_count < kBatchSize) {
    if (const Id& first = batch_->pending[*batch_->run].id; first == id && first.form == id.form) {
      batch_->repeats[batch_->repeat_count++] = {out, offset, *batch_->run};
      return;
    }
  }
  add_later(id, out, offset);
  if (batch_->count > 0) batch_->run = batch_->count - 1;
}

void IdTable::flush() {
  if (!batch_) return;
  const std::span batch = std::span(batch_->pending).first(std::exchange(batch_->count, 0));
  batch_->text_size = 0;
  batch_->run.reset();
  std::array<std::uint32_t, kBatchSize> numbers;
  for (std::size_t i = 0; i < batch.size(); ++i) {
    numbers[i] = slots_.find(batch[i].hash).number;
    if (numbers[i] != kVacant) __builtin_prefetch(&ids_[numbers[i]]);
  }
  for (std::size_t i = 0; i < batch.size(); ++i) {
    if (numbers[i] != kVacant) ids_[numbers[i]].prefetch();
  }
  for (std::size_t i = 0; i < batch.size(); ++i) {
    const auto& [id, out, offset, hash] = batch[i];
    const bool known =
        numbers[i] != kVacant && ids_[numbers[i]] == id && ids_[numbers[i]].form <= id.form;
    if (!known) numbers[i] = add(id, hash);
    *out = numbers[i] + offset;
  }
  for (const Repeat& repeat :
       std::span(batch_->repeats).first(std::exchange(batch_->repeat_count, 0))) {
    *repeat.out = numbers[repeat.pending] + repeat.offset;
  }
}

std::size_t IdTable::bytes() const {
  return slots_.bytes() + ids_.capacity() * sizeof(Id) + text_.size();
}

}  // namespace flock::plugin
