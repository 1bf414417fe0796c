// flock_hierarchy(graph [, options]): one row per vertex and level.

#include <array>
#include <utility>

#include "core/levels.h"
#include "plugin/detection/functions.h"
#include "plugin/detection/request.h"

namespace flock::plugin {
namespace {

class HierarchyRows : public Rows {
 public:
  explicit HierarchyRows(Call& call) {
    Analysis analysis = analyse(call);
    const Graph& graph = analysis.input.graph;
    call.require_memory(estimate_bytes(size_of(graph), analysis.request.method) +
                            analysis.input.ids.bytes() +
                            Levels::kMost * sizeof(Place) * graph.vertex_count(),
                        "the hierarchy");
    levels_ = find_levels(graph, analysis.request.method, *analysis.detection,
                          analysis.previous.get(), call.runtime());
    ids_ = std::move(analysis.input.ids);

    std::size_t rows = 0;
    for (const Label leaf : levels_.leaf_of) rows += levels_.communities[leaf].level + 1;
    places_.resize(rows);
    for (Vertex v = levels_.leaf_of.size(); v-- > 0;) {
      call.runtime().checkpoint_at(v);
      for (Label i = levels_.leaf_of[v]; i != kNoLabel; i = levels_.communities[i].parent)
        places_[--rows] = {v, i};
    }
  }

  [[nodiscard]] std::size_t size() const override { return places_.size(); }
  [[nodiscard]] std::size_t bytes() const override {
    return ids_.bytes() + std::span(places_).size_bytes() +
           std::span(levels_.communities).size_bytes() + std::span(levels_.leaf_of).size_bytes();
  }

  [[nodiscard]] Value vertex(std::size_t row) const { return ids_[places_[row].vertex]; }
  const Levels::Community& operator[](std::size_t row) const {
    return levels_.communities[places_[row].community];
  }
  [[nodiscard]] Value parent(std::size_t row) const {
    const Label above = (*this)[row].parent;
    return above == kNoLabel ? Value() : Value(levels_.communities[above].number);
  }

 private:
  struct Place {
    Vertex vertex;
    Label community;
  };

  Levels levels_;
  VertexIds ids_;
  Buffer<Place> places_;
};

constexpr std::array kHierarchyColumns = {
    column(
        "vertex", ColumnType::kAny,
        [](const HierarchyRows& r, std::size_t i) { return r.vertex(i); }, Lookup::kGroup),
    column(
        "level", ColumnType::kInteger,
        [](const HierarchyRows& r, std::size_t i) { return std::int64_t{r[i].level}; },
        Lookup::kGroup),
    column(
        "community", ColumnType::kInteger,
        [](const HierarchyRows& r, std::size_t i) { return r[i].number; }, Lookup::kGroup),
    column(
        "parent", ColumnType::kInteger,
        [](const HierarchyRows& r, std::size_t i) { return r.parent(i); }, Lookup::kGroup),
    column("community_size", ColumnType::kInteger,
           [](const HierarchyRows& r, std::size_t i) { return r[i].size; }),
    column("is_leaf", ColumnType::kInteger,
           [](const HierarchyRows& r, std::size_t i) { return r[i].is_leaf; }),
    column("is_answer", ColumnType::kInteger,
           [](const HierarchyRows& r, std::size_t i) { return r[i].is_answer; }),
};

}  // namespace

constinit const TableFunction kHierarchyFunction = {"flock_hierarchy", Signature::kGraphAndOptions,
                                                    kHierarchyColumns, make_rows<HierarchyRows>};

}  // namespace flock::plugin
