// Tells a file's format. The option comes first, then a format's own mark, wherever it stands in
// the head of the file, and last what the cells of a table look like.

#include "formats/read.h"

#include <set>

#include "formats/readers.h"
#include "formats/text/numbers.h"
#include "formats/text/strings.h"

namespace flock::formats {
namespace {

bool starts_with_any(std::string_view text, std::initializer_list<std::string_view> starts) {
  return std::ranges::any_of(starts, [&](auto start) { return text.starts_with(start); });
}

/// In LGL, "# a" heads the neighbours of a, which head lists of their own.
bool is_lgl(std::string_view text) {
  if (!text.starts_with("# ")) return false;
  std::set<std::string_view> heads;
  std::set<std::string_view> members;
  for (int i = 0; i < 200 && !text.empty(); ++i) {
    const std::string_view line = trim(take_line(text));
    const bool is_head = line.starts_with("# ");
    const std::string_view name = is_head ? line.substr(2) : line.substr(0, line.find(' '));
    if (has(name, ' ')) return false;
    (is_head ? heads : members).insert(name);
  }
  return std::ranges::count_if(heads, [&](auto head) { return members.contains(head); }) > 1;
}

/// In TGF, a line "#" parts the numbered names of the vertices from the edges between those
/// numbers.
bool is_tgf(const Table& table) {
  const std::string_view text = table.file.text;
  if (table.dialect.separator != ' ' || !has(text, '#')) return false;
  const std::size_t mark = std::min(text.find("\n#\n"), text.find("\n#\r"));
  if (mark == std::string_view::npos) return false;
  const std::vector<Row> above = first_rows(table.file, text.substr(0, mark), {});
  return column_of(above, 0).counts_rows() && column_of(above, 1).filled() > 1 &&
         !column_of(above, 1).holds_numbers() &&
         column_of(first_rows(table.file, text.substr(mark), {}), 1).holds_numbers();
}

/// Formats that would pass for a list of edges, and give a wrong graph.
void refuse_other_formats(std::string_view line) {
  if (starts_with_any(line, {"strict graph", "strict digraph", "digraph "}) || line == "digraph" ||
      (starts_with_any(line, {"graph ", "graph{", "digraph{"}) && has(line, '{') &&
       !has(line, "':") && !line.ends_with("{}"))) {
    refuse_format("Graphviz DOT");
  }
  if (line == "leda.graph") refuse_format("LEDA");
  if (line.starts_with("nodedef>")) refuse_format("GDF");
  if (starts_with_any(line, {"dl n=", "dl n =", "dl nr", "dl,n"}) || line == "dl")
    refuse_format("UCINET DL");
  if (starts_with_any(line, {"p edge ", "p sp ", "p col ", "p max "})) refuse_format("DIMACS");
  if (line.starts_with("version https://git-lfs")) {
    throw Error("the file is a Git LFS pointer; fetch the real one with git lfs pull");
  }
}

/// The format that starts with `line`, which is in lower case and is followed by `rest`. Below a
/// title, a mark must be one that no row of a table would have.
std::optional<Format> format_marked_by(std::string_view line, std::string_view rest,
                                       bool is_first) {
  if (line.starts_with('%') && has(line.substr(0, 16), "matrixmarket"))
    return Format::kMatrixMarket;
  const bool has_count = line.size() > 9 && line.find_first_not_of("0123456789 \t", 9) == line.npos;
  if ((line.starts_with("*vertices") && (is_first || has_count)) ||
      (line.starts_with("*network") && is_first) ||
      (starts_with_any(line, {"*partition", "*vector"}) &&
       fold(rest.substr(0, 9)) == "*vertices")) {
    return Format::kPajek;
  }
  if (starts_with_any(line, {"<?xml", "<graphml", "<gexf"}) ||
      (line[0] == '<' && has(line, " xmlns")) ||
      (is_first && (starts_with_any(line, {"<!", "<graph", "<html"}) ||
                    (line[0] == '<' && has(line, ":graphml"))))) {
    return Format::kXml;
  }
  if (line[0] != '{' && line[0] != '[') return std::nullopt;
  const std::string_view inside = trim(line.size() > 1 ? line.substr(1) : rest);
  const bool is_json = is_first ? inside.empty() || has(line[0] == '{' ? "\"}/'" : "{[]", inside[0])
                                : inside.starts_with(line[0] == '{' ? '"' : '{') &&
                                      (line.size() == 1 || has(line, "\":"));
  return is_json ? std::optional(Format::kJson) : std::nullopt;
}

/// Finds a format's mark among comments and the first other lines, and leaves out what is above it.
std::optional<Format> find_mark(File& file) {
  constexpr int kMostTitleLines = 20;
  constexpr std::size_t kLongestMark = 200;
  const std::optional<Format> given = file.options.format;
  int titles = 0;
  for (std::string_view rest = file.text; !rest.empty() && titles < kMostTitleLines; file.tick()) {
    const std::string_view from_here = rest;
    const std::string_view whole = trim(take_line(rest));
    const std::string line = to_lower(whole.substr(0, kLongestMark));
    if (line.empty()) continue;
    auto format = format_marked_by(line, rest, titles == 0);
    if (titles == 0 && !konect_words(whole).first.empty()) format = Format::kKonect;
    if (format && given.value_or(*format) == format) {
      file.skip_to(from_here.data());
      file.text = from_here;
      const std::string_view fenced = trim(from_here);
      if (titles > 0 && fenced.ends_with("```")) file.text = fenced.substr(0, fenced.size() - 3);
      return format;
    }
    if (starts_with_any(line, {"%", "#", "//", "c "}) || line == "c") continue;
    if (titles == 0 && line.starts_with("/*") && has(from_here, "*/")) {
      rest = from_here.substr(from_here.find("*/") + 2);
      continue;
    }
    if (titles++ == 0 && !given) {
      if (is_gml(trim(file.text))) return Format::kGml;
      refuse_other_formats(line);
    }
    if (std::count(whole.begin(), whole.end(), '"') % 2 == 1) break;  // A cell of several lines.
  }
  return given;
}

Format format_of(const Table& table) {
  const ReadOptions& options = table.file.options;
  if (options.source || options.target || options.weight) return Format::kEdges;
  if (const auto matrix = matrix_format_of(table)) return *matrix;
  return is_sif(table) ? Format::kSif : Format::kEdges;
}

void refuse_idle_options(const ReadOptions& options, Format format) {
  constexpr std::array kNames = {"a list of edges",
                                 "KONECT",
                                 "SIF",
                                 "lists of neighbours",
                                 "an adjacency matrix",
                                 "an incidence matrix",
                                 "Matrix Market",
                                 "Pajek",
                                 "GML",
                                 "XML",
                                 "JSON"};
  const auto check = [&](const std::string& key, const auto& option, bool applies) {
    if (!option || applies) return;
    throw Error("the option " + key + " does not apply to this file, which is read as " +
                kNames[static_cast<int>(format)] +
                "; leave the option out, or name another format");
  };
  const bool has_columns = format <= Format::kKonect;
  const bool has_names = has_columns || format >= Format::kGml;
  const bool is_table = format <= Format::kIncidence;
  check("source", options.source, has_names);
  check("target", options.target, has_names);
  check("weight", options.weight, has_names);
  check("label", options.label, has_names);
  check("separator", options.separator, is_table);
  check("decimal", options.decimal, is_table);
  check("header", options.header, is_table);
  check("comments", options.comments, is_table);
  check("bipartite", options.bipartite, has_columns);
}

void read_table(File& file, std::optional<Format> marked, Builder& graph) {
  const std::string_view text = trim(file.text);
  if (!marked && is_lgl(text)) refuse_format("LGL");
  if (!marked && text.find_first_of(",;| \t\r\n") == std::string_view::npos) {
    throw Error(shown(text) +
                " is not a graph; pass the bytes of a file, as in flock_parse(readfile(" +
                shown(text) + "))");
  }
  const Table table(file);
  if (!marked && is_tgf(table)) refuse_format("TGF");
  const Format format = marked ? *marked : format_of(table);
  refuse_idle_options(file.options, format);
  if (format == Format::kEdges) read_edge_table(table, graph);
  if (format == Format::kKonect) read_konect(table, graph);
  if (format == Format::kSif || format == Format::kAdjacencyLists) read_lists(table, format, graph);
  if (format == Format::kAdjacency || format == Format::kIncidence)
    read_matrix(table, format, graph);
}

/// A code page matters only if it shows in a name.
void refuse_guessed_names(File& file, const Network& network) {
  const auto is_high = [](char c) { return static_cast<unsigned char>(c) > 0x7f; };
  const auto check = [&](std::string_view name) {
    file.tick();
    if (std::ranges::none_of(name, is_high)) return;
    std::size_t place = file.text.find(name);
    if (place == std::string_view::npos)
      place = std::ranges::find_if(file.text, is_high) - file.text.begin();
    file.ask(file.text.data() + place,
             "has a name that is not in UTF-8, and would be " + shown(name) +
                 " in Windows-1252 (iconv converts other code pages)",
             {"encoding=windows-1252", "encoding=bytes"});
  };
  for (Vertex v = 0; v < network.ids->size(); ++v) check(network.ids->text(v));
  for (const std::string_view label : network.labels) check(label);
}

}  // namespace

Network read_file(std::string_view content, const ReadOptions& options, Host& host) {
  File file(content, options, host);
  if (trim(file.text).empty()) throw Error("the file is empty");
  Builder graph(file);
  const std::optional<Format> format = find_mark(file);
  if (format) refuse_idle_options(options, *format);
  if (!format || *format <= Format::kIncidence) read_table(file, format, graph);
  if (format == Format::kMatrixMarket) read_matrix_market(file, graph);
  if (format == Format::kPajek) read_pajek(file, graph);
  if (format == Format::kGml) read_gml(file, graph);
  if (format == Format::kXml) read_xml(file, graph);
  if (format == Format::kJson) read_json(file, graph);
  Network network = std::move(graph).finish();

  // GML is in Latin-1 by its definition, Pajek is a Windows program, and XML may declare it.
  const std::string start =
      to_lower(file.text.substr(0, std::min<std::size_t>(file.text.find('>'), 100)));
  const bool is_declared = has(start, "8859-1\"") || has(start, "8859-1'") || has(start, "1252");
  if (file.is_encoding_guessed && format != Format::kGml && format != Format::kPajek &&
      !(format == Format::kXml && is_declared)) {
    refuse_guessed_names(file, network);
  }
  return network;
}

double weight_at(const File& file, const char* place, std::string_view text) {
  if (file.options.unweighted) return 1;
  const auto weight = parse_real(text);
  if (!weight) refuse_weight(file, place, text);
  return *weight;
}

void refuse_weight(const File& file, const char* place, std::string_view text) {
  if (text.empty()) file.ask(place, "has no weight", {"weight=none"}, "fill it in");
  file.ask(place,
           "has the weight " + shown(text) + ", which is not a finite number like the others",
           {"weight=none"}, "correct it");
}

void refuse_format(const std::string& name) {
  throw Error("the file is in the " + name +
              " format, which cannot be read; export it as GraphML or as a list of edges");
}

void refuse_second_graph(const File& file, const char* place) {
  file.refuse(place, "starts a second graph; save each in a file of its own");
}

}  // namespace flock::formats
