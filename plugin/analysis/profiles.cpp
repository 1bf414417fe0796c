// flock_profiles(graph [, options]): one row per community.

#include "core/graph/profiles.h"

#include <array>
#include <vector>

#include "plugin/analysis/functions.h"
#include "plugin/detection/request.h"

namespace flock::plugin {
namespace {

struct ProfileRows : Rows {
  explicit ProfileRows(Call& call) {
    Analysis analysis = analyse(call);
    profiles =
        profile_communities(analysis.input.graph, analysis.detection->partition, call.runtime());
    for (Label c = 0; c < profiles.size(); ++c)
      numbers.push_back(analysis.detection->partition.number(c));
    ids = std::move(analysis.input.ids);
  }

  [[nodiscard]] std::size_t size() const override { return profiles.size(); }
  [[nodiscard]] std::size_t bytes() const override {
    return ids.bytes() + profiles.size() * (sizeof(Profile) + sizeof(std::int64_t));
  }

  std::vector<Profile> profiles;
  std::vector<std::int64_t> numbers;
  VertexIds ids;
};

constexpr std::array kProfileColumns = {
    column(
        "community", ColumnType::kInteger,
        [](const ProfileRows& r, std::size_t c) { return r.numbers[c]; }, Lookup::kKey),
    column("size", ColumnType::kInteger,
           [](const ProfileRows& r, std::size_t c) { return r.profiles[c].size; }),
    column("internal_weight", ColumnType::kReal,
           [](const ProfileRows& r, std::size_t c) { return r.profiles[c].internal_weight; }),
    column("boundary_weight", ColumnType::kReal,
           [](const ProfileRows& r, std::size_t c) { return r.profiles[c].boundary_weight; }),
    column("conductance", ColumnType::kReal,
           [](const ProfileRows& r, std::size_t c) { return r.profiles[c].conductance; }),
    column("modularity", ColumnType::kReal,
           [](const ProfileRows& r, std::size_t c) { return r.profiles[c].modularity; }),
    column(
        "hub", ColumnType::kAny,
        [](const ProfileRows& r, std::size_t c) { return r.ids[r.profiles[c].hub]; }, Lookup::kKey),
};

}  // namespace

constinit const TableFunction kProfilesFunction = {"flock_profiles", Signature::kGraphAndOptions,
                                                   kProfileColumns, make_rows<ProfileRows>};

}  // namespace flock::plugin
