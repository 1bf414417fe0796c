#include "core/refresh/earlier_levels.h"

#include <algorithm>
#include <vector>

#include "core/graph/components.h"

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

}  // namespace flock
