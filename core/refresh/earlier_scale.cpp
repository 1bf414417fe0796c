#include "core/refresh/earlier_scale.h"

#include <utility>

#include "core/graph/parts.h"

namespace flock {
namespace {

/// By component, Tally::chance among its vertices that have a label; 0 unless those have most of
/// its volume.
Buffer<double> chances(const Graph& graph, const Labels& component, const Labels& labels) {
  const Labels cell = overlay(component, labels);
  Buffer<Mass> volumes(label_bound(cell), 0);
  Buffer<Mass> known(label_bound(component), 0);
  Buffer<Mass> unknown(known.size(), 0);
  for (Vertex v = 0; v < cell.size(); ++v) {
    volumes[cell[v]] += graph.volume(v);
    (labels[v] == kNoLabel ? unknown : known)[component[v]] += graph.volume(v);
  }
  Buffer<double> sums(known.size(), 0);
  for (Vertex v = 0; v < cell.size(); ++v) {
    const Label own = component[v];
    if (labels[v] == kNoLabel || known[own] <= unknown[own]) continue;
    const double share = static_cast<double>(std::exchange(volumes[cell[v]], 0)) / known[own];
    sums[own] += share * share;
  }
  return sums;
}

}  // namespace

void keep_scale(const Graph& graph, const Labels& earlier, Division& division, const Tuning& tuning,
                Runtime& runtime) {
  const Labels component = components_of(graph, runtime);
  const Buffer<double> before = chances(graph, component, earlier);
  const Buffer<double> now = chances(graph, component, division.communities);
  // One that is now undivided may be too small to have candidates.
  const Labels changed = without(component, [&](Label label) {
    return now[label] == 1 || !Setting{1, before[label]}.is_other_scale(now[label], tuning);
  });
  for_each_part(graph, changed, runtime, [&](const Part& part, Runtime& own) {
    const Setting setting{part.share_of(graph), before[part.label]};
    const Division again = divide(part.graph, as_pieces(part.graph, part.take(division.atoms), own),
                                  setting, tuning, own);
    const double chance = tally_of(part.graph, again.communities, own).chance(part.graph);
    if (!setting.is_other_scale(chance, tuning)) part.put(again.communities, division.communities);
  });
}

}  // namespace flock
