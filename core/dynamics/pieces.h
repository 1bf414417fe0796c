#pragma once

#include <cstddef>

#include "core/graph/subgraph.h"

namespace flock {

/// A chunk is sized for a few hundred coordinates a vertex. With tens of thousands, it would keep
/// an interrupt waiting for a second.
constexpr std::size_t pieces_per_chunk(std::size_t row_size) {
  return 1 + row_size / 2048;
}

/// Calls `visit(piece, worker)` for pieces of the chunks that together hold every vertex once.
template <class Visit>
void for_each_piece(const Subgraph& edges, std::size_t row_size, Runtime& runtime,
                    const Visit& visit) {
  const std::size_t pieces = pieces_per_chunk(row_size);
  runtime.for_each(edges.chunk_count() * pieces, [&](std::size_t task, unsigned worker) {
    const ChunkView chunk = edges.chunk(task / pieces);
    const auto boundary = [&](std::size_t piece) {
      return static_cast<Vertex>(chunk.vertices.begin +
                                 piece * (chunk.vertices.end - chunk.vertices.begin) / pieces);
    };
    ChunkView piece = chunk;
    piece.vertices = {boundary(task % pieces), boundary(task % pieces + 1)};
    if (piece.vertices.begin == piece.vertices.end) return;
    if (piece.vertices.begin > chunk.vertices.begin)
      piece.first = chunk.stops[piece.vertices.begin - 1];
    piece.last = chunk.stops[piece.vertices.end - 1];
    visit(piece, worker);
  });
}

}  // namespace flock
