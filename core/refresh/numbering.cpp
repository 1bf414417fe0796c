#include "core/refresh/numbering.h"

#include <algorithm>
#include <string>
#include <tuple>
#include <unordered_map>
#include <utility>

#include "core/base/error.h"

namespace flock {

NumberPool::NumberPool(const Previous& previous)
    : numbers_(previous.numbers), taken_(numbers_.size(), 0), highest_(previous.highest) {}

void NumberPool::reserve(std::int64_t number) {
  highest_ = std::max(highest_, number);
  const auto found = std::ranges::lower_bound(numbers_, number);
  if (found != numbers_.end() && *found == number) taken_[found - numbers_.begin()] = 1;
}

Buffer<std::int64_t> NumberPool::hand_out(Label count, Buffer<Claim> claims) {
  std::ranges::sort(claims, {}, [](const Claim& claim) {
    return std::tuple(-claim.strength, claim.community, claim.earlier);
  });
  Buffer<std::int64_t> result(count);
  Buffer<std::uint8_t> served(count, 0);
  for (const Claim& claim : claims) {
    if (served[claim.community] == 1 || taken_[claim.earlier] == 1) continue;
    served[claim.community] = taken_[claim.earlier] = 1;
    result[claim.community] = numbers_[claim.earlier];
  }
  for (Label community = 0; community < count; ++community) {
    if (served[community] == 1) continue;
    if (highest_ == INT64_MAX) {
      throw Error("previous has the community " + std::to_string(highest_) +
                  ", which leaves no number for a new one; give it a lower number");
    }
    result[community] = ++highest_;
  }
  return result;
}

void keep_numbers(const Previous& previous, Partition& partition) {
  const Labels both = overlay(partition.community, previous.answer);
  Buffer<Vertex> shared = sizes_of(both);
  Buffer<Claim> claims;
  for (Vertex v = 0; v < both.size(); ++v) {
    const double strength = std::exchange(shared[both[v]], 0);
    if (strength > 0 && previous.answer[v] != kNoLabel)
      claims.push_back({strength, partition.community[v], previous.answer[v]});
  }
  partition.kept_numbers = NumberPool(previous).hand_out(partition.sizes.size(), std::move(claims));
}

void number_other_levels(const Previous& previous, Levels& levels, Runtime& runtime) {
  NumberPool pool(previous);
  Labels others;
  Labels place(levels.communities.size(), kNoLabel);
  for (Label i = 0; i < place.size(); ++i) {
    if (levels.communities[i].is_answer) {
      pool.reserve(levels.communities[i].number);
    } else {
      place[i] = others.size();
      others.push_back(i);
    }
  }

  Buffer<Claim> claims;
  if (previous.is_hierarchy()) {
    Buffer<Vertex> earlier_size(previous.numbers.size(), 0);
    for (const Label earlier : previous.paths) ++earlier_size[earlier];
    // Communities that are alike share a third of their vertices or more.
    constexpr double kAlike = 1.0 / 3;
    std::unordered_map<std::uint64_t, Vertex> shared;
    for (Vertex v = 0; v < levels.leaf_of.size(); ++v) {
      runtime.checkpoint_at(v);
      for (Label i = levels.leaf_of[v]; i != kNoLabel; i = levels.communities[i].parent) {
        if (place[i] == kNoLabel) continue;
        for (const Label earlier : previous.path(v)) {
          const auto [least, most] = std::minmax(levels.communities[i].size, earlier_size[earlier]);
          if (least >= kAlike * most) ++shared[std::uint64_t{i} << 32 | earlier];
        }
      }
    }
    for (const auto& [pair, both] : shared) {
      const auto i = static_cast<Label>(pair >> 32);
      const auto earlier = static_cast<Label>(pair);
      const double likeness =
          static_cast<double>(both) / (levels.communities[i].size + earlier_size[earlier] - both);
      if (likeness >= kAlike) claims.push_back({likeness, place[i], earlier});
    }
  }
  const Buffer<std::int64_t> numbers = pool.hand_out(others.size(), std::move(claims));
  for (Label i = 0; i < others.size(); ++i) levels.communities[others[i]].number = numbers[i];
}

}  // namespace flock
