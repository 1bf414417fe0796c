#include "core/dynamics/paper_kernel.h"

#include <algorithm>
#include <numeric>
#include <vector>

#include "core/base/prefetch.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/dynamics/paper_kernel.cpp"
#include <hwy/foreach_target.h>

#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace flock::paper_kernel::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;

constexpr hn::CappedTag<double, kLaneGroup> kTag;
using Vec = hn::Vec<decltype(kTag)>;
constexpr std::size_t kWidth = hn::MaxLanes(kTag);

constexpr std::size_t kDoublesPerLine = 8;
constexpr End kEndsAhead = 12;
static_assert(kEndsAhead <= kLookAhead);

/// Adds up kCount vectors' worth of the neighbours' rows, in registers, in the list's order.
template <std::size_t kCount, bool kWeighted>
HWY_INLINE void sum_columns(const ChunkView& chunk, End first, End last, const double* columns,
                            std::size_t row_size, double* sums) {
  Vec sum[kCount];
  for (Vec& part : sum) part = hn::Zero(kTag);
  for (End end = first; end < last; ++end) {
    const double* coming = columns + chunk.neighbours[end + kEndsAhead] * row_size;
    HWY_UNROLL(16)
    for (std::size_t at = 0; at < kCount * kWidth; at += kDoublesPerLine)
      prefetch_line(coming + at);
    const double* row = columns + chunk.neighbours[end] * row_size;
    const Vec weight =
        hn::Set(kTag, kWeighted ? chunk.graph->relative_weight(chunk.origins[end]) : 1);
    HWY_UNROLL(16)
    for (std::size_t i = 0; i < kCount; ++i) {
      const Vec x = hn::Load(kTag, row + i * kWidth);
      sum[i] = hn::Add(sum[i], kWeighted ? hn::Mul(weight, x) : x);
    }
  }
  HWY_UNROLL(16)
  for (std::size_t i = 0; i < kCount; ++i) hn::Store(sum[i], kTag, sums + i * kWidth);
}

template <bool kWeighted>
HWY_INLINE void sum_rows(const ChunkView& chunk, End first, End last, const Vectors& now,
                         double* sums) {
  // Eight vectors are a whole row at the default 3 dimensions and 10 runs.
  const std::size_t size = now.row_size();
  std::size_t at = 0;
  for (; at + 8 * kWidth <= size; at += 8 * kWidth) {
    sum_columns<8, kWeighted>(chunk, first, last, now.rows + at, size, sums + at);
  }
  for (; at + 3 * kWidth <= size; at += 3 * kWidth) {
    sum_columns<3, kWeighted>(chunk, first, last, now.rows + at, size, sums + at);
  }
  for (; at < size; at += kWidth) {
    sum_columns<1, kWeighted>(chunk, first, last, now.rows + at, size, sums + at);
  }
}

/// Turns the neighbours' sums in `row` into the vertex's new unit vectors, for the runs from `lane`
/// on: kLanes at a time, and the rest in narrower vectors.
template <unsigned kDimensions, std::size_t kLanes = kWidth>
HWY_INLINE void blend(const double* own, double pull, const Vectors& now, const Step& settings,
                      double* row, std::size_t lane = 0) {
  const hn::CappedTag<double, kLanes> tag;
  const std::size_t dimensions = kDimensions > 0 ? kDimensions : now.dimensions;
  for (; lane + kLanes <= now.lanes; lane += kLanes) {
    auto square = hn::Zero(tag);
    for (std::size_t d = 0, at = lane; d < dimensions; ++d, at += now.lanes) {
      const auto v = hn::Add(hn::Mul(hn::Set(tag, 1 - settings.alpha), hn::LoadU(tag, own + at)),
                             hn::Mul(hn::Set(tag, pull), hn::LoadU(tag, row + at)));
      square = hn::Add(square, hn::Mul(v, v));
      hn::StoreU(v, tag, row + at);
    }
    const auto scale = hn::Div(hn::Set(tag, 1), hn::Sqrt(square));
    const auto moves =
        hn::Gt(hn::Mul(square, hn::LoadU(tag, settings.running + lane)), hn::Zero(tag));
    auto change = hn::Zero(tag);
    for (std::size_t d = 0, at = lane; d < dimensions; ++d, at += now.lanes) {
      const auto before = hn::LoadU(tag, own + at);
      const auto after = hn::IfThenElse(moves, hn::Mul(hn::LoadU(tag, row + at), scale), before);
      change = hn::Max(change, hn::Abs(hn::Sub(after, before)));
      hn::StoreU(after, tag, row + at);
    }
    if (settings.change != nullptr) {
      double* largest = settings.change + lane;
      hn::StoreU(hn::Max(change, hn::LoadU(tag, largest)), tag, largest);
    }
  }
  if constexpr (kLanes > 1) blend<kDimensions, kLanes / 2>(own, pull, now, settings, row, lane);
}

/// kDimensions is 0 for any number.
template <bool kWeighted, unsigned kDimensions>
void step_chunk(const ChunkView chunk, const Vectors now, const Step settings) {
  // Blending trails summing by a batch, so that the square roots of several vertices overlap
  // instead of waiting behind each list's mispredicted last branch.
  constexpr Vertex kBatch = 16;
  double strengths[kBatch];
  End first = chunk.first;
  for (Vertex begin = chunk.vertices.begin; begin < chunk.vertices.end; begin += kBatch) {
    const Vertex end = std::min(begin + kBatch, chunk.vertices.end);
    for (Vertex v = begin; v < end; first = chunk.stops[v++]) {
      double strength = kWeighted ? 0 : chunk.stops[v] - first;
      for (End at = first; kWeighted && at < chunk.stops[v]; ++at) {
        strength += chunk.graph->relative_weight(chunk.origins[at]);
      }
      strengths[v - begin] = strength;
      sum_rows<kWeighted>(chunk, first, chunk.stops[v], now, settings.next + v * now.row_size());
    }
    for (Vertex v = begin; v < end; ++v) {
      double* row = settings.next + v * now.row_size();
      if (strengths[v - begin] > 0) {
        blend<kDimensions>(now.row(v), settings.alpha / strengths[v - begin], now, settings, row);
      } else {
        std::copy_n(now.row(v), now.row_size(), row);
      }
    }
  }
}

/// Writes the L1 distance between two vertices in each run from `lane` on.
template <std::size_t kLanes = kWidth>
HWY_INLINE void find_distances(const Vectors& now, Vertex a, Vertex b, double* by_run,
                               std::size_t lane = 0) {
  const hn::CappedTag<double, kLanes> tag;
  for (; lane + kLanes <= now.lanes; lane += kLanes) {
    auto sum = hn::Zero(tag);
    for (std::size_t d = 0, at = lane; d < now.dimensions; ++d, at += now.lanes) {
      const auto apart = hn::Sub(hn::LoadU(tag, now.row(a) + at), hn::LoadU(tag, now.row(b) + at));
      sum = hn::Add(sum, hn::Abs(apart));
    }
    hn::StoreU(sum, tag, by_run + lane);
  }
  if constexpr (kLanes > 1) find_distances<kLanes / 2>(now, a, b, by_run, lane);
}

void step_on_target(const ChunkView& chunk, const Vectors& now, const Step& settings) {
  const bool weighted = chunk.graph->is_weighted();
  if (now.dimensions == 3) {
    (weighted ? step_chunk<true, 3> : step_chunk<false, 3>)(chunk, now, settings);
  } else {
    (weighted ? step_chunk<true, 0> : step_chunk<false, 0>)(chunk, now, settings);
  }
}

void measure_on_target(const ChunkView& chunk, const Vectors& now, double* misalignment) {
  std::vector<double> by_run(now.lanes);
  End end = chunk.first;
  for (Vertex v = chunk.vertices.begin; v < chunk.vertices.end; ++v) {
    for (; end < chunk.stops[v]; ++end) {
      find_distances(now, v, chunk.neighbours[end], by_run.data());
      misalignment[end] = std::accumulate(by_run.begin(), by_run.end(), 0.0) / now.lanes;
    }
  }
}

bool spend_on_target(const ChunkView& chunk, const Vectors& now, double* allowance) {
  std::vector<double> by_run(now.lanes);
  End end = chunk.first;
  for (Vertex v = chunk.vertices.begin; v < chunk.vertices.end; ++v) {
    for (; end < chunk.stops[v]; ++end) {
      find_distances(now, v, chunk.neighbours[end], by_run.data());
      bool spent = true;
      for (std::size_t lane = 0; lane < now.lanes; ++lane) {
        allowance[lane] -= by_run[lane];
        spent = spent && allowance[lane] <= 0;
      }
      if (spent) return true;
    }
  }
  return false;
}

}  // namespace
}  // namespace flock::paper_kernel::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace flock::paper_kernel {

HWY_EXPORT(step_on_target);
HWY_EXPORT(measure_on_target);
HWY_EXPORT(spend_on_target);

void step(const ChunkView& chunk, const Vectors& now, const Step& settings) {
  HWY_DYNAMIC_DISPATCH(step_on_target)(chunk, now, settings);
}

void measure(const ChunkView& chunk, const Vectors& now, double* misalignment) {
  HWY_DYNAMIC_DISPATCH(measure_on_target)(chunk, now, misalignment);
}

bool spend(const ChunkView& chunk, const Vectors& now, double* allowance) {
  return HWY_DYNAMIC_DISPATCH(spend_on_target)(chunk, now, allowance);
}

}  // namespace flock::paper_kernel
#endif
