// flock_describe(membership, attributes [, options]): one row per community and trait.

#include <array>
#include <utility>

#include "plugin/analysis/functions.h"
#include "plugin/describe/traits.h"
#include "plugin/evaluation/membership.h"
#include "plugin/ids/id_sort.h"

namespace flock::plugin {
namespace {

struct TraitRows : Rows {
  struct Row {
    Label community;
    std::size_t rank;
    Trait trait;
  };

  explicit TraitRows(Call& call) {
    constexpr std::int64_t kMostTraits = 1000;
    OptionSet options = call.options(2);
    const std::int64_t top = options.integer("top", 1, kMostTraits).value_or(5);
    const KindOptions kinds = KindOptions::take(options);
    InputOptions reading;
    reading.trim = options.boolean("trim");
    call.take_resources(options);
    options.finish();

    Source membership(call, call.text(0, "membership"), "membership");
    Source attributes(call, call.text(1, "attributes"), "attributes");
    Grouping groups = read_grouping(call, std::move(membership), {}, reading);
    const KnownVertices vertices{groups.strangers.ids(),
                                 [&](const Id& id) { return groups.strangers.find(id); },
                                 groups.bytes()};
    const std::vector<Features> features =
        extract_features(call, read_attributes(call, std::move(attributes), vertices, reading),
                         kinds, groups.bytes());
    auto traits =
        find_traits(features, groups.labels, groups.names.ids().size(), top, call.runtime());

    for (const Features& column : features) columns.push_back(column.column.name);
    communities = std::move(groups.names);
    for (const Label c : sorted_positions(communities.ids(), call.runtime())) {
      for (std::size_t i = 0; i < traits[c].size(); ++i) {
        text_bytes += traits[c][i].value.size();
        rows.push_back({c, i + 1, std::move(traits[c][i])});
      }
    }
  }

  [[nodiscard]] std::size_t size() const override { return rows.size(); }
  [[nodiscard]] std::size_t bytes() const override {
    return communities.bytes() + std::span(rows).size_bytes() + text_bytes;
  }

  std::vector<std::string> columns;
  IdTable communities;
  std::vector<Row> rows;
  std::size_t text_bytes = 0;
};

constexpr std::array kTraitColumns = {
    column(
        "community", ColumnType::kAny,
        [](const TraitRows& r, std::size_t i) {
          return r.communities.ids()[r.rows[i].community].value();
        },
        Lookup::kGroup),
    column(
        "attribute", ColumnType::kText,
        [](const TraitRows& r, std::size_t i) { return Value(r.columns[r.rows[i].trait.column]); }),
    column("value", ColumnType::kText,
           [](const TraitRows& r, std::size_t i) { return Value(r.rows[i].trait.value); }),
    column("members", ColumnType::kInteger,
           [](const TraitRows& r, std::size_t i) { return r.rows[i].trait.members; }),
    column("share", ColumnType::kReal,
           [](const TraitRows& r, std::size_t i) { return r.rows[i].trait.share; }),
    column("share_elsewhere", ColumnType::kReal,
           [](const TraitRows& r, std::size_t i) { return r.rows[i].trait.share_elsewhere; }),
    column("score", ColumnType::kReal,
           [](const TraitRows& r, std::size_t i) { return r.rows[i].trait.score; }),
    column("rank", ColumnType::kInteger,
           [](const TraitRows& r, std::size_t i) { return r.rows[i].rank; }),
};

}  // namespace

constinit const TableFunction kDescribeFunction = {"flock_describe",
                                                   Signature::kMembershipAttributesAndOptions,
                                                   kTraitColumns, make_rows<TraitRows>};

}  // namespace flock::plugin
