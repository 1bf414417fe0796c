// flock_parse(content [, options]): one row per edge of a graph file.

#include <array>

#include "core/base/prefetch.h"
#include "plugin/parse/formats.h"
#include "plugin/registry.h"

namespace flock::plugin {
namespace {

parse::EdgeList parse_content(Call& call) {
  OptionSet given = call.options(1);
  const parse::ParseOptions options = parse::take_parse_options(given);
  call.take_resources(given);
  given.finish();
  call.begin_phase("parsing");
  const parse::File file(call.content(0), options, call);
  parse::EdgeList edges(file);
  parse::read_file(file, edges, call.runtime());
  return edges;
}

class ParsedRows : public Rows {
 public:
  explicit ParsedRows(Call& call) : list_(parse_content(call)) {}

  [[nodiscard]] std::size_t size() const override { return list_.edges().size(); }
  [[nodiscard]] std::size_t bytes() const override { return list_.bytes(); }

  [[nodiscard]] Value source(std::size_t row) const { return list_.id(edge(row).source); }
  [[nodiscard]] Value target(std::size_t row) const {
    // Rows are mostly read in order, and their targets lie anywhere among the ids.
    constexpr std::size_t kAhead = 8;
    if (row + kAhead < size() && !is_lone(row + kAhead))
      prefetch_line(&list_.ids()[edge(row + kAhead).target]);
    return list_.id(edge(row).target);
  }
  [[nodiscard]] Value weight(std::size_t row) const {
    return is_lone(row) ? Value() : Value(edge(row).weight);
  }
  [[nodiscard]] Value source_label(std::size_t row) const { return list_.label(edge(row).source); }
  [[nodiscard]] Value target_label(std::size_t row) const { return list_.label(edge(row).target); }

 private:
  [[nodiscard]] const parse::EdgeList::Edge& edge(std::size_t row) const {
    return list_.edges()[row];
  }
  [[nodiscard]] bool is_lone(std::size_t row) const {
    return edge(row).target == parse::EdgeList::kNoVertex;
  }

  parse::EdgeList list_;
};

constexpr std::array kParsedColumns = {
    column(
        "source", ColumnType::kAny, [](const ParsedRows& r, std::size_t i) { return r.source(i); },
        Lookup::kGroup),
    column(
        "target", ColumnType::kAny, [](const ParsedRows& r, std::size_t i) { return r.target(i); },
        Lookup::kGroup),
    column("weight", ColumnType::kReal,
           [](const ParsedRows& r, std::size_t i) { return r.weight(i); }),
    column("source_label", ColumnType::kText,
           [](const ParsedRows& r, std::size_t i) { return r.source_label(i); }),
    column("target_label", ColumnType::kText,
           [](const ParsedRows& r, std::size_t i) { return r.target_label(i); }),
};

constinit const TableFunction kParseFunction = {"flock_parse", Signature::kContentAndOptions,
                                                kParsedColumns, make_rows<ParsedRows>};

}  // namespace

void add_parse_functions(Registry& registry) {
  registry.add(kParseFunction);
}

}  // namespace flock::plugin
