#include "core/refresh/earlier_levels.h"

#include <algorithm>
#include <unordered_map>
#include <utility>

#include "core/graph/components.h"
#include "core/refresh/numbering.h"

namespace flock {
namespace {

/// A label for each of the part's vertices from `place_of(vertex of the part)`; kNoLabel stays.
template <class PlaceOf>
Labels labels_by(const Part& part, const PlaceOf& place_of) {
  std::unordered_map<Label, Label> first{{kNoLabel, kNoLabel}};
  Labels labels(part.members.size());
  for (Vertex v = 0; v < labels.size(); ++v)
    labels[v] = first.try_emplace(place_of(v), v).first->second;
  return labels;
}

/// For each community, a vertex of the whole graph whose earlier ancestors it takes: one from the
/// earlier community that most of it comes from. A new community takes a neighbour's.
Buffer<Vertex> forebears(const Part& part, const Previous& previous, const Labels& answer) {
  const Labels earlier =
      labels_by(part, [&](Vertex v) { return previous.answer[part.members[v]]; });
  const Members members(answer, answer.size());
  Buffer<Vertex> forebear = spokesmen(answer, earlier);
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
    Labels level = labels_by(part, [&](Vertex v) {
      const Vertex from = forebear[answer[v]];
      const std::span<const Label> path = previous.path(from);
      const std::size_t answer_depth =
          std::ranges::find(path, previous.answer[from]) - path.begin();
      above_answer |= depth < answer_depth;
      return path[std::min(depth, answer_depth)];
    });
    if (!above_answer) break;
    kept.push_back(
        connected_parts(part.graph, kept.empty() ? level : overlay(kept.back(), level), runtime));
  }
  const bool as_many = 2 * kept.size() >= fresh.size();
  const bool as_good = best_modularity(part.graph, kept, answer, runtime) >=
                       (1 - 2 * tuning.modularity_for_stability) *
                           best_modularity(part.graph, fresh, answer, runtime);
  return as_many && as_good ? kept : fresh;
}

Labels earlier_parts(const Part& part, const Previous& previous, std::size_t depth) {
  return labels_by(part, [&](Vertex v) {
    const std::span<const Label> path = previous.path(part.members[v]);
    const std::size_t answer =
        std::ranges::find(path, previous.answer[part.members[v]]) - path.begin();
    return path.empty() ? kNoLabel : path[std::min(answer + depth, path.size() - 1)];
  });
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
