// flock_rounds(graph [, options]): one row per round of edge removal, from round 0.

#include <array>

#include "plugin/detection/functions.h"
#include "plugin/detection/request.h"

namespace flock::plugin {
namespace {

struct RoundRows : Rows {
  explicit RoundRows(Call& call) : detection(analyse(call, {.rounds = true}).detection) {}

  [[nodiscard]] std::size_t size() const override { return detection->rounds.size(); }
  [[nodiscard]] std::size_t bytes() const override { return bytes_of(*detection); }
  const Round& operator[](std::size_t round) const { return detection->rounds[round]; }

  std::shared_ptr<const Detection> detection;
};

constexpr std::array kRoundColumns = {
    column(
        "round", ColumnType::kInteger, [](const RoundRows&, std::size_t i) { return i; },
        Lookup::kKey),
    column("removed", ColumnType::kInteger,
           [](const RoundRows& r, std::size_t i) { return r[i].removed; }),
    column("remaining", ColumnType::kInteger,
           [](const RoundRows& r, std::size_t i) { return r[i].remaining; }),
    column("communities", ColumnType::kInteger,
           [](const RoundRows& r, std::size_t i) { return r[i].communities; }),
    column("largest", ColumnType::kInteger,
           [](const RoundRows& r, std::size_t i) { return r[i].largest; }),
    column("modularity", ColumnType::kReal,
           [](const RoundRows& r, std::size_t i) { return r[i].modularity; }),
    column("steps", ColumnType::kInteger,
           [](const RoundRows& r, std::size_t i) { return r[i].steps; }),
    column("mean_misalignment", ColumnType::kReal,
           [](const RoundRows& r, std::size_t i) { return r[i].mean_misalignment; }),
    column("cut_misalignment", ColumnType::kReal,
           [](const RoundRows& r, std::size_t i) { return r[i].cut_misalignment; }),
    column("is_best", ColumnType::kInteger,
           [](const RoundRows& r, std::size_t i) { return i == r.detection->best_round; }),
};

}  // namespace

constinit const TableFunction kRoundsFunction = {"flock_rounds", Signature::kGraphAndOptions,
                                                 kRoundColumns, make_rows<RoundRows>};

}  // namespace flock::plugin
