// The adjusted Rand index (Hubert and Arabie, 1985) and normalised mutual information (Danon and
// others, 2005). Both depend only on the sizes of the groups of each labelling and of their
// intersections, which a counting sort finds in linear time. Sums run over the sizes in rising
// order, so neither the order of the items nor the names of the labels change a bit of the result.
// igraph has both measures, and the tests compare with it, but it cannot be interrupted in them.

#include "core/scores/agreement.h"

#include <algorithm>
#include <cstdint>
#include <map>
#include <utility>

#include "core/base/logarithm.h"

namespace flock {
namespace {

/// How many groups have each size.
class GroupSizes {
 public:
  void add(std::uint64_t size) {
    if (size > 0) ++groups_[size];
  }

  /// Pairs of items that share a group.
  [[nodiscard]] std::uint64_t pairs() const {
    std::uint64_t sum = 0;
    for (const auto& [size, count] : groups_) sum += count * (size * (size - 1) / 2);
    return sum;
  }

  [[nodiscard]] double entropy(double items) const {
    double sum = 0;
    for (const auto& [size, count] : groups_) sum -= count * x_ln_x(size / items);
    return sum;
  }

  bool operator==(const GroupSizes&) const = default;

 private:
  std::map<std::uint64_t, std::uint64_t> groups_;
};

struct Contingency {
  GroupSizes first;
  GroupSizes second;
  GroupSizes both;

  [[nodiscard]] bool partitions_are_equal() const { return first == both && second == both; }
};

Buffer<Label> count_labels(std::span<const Label> labels, GroupSizes& sizes, Runtime& runtime) {
  Buffer<Label> counts(labels.empty() ? 0 : *std::max_element(labels.begin(), labels.end()) + 1, 0);
  for (std::size_t item = 0; item < labels.size(); ++item) {
    runtime.checkpoint_at(item);
    ++counts[labels[item]];
  }
  for (std::size_t label = 0; label < counts.size(); ++label) {
    runtime.checkpoint_at(label);
    sizes.add(counts[label]);
  }
  return counts;
}

Contingency tabulate(std::span<const Label> first, std::span<const Label> second,
                     Runtime& runtime) {
  Contingency table;
  Buffer<Label> places = count_labels(first, table.first, runtime);
  Buffer<Label> shared = count_labels(second, table.second, runtime);
  std::fill(shared.begin(), shared.end(), 0);

  // The second labels, in order of the first. Each place then marks the end of its group.
  Label total = 0;
  for (Label& place : places) total += std::exchange(place, total);
  Buffer<Label> sorted(first.size());
  for (std::size_t item = 0; item < first.size(); ++item) {
    runtime.checkpoint_at(item);
    sorted[places[first[item]]++] = second[item];
  }

  Label begin = 0;
  for (const Label end : places) {
    for (Label at = begin; at < end; ++at) {
      runtime.checkpoint_at(at);
      ++shared[sorted[at]];
    }
    for (; begin < end; ++begin) {
      runtime.checkpoint_at(begin);
      table.both.add(std::exchange(shared[sorted[begin]], 0));
    }
  }
  return table;
}

}  // namespace

double adjusted_rand_index(std::span<const Label> first, std::span<const Label> second,
                           Runtime& runtime) {
  const Contingency table = tabulate(first, second, runtime);
  if (table.partitions_are_equal()) return 1;
  // The pairs by whether each labelling joins them. In this form nothing large is subtracted
  // from a rounded number.
  const std::uint64_t both = table.both.pairs();
  const std::uint64_t first_only = table.first.pairs() - both;
  const std::uint64_t second_only = table.second.pairs() - both;
  const std::uint64_t neither =
      first.size() * (first.size() - 1) / 2 - both - first_only - second_only;
  const auto product = [](double a, double b) { return a * b; };
  return 2 * (product(both, neither) - product(first_only, second_only)) /
         (product(both + first_only, first_only + neither) +
          product(both + second_only, second_only + neither));
}

double normalised_mutual_information(std::span<const Label> first, std::span<const Label> second,
                                     Runtime& runtime) {
  const Contingency table = tabulate(first, second, runtime);
  if (table.partitions_are_equal()) return 1;
  const double entropies = table.first.entropy(first.size()) + table.second.entropy(first.size());
  // Rounding can leave the value for independent partitions just below 0.
  return std::clamp(2 * (entropies - table.both.entropy(first.size())) / entropies, 0.0, 1.0);
}

}  // namespace flock
