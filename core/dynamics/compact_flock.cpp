#include "core/dynamics/compact_flock.h"

#include <algorithm>
#include <atomic>
#include <cmath>

#include "core/dynamics/pieces.h"

namespace flock {
namespace {

using compact_kernel::Coordinate;

compact_kernel::Shape shape_for(const Dynamics& dynamics) {
  using compact_kernel::kLaneGroup;
  return {dynamics.dimensions, (dynamics.runs + kLaneGroup - 1) / kLaneGroup * kLaneGroup};
}

}  // namespace

CompactFlock::CompactFlock(const Subgraph& edges, const Dynamics& dynamics)
    : edges_(edges),
      dynamics_(dynamics),
      shape_(shape_for(dynamics)),
      now_(edges.graph().vertex_count() * shape_.row_size()),
      next_(now_.size()) {}

double CompactFlock::bytes_per_vertex(const Dynamics& dynamics) {
  return 2.0 * sizeof(Coordinate) * shape_for(dynamics).row_size();
}

double CompactFlock::coordinate(Vertex v, unsigned run, unsigned dimension) const {
  return now_[v * shape_.row_size() + dimension * shape_.lanes + run] / compact_kernel::kOne;
}

void CompactFlock::start_round(Random random, Runtime& runtime) {
  if (drift_.empty()) {
    scatter(random, runtime);
    pace_.emplace(edges_.graph(), dynamics_.dimensions);
  } else {
    pace_.reset();
  }
  drift_.assign(shape_.row_size(), 0);
  steps_taken_ = 0;
}

// Points of a cube, scaled to unit length. They favour its corners a little, which does no harm,
// and cost a twentieth of points that are uniform on the sphere.
void CompactFlock::scatter(Random random, Runtime& runtime) {
  const std::size_t row_size = shape_.row_size();
  const std::size_t grain = std::max<std::size_t>(1, 131072 / row_size);
  runtime.for_ranges(edges_.graph().vertex_count(), grain, [&](Vertex begin, Vertex end) {
    for (Vertex v = begin; v < end; ++v) {
      Random stream = random.fork(edges_.graph().key(v));
      Coordinate* row = &now_[v * row_size];
      for (std::size_t at = 0; at < row_size; at += 4) {
        const std::uint64_t bits = stream.bits() | 0x0001'0001'0001'0001;  // Odd, so never zero.
        for (unsigned i = 0; i < 4; ++i) row[at + i] = static_cast<Coordinate>(bits >> (16 * i));
      }
      for (std::size_t at = 0; dynamics_.runs < shape_.lanes && at < row_size; at += shape_.lanes) {
        std::fill(row + at + dynamics_.runs, row + at + shape_.lanes, 0);
      }
    }
    compact_kernel::normalise({begin, end}, shape_, now_.data());
  });
}

bool CompactFlock::round_has_ended(Runtime& runtime) {
  if (steps_taken_ == 0) return false;
  if (!pace_ || steps_taken_ == dynamics_.steps) return true;
  if (dynamics_.tolerance) return has_settled(*dynamics_.tolerance, runtime);
  return !dynamics_.steps && pace_->has_flocked_enough(steps_taken_, [&](Edge edge) {
    return compact_kernel::measure_pair(edge, shape_, dynamics_.runs, now_.data());
  });
}

bool CompactFlock::has_settled(double tolerance, Runtime& runtime) const {
  // Rounding can keep a coordinate swinging by a few units for ever.
  const double limit = std::max(tolerance * compact_kernel::kOne, 8.0);
  std::atomic<bool> settled = true;
  runtime.for_ranges(now_.size(), 1 << 18, [&](std::size_t begin, std::size_t end) {
    for (std::size_t at = begin; at < end && settled.load(std::memory_order_relaxed); ++at) {
      if (std::abs(now_[at] - next_[at]) >= limit) settled = false;
    }
  });
  return settled;
}

bool CompactFlock::advance(Runtime& runtime) {
  if (round_has_ended(runtime)) return false;
  const std::size_t row_size = shape_.row_size();
  Buffer<float> headings(pace_ ? edges_.chunk_count() * row_size : 0);
  const auto step = [&](const ChunkView& part, unsigned /*worker*/) {
    compact_kernel::step(part, shape_, dynamics_.alpha, drift_.data(), now_.data(), next_.data());
  };
  const bool in_pieces = pieces_per_chunk(row_size) > 1;
  if (in_pieces) for_each_piece(edges_, row_size, runtime, step);
  runtime.for_each(edges_.chunk_count(), [&](std::size_t index, unsigned worker) {
    const ChunkView chunk = edges_.chunk(index);
    if (!in_pieces) step(chunk, worker);
    if (headings.empty()) return;
    compact_kernel::sum_heading(chunk, shape_, next_.data(), &headings[index * row_size]);
  });
  std::ranges::fill(drift_, 0);
  for (std::size_t at = 0; at < headings.size(); ++at) {
    drift_[at % row_size] += static_cast<float>(dynamics_.alpha) * headings[at];
  }
  now_.swap(next_);
  ++steps_taken_;
  return true;
}

void CompactFlock::measure(Runtime& runtime, std::span<float> misalignment) const {
  for_each_piece(
      edges_, shape_.row_size(), runtime, [&](const ChunkView& piece, unsigned /*worker*/) {
        compact_kernel::measure(piece, shape_, dynamics_.runs, now_.data(), misalignment.data());
      });
}

}  // namespace flock
