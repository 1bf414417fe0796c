#include "core/detect.h"

#include <algorithm>
#include <utility>

#include "core/dynamics/compact_flock.h"
#include "core/dynamics/paper_flock.h"
#include "core/flocking.h"
#include "core/igraph/communities.h"
#include "core/plan.h"
#include "core/refine/joins.h"
#include "core/refresh/earlier_scale.h"
#include "core/refresh/numbering.h"
#include "core/refresh/reconcile.h"
#include "core/scale/count.h"
#include "core/scale/size_limit.h"

namespace flock {
namespace {

/// The method's own answer. Its rounds go into `detection`.
Division run_method(const Graph& graph, const Options& options, RecordEdges record,
                    const Tuning& tuning, Detection& detection, Runtime& runtime) {
  if (!has_rounds(options.method)) return {igraph::communities(graph, options, runtime), {}, {}};
  Flocked flocked = flock_and_refine(graph, options, record == RecordEdges::kYes, tuning, runtime);
  detection.rounds = std::move(flocked.rounds.rounds);
  detection.best_round = flocked.rounds.best_round;
  detection.edges = std::move(flocked.rounds.edges);
  return std::move(flocked.division);
}

}  // namespace

Detection detect(const Graph& graph, const Options& options, Runtime& runtime, RecordEdges record,
                 const Previous* previous, const Tuning& tuning) {
  validate(options);
  const Options full = with_defaults(options);
  const SizeLimits limits = size_limits(full);
  if (full.communities) require_room(graph, *full.communities, limits);

  Detection detection;
  Division division = run_method(graph, full, record, tuning, detection, runtime);
  // Where an option sets the scale, that of the earlier communities says nothing of the judge's.
  const bool is_free_scale = !division.atoms.empty() && full.refine != Refine::kLeiden &&
                             !full.communities && !full.max_size && limits.least <= 2;
  if (previous != nullptr && is_free_scale)
    keep_scale(graph, previous->answer, division, tuning, runtime);
  Labels labels;
  if (full.communities) {
    labels = divide_into(graph, *full.communities, division, limits, tuning, runtime);
  } else {
    labels = std::move(division.communities);
    if (limits.least > 1)
      absorb_small_communities(graph, {limits.least, kMaxVertices}, labels, runtime);
    if (full.max_size) {
      detection.unlimited = labels;
      limit_sizes(graph, limits, division.atoms, labels, runtime);
      if (limits.least > 1) absorb_small_communities(graph, limits, labels, runtime);
    }
  }
  detection.atoms = std::move(division.atoms);
  detection.scales = std::move(division.scales);
  if (previous != nullptr)
    labels = hold_still(graph, full, previous->answer, std::move(labels), tuning, runtime);

  runtime.enter_phase("numbering");
  detection.modularity = modularity(graph, labels, runtime);
  detection.partition = number_by_size(std::move(labels));
  if (previous != nullptr) keep_numbers(*previous, detection.partition);
  return detection;
}

double estimate_bytes(GraphSize size, const Options& options) {
  const double by_igraph = igraph::working_bytes(options.method, size.vertices, size.edges);
  if (!has_rounds(options.method)) return by_igraph;
  const Dynamics dynamics = plan_removal(options, size.edges).dynamics;
  const bool paper = options.method == Method::kPaper;
  const double vectors =
      paper ? PaperFlock::bytes_per_vertex(dynamics) : CompactFlock::bytes_per_vertex(dynamics);
  // The published method also hands each round to igraph.
  const double per_edge = 56.0 + (size.weighted ? 24 : 0) + (paper ? 96 : 0);
  const double own = per_edge * size.edges + (128 + vectors + (paper ? 48 : 0)) * size.vertices;
  return options.refine == Refine::kLeiden ? std::max(own, by_igraph + 72.0 * size.vertices) : own;
}

}  // namespace flock
