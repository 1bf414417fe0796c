#include "core/removal/removal.h"

#include <algorithm>
#include <cmath>
#include <type_traits>
#include <utility>

#include "core/base/error.h"
#include "core/dynamics/compact_flock.h"
#include "core/dynamics/paper_flock.h"
#include "core/graph/components.h"
#include "core/igraph/measures.h"
#include "core/removal/cut.h"

namespace flock {
namespace {

/// Who measures a round. The published method has igraph do it, and the default is faster.
enum class Measures { kIgraph, kOwn };

/// The rounds so far, and whether the stop rule has been met.
class History {
 public:
  History(const Graph& graph, const RemovalPlan& plan, Measures measures)
      : graph_(graph), plan_(plan), measures_(measures), removal_{SplitTree(graph), {}, 0, {}} {}

  /// Completes `round` with the components of the remaining edges.
  void record(Round round, const Subgraph& remaining, Runtime& runtime) {
    runtime.enter_phase("components");
    if (measures_ == Measures::kIgraph) {
      component_ = igraph::components(remaining, runtime);
    } else if (plan_.connected && next_round() == 0) {
      component_.assign(graph_.vertex_count(), 0);
    } else {
      find_components(remaining, runtime, component_);
    }
    const SplitTree::Level& level = removal_.tree.record(component_, runtime);
    round.remaining = remaining.edge_count();
    round.communities = level.communities;
    round.largest = level.largest;
    if (graph_.edge_count() > 0) {
      round.modularity = level.tally.modularity(graph_);
      if (measures_ == Measures::kIgraph) confirm_modularity(round, runtime);
      round.coverage = level.tally.coverage(graph_);
      judge(level.tally.modularity(graph_, plan_.resolution));
    }
    removal_.rounds.push_back(round);
    Progress& progress = runtime.progress();
    progress.round = next_round() - 1;
    progress.share_removed = 1 - round.remaining / std::max<double>(graph_.edge_count(), 1);
    progress.modularity = removal_.rounds[removal_.best_round].modularity;
  }

  [[nodiscard]] std::uint32_t next_round() const { return removal_.rounds.size(); }

  [[nodiscard]] bool finished() const {
    return stopped_ || removal_.rounds.back().remaining == 0 || next_round() > plan_.max_rounds;
  }

  Removal take() { return std::move(removal_); }

 private:
  /// igraph's value is a running sum, whose last bits depend on how it was compiled. So the rows
  /// and the ties between rounds go by our exact sums, which must agree with it.
  void confirm_modularity(const Round& round, Runtime& runtime) const {
    constexpr double kRounding = 1e-6;
    if (next_round() > 0 && round.communities == removal_.rounds.back().communities) return;
    if (std::abs(*igraph::modularity(graph_, component_, runtime) - *round.modularity) < kRounding)
      return;
    throw Error("igraph finds another modularity for round " + std::to_string(next_round()) +
                "; this is a bug, so please report it with the graph");
  }

  void judge(double quality) {
    const bool first = removal_.rounds.empty();
    if (first || quality > best_quality_) {
      best_quality_ = quality;
      removal_.best_round = next_round();
    }
    // The floor keeps the first stray vertices, cut off while modularity is still near zero, from
    // looking like the far side of a peak.
    const double well_past_peak = best_quality_ - std::max(0.25 * best_quality_, 0.02);
    stopped_ = (plan_.stop == Stop::kDecline && !first && quality < last_quality_) ||
               (plan_.stop == Stop::kPeak && quality < well_past_peak);
    last_quality_ = quality;
  }

  const Graph& graph_;
  const RemovalPlan& plan_;
  Measures measures_;
  Labels component_;
  Removal removal_;
  double best_quality_ = 0;
  double last_quality_ = 0;
  bool stopped_ = false;
};

/// Turns values by end of the graph into values by edge.
template <class Value, class ByEnd>
Buffer<Value> by_edge(const Graph& graph, const ByEnd& by_end) {
  Buffer<Value> values;
  values.reserve(graph.edge_count());
  graph.for_each_edge([&](Vertex /*u*/, Vertex /*v*/, End end) { values.push_back(by_end[end]); });
  return values;
}

}  // namespace

template <class Flock>
Removal remove_edges(const Graph& graph, const RemovalPlan& plan, Runtime& runtime) {
  using Real = typename Flock::Misalignment;
  runtime.enter_phase("flocking");
  Subgraph remaining(graph, plan.record_edges, runtime);
  Flock flock(remaining, plan.dynamics);
  Buffer<Real> misalignment(graph.neighbours().size());
  Buffer<std::uint32_t> removed_round(plan.record_edges ? misalignment.size() : 0, 0);
  Buffer<double> first_misalignment;

  History history(graph, plan,
                  std::is_same_v<Flock, PaperFlock> ? Measures::kIgraph : Measures::kOwn);
  history.record({}, remaining, runtime);
  while (!history.finished()) {
    const std::uint32_t round = history.next_round();
    runtime.enter_phase("flocking");
    flock.start_round(plan.random_for_round(round), runtime);
    while (flock.advance(runtime)) {
    }
    flock.measure(runtime, misalignment);
    if (plan.record_edges && round == 1) first_misalignment = by_edge<double>(graph, misalignment);

    runtime.enter_phase("removing edges");
    const std::size_t count = plan.edges_to_remove(remaining.edge_count());
    const CutResult cut =
        cut_most_misaligned<Real>(remaining, misalignment, count, {removed_round, round}, runtime);
    Round outcome;
    outcome.removed = count;
    outcome.steps = flock.steps_taken();
    outcome.mean_misalignment = cut.mean_misalignment;
    outcome.cut_misalignment = cut.cut_misalignment;
    history.record(outcome, remaining, runtime);
  }

  Removal removal = history.take();
  if (plan.record_edges) {
    removal.edges = {std::move(first_misalignment), by_edge<std::uint32_t>(graph, removed_round)};
  }
  return removal;
}

template Removal remove_edges<CompactFlock>(const Graph&, const RemovalPlan&, Runtime&);
template Removal remove_edges<PaperFlock>(const Graph&, const RemovalPlan&, Runtime&);

}  // namespace flock
