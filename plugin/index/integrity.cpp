#include "plugin/index/integrity.h"

#include <cmath>
#include <map>

#include "core/graph/disjoint_sets.h"
#include "plugin/index/ids.h"

namespace flock::plugin::index {
namespace {

using upkeep::Damaged;

/// A logged pair may have been an edge at the last update, and so counts as one.
Labels connected_sets(WholeGraph& graph, const Logged& logged, Runtime& runtime) {
  Labels first(graph.count());
  DisjointSets sets(first);
  std::size_t count = 0;
  const auto join = [&](Vertex a, Vertex b, End /*end*/ = 0) {
    runtime.checkpoint_at(count++);
    if (graph.number_of(a) == graph.number_of(b)) sets.unite(a, b);
  };
  graph.graph().for_each_edge(join);
  for (const Edge pair : logged.pairs) join(pair.source, pair.target);
  sets.flatten();
  return first;
}

}  // namespace

void check_integrity(WholeGraph& graph, const Logged& logged, Records& records,
                     const RowRules& rules, const State& state, std::int64_t most,
                     Runtime& runtime) {
  graph.verify_all();
  struct Sums {
    std::int64_t size = 0;
    std::int64_t pieces = 0;
    double volume = 0;
  };
  std::map<Number, Sums> communities;
  Sums all;
  const Labels first = connected_sets(graph, logged, runtime);
  for (Vertex v = 0; v < graph.count(); ++v) {
    runtime.checkpoint_at(v);
    const Record record = graph.record(v);
    if (!record.exists()) continue;
    for (Sums* sums : {&communities[record.community], &all}) {
      ++sums->size;
      sums->pieces += first[v] == v ? 1 : 0;
      sums->volume += record.volume;
    }
    std::string text;
    records.verify_alias(in_form(graph.id(v), record.form), rules.trimmed(graph.id(v), text));
  }

  // Volumes are kept up by differences, each with its rounding.
  const double slack = 1e-6 * all.volume;
  for (const auto& [number, sums] : communities) {
    runtime.checkpoint();
    const upkeep::Community stored = records.community(number);
    const std::string name = "community " + std::to_string(number);
    if (stored.size != sums.size || std::abs(stored.volume - sums.volume) > slack) {
      throw Damaged("the size or volume of " + name + " is not that of its members");
    }
    if (sums.pieces > 1) throw Damaged(name + " is not connected");
    if (sums.size > most) throw Damaged(name + " is larger than max_size");
  }
  if (records.count_communities() != std::ssize(communities) || state.vertices != all.size ||
      std::abs(state.overall.volume - all.volume) > slack) {
    throw Damaged("its totals are not those of its vertices");
  }
}

}  // namespace flock::plugin::index
