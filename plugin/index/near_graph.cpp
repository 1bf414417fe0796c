#include "plugin/index/near_graph.h"

#include <algorithm>

#include "plugin/index/ids.h"

namespace flock::plugin::index {
namespace {

/// Steps through the rows that have some spelling of the id in a column.
template <class Visit>
void for_each_row_with(const Id& id, Statement& rows, int column, const Visit& visit) {
  for_each_spelling(id, [&](const Value& spelling) {
    const bool is_text = spelling.type() == Value::Type::kText;
    // Where the column's affinity has converted the value, the rows are those of another spelling.
    for (rows.start({spelling});
         rows.step() && (sqlite3_value_type(rows.cell(column)) == SQLITE_TEXT) == is_text;) {
      visit();
    }
  });
  rows.reset();
}

}  // namespace

NearGraph::NearGraph(Call& call, Records& records, const RowRules& rules, const Lookups& lookups)
    : LiveGraph(call, records, rules),
      lookups_(lookups),
      by_side_{Statement(call.db(), lookups.by_source), Statement(call.db(), lookups.by_target)} {
  if (!lookups.by_vertex.empty()) by_vertex_.emplace(call.db(), lookups.by_vertex);
}

Vertex NearGraph::vertex_of(const Id& id) {
  const Vertex v = ids_.add(id);
  known_.resize(ids_.ids().size());
  return v;
}

Record NearGraph::record(Vertex v) {
  std::optional<Record>& known = known_[v];
  if (!known) known = records_.find(id(v));
  return *known;
}

void NearGraph::defer_twins(std::span<const Vertex> added) {
  if (!rules_.refuses_twins()) return;
  IdTable seen;
  for (std::size_t i = 0; i < added.size(); ++i) {
    std::string text;
    const Id bare = rules_.trimmed(id(added[i]), text);
    if (seen.add(bare) < i || (bare != id(added[i]) && records_.find(bare).exists()))
      defer_to_reader();
    records_.for_each_alias(bare, [&](const Id& other, const Record& /*record*/) {
      std::string other_text;
      if (rules_.trimmed(other, other_text) == bare) defer_to_reader();
    });
  }
}

LiveGraph::Rows NearGraph::read(Vertex v) {
  Rows rows;
  std::string text;
  int meanings = 0;
  for (const SidedId& end : rules_.ends_of(id(v), text)) {
    const bool has_rows = read_edges(end, rows);
    // Only a listing can give a number an earlier form, or stand for a vertex without rows.
    const bool may_be_listed = rules_.is_bipartite() ? !has_rows : end.side == 0;
    if ((may_be_listed && read_listing(id(v), end, rows)) || has_rows) ++meanings;
  }
  if (meanings > 1 && rules_.is_bipartite()) defer_to_reader();
  merge_repeats(rows.links);
  return rows;
}

bool NearGraph::read_edges(const SidedId& end, Rows& rows) {
  Statement& found = by_side_[end.side];
  std::size_t count = 0;
  std::string text;
  for_each_row_with(end.id, found, end.side, [&] {
    const std::optional<RowRules::Row> row = rules_.read(found);
    if (!row || row->ends[end.side] != end.id) return;
    call_.runtime().checkpoint_at(count++);
    note_form(row->ends[end.side], rows);
    if (row->weight == 0) return;
    const int other = 1 - end.side;
    rows.links.push_back({vertex_of(rules_.vertex({other, row->ends[other]}, text)), row->weight});
  });
  return count > 0;
}

bool NearGraph::read_listing(const Id& vertex, const SidedId& end, Rows& rows) {
  if (!by_vertex_) return false;
  bool is_listed = false;
  const auto take = [&](const Statement& row) {
    const std::optional<SidedId> listed = rules_.listed_in(row.cell(0));
    if (!listed || listed->side != end.side || listed->id != end.id) return;
    note_form(listed->id, rows);
    is_listed = true;
  };
  const auto look_up = [&](const Id& id) {
    for_each_row_with(id, *by_vertex_, 0, [&] { take(*by_vertex_); });
  };
  look_up(vertex);
  if (!rules_.is_bipartite() || is_listed) return is_listed;
  look_up(Id::of_text(std::string(vertex.bytes()) + ".0"));
  if (!rules_.trims() || is_listed) return is_listed;
  // No SQL index sees past the spaces in 'user: 7'.
  for (Statement all(call_.db(), lookups_.all_vertices); !is_listed && all.step();) take(all);
  return is_listed;
}

void NearGraph::note_form(const Id& id, Rows& rows) const {
  const Id::Form form = rules_.is_bipartite() ? Id::Form::kText : id.form;
  rows.form = std::min(rows.form.value_or(form), form);
}

void NearGraph::merge_repeats(std::vector<Link>& links) const {
  // From the lightest up, as a Graph adds them.
  std::ranges::sort(links, [&](const Link& a, const Link& b) {
    return a.to == b.to ? a.weight < b.weight : precedes(a.to, b.to);
  });
  std::size_t kept = 0;
  for (const Link& link : links) {
    if (kept == 0 || links[kept - 1].to != link.to) {
      links[kept++] = link;
    } else if (rules_.adds_repeats()) {
      links[kept - 1].weight += link.weight;
    }
  }
  links.resize(kept);
  links.shrink_to_fit();
}

}  // namespace flock::plugin::index
