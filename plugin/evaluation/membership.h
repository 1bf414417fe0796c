#pragma once

#include "core/graph/partition.h"
#include "plugin/ids/id_table.h"
#include "plugin/input/read_graph.h"
#include "plugin/input/source.h"

namespace flock::plugin {

/// A partition that the user gave as rows of (vertex, label).
struct Grouping {
  IdTable names;      ///< The distinct labels.
  IdTable strangers;  ///< The vertices that are listed, but not in the graph.
  Labels labels;      ///< Places in `names`, by vertex and then by stranger.

  [[nodiscard]] std::size_t bytes() const {
    return names.bytes() + strangers.bytes() + std::span(labels).size_bytes();
  }

  /// For the graph's vertices alone, with each community named after its first vertex. This does
  /// not depend on the order of the rows.
  [[nodiscard]] Labels by_first_vertex() const;
};

/// Throws Error for a vertex with two labels, and for one of the graph with none.
Grouping read_grouping(Call& call, Source rows, const InputGraph& input,
                       const InputOptions& options);

}  // namespace flock::plugin
