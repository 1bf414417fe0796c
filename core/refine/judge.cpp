#include "core/refine/judge.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "core/base/random.h"
#include "core/base/side_by_side.h"

namespace flock {
namespace {

/// The start of a set with that share of the volume. The square lets the largest parts of a
/// community outweigh all of their own parts.
Floats random_start(std::uint64_t key, std::uint64_t stream, double share) {
  const std::uint64_t bits = Random(stream).fork(key).bits();
  const auto lane = [&](int shift) { return static_cast<float>(bits >> shift & 0xffff); };
  return (Floats{lane(0), lane(16), lane(32), lane(48)} - 32767.5F) *
         static_cast<float>(share * share);
}

}  // namespace

Judge::Judge(const Graph& graph, const Tuning& tuning, Runtime& runtime)
    : graph_(graph),
      tuning_(tuning),
      runtime_(runtime),
      total_(static_cast<double>(graph.total_volume())),
      start_(graph.vertex_count(), Floats{}) {}

void Judge::note(const Labels& labels) {
  Buffer<Mass> volumes(label_bound(labels), 0);
  for (Vertex v = 0; v < labels.size(); ++v) volumes[labels[v]] += graph_.volume(v);
  Buffer<Floats> common(volumes.size());
  ++noted_;
  for (Vertex v = 0; v < labels.size(); ++v) {
    if (const Mass volume = std::exchange(volumes[labels[v]], 0); volume > 0) {
      common[labels[v]] = random_start(graph_.key(v), noted_, volume / total_);
    }
    if (graph_.degree(v) > 0) start_[v] += common[labels[v]];
  }
}

double Judge::separation(const Totals& community, double rate) const {
  if (community.inside == 0 || community.volume == graph_.total_volume()) return 0;
  const double leak = static_cast<double>(community.volume - community.inside) / community.volume;
  const double others = (graph_.total_volume() - community.volume) / total_;
  return rate / (rate + leak / others);
}

Buffer<double> Judge::draw_sample(const Members& members, const CommunityGraph& level) const {
  const double least = graph_.edge_count() > tuning_.cheap ? 1 / tuning_.sample : 0;
  Buffer<double> weights(level.size());
  for (Label label = 0; label < level.size(); ++label) {
    const double share = level[label].volume / total_;
    const bool drawn = Random(graph_.key(members[label].front())).uniform() * least <= share;
    weights[label] = drawn ? std::max(share, least) : 0;
  }
  return weights;
}

Verdict Judge::judge(const Labels& labels, const CommunityGraph& level) const {
  runtime_.enter_phase("judging");
  Verdict verdict{Buffer<Verdict::Community>(level.size(), Verdict::Community{}), {}};
  Buffer<Vertex> places(labels.size());
  const Members members(labels, level.size(), places);
  const Buffer<double> weights = draw_sample(members, level);
  const std::span lineup = members[VertexRange{0, level.size()}];
  const std::vector<VertexRange> tasks = members.tasks(graph_.neighbours().size());
  side_by_side(runtime_, tasks.size(), [&](std::size_t task, Runtime& own) {
    Trial trial(graph_, lineup, places, tuning_, own);
    for (Label label = tasks[task].begin; label < tasks[task].end; ++label) {
      const bool may_be_loose = separation(level[label], kSeamless) >= tuning_.apart;
      if (level[label].inside == 0 || (weights[label] == 0 && !may_be_loose)) continue;
      const Vertex first = members[label].front();
      const double rate = trial.alignment_rate(places[first], level[label].size, [&](Vertex place) {
        if (place + 16 < lineup.size()) prefetch_line(&start_[lineup[place + 16]]);
        const Vertex v = lineup[place];
        // What all members share would drown a single vertex's start in rounding.
        return start_[v] - start_[first] +
               random_start(graph_.key(v), 0, graph_.volume(v) / total_);
      });
      verdict.communities[label] = {rate, separation(level[label], rate)};
    }
  });
  const double all = std::accumulate(weights.begin(), weights.end(), 0.0);
  for (Label node = 0; node < level.size(); ++node) {
    verdict.mean.rate += weights[node] / all * verdict.communities[node].rate;
    verdict.mean.separation += weights[node] / all * verdict.communities[node].separation;
  }
  return verdict;
}

double Judge::score(double modularity, const Tally& tally, double separation) const {
  // Few communities cannot reach a high modularity, and assortativity allows for that. No more is
  // allowed than to two halves, or cutting off one loose end would win.
  double score = modularity * std::abs(modularity) / std::max(1 - tally.chance(graph_), 0.5);
  for (int i = 0; i < tuning_.sharpness; ++i) score *= (1 + separation) / 2;
  return score;
}

double Judge::separation_at(const CommunityGraph& level, double rate) const {
  double mean = 0;
  for (const Totals& node : level.nodes()) mean += node.volume / total_ * separation(node, rate);
  return mean;
}

}  // namespace flock
