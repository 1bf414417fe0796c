#pragma once

#include <tuple>

#include "formats/network.h"

namespace flock::formats {

/// The cells of a full matrix that are not 0, on their way to being edges.
class Entries {
 public:
  explicit Entries(File& file) : file_(file) {}

  void add(Vertex row, Vertex column, double value) {
    file_.tick();
    file_.reserve(Use::kDraft, 4.0 * entries_.size() * sizeof(Link));
    if (value != 0) entries_.push_back({row, column, value});
  }

  /// A symmetric matrix gives each edge once, and one of zeros and ones has no weights. It may
  /// stand `among_others` that have.
  void move_to(Builder& graph, bool among_others = false) && {
    const bool is_weighted = std::ranges::any_of(entries_, [](Link e) { return e.weight != 1; });
    const bool has_mirror =
        (is_weighted || among_others || file_.options.adds_repeats == true) && is_symmetric();
    for (const auto& [row, column, value] : entries_) {
      if (has_mirror && row > column) continue;
      graph.add_edge(row, column, is_weighted ? std::optional(value) : std::nullopt);
    }
  }

 private:
  [[nodiscard]] bool is_symmetric() const {
    using Key = std::tuple<Vertex, Vertex, double>;
    std::array<std::vector<Key>, 2> halves;
    for (const auto& [row, column, value] : entries_) {
      if (row != column)
        halves[row < column].emplace_back(std::min(row, column), std::max(row, column), value);
    }
    if (halves[0].size() != halves[1].size()) return false;
    for (std::vector<Key>& half : halves) {
      std::ranges::sort(half, [&](const Key& a, const Key& b) {
        file_.tick();
        return a < b;
      });
    }
    return halves[0] == halves[1];
  }

  File& file_;
  Buffer<Link> entries_;
};

}  // namespace flock::formats
