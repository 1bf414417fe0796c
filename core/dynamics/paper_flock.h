#pragma once

#include <span>
#include <vector>

#include "core/base/random.h"
#include "core/dynamics/dynamics.h"
#include "core/dynamics/paper_kernel.h"

namespace flock {

/// The runs of a round as the paper defines them: all vertices update at once, in double precision.
class PaperFlock {
 public:
  using Misalignment = double;

  /// `edges` must outlive the flock, and may shrink between rounds.
  PaperFlock(const Subgraph& edges, const Dynamics& dynamics);

  /// Starts the runs afresh, from random unit vectors.
  void start_round(Random random, Runtime& runtime);

  /// Takes a step, or returns false if every run has ended.
  bool advance(Runtime& runtime);

  /// Writes the mean L1 distance over the runs, by end.
  void measure(Runtime& runtime, std::span<double> misalignment) const;

  [[nodiscard]] std::uint32_t steps_taken() const { return steps_taken_; }
  [[nodiscard]] double coordinate(Vertex v, unsigned run, unsigned dimension) const;

  /// Puts a vertex's vector in one run where the caller wants it.
  void place(Vertex v, unsigned run, std::span<const double> vector);

  static double bytes_per_vertex(const Dynamics& dynamics);

 private:
  [[nodiscard]] paper_kernel::Vectors vectors() const;
  void end_aligned_runs(Runtime& runtime);

  const Subgraph& edges_;
  Dynamics dynamics_;
  Buffer<double> now_;
  Buffer<double> next_;
  std::vector<double> running_;
  std::uint32_t steps_taken_ = 0;
};

}  // namespace flock
