#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "core/graph/graph.h"
#include "plugin/input/two_kinds.h"

namespace flock::plugin {

/// What the reader saw that the graph no longer shows, and that doubts about the input rest on.
/// Ordinary rows leave no mark, and so cost nothing.
struct RowMarks {
  /// A row with text at one end alone.
  struct LoneRow {
    std::string id;
    Side side;
    bool after_gap;  ///< An empty row stands between it and the last edge.
  };

  void note_missing_end(const Id& source, const Id& target, std::size_t edges_so_far);

  /// For the ids as they were stored.
  void note_ids(const VertexIds& ids);

  /// For the edges in the order and direction of their rows.
  void note_edges(const VertexIds& ids, std::span<const Edge> edges, bool find_shared_id,
                  Runtime& runtime);

  std::uint64_t missing_ends = 0;  ///< Not counting empty rows.
  std::uint64_t empty_rows = 0;
  std::uint64_t zero_weights = 0;
  std::vector<LoneRow> last_rows;  ///< The last few, if no edge follows them.
  std::optional<Edge> last_edge;
  std::optional<Vertex> shared_id;        ///< The first that is both a source and a target.
  std::optional<std::string> rounded_id;  ///< As a literal.

 private:
  void begin_after(std::size_t edges);

  std::size_t edges_before_last_rows_ = 0;
  bool gap_ = false;
};

}  // namespace flock::plugin
