#include "plugin/ids/id_table.h"

#include <algorithm>
#include <array>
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

std::optional<std::uint32_t> IdTable::find(const Id& id) {
  const auto found = slots_.find(hash(id), [&](auto number) { return ids_[number] == id; }).number;
  return found == kVacant ? std::nullopt : std::optional(found);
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
  has_padded_id_ = has_padded_id_ || id.is_padded();
  slot = {hash, number};
  if (2 * ids_.size() > slots_.size()) slots_.grow();
  return number;
}

void IdTable::add_all(std::span<const Request> requests, std::uint32_t offset) {
  for (std::size_t i = 0; i < requests.size(); i += kGroupSize) {
    add_group(requests.subspan(i, std::min(kGroupSize, requests.size() - i)), offset);
  }
}

// A look-up goes from slot to id to text. Each is fetched for the whole group in turn.
void IdTable::add_group(std::span<const Request> group, std::uint32_t offset) {
  struct Lookup {
    const Id* id;
    std::uint32_t hash;
    std::uint32_t number;
  };
  std::array<Lookup, kGroupSize> storage;
  std::array<std::uint32_t, kGroupSize> lookup_of;
  std::uint32_t count = 0;
  for (std::size_t i = 0; i < group.size(); ++i) {
    // Ids come as the two ends of edges, and tables tend to be ordered by one of them.
    const Id& id = group[i].id;
    if (i >= 2 && id == group[i - 2].id && id.form == group[i - 2].id.form) {
      lookup_of[i] = lookup_of[i - 2];
      continue;
    }
    storage[count] = {&id, hash(id), kVacant};
    slots_.prefetch(storage[count].hash);
    lookup_of[i] = count++;
  }
  const std::span lookups(storage.data(), count);
  for (Lookup& lookup : lookups) {
    lookup.number = slots_.find(lookup.hash).number;
    if (lookup.number != kVacant) __builtin_prefetch(&ids_[lookup.number]);
  }
  for (const Lookup& lookup : lookups) {
    if (lookup.number != kVacant) ids_[lookup.number].prefetch();
  }
  for (auto& [id, hash, number] : lookups) {
    const bool known = number != kVacant && ids_[number] == *id && ids_[number].form <= id->form;
    if (!known) number = add(*id, hash);
  }
  for (std::size_t i = 0; i < group.size(); ++i) {
    if (group[i].out != nullptr) *group[i].out = lookups[lookup_of[i]].number + offset;
  }
}

std::size_t IdTable::bytes() const {
  return slots_.bytes() + ids_.capacity() * sizeof(Id) + text_.size();
}

}  // namespace flock::plugin
