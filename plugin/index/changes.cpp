#include "plugin/index/changes.h"

#include <algorithm>
#include <utility>

namespace flock::plugin::index {
namespace {

template <class Order>
void sort_pairs(std::vector<Edge>& pairs, const Order& place) {
  std::ranges::sort(pairs, {}, [&](Edge pair) {
    return std::uint64_t{place(pair.source)} << 32 | place(pair.target);
  });
  pairs.erase(std::unique(pairs.begin(), pairs.end()), pairs.end());
}

}  // namespace

Logged read_log(Call& call, const Home& home, const RowRules& rules, LiveGraph& graph) {
  Logged logged;
  std::string text;
  const auto enter = [&](const SidedId& end) {
    if (end.id.is_blank()) return kNoLabel;
    const Vertex v = graph.vertex_of(rules.vertex(end, text));
    if (!graph.is_logged(v)) logged.vertices.push_back(v);
    graph.mark_logged(v);
    return v;
  };
  std::size_t count = 0;
  std::size_t tidy_at = 1 << 20;
  Edge last{};
  for (Statement rows(home.db, "SELECT * FROM " + home.table("log")); rows.step();) {
    call.runtime().checkpoint_at(count++);
    if (sqlite3_value_int(rows.cell(2)) != 0) {
      const std::optional<SidedId> listed = rules.listed_in(rows.cell(0));
      if (listed) enter(*listed);
      if (!listed) graph.defer_to_reader();
      continue;
    }
    const Edge pair{enter({0, rules.id_in(rows.cell(0))}), enter({1, rules.id_in(rows.cell(1))})};
    if (std::max(pair.source, pair.target) == kNoLabel || pair.source == pair.target ||
        pair == std::exchange(last, pair)) {
      continue;
    }
    logged.pairs.insert(logged.pairs.end(), {pair, {pair.target, pair.source}});
    if (logged.pairs.size() < tidy_at) continue;
    sort_pairs(logged.pairs, [](Vertex v) { return v; });
    tidy_at = std::max(tidy_at, 2 * logged.pairs.size());
    call.require_memory(2.0 * sizeof(Edge) * tidy_at, "the log of changes");
  }
  if (logged.vertices.empty()) return logged;
  std::vector<Vertex> place(std::ranges::max(logged.vertices) + 1);
  std::ranges::sort(logged.vertices, [&](Vertex a, Vertex b) {
    call.runtime().checkpoint_at(count++);
    return graph.precedes(a, b);
  });
  for (Vertex i = 0; i < logged.vertices.size(); ++i) place[logged.vertices[i]] = i;
  sort_pairs(logged.pairs, [&](Vertex v) { return place[v]; });
  return logged;
}

std::vector<upkeep::Touched> find_touched(const Logged& logged, LiveGraph& graph,
                                          Runtime& runtime) {
  std::vector<upkeep::Touched> touched;
  std::vector<Vertex> added;
  auto pair = logged.pairs.begin();
  for (const Vertex v : logged.vertices) {
    runtime.checkpoint();
    std::vector<Vertex> partners;
    for (; pair != logged.pairs.end() && pair->source == v; ++pair)
      partners.push_back(pair->target);
    const Record before = graph.record(v);
    const Record now = graph.present(v, 0);
    if (now.exists() == before.exists() && now.fingerprint == before.fingerprint &&
        now.volume == before.volume) {
      continue;
    }
    if (!before.exists()) added.push_back(v);
    touched.push_back({v, !now.exists(), before.volume, std::move(partners)});
  }
  graph.defer_twins(added);
  return touched;
}

}  // namespace flock::plugin::index
