// Each component gets a ladder of nested partitions. Its fixed rungs are the answer, above it the
// communities that max_size has split, and below it the finest groups; further levels go between.
#include "core/scale/levels.h"

#include <algorithm>
#include <iterator>
#include <mutex>
#include <utility>

#include "core/graph/components.h"
#include "core/graph/parts.h"
#include "core/refine/merges.h"
#include "core/refine/tuning.h"
#include "core/refresh/earlier_levels.h"
#include "core/refresh/reconcile.h"
#include "core/scale/ladder.h"

namespace flock {
namespace {

Label count_of(Labels labels) {
  return compact_labels(labels);
}

void append(Ladder& ladder, Ladder more) {
  std::ranges::move(more, std::back_inserter(ladder));
}

/// Gives all of each community the `coarse` label that most of it has, and splits what that leaves
/// in pieces.
Labels fitted_around(const Graph& graph, const Labels& answer, const Labels& coarse,
                     Runtime& runtime) {
  const Labels cells = overlay(answer, coarse);
  const Buffer<Vertex> sizes = sizes_of(cells);
  Buffer<Vertex> most(answer.size(), 0);
  Labels parent(answer.size());
  for (Vertex v = 0; v < answer.size(); ++v) {
    if (sizes[cells[v]] <= most[answer[v]]) continue;
    most[answer[v]] = sizes[cells[v]];
    parent[answer[v]] = coarse[v];
  }
  return connected_parts(graph, relabelled(answer, parent), runtime);
}

/// The groups cut to lie within the answer, with the slivers that this leaves merged away.
Labels fitted_within(const Graph& graph, const Labels& answer, const Labels& groups, Vertex least,
                     Runtime& runtime) {
  Labels labels = connected_parts(graph, overlay(answer, groups), runtime);
  CommunityGraph cells = aggregate(graph, labels, runtime);
  cells.keep_links_within(parents_of(labels, cells.size(), answer));
  const Merged merged = merge_by_description(graph, cells, runtime);
  labels = connected_parts(graph, relabelled(std::move(labels), merged.node_of), runtime);
  cells = aggregate(graph, labels, runtime);
  cells.keep_links_within(parents_of(labels, cells.size(), answer));
  return relabelled(std::move(labels),
                    absorb_small_nodes(cells, std::max(least, 2U), kMaxVertices, runtime));
}

class LadderMaker {
 public:
  LadderMaker(const Part& part, const Options& options, const Detection& detection,
              const Previous* previous, Runtime& runtime)
      : part_(part),
        graph_(part.graph),
        least_(size_limits(options).least),
        detection_(detection),
        previous_(previous != nullptr && previous->is_hierarchy() ? previous : nullptr),
        runtime_(runtime),
        answer_(part.take(detection.partition.community)),
        // Some of igraph's methods can return a community in pieces, which no level may separate.
        whole_(count_of(connected_parts(graph_, answer_, runtime)) == count_of(answer_)),
        unlimited_(detection.unlimited.empty() || !whole_
                       ? answer_
                       : fitted_around(graph_, answer_, part.take(detection.unlimited), runtime)) {}

  Ladder make() {
    Ladder ladder = above();
    if (previous_ != nullptr && whole_)
      ladder = keep_levels_above(part_, *previous_, answer_, std::move(ladder), runtime_);
    ladder.resize(std::min(ladder.size(), Levels::kMost - 2));
    ladder.push_back(answer_);
    Ladder lower = below();
    if (const std::size_t room = Levels::kMost - ladder.size(); lower.size() > room) {
      lower.erase(lower.begin(), lower.end() - static_cast<std::ptrdiff_t>(room));
    }
    append(ladder, std::move(lower));
    return ladder;
  }

 private:
  Ladder above() {
    if (!whole_) return {};
    Ladder ladder = levels_between(graph_, Labels(answer_.size(), 0), unlimited_, runtime_);
    if (count_of(unlimited_) == count_of(answer_)) return ladder;
    ladder.push_back(unlimited_);
    append(ladder, levels_between(graph_, unlimited_, answer_, runtime_));
    return ladder;
  }

  Ladder below() {
    if (detection_.groups.empty()) return {};
    // What max_size has split is as fine as was asked for.
    Labels groups = part_.take(detection_.groups);
    const Buffer<Vertex> sizes = sizes_of(answer_);
    const Buffer<Vertex> unlimited_sizes = sizes_of(unlimited_);
    for (Vertex v = 0; v < groups.size(); ++v) {
      if (sizes[answer_[v]] < unlimited_sizes[unlimited_[v]]) groups[v] = 0;
    }
    const double enough = kTuning.groups_ratio * count_of(answer_);
    if (count_of(overlay(answer_, groups)) < enough) return {};
    groups = fitted_within(graph_, answer_, groups, least_, runtime_);
    if (count_of(groups) < enough) return {};
    if (previous_ != nullptr) groups = steadied(std::move(groups));
    Ladder ladder = levels_between(graph_, answer_, groups, runtime_);
    ladder.push_back(std::move(groups));
    return ladder;
  }

  /// The earlier leaves, reconciled with the fresh ones within each community.
  Labels steadied(Labels groups) {
    const Labels earlier = earlier_leaves(part_, *previous_);
    Labels known = earlier;
    for (Vertex v = 0; v < known.size(); ++v) known[v] = known[v] == kNoLabel ? v : known[v];
    const Labels fresh = groups;
    for_each_part(graph_, answer_, runtime_, [&](const Part& community, Runtime& own) {
      Labels labels = community.take(known);
      for (Vertex v = 0; v < labels.size(); ++v) {
        if (earlier[community.members[v]] == kNoLabel) labels[v] = kNoLabel;
      }
      const Labels proposed = community.take(fresh);
      community.put(community.graph.edge_count() == 0
                        ? proposed
                        : reconcile(community.graph, std::move(labels), proposed,
                                    {std::max(least_, 2U), kMaxVertices}, {}, own),
                    groups);
    });
    return groups;
  }

  const Part& part_;
  const Graph& graph_;
  Vertex least_;
  const Detection& detection_;
  const Previous* previous_;
  Runtime& runtime_;
  Labels answer_;
  bool whole_;
  Labels unlimited_;
};

/// Adds the communities of the next finer partition, other than those that equal their parent.
void add_level(const Partition& level, const Partition& answer, Levels& levels) {
  Labels place(level.sizes.size(), kNoLabel);
  Buffer<Vertex> first(level.sizes.size());
  for (Vertex v = level.community.size(); v-- > 0;) first[level.community[v]] = v;
  for (Label label = 0; label < place.size(); ++label) {
    const Label parent = levels.leaf_of[first[label]];
    const Vertex size = level.sizes[label];
    place[label] = parent;
    if (parent != kNoLabel && levels.communities[parent].size == size) continue;
    std::uint8_t depth = 0;
    if (parent != kNoLabel) {
      levels.communities[parent].is_leaf = false;
      depth = levels.communities[parent].level + 1;
    }
    const Label own = answer.community[first[label]];
    place[label] = levels.communities.size();
    levels.communities.push_back({.number = answer.number(own),
                                  .parent = parent,
                                  .size = size,
                                  .level = depth,
                                  .is_leaf = true,
                                  .is_answer = size == answer.sizes[own]});
  }
  levels.leaf_of = relabelled(level.community, place);
}

}  // namespace

Levels find_levels(const Graph& graph, const Options& options, const Detection& detection,
                   const Previous* previous, Runtime& runtime) {
  runtime.enter_phase("finding levels");
  const Partition& answer = detection.partition;
  const Labels component = components_of(graph, runtime);
  Buffer<std::uint8_t> divided(component.size(), 0);
  for (Vertex v = 0; v < component.size(); ++v) {
    const Vertex first = component[v];
    if (answer.community[v] != answer.community[first] ||
        (!detection.groups.empty() && detection.groups[v] != detection.groups[first]))
      divided[first] = 1;
  }

  // A component with fewer levels than another repeats its last.
  Ladder ladder{Labels(component.size())};
  Buffer<Vertex> first_of(answer.sizes.size(), kNoLabel);
  for (Vertex v = 0; v < component.size(); ++v) {
    first_of[answer.community[v]] = std::min(first_of[answer.community[v]], v);
    ladder[0][v] = first_of[answer.community[v]];
  }
  std::mutex mutex;
  for_each_part(graph, without(component, [&](Label label) { return divided[label] == 0; }),
                runtime, [&](const Part& part, Runtime& own) {
                  const Ladder rungs = LadderMaker(part, options, detection, previous, own).make();
                  const std::lock_guard lock(mutex);
                  while (ladder.size() < rungs.size()) ladder.push_back(ladder.back());
                  for (std::size_t i = 0; i < ladder.size(); ++i)
                    part.put(rungs[std::min(i, rungs.size() - 1)], ladder[i]);
                });

  Levels levels{{}, Labels(component.size(), kNoLabel)};
  for (Labels& rung : ladder) {
    runtime.checkpoint();
    add_level(number_by_size(std::move(rung)), answer, levels);
  }
  number_other_levels(previous != nullptr ? *previous : Previous(), levels, runtime);
  return levels;
}

}  // namespace flock
