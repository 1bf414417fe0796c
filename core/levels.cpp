// Each component gets nested partitions. Above the answer stand the communities that max_size has
// split, and rungs of the ladder. Below it, each community is divided by itself.
#include "core/levels.h"

#include <algorithm>
#include <cassert>
#include <iterator>
#include <mutex>
#include <utility>

#include "core/graph/components.h"
#include "core/graph/parts.h"
#include "core/refresh/earlier_levels.h"
#include "core/refresh/numbering.h"
#include "core/refresh/reconcile.h"
#include "core/scale/tree.h"

namespace flock {
namespace {

/// Gives all of each community the `coarse` label that most of it has, and splits what that leaves
/// in pieces.
Labels fitted_around(const Graph& graph, const Labels& answer, const Labels& coarse,
                     Runtime& runtime) {
  const Labels spokesman = relabelled(answer, spokesmen(answer, coarse));
  return connected_parts(graph, relabelled(spokesman, coarse), runtime);
}

class LevelMaker {
 public:
  LevelMaker(const Part& part, const Options& options, const Detection& detection,
             const Previous* previous, const Tuning& tuning, Runtime& runtime)
      : part_(part),
        graph_(part.graph),
        least_(std::max(size_limits(options).least, 2U)),
        detection_(detection),
        previous_(previous != nullptr && previous->is_hierarchy() ? previous : nullptr),
        tuning_(tuning),
        runtime_(runtime),
        answer_(part.take(detection.partition.community)),
        // Some of igraph's methods can return a community in pieces, which no level may separate.
        whole_(count_labels(connected_parts(graph_, answer_, runtime)) == count_labels(answer_)),
        unlimited_(detection.unlimited.empty() || !whole_
                       ? answer_
                       : fitted_around(graph_, answer_, part.take(detection.unlimited), runtime)) {}

  Nested make() {
    Nested nested = above();
    if (previous_ != nullptr && whole_)
      nested = keep_levels_above(part_, *previous_, answer_, std::move(nested), tuning_, runtime_);
    nested.resize(std::min(nested.size(), Levels::kMost - 2));
    nested.push_back(answer_);
    if (!detection_.atoms.empty()) add_below(nested);
    for (std::size_t i = 1; i < nested.size(); ++i)
      assert(!parents_of(nested[i], nested[i - 1]).empty());
    return nested;
  }

 private:
  Nested above() {
    if (!whole_) return {};
    Nested nested = between(Labels(answer_.size(), 0), unlimited_, 3);
    if (count_labels(unlimited_) == count_labels(answer_)) return nested;
    nested.push_back(unlimited_);
    std::ranges::move(between(unlimited_, answer_, 2), std::back_inserter(nested));
    return nested;
  }

  /// Adds the parts of the last level's communities, and their parts in turn.
  void add_below(Nested& nested) {
    // What max_size has split is as fine as was asked for.
    const Buffer<Vertex> sizes = sizes_of(answer_);
    const Buffer<Vertex> unlimited_sizes = sizes_of(unlimited_);
    Labels open = answer_;
    for (Vertex v = 0; v < open.size(); ++v) {
      if (sizes[answer_[v]] < unlimited_sizes[unlimited_[v]]) open[v] = kNoLabel;
    }
    for (std::size_t depth = 1; nested.size() < Levels::kMost; ++depth) {
      const Labels earlier =
          previous_ != nullptr ? earlier_parts(part_, *previous_, depth) : Labels{};
      Labels level = named_by_first(nested.back());
      Labels next(open.size(), kNoLabel);
      for_each_part(graph_, open, runtime_, [&](const Part& community, Runtime& own) {
        Labels parts = evident_parts(community.graph, least_, tuning_, own);
        if (!earlier.empty() && community.graph.edge_count() > 0) {
          parts.resize(community.members.size(), 0);
          parts = reconcile(community.graph, community.take(earlier), parts, {least_, kMaxVertices},
                            1, tuning_, own);
        }
        if (count_labels(parts) < 2) return;
        community.put(parts, level);
        community.put(parts, next);
      });
      if (std::ranges::min(next) == kNoLabel) return;
      nested.push_back(std::move(level));
      open = std::move(next);
    }
  }

  Nested between(const Labels& coarse, const Labels& fine, int depth) {
    return levels_between(graph_, coarse, fine, depth, tuning_, runtime_);
  }

  const Part& part_;
  const Graph& graph_;
  Vertex least_;
  const Detection& detection_;
  const Previous* previous_;
  const Tuning& tuning_;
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
                   const Previous* previous, Runtime& runtime, const Tuning& tuning) {
  runtime.enter_phase("finding levels");
  const Partition& answer = detection.partition;
  const Labels divided = components_where(graph, runtime, [&](Vertex v, Vertex first) {
    return answer.community[v] != answer.community[first] ||
           (!detection.atoms.empty() && answer.sizes[answer.community[v]] >= 4);
  });

  // A component with fewer levels than another repeats its last.
  Nested nested{named_by_first(answer.community)};
  std::mutex mutex;
  for_each_part(graph, divided, runtime, [&](const Part& part, Runtime& own) {
    const Nested rungs = LevelMaker(part, options, detection, previous, tuning, own).make();
    const std::lock_guard lock(mutex);
    while (nested.size() < rungs.size()) nested.push_back(nested.back());
    for (std::size_t i = 0; i < nested.size(); ++i)
      part.put(rungs[std::min(i, rungs.size() - 1)], nested[i]);
  });

  Levels levels{{}, Labels(divided.size(), kNoLabel)};
  for (Labels& rung : nested) {
    runtime.checkpoint();
    add_level(number_by_size(std::move(rung)), answer, levels);
  }
  number_other_levels(previous != nullptr ? *previous : Previous(), levels, runtime);
  return levels;
}

}  // namespace flock
