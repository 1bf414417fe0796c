#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/graph/graph.h"
#include "core/options.h"
#include "plugin/host/call.h"
#include "plugin/ids/vertex_ids.h"
#include "plugin/input/columns.h"
#include "plugin/input/input_options.h"
#include "plugin/input/row_marks.h"
#include "plugin/input/two_kinds.h"
#include "plugin/input/weight.h"

namespace flock::plugin {

/// What became of the rows: rows_read = edges + duplicates + self_loops + skipped_rows.
struct RowCounts {
  std::uint64_t rows_read = 0;
  std::uint64_t self_loops = 0;
  std::uint64_t duplicates = 0;
  std::uint64_t skipped_rows = 0;
};

struct InputGraph {
  Graph graph;
  VertexIds ids;
  Buffer<Side> sides;  ///< By vertex with bipartite=true; otherwise empty.
  RowCounts counts;
  RowMarks marks;
  std::vector<std::string> columns;  ///< All of them, read or not.
  std::string source_column;
  std::string target_column;
  std::optional<std::string> weight_column;
  bool is_stored = false;  ///< A table, as opposed to a view or a statement.
  Sample unused;           ///< Columns that may be weights. Only read_graph_quietly keeps them.
  std::vector<WeightFaults> unused_faults;  ///< For each of those, over all rows.

  [[nodiscard]] std::size_t bytes() const;

  /// The id as the table has it: without the COLUMN: of bipartite=true.
  [[nodiscard]] Id bare_id(Vertex v) const;
};

/// Reads the graph that `text` names, by the rules of docs/input.md. It stops with an Error as soon
/// as it is clear that `planned` would not fit in the call's memory limit. It warns of input
/// that is probably not what was meant.
InputGraph read_graph(Call& call, std::string_view text, const InputOptions& options,
                      const Options& planned = {});

/// The same without the warnings.
InputGraph read_graph_quietly(Call& call, std::string_view text, const InputOptions& options,
                              const Options& planned);

/// The id in a cell, trimmed if the options say so. VertexIds::find takes it, COLUMN:id included.
inline Id read_id(sqlite3_value* cell, const InputOptions& options) {
  const Id id = Id::of(cell);
  return options.trim.value_or(false) ? id.trimmed() : id;
}

}  // namespace flock::plugin
