#include "core/nearest/cells.h"

#include <algorithm>
#include <limits>
#include <numeric>
#include <utility>

#include "core/nearest/shortlists.h"

namespace flock::nearest {
namespace {

constexpr std::size_t kFewestFollowers = 40;  ///< Of a leader, on average.

using Part = std::span<Vertex>;

struct NearestLeaders : PairSink {
  explicit NearestLeaders(std::size_t points)
      : of(points, {std::numeric_limits<float>::infinity(), 0}) {}

  [[nodiscard]] float row_limit(Vertex row) const override { return of[row].distance; }
  void take(Vertex row, Vertex column, float distance) override {
    of[row] = std::min(of[row], {distance, column});
  }

  std::vector<Neighbour> of;
};

/// Moves random members to the front, and returns them.
Part draw_leaders(Part part, Random& random) {
  const std::size_t count = std::min(kPanelSize, part.size() / kFewestFollowers);
  for (std::size_t i = 0; i < count; ++i)
    std::swap(part[i], part[i + random.below(part.size() - i)]);
  return part.first(count);
}

/// Sorts the part by leader, and calls `add` with the followers of each.
template <class Add>
void split(Part part, std::span<const Vertex> drawn, const NearestLeaders& nearest, const Add& add,
           Runtime& runtime) {
  std::vector<Vertex> leaders(drawn.begin(), drawn.end());
  std::ranges::sort(leaders);
  std::vector<std::vector<Vertex>> followers(leaders.size());
  for (std::size_t i = 0; i < part.size(); ++i) {
    runtime.checkpoint_at(i);
    const auto leader = std::ranges::lower_bound(leaders, nearest.of[part[i]].point);
    followers[leader - leaders.begin()].push_back(part[i]);
  }
  // Where distances tie, one leader gets nearly all, and would again and again.
  const std::size_t most = std::max(kPanelSize, part.size() - part.size() / 16);
  for (const std::vector<Vertex>& members : followers) {
    std::ranges::copy(members, part.begin());
    const std::size_t cut = members.size() > most ? members.size() / 2 : 0;
    add(part.first(cut));
    add(part.subspan(cut, members.size() - cut));
    part = part.subspan(members.size());
  }
}

}  // namespace

Cells::Cells(const Points& points, Random random, Runtime& runtime) : order_(points.size()) {
  std::iota(order_.begin(), order_.end(), 0);
  std::vector<Part> large;
  const auto add = [&](Part part) {
    if (!part.empty()) (part.size() > kPanelSize ? large : cells_).push_back(part);
  };
  add(order_);
  while (!large.empty()) {
    const std::vector<Part> parts = std::exchange(large, {});
    std::vector<Block> blocks;
    blocks.reserve(parts.size());
    for (const Part part : parts) blocks.push_back({part, draw_leaders(part, random)});
    NearestLeaders nearest(points.size());
    compare(points, blocks, Precision::kRough, nearest, runtime);
    for (std::size_t i = 0; i < parts.size(); ++i) {
      runtime.checkpoint();
      split(parts[i], blocks[i].columns, nearest, add, runtime);
    }
  }
  // Cells that lie near each other have the same visitors, which then are in the cache.
  std::ranges::sort(cells_, {}, [](Part cell) { return cell.data(); });
}

}  // namespace flock::nearest
