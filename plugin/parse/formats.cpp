#include "plugin/parse/formats.h"

#include <algorithm>
#include <set>

#include "plugin/text/numbers.h"
#include "plugin/text/strings.h"

namespace flock::plugin::parse {
namespace {

/// The start of the first line that is no comment, in lower case.
std::string first_statement(std::string_view text) {
  constexpr std::size_t kEnough = 200;
  while (!text.empty()) {
    const std::string_view line = trim(take_line(text));
    if (line.empty() || line[0] == '%' || line[0] == '#' || line.starts_with("//") ||
        line.starts_with("/*") || line.starts_with("c ") || line == "c") {
      continue;
    }
    return to_lower(line.substr(0, kEnough));
  }
  return "";
}

/// In LGL, "# a" heads the neighbours of a, which head lists of their own.
bool is_lgl(std::string_view text) {
  constexpr int kLinesTried = 200;
  if (!text.starts_with("# ")) return false;
  std::set<std::string_view> heads;
  std::set<std::string_view> members;
  for (int i = 0; i < kLinesTried && !text.empty(); ++i) {
    const std::string_view line = trim(take_line(text));
    const std::string_view name =
        line.starts_with("# ") ? line.substr(2) : line.substr(0, line.find(' '));
    if (name.find(' ') != std::string_view::npos) return false;
    (line.starts_with("# ") ? heads : members).insert(name);
  }
  return std::count_if(heads.begin(), heads.end(),
                       [&](auto head) { return members.contains(head); }) > 1;
}

/// Formats that would pass for an edge list, and give a wrong graph.
void refuse_other_formats(std::string_view text, const std::string& line) {
  const auto starts_with_any = [&](std::initializer_list<std::string_view> starts) {
    return std::any_of(starts.begin(), starts.end(), [&](auto s) { return line.starts_with(s); });
  };
  const auto refuse = [](const std::string& name) {
    throw Error("the file is in the " + name +
                " format, which cannot be read; export it as GraphML or as a list of edges");
  };
  if (starts_with_any({"digraph ", "strict graph", "strict digraph"}) || line == "digraph" ||
      (starts_with_any({"graph", "digraph"}) && line.find('{') != std::string::npos)) {
    refuse("Graphviz DOT");
  }
  if (is_lgl(text)) refuse("LGL");
  if (line == "leda.graph") refuse("LEDA");
  if (starts_with_any({"nodedef>"})) refuse("GDF");
  if (starts_with_any({"dl n=", "dl n =", "dl nr", "dl,"}) || line == "dl") refuse("UCINET DL");
  if (starts_with_any({"p edge ", "p sp ", "p col ", "p max "})) refuse("DIMACS");
  if (starts_with_any({"version https://git-lfs"})) {
    throw Error("the file is a Git LFS pointer; fetch the real one with git lfs pull");
  }
}

bool is_json(std::string_view text) {
  if (!text.starts_with('{') && !text.starts_with('[')) return false;
  const std::string_view inside = trim(text.substr(1));
  return inside.empty() || inside.find_first_of(text[0] == '{' ? "\"}/'" : "{[]") == 0;
}

bool is_xml(std::string_view text) {
  const std::string start = to_lower(text.substr(0, 10));
  for (const std::string_view tag : {"<?xml", "<!", "<graph", "<gexf", "<html"}) {
    if (start.starts_with(tag)) return true;
  }
  return false;
}

/// A format that says what it is. The rest are tables.
std::optional<Format> marked_format(const File& file) {
  const std::string_view text = trim(file.text());
  if (is_xml(text)) return Format::kXml;
  if (is_json(text)) return Format::kJson;
  if (text.starts_with('%') && fold(text.substr(0, 16)).find("matrixmarket") != std::string::npos) {
    return Format::kMatrixMarket;
  }
  if (is_konect(text)) return Format::kKonect;
  const std::string line = first_statement(text);
  if (line.starts_with("*vertices") || line.starts_with("*network")) return Format::kPajek;
  if (is_gml(file)) return Format::kGml;
  refuse_other_formats(text, line);
  if (std::none_of(text.begin(), text.end(), is_line_end) &&
      text.find_first_of(",;| \t") == std::string_view::npos) {
    throw Error(shown(text) +
                " is not a graph; pass the bytes of a file, as in flock_parse(readfile(" +
                shown(text) + "))");
  }
  return std::nullopt;
}

Format format_of(const Table& table) {
  const ParseOptions& options = table.file().options();
  if (options.source || options.target || options.weight) return Format::kEdges;
  if (const auto matrix = matrix_format_of(table)) return *matrix;
  return is_sif(table) ? Format::kSif : Format::kEdges;
}

void read_as(Format format, const File& file, std::optional<Table>& table, EdgeList& edges) {
  const auto as_table = [&]() -> const Table& { return table ? *table : table.emplace(file); };
  switch (format) {
    case Format::kEdges:
      return read_edge_table(as_table(), edges);
    case Format::kKonect:
      return read_konect(as_table(), edges);
    case Format::kSif:
    case Format::kAdjacencyLists:
      return read_lists(file, as_table().dialect(), format, edges);
    case Format::kAdjacency:
    case Format::kIncidence:
      return read_matrix(as_table(), format, edges);
    case Format::kMatrixMarket:
      return read_matrix_market(file, edges);
    case Format::kPajek:
      return read_pajek(file, edges);
    case Format::kGml:
      return read_gml(file, edges);
    case Format::kXml:
      return read_xml(file, edges);
    case Format::kJson:
      return read_json(file, edges);
  }
}

/// GML is in Latin-1 by its definition, Pajek is a Windows program, and XML may declare it.
bool implies_windows_1252(Format format, std::string_view text) {
  const std::string declaration =
      to_lower(text.substr(0, std::min<std::size_t>(text.find('>'), 100)));
  const auto declares = [&](const char* name) {
    return declaration.find(name) != std::string::npos;
  };
  return format == Format::kGml || format == Format::kPajek ||
         (format == Format::kXml &&
          (declares("8859-1\"") || declares("8859-1'") || declares("1252")));
}

/// A code page matters only if it shows in a name.
void refuse_guessed_names(const File& file, const EdgeList& edges) {
  const auto is_high = [](char c) { return static_cast<unsigned char>(c) > 0x7f; };
  for (EdgeList::Index vertex = 0; vertex < edges.ids().size(); ++vertex) {
    for (const Value& name : {edges.id(vertex), edges.label(vertex)}) {
      const std::string_view text = name.bytes();
      if (std::none_of(text.begin(), text.end(), is_high)) continue;
      const std::string_view all = file.text();
      std::size_t place = all.find(text);
      if (place == std::string_view::npos)
        place = std::find_if(all.begin(), all.end(), is_high) - all.begin();
      file.refuse(all.data() + place,
                  "has a name, and the file is not in UTF-8; if " + shown(text) +
                      " is right, add the option encoding=windows-1252. If not, convert the file "
                      "with iconv, or keep its bytes with encoding=bytes");
    }
  }
}

}  // namespace

void read_file(const File& file, EdgeList& edges, Runtime& runtime) {
  if (trim(file.text()).empty()) throw Error("the file is empty");
  std::optional<Format> format = file.options().format;
  if (!format) format = marked_format(file);
  std::optional<Table> table;
  if (!format) format = format_of(table.emplace(file));
  refuse_idle_options(file.options(), *format);
  read_as(*format, file, table, edges);
  edges.finish(runtime);
  if (file.is_encoding_guessed() && !implies_windows_1252(*format, file.text())) {
    refuse_guessed_names(file, edges);
  }
}

double weight_at(const File& file, const char* place, std::string_view text) {
  if (file.options().unweighted) return 1;
  const auto weight = parse_real(text);
  if (!weight) refuse_weight_text(file, place, text);
  return *weight;
}

void refuse_weight_text(const File& file, const char* place, std::string_view text) {
  file.refuse(place,
              (text.empty() ? "has no weight; fill it in"
                            : "has the weight " + shown(text) +
                                  ", which is not a finite number like the others; correct it") +
                  ", or add the option weight=none");
}

void refuse_second_graph(const File& file, const char* place) {
  file.refuse(place, "starts a second graph; save each in a file of its own");
}

}  // namespace flock::plugin::parse
