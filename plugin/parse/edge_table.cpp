// Lists of edges: CSV and its kin, SNAP and KONECT.

#include <string>

#include "plugin/parse/edge_columns.h"
#include "plugin/parse/formats.h"
#include "plugin/parse/names.h"
#include "plugin/parse/number_reader.h"
#include "plugin/text/strings.h"

namespace flock::plugin::parse {
namespace {

/// What the ids of each column start with, if they are two kinds of thing.
using Kinds = std::pair<std::string, std::string>;

/// The value in a Python dictionary or a JSON object.
std::optional<std::string_view> attribute_in(std::string_view attributes, std::string_view key) {
  for (const char quote : {'\'', '"'}) {
    const std::string opening = enquote(key, quote) + ":";
    const std::size_t found = attributes.find(opening);
    if (found == std::string_view::npos) continue;
    std::string_view value = attributes.substr(found + opening.size());
    value = trim(value.substr(0, value.find_first_of(",})")));
    return value.substr(value.find('(') + 1);  // NumPy writes np.float64(0.5).
  }
  return std::nullopt;
}

class EdgeTableReader {
 public:
  EdgeTableReader(const Table& table, const EdgeColumns& columns, Kinds kinds, EdgeList& edges)
      : table_(table),
        file_(table.file()),
        columns_(columns),
        kinds_(std::move(kinds)),
        numbers_(table, columns.weight.value_or(0), columns.weight.value_or(0)),
        edges_(edges) {}

  /// If `is_ragged`, rows may leave out the weight and have more fields.
  void read(bool is_ragged) {
    Table::Reader reader(table_);
    for (Record row; reader.next(row);) {
      if (row.fields != table_.width()) check_width(row, is_ragged);
      add(row, is_ragged);
    }
    if (columns_.attributes && file_.options().weight && !has_attribute_) {
      throw Error("weight=" + shown(*file_.options().weight) + " is not an attribute of any edge");
    }
  }

 private:
  void check_width(const Record& row, bool is_ragged) const {
    const bool is_spaced = table_.dialect().separator == ' ';
    const ParseOptions& options = file_.options();
    const bool is_settled =
        is_ragged || (options.source && options.target && (options.weight || options.unweighted));
    if (row.fields == 1) {
      if (row.cells[0].find_first_of(",;|\t ") == std::string_view::npos) return;
    } else if (is_settled || (!is_spaced && row.cells.size() <= table_.width())) {
      return;
    }
    file_.refuse(row.line.data(),
                 "has " + std::to_string(row.fields) + (row.fields == 1 ? " field" : " fields") +
                     " where the table has " + std::to_string(table_.width()) + ": " +
                     shown(row.line) +
                     "; put quotes around a name or number that holds the separator, or # before a "
                     "line that is no edge. If each line lists the neighbours of a vertex, add "
                     "format=adjlist");
  }

  void add(const Record& row, bool is_ragged) {
    const std::string_view source = row.cell(columns_.ends.first);
    const std::string_view target = row.cell(columns_.ends.second);
    const bool is_edge = !source.empty() && !target.empty();
    if (is_edge && kinds_.first.empty() && !columns_.labels) {
      return edges_.add_edge(source, target, weight_of(row, is_ragged));
    }
    const auto add_end = [&](std::string_view kind, std::string_view id, std::size_t label) {
      if (id.empty()) return EdgeList::kNoVertex;
      const EdgeList::Index vertex = edges_.add_vertex(kind, id);
      if (columns_.labels) edges_.set_label(vertex, row.cell(label));
      return vertex;
    };
    const ColumnPair labels = columns_.labels.value_or(ColumnPair());
    const EdgeList::Index from = add_end(kinds_.first, source, labels.first);
    const EdgeList::Index to = add_end(kinds_.second, target, labels.second);
    if (is_edge) edges_.add_edge(from, to, weight_of(row, is_ragged));
  }

  std::optional<double> weight_of(const Record& row, bool is_ragged) {
    if (columns_.attributes) {
      const auto text =
          attribute_in(row.cell(*columns_.attributes), file_.options().weight.value_or("weight"));
      if (!text) return std::nullopt;
      has_attribute_ = true;
      return weight_at(file_, row.line.data(), *text);
    }
    if (!columns_.weight) return std::nullopt;
    const std::string_view cell = row.cell(*columns_.weight);
    if (cell.empty() && is_ragged) return std::nullopt;
    const auto weight = numbers_.read(row, cell);
    if (!weight) refuse_weight_text(file_, row.line.data(), cell);
    return weight;
  }

  const Table& table_;
  const File& file_;
  EdgeColumns columns_;
  Kinds kinds_;
  NumberReader numbers_;
  EdgeList& edges_;
  bool has_attribute_ = false;
};

bool ends_share_an_id(const Table& table, ColumnPair ends) {
  IdTable ids;
  std::vector<bool> is_target;
  Table::Reader reader(table);
  for (Record row; reader.next(row);) {
    for (const bool target : {false, true}) {
      const std::string_view cell = row.cell(target ? ends.second : ends.first);
      if (cell.empty()) continue;
      const std::size_t number = ids.add(id_of(cell));
      if (number == is_target.size()) is_target.push_back(target);
      if (is_target[number] != target) return true;
    }
  }
  return false;
}

Kinds kinds_in(const Table& table, ColumnPair ends) {
  const std::vector<std::string>& header = table.header();
  Kinds kinds("source", "target");
  if (!header.empty() && !header[ends.first].empty() && !header[ends.second].empty() &&
      header[ends.first] != header[ends.second]) {
    kinds = {header[ends.first], header[ends.second]};
  }
  const std::optional<bool> asked = table.file().options().bipartite;
  const bool is_bipartite =
      asked ? *asked : are_two_kinds(kinds.first, kinds.second) && ends_share_an_id(table, ends);
  return is_bipartite ? kinds : Kinds();
}

/// The words of KONECT's first line, "% sym unweighted".
std::pair<std::string_view, std::string_view> konect_words(std::string_view text) {
  text = trim(text);
  if (!text.starts_with('%')) return {};
  const std::string_view line = trim(take_line(text).substr(1));
  const std::size_t gap = std::min(line.find_first_of(" \t"), line.size());
  return {line.substr(0, gap), trim(line.substr(gap))};
}

}  // namespace

void read_edge_table(const Table& table, EdgeList& edges) {
  table.require_clear_header();
  if (table.sample().empty() && table.count_rows() == 0) return;
  const EdgeColumns columns = choose_edge_columns(table);
  EdgeTableReader(table, columns, kinds_in(table, columns.ends), edges).read(false);
}

bool is_konect(std::string_view text) {
  const std::string_view structure = konect_words(text).first;
  return structure == "sym" || structure == "asym" || structure == "bip";
}

void read_konect(const Table& table, EdgeList& edges) {
  const ParseOptions& options = table.file().options();
  const auto [structure, weights] = konect_words(table.file().text());
  if (weights == "dynamic" && !options.unweighted) {
    throw Error(
        "this KONECT file adds and removes edges over time; add the option weight=none for "
        "every edge that it ever had");
  }
  EdgeColumns columns{};
  if (options.source || options.target || options.weight || options.label) {
    columns = choose_edge_columns(table);
  } else {
    columns.ends = {0, 1};
    if (!options.unweighted && weights != "unweighted") columns.weight = 2;
  }
  const bool is_bipartite = options.bipartite.value_or(structure == "bip");
  EdgeTableReader(table, columns, is_bipartite ? Kinds("left", "right") : Kinds(), edges)
      .read(true);
}

}  // namespace flock::plugin::parse
