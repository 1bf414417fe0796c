#pragma once

#include <cstddef>
#include <list>
#include <string>
#include <string_view>
#include <unordered_map>
#include <utility>

namespace flock::plugin {

/// Items by key, in order of use. An item stays in place until it is dropped.
template <class Item>
class LruCache {
 public:
  /// The item, which becomes the most recent; or null.
  Item* find(std::string_view key) {
    const auto found = by_key_.find(key);
    if (found == by_key_.end()) return nullptr;
    by_use_.splice(by_use_.begin(), by_use_, found->second);
    return &found->second->item;
  }

  /// Replaces any item with this key. `bytes` is the memory that the item owns.
  Item& insert(std::string key, Item item, std::size_t bytes) {
    if (const auto old = by_key_.find(key); old != by_key_.end()) drop(old->second);
    bytes += sizeof(Entry) + key.size() + kBookkeepingBytes;
    // Made aside and spliced in, so that a failed allocation leaves the cache whole.
    std::list<Entry> added;
    added.push_back({std::move(key), std::move(item), bytes});
    by_key_.emplace(added.front().key, added.begin());
    by_use_.splice(by_use_.begin(), added);
    bytes_ += bytes;
    return by_use_.front().item;
  }

  /// Counts memory that the most recent item has gained.
  void grow_latest(std::size_t bytes) {
    by_use_.front().bytes += bytes;
    bytes_ += bytes;
  }

  /// Drops the least recent items until the rest fit in `bytes`.
  void shrink_to(std::size_t bytes) {
    while (bytes_ > bytes) drop(std::prev(by_use_.end()));
  }

 private:
  static constexpr std::size_t kBookkeepingBytes = 256;

  struct Entry {
    std::string key;
    Item item;
    std::size_t bytes;
  };
  using Position = typename std::list<Entry>::iterator;

  void drop(Position entry) {
    bytes_ -= entry->bytes;
    by_key_.erase(entry->key);
    by_use_.erase(entry);
  }

  std::list<Entry> by_use_;
  std::unordered_map<std::string_view, Position> by_key_;
  std::size_t bytes_ = 0;
};

}  // namespace flock::plugin
