// Nearest-neighbour descent, by cells. A neighbour's surroundings are likely to hold more
// neighbours. So each round divides the points into new cells, and compares each point with its own
// cell and with the cells of its best neighbours so far. Whole cells make dense blocks, in which a
// distance costs a fraction of one between two points that are fetched for it alone.
#include "core/nearest/search.h"

#include <algorithm>
#include <numeric>
#include <vector>

#include "core/base/random.h"
#include "core/nearest/cells.h"

namespace flock::nearest {
namespace {

/// The search ends when the sample has this share of its true neighbours. That leaves room for the
/// sample's error above a recall of 0.95.
constexpr double kRecallGoal = 0.975;
constexpr std::size_t kSampleSize = 256;

/// Offers each point of a pair to the other.
struct BothWays : PairSink {
  BothWays(const Points& all, Shortlists& theirs) : points(all), lists(theirs) {}

  [[nodiscard]] float row_limit(Vertex row) const override { return lists.limit(row); }
  [[nodiscard]] float column_limit(Vertex column) const override { return lists.limit(column); }
  void take(Vertex row, Vertex column) override {
    // Pairs come again in later rounds, and looking one up is cheaper than measuring it.
    if (row == column || lists.holds(column, row)) return;
    const float distance = points.distance(row, column);
    lists.offer(row, {distance, column});
    lists.offer(column, {distance, row});
  }

  const Points& points;
  Shortlists& lists;
};

/// One random point from each of kSampleSize equal ranges, and its true neighbours.
class Sample : PairSink {
 public:
  Sample(const Points& points, std::span<const Vertex> all, std::size_t k, Runtime& runtime)
      : points_(points),
        range_((all.size() + kSampleSize - 1) / kSampleSize),
        truth_(kSampleSize, k) {
    Random random(0);
    for (std::size_t first = 0; first < all.size(); first += range_) {
      members_.push_back(first + random.below(std::min(range_, all.size() - first)));
    }
    const Block block{all, members_};
    compare(points, {&block, 1}, *this, runtime);
  }

  /// A neighbour that ties with a true one counts as true.
  [[nodiscard]] double recall(const Shortlists& lists) const {
    std::size_t found = 0;
    for (const Vertex v : members_) {
      const auto is_true = [&](Neighbour other) { return other.distance <= column_limit(v); };
      found += std::min<std::size_t>(std::ranges::count_if(lists[v], is_true), truth_.length());
    }
    return static_cast<double>(found) / (members_.size() * truth_.length());
  }

 private:
  [[nodiscard]] float column_limit(Vertex column) const override {
    return truth_.limit(column / range_);
  }
  void take(Vertex row, Vertex column) override {
    if (row != column) truth_.offer(column / range_, {points_.distance(row, column), row});
  }

  const Points& points_;
  std::size_t range_;
  std::vector<Vertex> members_;
  Shortlists truth_;
};

/// For each cell, its members and the points that visit it. A point visits up to `visits` other
/// cells: those of its nearest neighbours.
std::vector<std::vector<Vertex>> find_visitors(const Cells& cells, std::size_t points,
                                               const Shortlists& lists, std::size_t visits,
                                               Runtime& runtime) {
  Buffer<std::uint32_t> cell_of(points);
  for (std::size_t cell = 0; cell < cells.size(); ++cell) {
    for (const Vertex v : cells[cell]) cell_of[v] = cell;
  }
  std::vector<std::vector<Vertex>> visitors(cells.size());
  std::vector<std::uint32_t> visited;
  for (Vertex v = 0; v < points; ++v) {
    runtime.checkpoint_at(v);
    visited.assign(1, cell_of[v]);
    for (const Neighbour& neighbour : lists[v]) {
      if (visited.size() > visits) break;
      const std::uint32_t cell = cell_of[neighbour.point];
      if (std::ranges::find(visited, cell) == visited.end()) visited.push_back(cell);
    }
    for (const std::uint32_t cell : visited) visitors[cell].push_back(v);
  }
  return visitors;
}

/// Returns how many pairs it compared.
double run_round(const Points& points, std::uint32_t round, BothWays& sink, Runtime& runtime) {
  const Cells cells(points, Random(round), runtime);
  const auto visitors = find_visitors(cells, points.size(), sink.lists, 4 + 2 * round, runtime);
  std::vector<Block> blocks(cells.size());
  double pairs = 0;
  for (std::size_t cell = 0; cell < cells.size(); ++cell) {
    blocks[cell] = {visitors[cell], cells[cell]};
    pairs += visitors[cell].size() * cells[cell].size();
  }
  compare(points, blocks, sink, runtime);
  return pairs;
}

/// Runs rounds until the recall is good. Returns false if comparing all pairs is the better way.
bool descend(const Points& points, std::span<const Vertex> all, std::size_t k, BothWays& sink,
             Runtime& runtime) {
  const Sample sample(points, all, k, runtime);
  double pairs_left = 0.25 * all.size() * all.size();
  for (std::uint32_t round = 1; pairs_left > 0; ++round) {
    pairs_left -= run_round(points, round, sink, runtime);
    if (sample.recall(sink.lists) >= kRecallGoal) return true;
  }
  return false;
}

}  // namespace

Shortlists search(const Points& points, std::size_t k, bool exact, Runtime& runtime) {
  if (points.size() < 2) return {points.size(), 1};
  k = std::min(k, points.size() - 1);
  Shortlists lists(points.size(), std::min(std::max(k, kShortestList), points.size() - 1));
  BothWays sink(points, lists);
  Buffer<Vertex> numbers(points.size());
  std::iota(numbers.begin(), numbers.end(), 0);
  const std::span<const Vertex> all = numbers;

  runtime.enter_phase("finding near pairs");
  // The exact search gains by a round too, since low limits let it give up most pairs early.
  run_round(points, 0, sink, runtime);
  std::vector<Block> blocks;
  std::vector<Vertex> short_of_neighbours;
  if (!exact && descend(points, all, k, sink, runtime)) {
    std::ranges::copy_if(all, std::back_inserter(short_of_neighbours),
                         [&](Vertex v) { return lists[v].size() < k; });
    blocks.push_back({all, short_of_neighbours});
  } else {
    runtime.enter_phase("comparing all pairs");
    for (std::size_t first = 0; first < all.size(); first += kPanelSize) {
      const std::size_t end = std::min(first + kPanelSize, all.size());
      blocks.push_back({all.first(end), all.subspan(first, end - first)});
    }
  }
  compare(points, blocks, sink, runtime);
  return lists;
}

}  // namespace flock::nearest
