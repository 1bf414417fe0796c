#pragma once

#include <algorithm>
#include <mutex>
#include <span>
#include <vector>

#include "core/removal/round.h"

namespace flock {

/// Adds up rounds in integers, so that the order in which components finish changes no bit.
class RoundSums {
 public:
  explicit RoundSums(const Graph& graph) : edges_(graph.edge_count()) {}

  /// `share` is the component's of the whole graph's volume.
  void add(std::span<const Round> rounds, double share) {
    const std::lock_guard lock(mutex_);
    if (sums_.size() < rounds.size()) sums_.resize(rounds.size());
    Sum before;
    for (std::size_t r = 0; r < rounds.size(); ++r) {
      const Round& round = rounds[r];
      Sum& sum = sums_[r];
      // What outlasts a component's last round is booked as a change from the round before.
      const double chance = round.coverage - round.modularity.value_or(0);
      Sum now;
      now.remaining = static_cast<std::int64_t>(round.remaining);
      now.communities = round.communities;
      now.coverage = fixed(round.coverage * share);
      now.chance = fixed(chance * share * share);
      sum.remaining += now.remaining - before.remaining;
      sum.communities += now.communities - before.communities;
      sum.coverage += now.coverage - before.coverage;
      sum.chance += now.chance - before.chance;
      sum.largest = std::max(sum.largest, round.largest);
      if (r + 1 == rounds.size())
        sum.largest_for_good = std::max(sum.largest_for_good, round.largest);
      if (r > 0) {
        sum.steps = std::max(sum.steps, round.steps);
        sum.flocked += before.remaining;
        sum.misalignment += fixed(round.mean_misalignment.value_or(0) * before.remaining / edges_);
        sum.cut = std::min(sum.cut, round.cut_misalignment.value_or(sum.cut));
      }
      before = now;
    }
  }

  [[nodiscard]] std::vector<Round> rounds() const {
    std::vector<Round> rounds;
    Sum state;
    for (const Sum& sum : sums_) {
      state.remaining += sum.remaining;
      state.communities += sum.communities;
      state.coverage += sum.coverage;
      state.chance += sum.chance;
      state.largest = std::max(state.largest, sum.largest_for_good);
      Round round;
      round.remaining = state.remaining;
      round.communities = state.communities;
      round.largest = std::max(state.largest, sum.largest);
      round.coverage = state.coverage / kOne;
      if (edges_ > 0) round.modularity = (state.coverage - state.chance) / kOne;
      if (!rounds.empty()) {
        round.removed = -sum.remaining;
        round.steps = sum.steps;
        round.mean_misalignment = sum.misalignment / kOne * edges_ / sum.flocked;
        round.cut_misalignment = sum.cut;
      }
      rounds.push_back(round);
    }
    return rounds;
  }

 private:
  static constexpr double kOne = 0x1p58;  // Misalignment is below 32.
  static std::int64_t fixed(double value) { return static_cast<std::int64_t>(value * kOne); }

  struct Sum {
    std::int64_t remaining = 0;
    std::int64_t communities = 0;
    std::int64_t coverage = 0;
    std::int64_t chance = 0;
    std::int64_t flocked = 0;
    std::int64_t misalignment = 0;
    double cut = 32;
    Vertex largest = 0;
    Vertex largest_for_good = 0;
    std::uint32_t steps = 0;
  };

  std::size_t edges_;
  std::mutex mutex_;
  std::vector<Sum> sums_;
};

}  // namespace flock
