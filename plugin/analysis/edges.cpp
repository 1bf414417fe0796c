// flock_edges(graph [, options]): one row per distinct edge.

#include <array>

#include "plugin/analysis/functions.h"
#include "plugin/detection/request.h"

namespace flock::plugin {
namespace {

/// A row's number is the edge's number in the graph, by which the removal keeps its record.
class EdgeRows : public Rows {
 public:
  explicit EdgeRows(Call& call) : analysis_(analyse(call, {.edges = RecordEdges::kYes})) {
    call.require_memory(analysis_.bytes() + graph().edge_count() * sizeof(Place), "the edges");
    Runtime& runtime = call.runtime();
    places_.reserve(graph().edge_count());
    graph().for_each_edge([&](Vertex source, Vertex /*target*/, End end) {
      runtime.checkpoint_at(places_.size());
      places_.push_back({source, end});
    });
  }

  [[nodiscard]] std::size_t size() const override { return places_.size(); }
  [[nodiscard]] std::size_t bytes() const override {
    return analysis_.bytes() + places_.size() * sizeof(Place);
  }

  [[nodiscard]] Vertex source(std::size_t edge) const { return places_[edge].source; }
  [[nodiscard]] Vertex target(std::size_t edge) const {
    return graph().neighbour(places_[edge].end);
  }
  [[nodiscard]] double weight(std::size_t edge) const { return graph().weight(places_[edge].end); }

  [[nodiscard]] Value id(Vertex v) const { return analysis_.input.ids[v]; }
  [[nodiscard]] std::int64_t community(Vertex v) const {
    const Partition& partition = analysis_.detection->partition;
    return partition.number(partition.community[v]);
  }

  /// NULL if no round ran, as with igraph's methods.
  [[nodiscard]] Value misalignment(std::size_t edge) const {
    const auto& record = analysis_.detection->edges;
    return record && !record->misalignment.empty() ? Value(record->misalignment[edge]) : Value();
  }

  [[nodiscard]] Value removed_round(std::size_t edge) const {
    const auto& record = analysis_.detection->edges;
    return record && record->removed_round[edge] != 0 ? Value(record->removed_round[edge])
                                                      : Value();
  }

 private:
  struct Place {
    Vertex source;
    End end;
  };

  [[nodiscard]] const Graph& graph() const { return analysis_.input.graph; }

  Analysis analysis_;
  Buffer<Place> places_;
};

constexpr std::array kEdgeColumns = {
    column(
        "source", ColumnType::kAny,
        [](const EdgeRows& r, std::size_t e) { return r.id(r.source(e)); }, Lookup::kGroup),
    column(
        "target", ColumnType::kAny,
        [](const EdgeRows& r, std::size_t e) { return r.id(r.target(e)); }, Lookup::kGroup),
    column("weight", ColumnType::kReal,
           [](const EdgeRows& r, std::size_t e) { return r.weight(e); }),
    column("misalignment", ColumnType::kReal,
           [](const EdgeRows& r, std::size_t e) { return r.misalignment(e); }),
    column(
        "removed_round", ColumnType::kInteger,
        [](const EdgeRows& r, std::size_t e) { return r.removed_round(e); }, Lookup::kGroup),
    column(
        "source_community", ColumnType::kInteger,
        [](const EdgeRows& r, std::size_t e) { return r.community(r.source(e)); }, Lookup::kGroup),
    column(
        "target_community", ColumnType::kInteger,
        [](const EdgeRows& r, std::size_t e) { return r.community(r.target(e)); }, Lookup::kGroup),
};

}  // namespace

constinit const TableFunction kEdgesFunction = {"flock_edges", Signature::kGraphAndOptions,
                                                kEdgeColumns, make_rows<EdgeRows>};

}  // namespace flock::plugin
