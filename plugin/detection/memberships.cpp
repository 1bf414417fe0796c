// flock_memberships(graph [, options]): one row per vertex and plausible community.

#include "core/memberships.h"

#include <array>
#include <utility>

#include "plugin/detection/functions.h"
#include "plugin/detection/request.h"

namespace flock::plugin {
namespace {

struct MembershipRows : Rows {
  explicit MembershipRows(Call& call) {
    Analysis analysis = analyse(call);
    detection = analysis.detection;
    rows = find_memberships(analysis.input.graph, detection->partition, call.runtime());
    ids = std::move(analysis.input.ids);
  }

  [[nodiscard]] std::size_t size() const override { return rows.size(); }
  [[nodiscard]] std::size_t bytes() const override {
    return ids.bytes() + bytes_of(*detection) + std::span(rows).size_bytes();
  }

  std::shared_ptr<const Detection> detection;
  Buffer<Membership> rows;
  VertexIds ids;
};

constexpr std::array kMembershipColumns = {
    column(
        "vertex", ColumnType::kAny,
        [](const MembershipRows& r, std::size_t i) { return r.ids[r.rows[i].vertex]; },
        Lookup::kGroup),
    column(
        "community", ColumnType::kInteger,
        [](const MembershipRows& r, std::size_t i) {
          return r.detection->partition.number(r.rows[i].community);
        },
        Lookup::kGroup),
    column("probability", ColumnType::kReal,
           [](const MembershipRows& r, std::size_t i) { return double{r.rows[i].probability}; }),
    column("rank", ColumnType::kInteger,
           [](const MembershipRows& r, std::size_t i) { return r.rows[i].rank; }),
};

}  // namespace

constinit const TableFunction kMembershipsFunction = {
    "flock_memberships", Signature::kGraphAndOptions, kMembershipColumns,
    make_rows<MembershipRows>};

}  // namespace flock::plugin
