#pragma once

// The paper's step and misalignment, one run per vector lane, chosen for the CPU at run time.
// Lanes never meet and nothing is fused, so every target gives the same bits.

#include <cstddef>

#include "core/graph/subgraph.h"

namespace flock::paper_kernel {

/// Rows are padded with zeros to a multiple of this. The default's 30 numbers fill four cache
/// lines.
inline constexpr unsigned kLaneGroup = 4;

/// A vertex's row holds its first coordinate in every run, then its second, and so on.
struct Vectors {
  const double* rows;
  unsigned dimensions;
  unsigned lanes;  ///< One for each run.

  [[nodiscard]] std::size_t row_size() const {
    return (std::size_t{dimensions} * lanes + kLaneGroup - 1) / kLaneGroup * kLaneGroup;
  }
  [[nodiscard]] const double* row(Vertex v) const { return rows + v * row_size(); }
};

struct Step {
  double alpha;
  const double* running;  ///< By lane: 1, or 0 for a run that has ended and keeps its vectors.
  double* next;           ///< Receives the chunk's new rows.
  double* change;         ///< By lane: raised to the largest change of a coordinate. May be null.
};

void step(const ChunkView& chunk, const Vectors& now, const Step& settings);

/// Writes, by end, the L1 distance between its vertices, averaged over the lanes.
void measure(const ChunkView& chunk, const Vectors& now, double* misalignment);

/// Subtracts each end's L1 distance from its lane's allowance. Returns true, perhaps early, once no
/// allowance is above zero.
bool spend(const ChunkView& chunk, const Vectors& now, double* allowance);

}  // namespace flock::paper_kernel
