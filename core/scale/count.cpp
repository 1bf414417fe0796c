#include "core/scale/count.h"

#include <algorithm>
#include <cassert>
#include <string>
#include <utility>

#include "core/base/error.h"
#include "core/base/random.h"
#include "core/graph/components.h"
#include "core/graph/parts.h"
#include "core/refine/joins.h"
#include "core/scale/balance.h"
#include "core/scale/merge_to_count.h"

namespace flock {
namespace {

std::string asked_for(Label count, SizeLimits limits) {
  std::string text = "communities=" + std::to_string(count);
  if (limits.least > 1) text += ", min_size=" + std::to_string(limits.least);
  if (limits.most < kMaxVertices) text += ", max_size=" + std::to_string(limits.most);
  return text;
}

/// How many of the components, largest first, share the communities to begin with: those that must,
/// and those that are a fair part of an average community.
Label first_sharers(std::span<const Vertex> sizes, Label count, SizeLimits limits) {
  constexpr double kFairPart = 0.25;
  Label sharers = 1;
  double vertices = sizes[0];
  for (; sharers < std::min<std::size_t>(sizes.size(), count); vertices += sizes[sharers++]) {
    const Vertex size = sizes[sharers];
    const bool must = size > limits.most || vertices < static_cast<double>(count) * limits.least;
    if (!must && (size < limits.least || size < kFairPart * vertices / count)) break;
  }
  return sharers;
}

/// Whether the leaves alone rule the limits out. A leaf is with its one neighbour, or by itself.
bool leaves_forbid(const Graph& graph, Label count, SizeLimits limits) {
  Buffer<Vertex> held(graph.vertex_count(), 1);
  for (Vertex v = 0; v < held.size(); ++v) {
    if (graph.degree(v) == 1) ++held[graph.neighbours(v).front()];
  }
  std::uint64_t alone = 0;
  std::uint64_t spare = held.size();
  for (const Vertex size : held) {
    alone += size - std::min(size, limits.most);
    if (limits.least > 1 && size > 2) spare -= size - std::min(size, limits.least);
  }
  return (alone > 0 && limits.least > 1) || spare < std::uint64_t{count} * limits.least ||
         (limits.most > 1 && alone + (held.size() - alone - 1) / limits.most + 1 > count);
}

/// Regions that grow from `count` random vertices, and the components that they do not reach.
Labels grown_at_random(const Graph& graph, Label count, Random& random, Runtime& runtime) {
  Labels labels = components_of(graph, runtime);
  Buffer<std::uint8_t> reached(labels.size(), 0);
  Labels queue = every_vertex_alone(labels.size());
  for (Label i = 0; i < count; ++i) {
    std::swap(queue[i], queue[i + random.below(queue.size() - i)]);
    labels[queue[i]] = queue[i];
    reached[queue[i]] = 1;
  }
  queue.resize(count);
  for (std::size_t i = 0; i < queue.size(); ++i) {
    for (const Vertex other : graph.neighbours(queue[i])) {
      if (std::exchange(reached[other], 1) == 1) continue;
      labels[other] = labels[queue[i]];
      queue.push_back(other);
    }
  }
  return labels;
}

Labels meet_limits(const Graph& graph, const Division& division, Label count, SizeLimits limits,
                   const Tuning& tuning, Runtime& runtime) {
  // In edges visited, so that a hopeless search ends in linear time.
  const auto pass = static_cast<std::int64_t>(graph.neighbours().size()) + graph.vertex_count();
  std::int64_t work_left = leaves_forbid(graph, count, limits) ? 0 : 30'000'000 + 400 * pass;
  // Narrower limits give another start, and whatever meets them will do. After that, any start
  // will.
  const SizeLimits narrow{graph.vertex_count() / count, limits.most};
  Random random(count);
  for (int attempt = 0; attempt < 200 && work_left > 0; ++attempt, work_left -= 40 * pass) {
    Labels labels = attempt < 2 ? merge_to_count(graph, division, count,
                                                 attempt == 0 ? limits : narrow, tuning, runtime)
                                : grown_at_random(graph, count, random, runtime);
    if (attempt >= 2) join_down_to(graph, count, limits, 1, labels, runtime);
    const bool fit = balance_sizes(graph, limits, labels, work_left, runtime);
    assert(count_labels(labels) == count && are_connected(graph, labels));
    if (fit) return labels;
  }
  throw Error("found no connected communities with " + asked_for(count, limits) +
              "; allow a wider range of sizes, or leave out communities");
}

}  // namespace

void require_room(const Graph& graph, Label count, SizeLimits limits) {
  const std::uint64_t needed = std::uint64_t{count} * limits.least;
  if (needed <= graph.vertex_count()) return;
  throw Error(asked_for(count, {limits.least, kMaxVertices}) + " needs " + std::to_string(needed) +
              " vertices, and the graph has " + std::to_string(graph.vertex_count()) +
              "; ask for fewer communities");
}

Labels divide_into(const Graph& graph, Label count, const Division& division, SizeLimits limits,
                   const Tuning& tuning, Runtime& runtime) {
  runtime.enter_phase("meeting the count");
  Labels labels = components_of(graph, runtime);
  const Partition components = number_by_size(labels);
  const auto most_sharers =
      static_cast<Label>(std::min<std::size_t>(components.sizes.size(), count));
  std::uint64_t needed = 0;
  for (Label i = 0; i < components.sizes.size(); ++i) {
    if (i < count || components.sizes[i] > limits.most)
      needed += (components.sizes[i] - 1) / limits.most + 1;
  }
  if (needed > count) {
    throw Error(asked_for(count, {1, limits.most}) +
                " contradict each other: communities of that size must number at least " +
                std::to_string(needed) + " here; raise one of them");
  }

  for (Label sharers = first_sharers(components.sizes, count, limits);;) {
    Labels shared(labels.size());
    for (Vertex v = 0; v < labels.size(); ++v)
      shared[v] = components.community[v] < sharers ? 0 : kNoLabel;
    Vertex smallest = 0;
    for_each_part(graph, shared, runtime, [&](const Part& part, Runtime& own) {
      const Labels communities = part.take(division.communities);
      const Division start{
          communities, division.atoms.empty() ? communities : part.take(division.atoms), {}};
      const Labels merged = meet_limits(part.graph, start, count, limits, tuning, own);
      smallest = number_by_size(merged).sizes.back();
      part.put(merged, labels);
    });
    // The communities that were asked for must be the largest, to have the first numbers.
    const Label before = sharers;
    while (sharers < most_sharers && components.sizes[sharers] >= smallest && sharers <= 2 * before)
      ++sharers;
    if (sharers == before) return labels;
  }
}

}  // namespace flock
