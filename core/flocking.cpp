#include "core/flocking.h"

#include <algorithm>
#include <optional>
#include <string>
#include <utility>

#include "core/base/error.h"
#include "core/dynamics/compact_flock.h"
#include "core/dynamics/paper_flock.h"
#include "core/graph/components.h"
#include "core/igraph/communities.h"
#include "core/plan.h"

namespace flock {
namespace {

RemovalPlan plan_for(const Options& options, std::size_t edge_count, bool record_edges) {
  RemovalPlan plan = plan_removal(options, edge_count);
  plan.record_edges = record_edges;
  return plan;
}

/// Refines the components of a graph into one division, perhaps on several threads at once.
class Divider {
 public:
  Divider(const Graph& graph, const Components& components, const Tuning& tuning, Division& whole)
      : graph_(graph), tuning_(tuning), whole_(whole) {
    whole = {components.component, every_vertex_alone(graph.vertex_count()), {}};
    const Buffer<Vertex> sizes = sizes_of(components.component);
    largest_ = std::ranges::max_element(sizes) - sizes.begin();
    whole.scales.push_back({.is_answer = true});
  }

  void operator()(const Part& part, Pieces pieces, Runtime& runtime) const {
    const double share = part.share_of(graph_);
    Division own = divide(part.graph, std::move(pieces), {share}, tuning_, runtime);
    part.put(own.communities, whole_.communities);
    part.put(own.atoms, whole_.atoms);
    if (part.members.front() != largest_) return;
    // The option `resolution` speaks of the whole graph's modularity.
    for (Scale& scale : own.scales) {
      if (scale.resolution) *scale.resolution /= share;
    }
    whole_.scales = std::move(own.scales);
  }

 private:
  const Graph& graph_;
  const Tuning& tuning_;
  Division& whole_;
  Vertex largest_;  ///< The first vertex of that component.
};

/// One series of rounds for all edges: as published, and where an option speaks of the whole graph.
Flocked flock_as_one(const Graph& graph, const Options& options, bool record_edges,
                     const Tuning& tuning, Runtime& runtime) {
  const RemovalPlan plan = plan_for(options, graph.edge_count(), record_edges);
  Removal removal = options.method == Method::kPaper
                        ? remove_edges<PaperFlock>(graph, plan, runtime)
                        : remove_edges<CompactFlock>(graph, plan, runtime);
  Flocked flocked{{std::move(removal.rounds), removal.best_round, std::move(removal.edges)}, {}};
  Division& division = flocked.division;
  if (options.refine == Refine::kNone || graph.edge_count() == 0) {
    division.communities = removal.tree.after_round(options.round.value_or(removal.best_round));
    return flocked;
  }
  Pieces pieces = cut_into_pieces(graph, removal.tree, options.resolution, runtime);
  if (options.resolution) {
    division.communities = raise_modularity(graph, std::move(pieces), *options.resolution, runtime);
    return flocked;
  }
  const Components components(graph, runtime);
  const Divider divider(graph, components, tuning, division);
  for_each_part(graph, components.divisible, runtime, [&](const Part& part, Runtime& own) {
    divider(part, {part.take(pieces.labels), pieces.resolution}, own);
  });
  return flocked;
}

Flocked flock_by_component(const Graph& graph, const Options& options, bool record_edges,
                           const Tuning& tuning, Runtime& runtime) {
  runtime.enter_phase("components");
  const Components components(graph, runtime);
  const bool refined = options.refine != Refine::kNone;
  Flocked flocked;
  std::optional<Divider> divider;
  if (refined) divider.emplace(graph, components, tuning, flocked.division);
  flocked.rounds = remove_edges_by_component(
      graph, components,
      [&](std::size_t edges) { return plan_for(options, edges, record_edges || !refined); },
      [&](const Part& part, SplitTree tree, Runtime& own) {
        if (!divider) return;
        // The temporary frees the tree before the refinement needs its own memory.
        Pieces pieces = cut_into_pieces(part.graph, SplitTree(std::move(tree)), {}, own);
        (*divider)(part, std::move(pieces), own);
      },
      runtime);
  if (auto& edges = flocked.rounds.edges; !refined && edges) {
    flocked.division.communities =
        components_after(graph, *edges, options.round.value_or(flocked.rounds.best_round));
    if (!record_edges) edges.reset();
  }
  return flocked;
}

Flocked run(const Graph& graph, const Options& options, bool record_edges, const Tuning& tuning,
            Runtime& runtime) {
  const bool as_one = options.method == Method::kPaper || options.resolution ||
                      options.remove_edges || graph.edge_count() == 0;
  return (as_one ? flock_as_one : flock_by_component)(graph, options, record_edges, tuning,
                                                      runtime);
}

[[noreturn]] void refuse_round(std::int64_t round, std::size_t last, bool edges_left) {
  throw Error("round=" + std::to_string(round) + " was not reached: the last round is " +
              std::to_string(last) + "; use a round from 0 to " + std::to_string(last) +
              (edges_left ? ", or go on with stop=exhaust" : ""));
}

/// The last round that the default method can reach, whatever its stop rule and its random start.
std::size_t last_possible_round(const Graph& graph, const Options& options) {
  const RemovalPlan plan = plan_removal(options, graph.edge_count());
  std::size_t round = 0;
  for (std::size_t left = graph.edge_count(); left > 0 && round < plan.max_rounds; ++round) {
    left -= plan.edges_to_remove(left);
  }
  return round;
}

}  // namespace

Flocked flock_and_refine(const Graph& graph, const Options& options, bool record_edges,
                         const Tuning& tuning, Runtime& runtime) {
  Flocked flocked = run(graph, options, record_edges, tuning, runtime);
  const std::vector<Round>& rounds = flocked.rounds.rounds;
  if (options.round && std::cmp_greater_equal(*options.round, rounds.size())) {
    if (options.method == Method::kPaper) {
      refuse_round(*options.round, rounds.size() - 1, rounds.back().remaining > 0);
    }
    // Where the rounds stop is partly luck, which must not decide whether a call is valid.
    const std::size_t last = std::max(last_possible_round(graph, options), rounds.size() - 1);
    if (std::cmp_greater(*options.round, last)) refuse_round(*options.round, last, false);
    Options further = options;
    further.stop = Stop::kExhaust;
    further.max_rounds = options.round;
    return run(graph, further, record_edges, tuning, runtime);
  }
  if (options.refine == Refine::kLeiden && graph.edge_count() > 0) {
    constexpr int kIterations = 4;
    Labels& labels = flocked.division.communities;
    labels = igraph::leiden_from(graph, std::move(labels), options.resolution.value_or(1),
                                 kIterations, options.seed, runtime);
    labels = connected_parts(graph, labels, runtime);
  }
  return flocked;
}

}  // namespace flock
