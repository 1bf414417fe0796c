#pragma once

// The SQL functions, for the tests that must hold for all of them. A new function is one line here.

#include <array>
#include <string>
#include <string_view>

namespace flock::test {

struct FunctionUse {
  /// $graph stands for the name of an edge table, and $options for options of the method.
  std::string_view call;
  bool is_table = true;
  /// The columns to compare with a saved copy of the result.
  std::string_view steady_columns = "*";

  [[nodiscard]] std::string name() const { return std::string(call.substr(0, call.find('('))); }
};

inline constexpr std::array kFunctionUses = std::to_array<FunctionUse>({
    {"flock_communities('$graph', '$options')"},
    {"flock_hierarchy('$graph', '$options')"},
    {"flock_memberships('$graph', '$options')"},
    {"flock_rounds('$graph', '$options')"},
    {"flock_scales('$graph', '$options')"},
    {"flock_summary('$graph', '$options')", true, "method, vertices, communities, modularity"},
    {"flock_edges('$graph', '$options')"},
    {"flock_profiles('$graph', '$options')"},
    {"flock_significance('$graph', '$options')"},
    {"flock_trace('$graph', '$options')"},
    {"flock_check('$graph', '$options')"},
    {"flock_parse((SELECT 'source,target' || group_concat(char(10) || hex(source) || ',' || "
     "hex(target), '') FROM $graph), 'format=csv')"},
    {"flock_planted('degree=4, sizes=\"9,' || (SELECT count(*) + 9 FROM $graph) || '\"')"},
    {"flock_lfr('degree=4, vertices=' || (SELECT count(*) + 40 FROM $graph))"},
    {"flock_describe('SELECT source, unicode(hex(source)) % 2 FROM $graph', 'SELECT source, "
     "hex(source), "
     "unicode(hex(source)) FROM $graph')"},
    {"flock_nearest('SELECT vertex, length(hex(vertex)), unicode(hex(vertex)) FROM "
     "flock_communities(''$graph'', ''max_rounds=0, refine=none'')', 'k=3')"},
    {"flock_svg('$graph', '$options')", false},
    {"flock_html('$graph', '$options')", false},
    {"flock_modularity('$graph', 'SELECT source, 1 FROM $graph UNION ALL SELECT target, 1 FROM "
     "$graph')",
     false},
    {"flock_ari(source, target) FROM $graph", false},
    {"flock_nmi(source, target) FROM $graph", false},
    {"flock_version()", false},
    {"flock_configure('')", false},
});

inline std::string replace_all(std::string text, std::string_view from, std::string_view to) {
  for (std::size_t at = 0; (at = text.find(from, at)) != std::string::npos; at += to.size()) {
    text.replace(at, from.size(), to);
  }
  return text;
}

inline std::string call_of(const FunctionUse& use, std::string_view graph,
                           std::string_view options) {
  return replace_all(replace_all(std::string(use.call), "$graph", graph), "$options", options);
}

}  // namespace flock::test
