#include "core/dynamics/paper_flock.h"

#include <algorithm>
#include <array>

#include "core/dynamics/pieces.h"
#include "core/dynamics/sphere.h"
#include "core/options.h"

namespace flock {
namespace {

/// Below this mean misalignment, what is left is rounding error.
constexpr double kAlignedMean = 1e-12;

std::size_t row_size_of(const Dynamics& dynamics) {
  return paper_kernel::Vectors{nullptr, dynamics.dimensions, dynamics.runs}.row_size();
}

}  // namespace

PaperFlock::PaperFlock(const Subgraph& edges, const Dynamics& dynamics)
    : edges_(edges),
      dynamics_(dynamics),
      now_(edges.graph().vertex_count() * row_size_of(dynamics)),
      next_(now_.size()),
      running_(dynamics.runs) {}

double PaperFlock::bytes_per_vertex(const Dynamics& dynamics) {
  return 2.0 * sizeof(double) * row_size_of(dynamics);
}

paper_kernel::Vectors PaperFlock::vectors() const {
  return {.rows = now_.data(), .dimensions = dynamics_.dimensions, .lanes = dynamics_.runs};
}

double PaperFlock::coordinate(Vertex v, unsigned run, unsigned dimension) const {
  return vectors().row(v)[dimension * dynamics_.runs + run];
}

void PaperFlock::place(Vertex v, unsigned run, std::span<const double> vector) {
  double* lane = now_.data() + v * vectors().row_size() + run;
  for (std::size_t d = 0; d < vector.size(); ++d) lane[d * dynamics_.runs] = vector[d];
}

void PaperFlock::start_round(Random random, Runtime& runtime) {
  const std::size_t grain = std::max<std::size_t>(1, 32768 / vectors().row_size());
  runtime.for_ranges(edges_.graph().vertex_count(), grain, [&](Vertex begin, Vertex end) {
    std::array<double, kMaxDimensions> storage{};
    const std::span vector(storage.data(), dynamics_.dimensions);
    for (Vertex v = begin; v < end; ++v) {
      Random stream = random.fork(v);
      std::fill_n(now_.begin() + v * vectors().row_size(), vectors().row_size(), 0);
      for (unsigned run = 0; run < dynamics_.runs; ++run) {
        draw_unit_vector(stream, vector);
        place(v, run, vector);
      }
    }
  });
  std::ranges::fill(running_, 1);
  steps_taken_ = 0;
}

bool PaperFlock::advance(Runtime& runtime) {
  if (steps_taken_ == dynamics_.steps) return false;
  end_aligned_runs(runtime);
  if (std::ranges::count(running_, 1.0) == 0) return false;

  // A spare cache line keeps the workers' rows apart.
  const std::size_t stride = dynamics_.runs + 8;
  const std::size_t row_size = vectors().row_size();
  const unsigned workers = runtime.workers_for(edges_.chunk_count() * pieces_per_chunk(row_size));
  std::vector<double> changes(dynamics_.tolerance ? workers * stride : 0);
  for_each_piece(edges_, row_size, runtime, [&](const ChunkView& piece, unsigned worker) {
    paper_kernel::step(piece, vectors(),
                       {.alpha = dynamics_.alpha,
                        .running = running_.data(),
                        .next = next_.data(),
                        .change = changes.empty() ? nullptr : &changes[worker * stride]});
  });
  now_.swap(next_);
  ++steps_taken_;

  for (unsigned run = 0; dynamics_.tolerance && run < dynamics_.runs; ++run) {
    double change = 0;
    for (std::size_t at = run; at < changes.size(); at += stride) {
      change = std::max(change, changes[at]);
    }
    if (change < *dynamics_.tolerance) running_[run] = 0;
  }
  return true;
}

// The first few edges nearly always add up to more than an aligned run's total, so this is cheap.
void PaperFlock::end_aligned_runs(Runtime& runtime) {
  std::vector<double> allowance = running_;
  const double ends = std::max(2.0 * edges_.edge_count(), 1.0);
  for (double& lane : allowance) lane *= kAlignedMean * ends;
  for (std::size_t chunk = 0; chunk < edges_.chunk_count(); ++chunk) {
    if (paper_kernel::spend(edges_.chunk(chunk), vectors(), allowance.data())) return;
    runtime.checkpoint();
  }
  for (unsigned run = 0; run < dynamics_.runs; ++run) {
    if (allowance[run] > 0) running_[run] = 0;
  }
}

void PaperFlock::measure(Runtime& runtime, std::span<double> misalignment) const {
  for_each_piece(edges_, vectors().row_size(), runtime,
                 [&](const ChunkView& piece, unsigned /*worker*/) {
                   paper_kernel::measure(piece, vectors(), misalignment.data());
                 });
}

}  // namespace flock
