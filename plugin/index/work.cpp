#include "plugin/index/work.h"

#include <algorithm>
#include <unordered_map>
#include <utility>

#include "plugin/index/integrity.h"
#include "plugin/index/near_graph.h"

namespace flock::plugin::index {
namespace {

/// The text under which read_graph finds that table.
std::string as_argument(const Home& home, const std::string& table) {
  std::string text = home.qualified(table);
  // It would take the whole text for a name first, and a view of that name could hold any SQL.
  while (Statement::if_allowed(home.db, "SELECT 1 FROM " + quoted_name(text))) text += ' ';
  return text;
}

/// Whether looking up that many rows of the log would take longer than reading everything.
bool is_large_change(const Home& home, std::int64_t vertices) {
  Statement row(home.db, "SELECT 1 FROM " + home.table("log") + " LIMIT 1 OFFSET ?");
  row.start({200 + vertices / 100});
  return row.step();
}

}  // namespace

InputGraph read_tables(Call& call, const Home& home, const Definition& definition,
                       const Followed& followed, bool is_first) {
  InputOptions options = definition.input;
  if (!followed.source.empty()) options.source = followed.source;
  if (!followed.target.empty()) options.target = followed.target;
  if (followed.weight || !is_first) options.weight = followed.weight.value_or("none");
  if (followed.vertex_table) options.vertices = as_argument(home, *followed.vertex_table);
  call.ignore_running_insert();
  const std::string graph = as_argument(home, followed.table);
  return is_first ? read_graph(call, graph, options, definition.method)
                  : read_graph_quietly(call, graph, options, definition.method);
}

WholeGraph Work::whole_graph() {
  return {call_, records_, rules_, read_tables(call_, home_, definition_, state_.followed, false),
          false};
}

void Work::verify_counters() {
  if (records_.highest("communities", "community") >= state_.overall.next_number ||
      records_.highest("events", "revision") > state_.revision ||
      std::max(state_.overall.next_number, state_.revision) >= kLargestCount / 2) {
    throw upkeep::Damaged("its counters are not those of its communities and events");
  }
}

void Work::build(InputGraph input) {
  Number& next = state_.overall.next_number;
  for (std::int64_t* counter : {&next, &state_.revision}) {
    if (*counter >= kLargestCount / 2) *counter = 0;
  }
  for (const char* table : {"vertices", "communities", "events"}) {
    next = std::max(next, records_.highest(table, "community") + 1);
  }
  state_.revision = std::max(state_.revision, records_.highest("events", "revision"));
  WholeGraph graph(call_, records_, rules_, std::move(input), true);
  rescale(graph, upkeep::Hold::kNumbers);
}

void Work::update(const Lookups& lookups) {
  verify_counters();
  bool is_outgrown = false;
  if (!is_large_change(home_, state_.vertices)) {
    try {
      NearGraph near(call_, records_, rules_, lookups);
      if (revise(near, read_log(call_, home_, rules_, near))) return;
      is_outgrown = true;
    } catch (const NearGraph::Deferred&) {  // NOLINT(bugprone-empty-catch): the reader decides.
    }
  }
  WholeGraph graph = whole_graph();
  // Read in any case: it marks the vertices that may differ from their records.
  if (const Logged logged = read_log(call_, home_, rules_, graph);
      !is_outgrown && revise(graph, logged)) {
    return;
  }
  graph.verify_all();
  rescale(graph, upkeep::Hold::kCommunities);
}

void Work::check() {
  verify_counters();
  WholeGraph graph = whole_graph();
  check_integrity(graph, read_log(call_, home_, rules_, graph), records_, rules_, state_,
                  size_limits(definition_.method).most, call_.runtime());
}

bool Work::revise(LiveGraph& graph, const Logged& logged) {
  Runtime& runtime = call_.runtime();
  upkeep::Overall overall = state_.overall;
  const std::optional<upkeep::Revision> revision = upkeep::revise(
      graph, find_touched(logged, graph, runtime), overall, definition_.method, runtime);
  if (!revision) return false;

  call_.begin_phase("writing");
  const std::unordered_map<Vertex, Number> placed(revision->placed.begin(), revision->placed.end());
  const auto save = [&](Vertex v, const Record& now) {
    runtime.checkpoint();
    const Record before = graph.record(v);
    state_.vertices += int{now.exists()} - int{before.exists()};
    graph.save(v, before, now);
  };
  for (const Vertex v : logged.vertices) {
    const auto found = placed.find(v);
    const Number number = found != placed.end() ? found->second : graph.number_of(v);
    save(v, number == kNoNumber ? Record() : graph.present(v, number));
  }
  for (const auto& [v, number] : revision->placed) {
    if (graph.is_logged(v)) continue;
    Record now = graph.record(v);
    now.community = number;
    save(v, now);
  }
  state_.overall = overall;
  finish(revision->communities, revision->events);
  return true;
}

void Work::rescale(WholeGraph& graph, upkeep::Hold hold) {
  const Vertex vertices = graph.graph().vertex_count();
  Buffer<Number> earlier(graph.count());
  for (Vertex v = 0; v < graph.count(); ++v) {
    earlier[v] = graph.number_of(v);
    if (earlier[v] < state_.overall.next_number) continue;
    if (hold == upkeep::Hold::kCommunities) throw upkeep::Damaged("a vertex has an unknown number");
    earlier[v] = kNoNumber;
  }
  call_.begin_phase("detecting");
  const upkeep::Rescaled result =
      upkeep::rescale(graph.graph(), earlier, state_.overall.next_number, hold, definition_.method,
                      call_.runtime());
  call_.begin_phase("writing");
  const bool anew = hold == upkeep::Hold::kNumbers;
  if (anew) records_.clear("vertices");
  for (Vertex v = 0; v < graph.count(); ++v) {
    call_.runtime().checkpoint_at(v);
    graph.save(v, anew ? Record() : graph.record(v),
               v < vertices ? graph.glance(v, result.numbers[v]) : Record());
  }
  state_.vertices = vertices;
  state_.overall = result.overall;
  records_.clear("communities");
  finish(result.communities, result.events);
}

void Work::finish(std::span<const upkeep::Community> communities,
                  std::span<const upkeep::Event> events) {
  std::size_t rows = 0;
  for (const upkeep::Community& community : communities) {
    call_.runtime().checkpoint_at(rows++);
    records_.write(community);
  }
  if (!events.empty()) ++state_.revision;
  for (const upkeep::Event& event : events) {
    call_.runtime().checkpoint_at(rows++);
    records_.write(state_.revision, event);
  }
  records_.clear("log");
  write_state(home_, state_);
}

}  // namespace flock::plugin::index
