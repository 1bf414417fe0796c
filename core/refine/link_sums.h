#pragma once

#include <cassert>
#include <cstddef>
#include <span>
#include <utility>

#include "core/graph/partition.h"

namespace flock {

/// Adds up the links of one node, or of a few, by the group that they lead to.
template <class Sum>
class LinkSums {
 public:
  explicit LinkSums(Label groups = 0) : sums_(groups, 0) {}

  template <class Level>
  void add(const Level& level, Label node, const Labels& group_of) {
    assert(group_of.size() == level.size() && group_of[node] < sums_.size());
    if (met_.size() < count_ + level.degree(node)) met_.resize(count_ + level.degree(node) + 256);
    // Repeats are listed too: leaving them out would make each link wait for the one before.
    Label* next = met_.data() + count_;
    level.for_each_link(
        node, [&next, sums = sums_.data(), groups = group_of.data()](Label to, Mass mass) {
          const Label group = groups[to];
          *next++ = group;
          sums[group] += mass;
        });
    count_ += level.degree(node);
  }

  /// One link, where the groups are not known in advance.
  void add(Label group, Sum weight) {
    if (group >= sums_.size()) sums_.resize(group + 1, 0);
    if (count_ == met_.size()) met_.resize(count_ + 256);
    met_[count_++] = group;
    sums_[group] += weight;
  }

  /// Returns the sum for a group, which drain() then finds to be 0.
  Sum take(Label group) { return std::exchange(sums_[group], 0); }

  /// Calls `visit(group, sum)` for each link, with a sum of 0 for a repeated group, and starts
  /// anew.
  template <class Visit>
  void drain(const Visit& visit) {
    for (const Label group : std::span(met_).first(std::exchange(count_, 0)))
      visit(group, take(group));
  }

  [[nodiscard]] std::size_t link_count() const { return count_; }

 private:
  Buffer<Sum> sums_;
  Labels met_;
  std::size_t count_ = 0;
};

}  // namespace flock
