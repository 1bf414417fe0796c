#include "plugin/input/edge_collector.h"

#include <functional>
#include <numeric>

namespace flock::plugin {
namespace {

/// Merges the small ids and those of the table into one rising sequence of vertices.
struct Numbering {
  Buffer<Id> ids;
  Buffer<Vertex> of_small;  ///< By distance from the least; at first, 1 if that id occurs.
  Buffer<Vertex> of_table;

  void merge(std::int64_t least_small, Id::Form small_form, std::span<const Id> table,
             std::span<const std::uint32_t> order, Runtime& runtime) {
    ids.reserve(std::reduce(of_small.begin(), of_small.end(), table.size()));
    of_table.resize(table.size());
    auto next = order.begin();
    for (std::size_t i = 0; i < of_small.size(); ++i) {
      if (of_small[i] == 0) continue;
      Id id = Id::of_integer(least_small + static_cast<std::int64_t>(i), small_form);
      for (; next != order.end() && precedes(table[*next], id); ++next) {
        of_table[*next] = append(table[*next], runtime);
      }
      if (next != order.end() && table[*next] == id) {
        id.form = std::min(id.form, table[*next].form);
        of_table[*next++] = ids.size();
      }
      of_small[i] = append(id, runtime);
    }
    for (; next != order.end(); ++next) of_table[*next] = append(table[*next], runtime);
  }

  Vertex append(const Id& id, Runtime& runtime) {
    runtime.checkpoint_at(ids.size());
    ids.push_back(id);
    return ids.size() - 1;
  }
};

}  // namespace

template <class Visit>
void EdgeCollector::for_each_small_token(Runtime& runtime, const Visit& visit) {
  if (small_range() == 0) return;
  edges_.for_each_block([&](std::span<Edge> block) {
    runtime.checkpoint();
    for (Edge& edge : block) {
      if (edge.source < kFirstTableToken) visit(edge.source);
      if (edge.target < kFirstTableToken) visit(edge.target);
    }
  });
}

void EdgeCollector::move_small_ids_to_table(Runtime& runtime) {
  for_each_small_token(runtime, [&](std::uint32_t& token) {
    table_.add_later(Id::of_integer(token, *small_form_), &token, kFirstTableToken);
  });
  table_.flush();
  small_end_ = 0;
}

EdgeCollector::Numbered EdgeCollector::finish(NearTwins near_twins, Runtime& runtime) && {
  table_.flush();
  const bool padded =
      std::any_of(table_.ids().begin(), table_.ids().end(), std::mem_fn(&Id::is_padded));
  // An array over the range of the small ids must be no larger than the edges themselves.
  const bool sparse = small_range() > 2 * edges_.size() + 1024;
  if (padded || sparse) move_small_ids_to_table(runtime);

  Numbering numbering;
  numbering.of_small.assign(small_range(), 0);
  for_each_small_token(runtime, [&](auto token) { numbering.of_small[token - least_small_] = 1; });
  numbering.merge(least_small_, small_form_.value_or(Id::Form::kInteger), table_.ids(),
                  padded ? vertex_order(table_.ids(), near_twins, runtime)
                         : sorted_positions(table_.ids(), runtime),
                  runtime);
  VertexIds ids(std::move(numbering.ids), std::move(table_).take_text());
  table_ = {};

  const auto vertex = [&](std::uint32_t token) {
    return token < kFirstTableToken ? numbering.of_small[token - least_small_]
                                    : numbering.of_table[token - kFirstTableToken];
  };
  const auto renumber = [&](Edge edge) { return Edge{vertex(edge.source), vertex(edge.target)}; };
  return {std::move(ids),
          {std::move(edges_).flatten(renumber, runtime),
           std::move(weights_).flatten(std::identity(), runtime)}};
}

}  // namespace flock::plugin
