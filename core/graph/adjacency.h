#pragma once

#include <span>
#include <vector>

#include "core/graph/graph.h"

namespace flock {

/// Sorted neighbour lists without repeats.
struct Adjacency {
  Buffer<End> offsets;
  Buffer<Vertex> neighbours;
  Buffer<double> weights;
};

/// Sorts an edge list into lists, as Graph's constructor describes.
Adjacency build_adjacency(std::size_t vertex_count, EdgeList list, Runtime& runtime);

/// Splits the vertices of lists with these offsets into runs of about equal work. An item
/// of a list is worth `unit` ends.
std::vector<VertexRange> split_into_chunks(std::span<const End> offsets, std::size_t unit = 1);

}  // namespace flock
