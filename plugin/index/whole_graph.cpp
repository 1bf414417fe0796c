#include "plugin/index/whole_graph.h"

#include <utility>

namespace flock::plugin::index {

WholeGraph::WholeGraph(Call& call, Records& records, const RowRules& rules, InputGraph input,
                       bool salvage)
    : LiveGraph(call, records, rules), input_(std::move(input)), known_(input_.ids.size()) {
  input_.graph.set_keys(input_.ids.keys(call.runtime()));
  std::size_t rows = 0;
  records.for_each_vertex(salvage, [&](const Id& id, const Record& record) {
    call.runtime().checkpoint_at(rows++);
    const Vertex v = WholeGraph::vertex_of(id);
    if (known_[v].exists() && !salvage) refuse_second_row(id);
    known_[v] = record;
  });
}

void WholeGraph::verify_all() {
  for (Vertex v = 0; v < count(); ++v) {
    call_.runtime().checkpoint_at(v);
    verify(v, glance(v, 0));
  }
}

Vertex WholeGraph::vertex_of(const Id& id) {
  const VertexIds& ids = input_.ids;
  if (next_ < ids.size() && ids.id(next_) == id) return next_++;
  if (const auto found = ids.find(id)) return std::exchange(next_ = *found, *found + 1);
  const Vertex v = ids.size() + others_.add(id);
  known_.resize(ids.size() + others_.ids().size());
  return v;
}

Id WholeGraph::id(Vertex v) const {
  return v < input_.ids.size() ? input_.ids.id(v) : others_.ids()[v - input_.ids.size()];
}

bool WholeGraph::precedes(Vertex a, Vertex b) const {
  return std::max(a, b) < input_.ids.size() ? a < b : LiveGraph::precedes(a, b);
}

LiveGraph::Rows WholeGraph::read(Vertex v) {
  if (v >= input_.ids.size()) return {};
  Rows rows{id(v).form, std::vector<Link>(graph().degree(v))};
  End end = graph().first_end(v);
  for (Link& link : rows.links) {
    link = {graph().neighbour(end), graph().weight(end)};
    ++end;
  }
  return rows;
}

}  // namespace flock::plugin::index
