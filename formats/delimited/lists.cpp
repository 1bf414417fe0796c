// A vertex and any number of targets on each line: adjacency lists, and Cytoscape's simple
// interaction format (SIF), which has a kind of edge between them.

#include "formats/readers.h"
#include "formats/text/numbers.h"
#include "formats/text/strings.h"

namespace flock::formats {

bool is_sif(const Table& table) {
  const SampledColumn sources = table.column(0);
  const SampledColumn kinds = table.column(1);
  const SampledColumn targets = table.column(2);
  const SampledColumn more = table.column(3);
  const std::size_t rows = table.sample.size();
  // A column of numbers among names is a weight.
  const bool has_numbers = sources.holds_numbers();
  if (!table.header.empty() || !is_blank(table.dialect.separator) || 2 * targets.filled() <= rows ||
      kinds.holds_numbers() || table.sample[0].cells.back().starts_with('{') ||
      targets.holds_numbers() != has_numbers || (more.holds_numbers() && !has_numbers) ||
      kinds.shares_values(sources) || kinds.shares_values(targets)) {
    return false;
  }
  // So is any column that every row has, unless it holds vertices.
  if (rows > 2 && more.filled() == rows && !more.shares_values(sources) &&
      !more.shares_values(targets))
    return false;
  for (const char* usual : {"pp", "pd", "pr", "rc", "cr", "gl", "pm", "mp", "->", "--"}) {
    if (table.sample[0].cell(1) == usual) return true;
  }
  if (kinds.is_constant() ||
      (sources.shares_values(targets) && (!has_numbers || kinds.distinct() <= 3)))
    return true;

  // The first and third columns draw on one set of ids, which is no scale of ratings. Or they are
  // two kinds of thing, and the column between them has fewer values than either.
  if (has_numbers && (!targets.all(parse_integer) || targets.lies_within(0, 10))) return false;
  const auto [first, third, both] = table.overlap({0, 2});
  const bool is_one_set = has_numbers ? 4 * both >= std::max(first, third) : both > 0;
  const bool has_few_kinds = !has_numbers && !targets.holds_dates() &&
                             2 * kinds.distinct() <= rows && sources.distinct() < rows &&
                             kinds.distinct() <= first && kinds.distinct() < third;
  if (!is_one_set && !has_few_kinds) return false;
  table.file.warnings.emplace_back(
      "the file was guessed to be SIF, whose second column is the kind of an edge; if that is an "
      "end, "
      "name the ends with the options source and target. If it is SIF, add format=sif");
  return true;
}

void read_lists(const Table& table, Format format, Builder& graph) {
  File& file = table.file;
  const bool has_kinds = format == Format::kSif;
  file.forget_skipped();  // What the table took for a title or a footer is a list like any other.
  Table::Reader reader(table, Table::Pass::kLists);
  Row row;
  if (file.options.header == true) reader.next(row);
  while (reader.next(row)) {
    if (row.cells[0].empty()) file.refuse(row.line.data(), "starts with no vertex; fill it in");
    if (is_tag(row.remark) && !file.options.comments) {
      file.ask(row.line.data(), "ends in a comment or a vertex: " + shown(row.remark),
               {"comments=true", "comments=false"});
    }
    if (has_kinds && row.cells.size() == 2) {
      file.refuse(row.line.data(), "is " + shown(row.line) +
                                       ", but a line of SIF is a vertex alone, or a vertex, a kind "
                                       "of edge and its targets; complete it");
    }
    const Vertex source = graph.add_vertex(row.cells[0]);
    for (std::size_t i = has_kinds ? 2 : 1; i < row.cells.size(); ++i) {
      if (!row.cells[i].empty())
        graph.add_edge(source, graph.add_vertex(row.cells[i]), std::nullopt);
    }
  }
}

}  // namespace flock::formats
