#include "core/refresh/earlier_levels.h"

#include <algorithm>
#include <unordered_map>
#include <utility>

#include "core/graph/components.h"
#include "core/refresh/numbering.h"

namespace flock {
namespace {

/// For each community, a vertex of the whole graph whose earlier ancestors it takes: one from the
/// earlier community that most of it comes from. A new community takes a neighbour's.
Buffer<Vertex> forebears(const Part& part, const Previous& previous, const Labels& answer) {
  const Members members(answer, answer.size());
  Buffer<Vertex> forebear = spokesmen(answer, part.take(previous.answer));
  std::vector<Label> settled;
  for (Label community = 0; community < forebear.size(); ++community) {
    if (forebear[community] == kNoLabel) continue;
    forebear[community] = part.members[forebear[community]];
    settled.push_back(community);
  }
  for (std::size_t i = 0; i < settled.size(); ++i) {
    for (const Vertex v : members[settled[i]]) {
      for (const Vertex other : part.graph.neighbours(v)) {
        if (forebear[answer[other]] != kNoLabel) continue;
        forebear[answer[other]] = forebear[settled[i]];
        settled.push_back(answer[other]);
      }
    }
  }
  return forebear;
}

double best_modularity(const Graph& graph, const Nested& levels, const Labels& answer,
                       Runtime& runtime) {
  double best = modularity(graph, answer, runtime).value_or(0);
  for (const Labels& level : levels)
    best = std::max(best, modularity(graph, level, runtime).value_or(0));
  return best;
}

}  // namespace

Nested keep_levels_above(const Part& part, const Previous& previous, const Labels& answer,
                         Nested fresh, const Tuning& tuning, Runtime& runtime) {
  const Buffer<Vertex> forebear = forebears(part, previous, answer);
  if (forebear[answer.front()] == kNoLabel) return fresh;
  Nested kept;
  for (std::size_t depth = 0; depth + 2 < Levels::kMost; ++depth) {
    runtime.checkpoint();
    bool above_answer = false;
    Labels level(answer.size());
    for (Vertex v = 0; v < level.size(); ++v) {
      const Vertex from = forebear[answer[v]];
      above_answer |= depth < previous.answer_depth(from);
      level[v] = previous.path(from)[std::min(depth, previous.answer_depth(from))];
    }
    if (!above_answer) break;
    if (!kept.empty()) level = overlay(kept.back(), as_labels(level));
    kept.push_back(connected_parts(part.graph, level, runtime));
  }
  const bool as_many = 2 * kept.size() >= fresh.size();
  const bool as_good = best_modularity(part.graph, kept, answer, runtime) >=
                       (1 - 2 * tuning.modularity_for_stability) *
                           best_modularity(part.graph, fresh, answer, runtime);
  return as_many && as_good ? kept : fresh;
}

Labels earlier_parts(const Part& part, const Previous& previous, std::size_t depth) {
  Labels parts;
  for (const Vertex v : part.members) {
    const std::span<const Label> path = previous.path(v);
    const std::size_t wanted = previous.answer_depth(v) + depth;
    parts.push_back(path.empty() ? kNoLabel : path[std::min(wanted, path.size() - 1)]);
  }
  return as_labels(parts);
}

void number_other_levels(const Previous& previous, Levels& levels, Runtime& runtime) {
  NumberPool pool(previous);
  Labels others;
  Labels place(levels.communities.size(), kNoLabel);
  for (Label i = 0; i < place.size(); ++i) {
    if (levels.communities[i].is_answer) {
      pool.reserve(levels.communities[i].number);
    } else {
      place[i] = others.size();
      others.push_back(i);
    }
  }

  Buffer<Claim> claims;
  if (previous.is_hierarchy()) {
    Buffer<Vertex> earlier_size(previous.numbers.size(), 0);
    for (const Label earlier : previous.paths) ++earlier_size[earlier];
    // Communities that are alike share a third of their vertices or more.
    constexpr double kAlike = 1.0 / 3;
    std::unordered_map<std::uint64_t, Vertex> shared;
    for (Vertex v = 0; v < levels.leaf_of.size(); ++v) {
      runtime.checkpoint_at(v);
      for (Label i = levels.leaf_of[v]; i != kNoLabel; i = levels.communities[i].parent) {
        if (place[i] == kNoLabel) continue;
        for (const Label earlier : previous.path(v)) {
          const auto [least, most] = std::minmax(levels.communities[i].size, earlier_size[earlier]);
          if (least >= kAlike * most) ++shared[std::uint64_t{i} << 32 | earlier];
        }
      }
    }
    for (const auto& [pair, both] : shared) {
      const auto i = static_cast<Label>(pair >> 32);
      const auto earlier = static_cast<Label>(pair);
      const double likeness =
          static_cast<double>(both) / (levels.communities[i].size + earlier_size[earlier] - both);
      if (likeness >= kAlike) claims.push_back({likeness, place[i], earlier});
    }
  }
  const Buffer<std::int64_t> numbers = pool.hand_out(others.size(), std::move(claims));
  for (Label i = 0; i < others.size(); ++i) levels.communities[others[i]].number = numbers[i];
}

}  // namespace flock
