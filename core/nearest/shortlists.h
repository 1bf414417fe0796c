#pragma once

#include <algorithm>
#include <atomic>
#include <bit>
#include <limits>
#include <mutex>
#include <span>
#include <vector>

#include "core/base/prefetch.h"
#include "core/graph/graph.h"

namespace flock::nearest {

struct Neighbour {
  float distance;  ///< Squared.
  Vertex point;

  /// By distance and then point, without a branch. Floats from 0 up are in the order of their bits.
  bool operator<(const Neighbour& other) const { return key() < other.key(); }
  [[nodiscard]] std::uint64_t key() const {
    return std::uint64_t{std::bit_cast<std::uint32_t>(distance)} << 32 | point;
  }
};

/// For each owner, the nearest points that it has been offered, in order. No two points tie, so a
/// list does not depend on the order of the offers.
class Shortlists {
 public:
  Shortlists(std::size_t owners, std::size_t length)
      : length_(length), places_(owners * length), heads_(owners) {}

  [[nodiscard]] std::size_t length() const { return length_; }

  /// No point that is farther can enter the list.
  [[nodiscard]] float limit(Vertex owner) const {
    return heads_[owner].limit.load(std::memory_order_relaxed);
  }

  [[gnu::always_inline]] void prefetch(Vertex owner) const {
    prefetch_line(&heads_[owner]);
    const Neighbour* list = &places_[owner * length_];
    for (const std::size_t place : {std::size_t{0}, length_ / 2, length_ - 1})
      prefetch_line(list + place);
  }

  /// Not while offers are made.
  std::span<const Neighbour> operator[](Vertex owner) const {
    return {places_.data() + owner * length_, heads_[owner].size};
  }

  /// From any thread. A point that comes again must have the same distance. Returns true if the
  /// list had it already.
  bool offer(Vertex owner, Neighbour offered) {
    if (offered.distance > limit(owner)) return false;
    const std::lock_guard lock(locks_[owner % locks_.size()]);
    Head& head = heads_[owner];
    Neighbour* list = places_.data() + owner * length_;
    Neighbour* place = list;
    for (std::size_t i = 0; i < head.size; ++i) place += list[i] < offered ? 1 : 0;
    if (place == list + length_) return false;
    if (place != list + head.size && place->point == offered.point) return true;
    if (head.size < length_) ++head.size;
    std::copy_backward(place, list + head.size - 1, list + head.size);
    *place = offered;
    if (head.size == length_) {
      head.limit.store(list[length_ - 1].distance, std::memory_order_relaxed);
    }
    return false;
  }

  /// Gives the owner's points new distances, after the last offer.
  template <class Distance>
  void remeasure(Vertex owner, const Distance& distance_to) {
    const std::span list(places_.data() + owner * length_, heads_[owner].size);
    for (Neighbour& other : list) other.distance = distance_to(other.point);
    std::sort(list.begin(), list.end());
  }

 private:
  struct Head {
    std::atomic<float> limit = std::numeric_limits<float>::infinity();
    std::uint32_t size = 0;
  };

  std::size_t length_;
  Buffer<Neighbour> places_;
  std::vector<Head> heads_;
  std::vector<std::mutex> locks_{1024};
};

}  // namespace flock::nearest
