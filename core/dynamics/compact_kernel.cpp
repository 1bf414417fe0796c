#include "core/dynamics/compact_kernel.h"

#include <algorithm>

#include "core/base/prefetch.h"
#include "core/options.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/dynamics/compact_kernel.cpp"
#include <hwy/foreach_target.h>

#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace flock::compact_kernel::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;

constexpr hn::CappedTag<float, kLaneGroup> kFloats;
constexpr hn::Rebind<std::int32_t, decltype(kFloats)> kInts;
constexpr hn::Rebind<Coordinate, decltype(kFloats)> kStored;
using Floats = hn::Vec<decltype(kFloats)>;
constexpr std::size_t kWidth = hn::MaxLanes(kFloats);

HWY_INLINE auto load_ints(const Coordinate* from) {
  return hn::PromoteTo(kInts, hn::LoadU(kStored, from));
}

HWY_INLINE Floats load_floats(const Coordinate* from) {
  return hn::ConvertTo(kFloats, load_ints(from));
}

/// Stores `vector` at unit length, or `fallback` in the lanes where it has no direction.
HWY_INLINE void store_unit(const Floats* vector, Shape shape, const Coordinate* fallback,
                           Coordinate* to) {
  Floats square = hn::Zero(kFloats);
  HWY_UNROLL(4)
  for (unsigned d = 0; d < shape.dimensions; ++d) {
    square = hn::Add(square, hn::Mul(vector[d], vector[d]));
  }
  const Floats least = hn::Set(kFloats, 1);
  const auto vanished = hn::RebindMask(kInts, hn::Lt(square, least));
  const Floats scale = hn::Div(hn::Set(kFloats, kOne), hn::Sqrt(hn::Max(square, least)));
  HWY_UNROLL(4)
  for (unsigned d = 0; d < shape.dimensions; ++d) {
    // Truncating a positive number rounds alike on every target.
    const Floats lifted = hn::Add(hn::Mul(vector[d], scale), hn::Set(kFloats, 32768.5F));
    const auto rounded = hn::Sub(hn::ConvertTo(kInts, lifted), hn::Set(kInts, 32768));
    const auto result = hn::IfThenElse(vanished, load_ints(fallback + d * shape.lanes), rounded);
    hn::StoreU(hn::DemoteTo(kStored, result), kStored, to + d * shape.lanes);
  }
}

HWY_INLINE void prefetch_row(const ChunkView& chunk, End end, Shape shape, const Coordinate* rows) {
  prefetch_line(rows + chunk.neighbours[end + kLookAhead] * shape.row_size());
}

/// Adds up one vector's lanes of the neighbours at these ends, each times `weight_of` its origin.
/// Returns the sum of those weights.
template <bool kWeighted, class WeightOf>
HWY_INLINE double sum_neighbours(const ChunkView& chunk, End first, End last, Shape shape,
                                 const Coordinate* now, std::size_t lane, WeightOf weight_of,
                                 Floats* sum) {
  constexpr double kAboveSubnormal = 1e-30;
  double strength = kWeighted ? 0 : last - first;
  HWY_UNROLL(4)
  for (unsigned d = 0; d < shape.dimensions; ++d) sum[d] = hn::Zero(kFloats);
  for (End end = first; end < last; ++end) {
    prefetch_row(chunk, end, shape, now);
    const Coordinate* row = now + chunk.neighbours[end] * shape.row_size() + lane;
    const double given = kWeighted ? weight_of(chunk.origins[end]) : 1;
    if (kWeighted) strength += given;
    const Floats weight = hn::Set(kFloats, static_cast<float>(given + kAboveSubnormal));
    HWY_UNROLL(4)
    for (unsigned d = 0; d < shape.dimensions; ++d) {
      const Floats x = load_floats(row + d * shape.lanes);
      sum[d] = hn::Add(sum[d], kWeighted ? hn::Mul(weight, x) : x);
    }
  }
  return strength;
}

template <bool kDefault, bool kWeighted>
void step_chunk(const ChunkView chunk, const Shape given, double alpha, const float* drift,
                const Coordinate* now, Coordinate* next) {
  const Shape shape = kDefault ? kDefaultShape : given;
  const Floats keep = hn::Set(kFloats, static_cast<float>(1 - alpha));
  const auto as_given = [weights = chunk.graph->weights().data()](End end) { return weights[end]; };
  End first = chunk.first;
  for (Vertex v = chunk.vertices.begin; v < chunk.vertices.end; first = chunk.stops[v++]) {
    const End last = chunk.stops[v];
    const Coordinate* own = now + v * shape.row_size();
    Coordinate* result = next + v * shape.row_size();
    if (first == last) {
      std::copy_n(own, shape.row_size(), result);
      continue;
    }
    for (std::size_t lane = 0; lane < shape.lanes; lane += kWidth) {
      Floats sum[kDefault ? kDefaultShape.dimensions : kMaxDimensions];
      double strength =
          sum_neighbours<kWeighted>(chunk, first, last, shape, now, lane, as_given, sum);
      // Such weights may not fit a float, but their shares of the heaviest do.
      if (kWeighted && HWY_UNLIKELY(strength < 1e-15 || strength > 1e15)) {
        double heaviest = 0;
        for (End end = first; end < last; ++end) {
          heaviest = std::max(heaviest, as_given(chunk.origins[end]));
        }
        const auto share = [&](End origin) { return as_given(origin) / heaviest; };
        strength = sum_neighbours<true>(chunk, first, last, shape, now, lane, share, sum);
      }
      const Floats pull = hn::Set(kFloats, static_cast<float>(alpha / strength));
      HWY_UNROLL(4)
      for (unsigned d = 0; d < shape.dimensions; ++d) {
        sum[d] = hn::Mul(sum[d], pull);
        sum[d] = hn::Add(sum[d], hn::Mul(keep, load_floats(own + lane + d * shape.lanes)));
        sum[d] = hn::Sub(sum[d], hn::LoadU(kFloats, drift + lane + d * shape.lanes));
      }
      store_unit(sum, shape, own + lane, result + lane);
    }
  }
}

HWY_INLINE float distance(const Coordinate* a, const Coordinate* b, Shape shape, float scale) {
  auto sum = hn::Zero(kInts);
  HWY_UNROLL(4)
  for (std::size_t at = 0; at < shape.row_size(); at += kWidth) {
    sum = hn::Add(sum, hn::Abs(hn::Sub(load_ints(a + at), load_ints(b + at))));
  }
  return static_cast<float>(hn::GetLane(hn::SumOfLanes(kInts, sum))) * scale;
}

template <bool kDefault>
void measure_chunk(const ChunkView chunk, const Shape given, unsigned runs,
                   const Coordinate* HWY_RESTRICT rows, float* HWY_RESTRICT misalignment) {
  const Shape shape = kDefault ? kDefaultShape : given;
  const float scale = 1 / (kOne * runs);
  End end = chunk.first;
  for (Vertex v = chunk.vertices.begin; v < chunk.vertices.end; ++v) {
    for (const End last = chunk.stops[v]; end < last; ++end) {
      prefetch_row(chunk, end, shape, rows);
      misalignment[end] = distance(rows + v * shape.row_size(),
                                   rows + chunk.neighbours[end] * shape.row_size(), shape, scale);
    }
  }
}

void normalise_on_target(VertexRange vertices, Shape shape, Coordinate* rows) {
  Floats vector[kMaxDimensions];
  for (Vertex v = vertices.begin; v < vertices.end; ++v) {
    for (std::size_t lane = 0; lane < shape.lanes; lane += kWidth) {
      Coordinate* column = rows + v * shape.row_size() + lane;
      for (unsigned d = 0; d < shape.dimensions; ++d) {
        vector[d] = load_floats(column + d * shape.lanes);
      }
      store_unit(vector, shape, column, column);
    }
  }
}

void step_on_target(const ChunkView& chunk, Shape shape, double alpha, const float* drift,
                    const Coordinate* now, Coordinate* next) {
  const bool weighted = chunk.graph->is_weighted();
  const auto variant = shape == kDefaultShape
                           ? (weighted ? step_chunk<true, true> : step_chunk<true, false>)
                           : (weighted ? step_chunk<false, true> : step_chunk<false, false>);
  variant(chunk, shape, alpha, drift, now, next);
}

void sum_heading_on_target(const ChunkView& chunk, Shape shape, const Coordinate* rows,
                           float* heading) {
  constexpr std::size_t kSums = 2;
  const Graph& graph = *chunk.graph;
  const double scale = 1 / static_cast<double>(graph.total_volume());
  for (std::size_t at = 0; at < shape.row_size(); at += kSums * kWidth) {
    const std::size_t second = std::min(at + kWidth, shape.row_size() - kWidth);
    Floats sum[kSums] = {hn::Zero(kFloats), hn::Zero(kFloats)};
    for (Vertex v = chunk.vertices.begin; v < chunk.vertices.end; ++v) {
      const Floats share = hn::Set(kFloats, static_cast<float>(graph.volume(v) * scale));
      const Coordinate* row = rows + v * shape.row_size();
      sum[0] = hn::Add(sum[0], hn::Mul(share, load_floats(row + at)));
      sum[1] = hn::Add(sum[1], hn::Mul(share, load_floats(row + second)));
    }
    hn::StoreU(sum[0], kFloats, heading + at);
    hn::StoreU(sum[1], kFloats, heading + second);
  }
}

void measure_on_target(const ChunkView& chunk, Shape shape, unsigned runs, const Coordinate* rows,
                       float* misalignment) {
  const auto variant = shape == kDefaultShape ? measure_chunk<true> : measure_chunk<false>;
  variant(chunk, shape, runs, rows, misalignment);
}

float measure_pair_on_target(Edge pair, Shape shape, unsigned runs, const Coordinate* rows) {
  return distance(rows + pair.source * shape.row_size(), rows + pair.target * shape.row_size(),
                  shape, 1 / (kOne * runs));
}

}  // namespace
}  // namespace flock::compact_kernel::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace flock::compact_kernel {

HWY_EXPORT(normalise_on_target);
HWY_EXPORT(step_on_target);
HWY_EXPORT(sum_heading_on_target);
HWY_EXPORT(measure_on_target);
HWY_EXPORT(measure_pair_on_target);

void normalise(VertexRange vertices, Shape shape, Coordinate* rows) {
  HWY_DYNAMIC_DISPATCH(normalise_on_target)(vertices, shape, rows);
}

void step(const ChunkView& chunk, Shape shape, double alpha, const float* drift,
          const Coordinate* now, Coordinate* next) {
  HWY_DYNAMIC_DISPATCH(step_on_target)(chunk, shape, alpha, drift, now, next);
}

void sum_heading(const ChunkView& chunk, Shape shape, const Coordinate* rows, float* heading) {
  HWY_DYNAMIC_DISPATCH(sum_heading_on_target)(chunk, shape, rows, heading);
}

void measure(const ChunkView& chunk, Shape shape, unsigned runs, const Coordinate* rows,
             float* misalignment) {
  HWY_DYNAMIC_DISPATCH(measure_on_target)(chunk, shape, runs, rows, misalignment);
}

float measure_pair(Edge pair, Shape shape, unsigned runs, const Coordinate* rows) {
  return HWY_DYNAMIC_DISPATCH(measure_pair_on_target)(pair, shape, runs, rows);
}

}  // namespace flock::compact_kernel
#endif
