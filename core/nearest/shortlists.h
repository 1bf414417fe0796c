#pragma once

#include <algorithm>
#include <atomic>
#include <limits>
#include <mutex>
#include <span>
#include <vector>

#include "core/graph/graph.h"

namespace flock::nearest {

struct Neighbour {
  float distance;  ///< Squared.
  Vertex point;

  bool operator<(const Neighbour& other) const {
    return distance < other.distance || (distance == other.distance && point < other.point);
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

  /// Not while offers are made.
  std::span<const Neighbour> operator[](Vertex owner) const {
    return {places_.data() + owner * length_, heads_[owner].size};
  }

  /// From any thread.
  [[nodiscard]] bool holds(Vertex owner, Vertex point) {
    const std::lock_guard lock(locks_[owner % locks_.size()]);
    const std::span<const Neighbour> list = (*this)[owner];
    return std::ranges::find(list, point, &Neighbour::point) != list.end();
  }

  /// From any thread. A point that comes again must have the same distance.
  void offer(Vertex owner, Neighbour offered) {
    if (offered.distance > limit(owner)) return;
    const std::lock_guard lock(locks_[owner % locks_.size()]);
    Head& head = heads_[owner];
    Neighbour* list = places_.data() + owner * length_;
    Neighbour* place = std::lower_bound(list, list + head.size, offered);
    if (place == list + length_) return;
    if (place != list + head.size && place->point == offered.point) return;
    if (head.size < length_) ++head.size;
    std::copy_backward(place, list + head.size - 1, list + head.size);
    *place = offered;
    if (head.size < length_) return;
    head.limit.store(list[length_ - 1].distance, std::memory_order_relaxed);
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
