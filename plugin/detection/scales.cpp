// flock_scales(graph [, options]): one row per candidate answer for the largest component.

#include <array>

#include "plugin/detection/functions.h"
#include "plugin/detection/request.h"

namespace flock::plugin {
namespace {

struct ScaleRows : Rows {
  explicit ScaleRows(Call& call) : scales(analyse(call, {.scales = true}).detection->scales) {}

  [[nodiscard]] std::size_t size() const override { return scales.size(); }
  [[nodiscard]] std::size_t bytes() const override { return scales.size() * sizeof(Scale); }

  std::vector<Scale> scales;
};

constexpr std::array kScaleColumns = {
    column("resolution", ColumnType::kReal,
           [](const ScaleRows& r, std::size_t i) { return r.scales[i].resolution; }),
    column("communities", ColumnType::kInteger,
           [](const ScaleRows& r, std::size_t i) { return r.scales[i].communities; }),
    column("modularity", ColumnType::kReal,
           [](const ScaleRows& r, std::size_t i) { return r.scales[i].modularity; }),
    column("separation", ColumnType::kReal,
           [](const ScaleRows& r, std::size_t i) { return r.scales[i].separation; }),
    column("score", ColumnType::kReal,
           [](const ScaleRows& r, std::size_t i) { return r.scales[i].score; }),
    column("is_answer", ColumnType::kInteger,
           [](const ScaleRows& r, std::size_t i) { return r.scales[i].is_answer; }),
};

}  // namespace

constinit const TableFunction kScalesFunction = {"flock_scales", Signature::kGraphAndOptions,
                                                 kScaleColumns, make_rows<ScaleRows>};

}  // namespace flock::plugin
