// flock_communities(graph [, options]): one row per vertex.

#include <array>

#include "plugin/detection/functions.h"
#include "plugin/detection/request.h"

namespace flock::plugin {
namespace {

struct CommunityRows : Rows {
  explicit CommunityRows(Call& call) : analysis(analyse(call)) {}

  [[nodiscard]] std::size_t size() const override { return analysis.input.ids.size(); }
  [[nodiscard]] std::size_t bytes() const override { return analysis.bytes(); }
  [[nodiscard]] const Partition& partition() const { return analysis.detection->partition; }

  Analysis analysis;
};

constexpr std::array kCommunityColumns = {
    column(
        "vertex", ColumnType::kAny,
        [](const CommunityRows& r, std::size_t v) { return r.analysis.input.ids[v]; },
        Lookup::kKey),
    column(
        "community", ColumnType::kInteger,
        [](const CommunityRows& r, std::size_t v) {
          return r.partition().number(r.partition().community[v]);
        },
        Lookup::kGroup),
    column("community_size", ColumnType::kInteger,
           [](const CommunityRows& r, std::size_t v) {
             return r.partition().sizes[r.partition().community[v]];
           }),
    column("belonging", ColumnType::kReal,
           [](const CommunityRows& r, std::size_t v) {
             return belonging(r.analysis.input.graph, r.partition().community, v);
           }),
};

}  // namespace

constinit const TableFunction kCommunitiesFunction = {
    "flock_communities", Signature::kGraphAndOptions, kCommunityColumns, make_rows<CommunityRows>};

}  // namespace flock::plugin
