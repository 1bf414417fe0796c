#include "core/graph/parts.h"

#include <algorithm>
#include <utility>
#include <vector>

#include "core/base/side_by_side.h"

namespace flock {

Labels Part::take(std::span<const Label> whole) const {
  Labels own(members.size());
  std::ranges::transform(members, own.begin(), [&](Vertex v) { return whole[v]; });
  return as_labels(own);
}

void Part::put(std::span<const Label> own, Labels& whole) const {
  for (std::size_t i = 0; i < members.size(); ++i) whole[members[i]] = members[own[i]];
}

double Part::share_of(const Graph& whole) const {
  Mass volume = 0;
  for (const Vertex v : members) volume += whole.volume(v);
  return static_cast<double>(volume) / static_cast<double>(whole.total_volume());
}

void for_each_part(const Graph& graph, std::span<const Label> labels, Runtime& runtime,
                   const std::function<void(const Part&, Runtime&)>& work) {
  const Vertex vertices = graph.vertex_count();
  if (vertices == 0) return;
  if (std::ranges::all_of(labels, [&](Label label) { return label == labels.front(); })) {
    const Labels everyone = every_vertex_alone(vertices);
    if (labels.front() != kNoLabel) work({labels.front(), graph, everyone}, runtime);
    return;
  }
  Labels bounded(vertices);
  std::ranges::transform(labels, bounded.begin(), [&](Label l) { return std::min(l, vertices); });
  const Members members(bounded, vertices + 1);
  Buffer<Vertex> place = std::move(bounded);

  // A part that is a good share of a large graph, or most of any, has the threads to itself.
  const std::size_t all_ends = graph.neighbours().size();
  const std::size_t large_from =
      std::max(all_ends / 8, std::min<std::size_t>(1 + all_ends / 2, 1 << 15));
  std::vector<Label> large;
  std::vector<Label> small;
  std::size_t small_ends = 0;
  for (Label label = 0; label < vertices; ++label) {
    std::size_t ends = 0;
    Vertex next = 0;
    for (const Vertex v : members[label]) {
      place[v] = next++;
      ends += graph.degree(v);
    }
    if (next == 0) continue;
    (ends >= large_from ? large : small).push_back(label);
    if (ends < large_from) small_ends += ends;
  }
  const auto run = [&](Label label, Runtime& own) {
    const Graph part(graph, members[label], place, own);
    work({label, part, members[label]}, own);
    own.checkpoint();
  };
  for (const Label label : large) run(label, runtime);
  if (constexpr std::size_t kWorthAThread = 1 << 13; small_ends < kWorthAThread) {
    for (const Label label : small) run(label, runtime);
  } else {
    side_by_side(runtime, small.size(), [&](std::size_t i, Runtime& own) { run(small[i], own); });
  }
}

}  // namespace flock
