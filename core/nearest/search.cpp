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

/// A point may visit this many cells, and one more for each round.
constexpr std::size_t kFirstVisits = 3;

/// Offers each point of a pair to the other.
struct BothWays : PairSink {
  explicit BothWays(Shortlists& all) : lists(all) {}

  [[nodiscard]] float row_limit(Vertex row) const override { return lists.limit(row); }
  [[nodiscard]] float column_limit(Vertex column) const override { return lists.limit(column); }
  void take(Vertex row, Vertex column, float distance) override {
    if (row == column) return;
    const bool met_before = lists.offer(column, {distance, row});
    if (!met_before) lists.offer(row, {distance, column});
  }
  void expect(Vertex point) const override { lists.prefetch(point); }
  [[nodiscard]] std::size_t cost() const override { return 2 * lists.length(); }

  Shortlists& lists;
};

/// One random point from each of kSampleSize equal ranges, and its true neighbours.
class Sample : PairSink {
 public:
  Sample(const Points& points, std::span<const Vertex> all, std::size_t k, Runtime& runtime)
      : range_((all.size() + kSampleSize - 1) / kSampleSize), truth_(kSampleSize, k) {
    Random random(0);
    for (std::size_t first = 0; first < all.size(); first += range_) {
      members_.push_back(first + random.below(std::min(range_, all.size() - first)));
    }
    const Block block{all, members_};
    compare(points, {&block, 1}, Precision::kRough, *this, runtime);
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
  void take(Vertex row, Vertex column, float distance) override {
    if (row != column) truth_.offer(column / range_, {distance, row});
  }
  [[nodiscard]] std::size_t cost() const override { return truth_.length(); }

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
double visit_cells(const Points& points, const Cells& cells, std::size_t visits,
                   Precision precision, BothWays& sink, Runtime& runtime) {
  const auto visitors = find_visitors(cells, points.size(), sink.lists, visits, runtime);
  std::vector<Block> blocks(cells.size());
  double pairs = 0;
  for (std::size_t cell = 0; cell < cells.size(); ++cell) {
    blocks[cell] = {visitors[cell], cells[cell]};
    pairs += visitors[cell].size() * cells[cell].size();
  }
  compare(points, blocks, precision, sink, runtime);
  return pairs;
}

/// Runs rounds until the recall is good. Returns false once they have cost about as much as
/// comparing all pairs would.
bool descend(const Points& points, std::span<const Vertex> all, std::size_t k, BothWays& sink,
             Runtime& runtime) {
  const Sample sample(points, all, k, runtime);
  double pairs_left = 0.25 * all.size() * all.size();
  for (std::uint32_t round = 1; pairs_left > 0; ++round) {
    const Cells cells(points, Random(round), runtime);
    pairs_left -=
        visit_cells(points, cells, kFirstVisits + round, Precision::kRough, sink, runtime);
    if (sample.recall(sink.lists) >= kRecallGoal) return true;
  }
  return false;
}

}  // namespace

Shortlists search(const Points& points, std::size_t k, bool exact, Runtime& runtime) {
  if (points.size() < 2) return {points.size(), 1};
  k = std::min(k, points.size() - 1);
  Shortlists lists(points.size(), std::min(std::max(k, kShortestList), points.size() - 1));
  BothWays sink(lists);
  Buffer<Vertex> numbers(points.size());
  std::iota(numbers.begin(), numbers.end(), 0);
  const std::span<const Vertex> all = numbers;

  const Precision precision = exact ? Precision::kExact : Precision::kRough;
  runtime.enter_phase("finding near pairs");
  // The exact search gains by a round too, since low limits leave it few pairs to measure.
  const Cells cells(points, Random(0), runtime);
  visit_cells(points, cells, 0, precision, sink, runtime);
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
  compare(points, blocks, precision, sink, runtime);
  if (exact) return lists;
  // Cell by cell, the same neighbours come again while they are in the cache.
  const std::span<const Vertex> order = cells.order();
  const std::size_t grain = 1 + points_in_task(points.words()) / lists.length();
  runtime.for_ranges(order.size(), grain, [&](std::size_t begin, std::size_t end) {
    for (const Vertex v : order.subspan(begin, end - begin)) {
      lists.remeasure(v, [&](Vertex other) { return points.distance(v, other); });
    }
  });
  return lists;
}

}  // namespace flock::nearest
