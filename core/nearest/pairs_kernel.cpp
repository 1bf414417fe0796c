#include <algorithm>
#include <bit>
#include <vector>

#include "core/base/buffer.h"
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

/// Adds the products of the two coordinates in each lane.
HWY_INLINE Words add_products(Words sum, Words a, Words b) {
#if HWY_TARGET == HWY_SCALAR
  const Word x = hn::GetLane(a);
  const Word y = hn::GetLane(b);
  const Word low = static_cast<std::int16_t>(x) * static_cast<std::int16_t>(y);
  return hn::Add(sum, hn::Set(kWords, low + (x >> 16) * (y >> 16)));
#else
  constexpr hn::Repartition<std::int16_t, decltype(kWords)> kHalves;
  Words rest = hn::Zero(kWords);
  const Words first = hn::ReorderWidenMulAccumulate(
      kWords, hn::BitCast(kHalves, a), hn::BitCast(kHalves, b), hn::Zero(kWords), rest);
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

/// Writes the dot products of a tile's sketches, by row.
HWY_NOINLINE void multiply_tile(const Word* const* rows, const Word* columns, std::size_t words,
                                std::int32_t* products) {
  Words sums[kTileRows][2];
  for (auto& row : sums) row[0] = row[1] = hn::Zero(kWords);
  HWY_UNROLL(4)
  for (std::size_t w = 0; w < words; ++w) {
    const Words left = hn::Load(kWords, columns + w * kTileColumns);
    const Words right = hn::Load(kWords, columns + w * kTileColumns + kWidth);
    HWY_UNROLL(4)
    for (std::size_t i = 0; i < kTileRows; ++i) {
      const Words own = hn::Set(kWords, rows[i][w]);
      sums[i][0] = add_products(sums[i][0], own, left);
      sums[i][1] = add_products(sums[i][1], own, right);
    }
  }
  HWY_UNROLL(8)
  for (std::size_t at = 0; at < 2 * kTileRows; ++at) {
    hn::StoreU(sums[at / 2][at % 2], kWords, products + at * kWidth);
  }
}

/// What is known of some rows or columns, in the units of the sketches.
template <std::size_t kSize>
struct Margin {
  std::int32_t squares[kSize] = {};
  std::int32_t limits[kSize] = {};
};

/// Turns a row's products with a tile's columns into squared distances. Returns a bit for each that
/// is within a limit.
HWY_INLINE std::uint32_t sift(std::int32_t square, std::int32_t limit,
                              const Margin<kPanelSize>& columns, std::size_t left,
                              std::int32_t* products) {
  std::uint32_t useful = 0;
  for (std::size_t j = 0; j < kTileColumns; j += kWidth) {
    const Words squares =
        hn::Add(hn::Set(kWords, square), hn::LoadU(kWords, columns.squares + left + j));
    const Words distances = hn::Sub(squares, hn::ShiftLeft<1>(hn::LoadU(kWords, products + j)));
    const Words limits =
        hn::Max(hn::Set(kWords, limit), hn::LoadU(kWords, columns.limits + left + j));
    hn::StoreU(distances, kWords, products + j);
    std::uint8_t bits[8] = {};
    hn::StoreMaskBits(kWords, hn::Not(hn::Gt(distances, limits)), bits);
    useful |= static_cast<std::uint32_t>(bits[0] | bits[1] << 8) << j;
  }
  return useful;
}

void compare_on_target(const Points& points, Block block, Precision precision, Word* panel,
                       PairSink& sink) {
  const std::span<const Vertex> rows = block.rows;
  const std::span<const Vertex> columns = block.columns;
  const auto row_at = [&](std::size_t i) { return rows[std::min(i, rows.size() - 1)]; };
  const std::size_t words = points.words();
  for (const Vertex column : columns) sink.expect(column);
  transpose(points, columns, panel);
  Margin<kPanelSize> above;
  for (std::size_t j = 0; j < columns.size(); ++j) {
    above.squares[j] = points.sketch_square(columns[j]);
    above.limits[j] = points.sketch_limit(sink.column_limit(columns[j]));
  }
  for (std::size_t top = 0; top < rows.size(); top += kTileRows) {
    Margin<kTileRows> beside;
    const Word* sketches[kTileRows];
    for (std::size_t i = 0; i < kTileRows; ++i) {
      sketches[i] = points.sketch(row_at(top + i));
      beside.squares[i] = points.sketch_square(row_at(top + i));
      beside.limits[i] = points.sketch_limit(sink.row_limit(row_at(top + i)));
      points.prefetch_sketch(row_at(top + kTileRows + i));
      sink.expect(row_at(top + kTileRows + i));
    }
    for (std::size_t left = 0; left < columns.size(); left += kTileColumns) {
      std::int32_t tile[kTileRows * kTileColumns];
      multiply_tile(sketches, panel + left * words, words, tile);
      for (std::size_t i = 0; i < std::min(kTileRows, rows.size() - top); ++i) {
        std::uint32_t useful =
            sift(beside.squares[i], beside.limits[i], above, left, tile + i * kTileColumns);
        for (; useful != 0; useful &= useful - 1) {
          const std::size_t j = left + std::countr_zero(useful);
          const std::int32_t apart = tile[i * kTileColumns + j - left];
          if (j >= columns.size() || apart > std::max(beside.limits[i], above.limits[j])) continue;
          const Vertex row = rows[top + i];
          sink.take(row, columns[j],
                    precision == Precision::kExact ? points.distance(row, columns[j])
                                                   : points.rough_distance(row, columns[j], apart));
          beside.limits[i] = points.sketch_limit(sink.row_limit(row));
          above.limits[j] = points.sketch_limit(sink.column_limit(columns[j]));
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

void compare(const Points& points, std::span<const Block> blocks, Precision precision,
             PairSink& sink, Runtime& runtime) {
  // A task takes a few milliseconds, also if the sink gets each of its pairs.
  const std::size_t most_rows =
      std::clamp<std::size_t>((1 << 17) / (points.words() + sink.cost()), 4, 1024);
  constexpr std::size_t kTasksAtOnce = 4096;
  std::vector<Block> tasks;
  std::vector<Buffer<Points::Word>> panels;
  const auto run_tasks = [&] {
    panels.resize(std::max<std::size_t>(panels.size(), runtime.workers_for(tasks.size())));
    runtime.for_each(tasks.size(), [&](std::size_t task, unsigned worker) {
      panels[worker].resize(kPanelSize * points.words());
      HWY_DYNAMIC_DISPATCH(compare_on_target)
      (points, tasks[task], precision, panels[worker].data(), sink);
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
