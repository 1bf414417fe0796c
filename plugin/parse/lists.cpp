// A vertex and any number of targets on each line: adjacency lists, and Cytoscape's simple
// interaction format (SIF), which has a kind of edge between them.

#include <array>

#include "plugin/parse/formats.h"
#include "plugin/text/strings.h"

namespace flock::plugin::parse {

bool is_sif(const Table& table) {
  const Records rows = table.sample();
  const char separator = table.dialect().separator;
  const auto has_three = [](const Record& row) { return row.cells.size() >= 3; };
  if (!table.header().empty() || (separator != ' ' && separator != '\t') || rows.empty() ||
      2 * std::count_if(rows.begin(), rows.end(), has_three) <= std::ssize(rows) ||
      holds_numbers(rows, 1) || rows[0].cells.back().starts_with('{')) {
    return false;
  }
  // A column of numbers among names is a weight.
  const bool has_numbers = holds_numbers(rows, 0);
  if (holds_numbers(rows, 2) != has_numbers || (holds_numbers(rows, 3) && !has_numbers))
    return false;
  if (share_values(rows, 1, 0) || share_values(rows, 1, 2)) return false;
  // So is any column that every row has, unless it holds vertices.
  const auto has_four = [](const Record& row) { return row.cells.size() >= 4; };
  if (rows.size() > 2 && std::all_of(rows.begin(), rows.end(), has_four) &&
      !share_values(rows, 3, 0) && !share_values(rows, 3, 2)) {
    return false;
  }
  constexpr auto kUsualKinds =
      std::to_array<std::string_view>({"pp", "pd", "pr", "rc", "cr", "gl", "pm", "mp", "->", "--"});
  const std::size_t kinds = distinct_values(rows, 1);
  return std::count(kUsualKinds.begin(), kUsualKinds.end(), rows[0].cell(1)) > 0 ||
         is_constant_column(rows, 1) || (share_values(rows, 0, 2) && (!has_numbers || kinds <= 3));
}

void read_lists(const File& file, Dialect dialect, Format format, EdgeList& edges) {
  const bool has_kinds = format == Format::kSif;
  RecordReader reader(file, file.text(), dialect);
  Record row;
  if (file.options().header == true) reader.next_data(row);
  while (reader.next_data(row)) {
    if (row.cells[0].empty()) file.refuse(row.line.data(), "starts with no vertex; fill it in");
    if (has_kinds && row.cells.size() == 2) {
      file.refuse(row.line.data(), "is " + shown(row.line) +
                                       ", but a line of SIF is a vertex alone, or a vertex, a kind "
                                       "of edge and its targets; complete it");
    }
    const EdgeList::Index source = edges.add_vertex(row.cells[0]);
    for (std::size_t i = has_kinds ? 2 : 1; i < row.cells.size(); ++i) {
      if (!row.cells[i].empty())
        edges.add_edge(source, edges.add_vertex(row.cells[i]), std::nullopt);
    }
  }
}

}  // namespace flock::plugin::parse
