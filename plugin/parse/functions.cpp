// flock_parse(content [, options]): one row per edge of a graph file.

#include <array>

#include "core/base/prefetch.h"
#include "plugin/parse/parse.h"
#include "plugin/registry.h"

namespace flock::plugin {
namespace {

struct ParsedRows : Rows {
  explicit ParsedRows(Call& call) : network(parse_content(call)), ids(ids_of(network)) {}

  [[nodiscard]] std::size_t size() const override { return network.links.size(); }
  [[nodiscard]] std::size_t bytes() const override { return network.bytes(); }

  [[nodiscard]] Value target(std::size_t row) const {
    // Rows are mostly read in order, and their targets lie anywhere among the ids.
    constexpr std::size_t kAhead = 8;
    if (row + kAhead < size() && !is_lone(row + kAhead))
      prefetch_line(&ids[network.links[row + kAhead].target]);
    return is_lone(row) ? Value() : ids[network.links[row].target].value();
  }
  [[nodiscard]] Value label(Vertex v) const {
    return v < network.labels.size() && !network.labels[v].empty() ? Value(network.labels[v])
                                                                   : Value();
  }
  [[nodiscard]] bool is_lone(std::size_t row) const {
    return network.links[row].target == formats::kNoVertex;
  }

  formats::Network network;
  std::span<const Id> ids;
};

constexpr std::array kParsedColumns = {
    column(
        "source", ColumnType::kAny,
        [](const ParsedRows& r, std::size_t i) { return r.ids[r.network.links[i].source].value(); },
        Lookup::kGroup),
    column(
        "target", ColumnType::kAny, [](const ParsedRows& r, std::size_t i) { return r.target(i); },
        Lookup::kGroup),
    column("weight", ColumnType::kReal,
           [](const ParsedRows& r, std::size_t i) {
             return r.is_lone(i) ? Value() : Value(r.network.links[i].weight);
           }),
    column("source_label", ColumnType::kText,
           [](const ParsedRows& r, std::size_t i) { return r.label(r.network.links[i].source); }),
    column("target_label", ColumnType::kText,
           [](const ParsedRows& r, std::size_t i) { return r.label(r.network.links[i].target); }),
};

constinit const TableFunction kParseFunction = {"flock_parse", Signature::kContentAndOptions,
                                                kParsedColumns, make_rows<ParsedRows>};

}  // namespace

void add_parse_functions(Registry& registry) {
  registry.add(kParseFunction);
}

}  // namespace flock::plugin
