#pragma once

// Which edges, and which links between communities, are worth a line.

#include <span>
#include <utility>
#include <vector>

#include "core/graph/partition.h"

namespace flock::drawing {

/// All the edges between two communities, of which `a` is the lower.
struct Tie {
  Label a;
  Label b;
  Mass mass;
};

/// Among the labels below `count`, in rising order. Vertices with any other label are left out.
std::vector<Tie> ties_between(const Graph& graph, std::span<const Label> labels, Label count,
                              Runtime& runtime);

/// Nearly any two large communities share some edge, so only each one's strongest ties are drawn,
/// and whatever else it takes for connected communities to look connected. Labels go by size.
std::vector<Tie> strongest_ties(std::span<const Tie> ties, Label count, Runtime& runtime);

/// The source and the end of all edges, or else of the heaviest, with equals sampled evenly.
std::vector<std::pair<Vertex, End>> heaviest_edges(const Graph& graph, std::size_t most,
                                                   Runtime& runtime);

}  // namespace flock::drawing
