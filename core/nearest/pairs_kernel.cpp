#include <algorithm>
#include <vector>

#include "core/base/buffer.h"
#include "core/base/prefetch.h"
#include "core/nearest/pairs.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/nearest/pairs_kernel.cpp"
#include <hwy/foreach_target.h>

#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace flock::nearest::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;

using Word = Points::Word;

/// Each pair of points has a lane to itself.
constexpr hn::CappedTag<Word, 16> kWords;
using Words = hn::Vec<decltype(kWords)>;
constexpr std::size_t kWidth = hn::MaxLanes(kWords);

/// A tile's sums stay in registers.
constexpr std::size_t kTileRows = 4;
constexpr std::size_t kTileColumns = 2 * kWidth;

/// A sum can only grow, so a tile is given up as soon as all of its sums are beyond their limits.
/// It is looked at after every so many words.
constexpr std::size_t kStretch = 32;

struct TileRows {
  const Word* sketches[kTileRows];
  std::int32_t limits[kTileRows];
};

/// Adds the squared differences of the two coordinates in each lane.
HWY_INLINE Words add_squares(Words sum, Words a, Words b) {
#if HWY_TARGET == HWY_SCALAR
  const int low =
      static_cast<std::int16_t>(hn::GetLane(a)) - static_cast<std::int16_t>(hn::GetLane(b));
  const int high = (hn::GetLane(a) >> 16) - (hn::GetLane(b) >> 16);
  return hn::Add(sum, hn::Set(kWords, low * low + high * high));
#else
  constexpr hn::Repartition<std::int16_t, decltype(kWords)> kHalves;
  const auto apart = hn::Sub(hn::BitCast(kHalves, a), hn::BitCast(kHalves, b));
  Words rest = hn::Zero(kWords);
  const Words first = hn::ReorderWidenMulAccumulate(kWords, apart, apart, hn::Zero(kWords), rest);
  return hn::Add(sum, hn::RearrangeToOddPlusEven(first, rest));
#endif
}

/// Writes each tile's columns side by side, word after word. The last column fills the last tile.
void transpose(const Points& points, std::span<const Vertex> columns, Word* HWY_RESTRICT panel) {
  for (std::size_t first = 0; first < columns.size(); first += kTileColumns) {
    const Word* sketches[kTileColumns];
    for (std::size_t j = 0; j < kTileColumns; ++j) {
      sketches[j] = points.sketch(columns[std::min(first + j, columns.size() - 1)]);
    }
    for (std::size_t w = 0; w < points.words(); ++w) {
      for (const Word* sketch : sketches) *panel++ = sketch[w];
    }
  }
}

/// Writes the squared distances of the tile's sketches by row, unless none of them is of use.
HWY_INLINE bool measure_tile(const TileRows& rows, const Word* columns, const std::int32_t* limits,
                             std::size_t words, std::int32_t* distances) {
  Words sums[kTileRows][2];
  for (auto& row : sums) row[0] = row[1] = hn::Zero(kWords);
  for (std::size_t w = 0; w < words;) {
    for (const std::size_t end = std::min(w + kStretch, words); w < end; ++w) {
      const Words left = hn::Load(kWords, columns + w * kTileColumns);
      const Words right = hn::Load(kWords, columns + w * kTileColumns + kWidth);
      HWY_UNROLL(4)
      for (std::size_t i = 0; i < kTileRows; ++i) {
        const Words own = hn::Set(kWords, rows.sketches[i][w]);
        sums[i][0] = add_squares(sums[i][0], own, left);
        sums[i][1] = add_squares(sums[i][1], own, right);
      }
    }
    Words least_excess = hn::Set(kWords, 1);
    HWY_UNROLL(8)
    for (std::size_t at = 0; at < 2 * kTileRows; ++at) {
      const Words limit = hn::Max(hn::Set(kWords, rows.limits[at / 2]),
                                  hn::LoadU(kWords, limits + at % 2 * kWidth));
      least_excess = hn::Min(least_excess, hn::Sub(sums[at / 2][at % 2], limit));
    }
    if (hn::AllTrue(kWords, hn::Gt(least_excess, hn::Zero(kWords)))) return false;
  }
  HWY_UNROLL(8)
  for (std::size_t at = 0; at < 2 * kTileRows; ++at) {
    hn::StoreU(sums[at / 2][at % 2], kWords, distances + at * kWidth);
  }
  return true;
}

void compare_on_target(const Points& points, Block block, Word* panel, PairSink& sink) {
  const std::span<const Vertex> rows = block.rows;
  const std::span<const Vertex> columns = block.columns;
  const auto row_at = [&](std::size_t i) { return rows[std::min(i, rows.size() - 1)]; };
  const std::size_t words = points.words();
  transpose(points, columns, panel);
  std::int32_t limits[kPanelSize];
  for (std::size_t j = 0; j < kPanelSize; ++j) {
    limits[j] = j < columns.size() ? points.sketch_limit(sink.column_limit(columns[j])) : -1;
  }
  for (std::size_t top = 0; top < rows.size(); top += kTileRows) {
    TileRows tile;
    for (std::size_t i = 0; i < kTileRows; ++i) {
      tile.sketches[i] = points.sketch(row_at(top + i));
      tile.limits[i] = points.sketch_limit(sink.row_limit(row_at(top + i)));
      const Word* next = points.sketch(row_at(top + kTileRows + i));
      for (std::size_t w = 0; w < words; w += 16) prefetch_line(next + w);
    }
    for (std::size_t left = 0; left < columns.size(); left += kTileColumns) {
      std::int32_t distances[kTileRows * kTileColumns];
      if (!measure_tile(tile, panel + left * words, limits + left, words, distances)) continue;
      for (std::size_t i = 0; i < std::min(kTileRows, rows.size() - top); ++i) {
        for (std::size_t j = left; j < std::min(left + kTileColumns, columns.size()); ++j) {
          if (distances[i * kTileColumns + j - left] > std::max(tile.limits[i], limits[j]))
            continue;
          sink.take(rows[top + i], columns[j]);
          tile.limits[i] = points.sketch_limit(sink.row_limit(rows[top + i]));
          limits[j] = points.sketch_limit(sink.column_limit(columns[j]));
        }
      }
    }
  }
}

}  // namespace
}  // namespace flock::nearest::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace flock::nearest {

HWY_EXPORT(compare_on_target);

void compare(const Points& points, std::span<const Block> blocks, PairSink& sink,
             Runtime& runtime) {
  // A task takes a few milliseconds, also if the sink gets each of its pairs.
  const std::size_t most_rows = std::clamp<std::size_t>((1 << 17) / points.words(), 4, 1024);
  constexpr std::size_t kTasksAtOnce = 4096;
  std::vector<Block> tasks;
  std::vector<Buffer<Points::Word>> panels;
  const auto run_tasks = [&] {
    panels.resize(std::max<std::size_t>(panels.size(), runtime.workers_for(tasks.size())));
    runtime.for_each(tasks.size(), [&](std::size_t task, unsigned worker) {
      panels[worker].resize(kPanelSize * points.words());
      HWY_DYNAMIC_DISPATCH(compare_on_target)(points, tasks[task], panels[worker].data(), sink);
    });
    tasks.clear();
  };
  for (const auto& [rows, columns] : blocks) {
    for (std::size_t left = 0; left < columns.size(); left += kPanelSize) {
      for (std::size_t top = 0; top < rows.size(); top += most_rows) {
        tasks.push_back({rows.subspan(top, std::min(most_rows, rows.size() - top)),
                         columns.subspan(left, std::min(kPanelSize, columns.size() - left))});
        if (tasks.size() == kTasksAtOnce) run_tasks();
      }
    }
  }
  run_tasks();
}

}  // namespace flock::nearest
#endif
