// flock_nearest(vectors [, options]): one row per vector and neighbour.

#include "core/nearest/nearest.h"

#include <array>
#include <utility>

#include "plugin/analysis/functions.h"
#include "plugin/nearest/vectors.h"

namespace flock::plugin {
namespace {

constexpr auto kMetrics = std::to_array<Choice<nearest::Metric>>(
    {{"cosine", nearest::Metric::kCosine}, {"euclidean", nearest::Metric::kEuclidean}});

struct NeighbourRows : Rows {
  explicit NeighbourRows(Call& call) {
    constexpr std::int64_t kMostNeighbours = 1000;
    OptionSet options = call.options(1);
    nearest::Settings settings;
    settings.k = options.integer("k", 1, kMostNeighbours).value_or(settings.k);
    const std::optional<nearest::Metric> metric = options.choice("metric", kMetrics);
    settings.exact = options.boolean("exact");
    call.take_resources(options);
    options.finish();

    VectorTable table = read_vectors(call, call.text(0, "vectors"), settings.k);
    settings.metric =
        metric.value_or(table.is_columns ? nearest::Metric::kEuclidean : nearest::Metric::kCosine);
    links = nearest::link_nearest(table.vectors, table.dimensions, settings, call.runtime());
    ids = std::move(table.ids);
    order = std::move(table.order);
  }

  [[nodiscard]] std::size_t size() const override { return links.size(); }
  [[nodiscard]] std::size_t bytes() const override {
    return ids.bytes() + std::span(order).size_bytes() + std::span(links).size_bytes();
  }

  [[nodiscard]] Value id(Vertex v) const { return ids.ids()[order[v]].value(); }

  /// NULL in the row of a vector without neighbours.
  [[nodiscard]] Value if_linked(std::size_t row, const Value& value) const {
    return links[row].rank > 0 ? value : Value();
  }

  IdTable ids;
  Buffer<std::uint32_t> order;
  Buffer<nearest::Link> links;
};

constexpr std::array kNeighbourColumns = {
    column(
        "source", ColumnType::kAny,
        [](const NeighbourRows& r, std::size_t i) { return r.id(r.links[i].source); },
        Lookup::kGroup),
    column(
        "target", ColumnType::kAny,
        [](const NeighbourRows& r, std::size_t i) {
          return r.if_linked(i, r.id(r.links[i].target));
        },
        Lookup::kGroup),
    column("weight", ColumnType::kReal,
           [](const NeighbourRows& r, std::size_t i) {
             return r.if_linked(i, double{r.links[i].weight});
           }),
    column("rank", ColumnType::kInteger,
           [](const NeighbourRows& r, std::size_t i) { return r.if_linked(i, r.links[i].rank); }),
};

}  // namespace

constinit const TableFunction kNearestFunction = {"flock_nearest", Signature::kVectorsAndOptions,
                                                  kNeighbourColumns, make_rows<NeighbourRows>};

}  // namespace flock::plugin
