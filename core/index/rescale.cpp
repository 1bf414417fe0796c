#include "core/index/rescale.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "core/detect.h"
#include "core/index/tuning.h"
#include "core/refine/planted_fit.h"
#include "core/refresh/reconcile.h"

namespace flock::upkeep {
namespace {

/// That of the rung which won, or else the one that fits the answer.
double chosen_resolution(const Graph& graph, const Detection& detection, Runtime& runtime) {
  if (graph.edge_count() == 0) return 1;
  for (const Scale& scale : detection.scales) {
    if (scale.is_answer && scale.resolution) return *scale.resolution;
  }
  const Labels& unlimited = detection.unlimited;
  return fitted_resolution(graph, unlimited.empty() ? detection.partition.community : unlimited,
                           runtime);
}

/// The scale that fits each component's fresh communities shows what to split. It is often finer
/// than the one that was chosen, which shows what to merge.
Labels held(const Graph& graph, Labels earlier, const Labels& fresh, double resolution,
            Options options, Runtime& runtime) {
  const Tuning tuning{.modularity_for_stability = kModularityForStability};
  earlier = hold_still(graph, options, std::move(earlier), fresh, tuning, runtime);
  if (options.resolution) return earlier;
  options.min_size = std::min(limits_to_hold(options).least, size_limits(options).most);
  options.resolution = resolution;
  return hold_still(graph, options, std::move(earlier), fresh, tuning, runtime);
}

}  // namespace

Rescaled rescale(const Graph& graph, std::span<const Number> earlier, Number next_number, Hold hold,
                 const Options& options, Runtime& runtime) {
  Detection detection = detect(graph, options, runtime);
  Rescaled result;
  Overall& overall = result.overall;
  overall.resolution =
      options.resolution ? *options.resolution : chosen_resolution(graph, detection, runtime);
  overall.next_number = next_number;
  Partition partition = std::move(detection.partition);
  if (hold == Hold::kCommunities) {
    partition = number_by_size(held(graph, as_labels(earlier.first(graph.vertex_count())),
                                    partition.community, overall.resolution, options, runtime));
  }

  Buffer<Flow> flows;
  for (std::size_t v = 0; v < earlier.size(); ++v) {
    flows.push_back({earlier[v], v < graph.vertex_count() ? partition.community[v] : kNoLabel, 1});
  }
  Fates fates = tell_fates(std::move(flows), partition.sizes.size(), overall.next_number, runtime);
  result.events = std::move(fates.events);
  for (Label label = 0; label < partition.sizes.size(); ++label) {
    result.communities.push_back({.number = fates.numbers[label], .size = partition.sizes[label]});
  }
  for (Vertex v = 0; v < graph.vertex_count(); ++v) {
    Community& community = result.communities[partition.community[v]];
    result.numbers.push_back(community.number);
    for (End end = graph.first_end(v); end < graph.first_end(v + 1); ++end) {
      community.volume += graph.weight(end);
      overall.volume += graph.weight(end);
    }
  }
  if (!std::isfinite(overall.volume)) {
    throw Error("the weights add up to more than a real number holds; divide them all by 1e10");
  }
  overall.first_volume = overall.volume;
  return result;
}

}  // namespace flock::upkeep
