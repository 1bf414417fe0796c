#include "core/refine/judge.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "core/base/random.h"
#include "core/graph/parts.h"

namespace flock {
namespace {

using Doubles = double __attribute__((vector_size(32)));

/// The start of a set with that share of the volume. The square lets the largest parts of a
/// community outweigh all of their own parts.
Floats random_start(std::uint64_t key, std::uint64_t stream, double share) {
  const std::uint64_t bits = Random(stream).fork(key).bits();
  const auto lane = [&](int shift) { return static_cast<float>(bits >> shift & 0xffff); };
  return (Floats{lane(0), lane(16), lane(32), lane(48)} - 32767.5F) *
         static_cast<float>(share * share);
}

/// The Rayleigh quotient of `x` after a few steps of alignment, over all runs. It falls
/// towards the graph's spectral gap.
double alignment_rate(const Graph& graph, Buffer<Floats> x, const Tuning& tuning,
                      Runtime& runtime) {
  Buffer<float> weights(graph.is_weighted() ? graph.neighbours().size() : 0);
  for (End end = 0; end < weights.size(); ++end) weights[end] = static_cast<float>(graph.mass(end));
  Buffer<Floats> next(x.size());
  Doubles spread{};
  Doubles loss{};
  for (int step = 0; step <= tuning.steps; ++step, x.swap(next)) {
    Doubles sum{};
    for (Vertex v = 0; v < x.size(); ++v) {
      sum += static_cast<double>(graph.volume(v)) * __builtin_convertvector(x[v], Doubles);
    }
    // Taken out in every step, or rounding would be all that is left of a clique's spread.
    const Floats mean =
        __builtin_convertvector(sum / static_cast<double>(graph.total_volume()), Floats);
    for (Vertex v = 0; v < x.size(); ++v) {
      runtime.checkpoint_at(v);
      Floats around{};
      for (End end = graph.first_end(v), last = graph.first_end(v + 1); end < last; ++end) {
        const Floats other = x[graph.neighbour(end)];
        around += weights.empty() ? other : weights[end] * other;
      }
      const Floats own = x[v] - mean;
      const Floats pull = x[v] - around / std::max(static_cast<float>(graph.volume(v)), 1.0F);
      next[v] = own - static_cast<float>(tuning.alpha) * pull;
      if (step < tuning.steps) continue;
      const Doubles weighted =
          static_cast<double>(graph.volume(v)) * __builtin_convertvector(own, Doubles);
      spread += weighted * __builtin_convertvector(own, Doubles);
      loss += weighted * __builtin_convertvector(pull, Doubles);
    }
  }
  const auto all = [](const Doubles& runs) { return (runs[0] + runs[1]) + (runs[2] + runs[3]); };
  return all(spread) > 0 ? std::clamp(all(loss) / all(spread), 1e-12, kFastestRate) : 1;
}

}  // namespace

Judge::Judge(const Graph& graph, const Tuning& tuning, Runtime& runtime)
    : graph_(graph),
      tuning_(tuning),
      runtime_(runtime),
      total_(static_cast<double>(graph.total_volume())),
      start_(graph.vertex_count(), Floats{}) {}

void Judge::note(const Labels& labels) {
  Buffer<Mass> volumes(std::ranges::max(labels) + 1, 0);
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

Verdict Judge::judge(const Labels& labels, const CommunityGraph& level) const {
  runtime_.enter_phase("judging");
  Verdict verdict{Buffer<Verdict::Community>(level.size(), Verdict::Community{}), {}};
  const Labels linked = without(labels, [&](Label label) { return level[label].inside == 0; });
  for_each_part(graph_, linked, runtime_, [&](const Part& part, Runtime& own) {
    Buffer<Floats> start(part.members.size());
    for (Vertex v = 0; v < start.size(); ++v) {
      // What all members share would drown a single vertex's start in rounding.
      start[v] = start_[part.members[v]] - start_[part.members.front()] +
                 random_start(part.graph.key(v), 0, graph_.volume(part.members[v]) / total_);
    }
    const double rate = alignment_rate(part.graph, std::move(start), tuning_, own);
    verdict.communities[part.label] = {rate, separation(level[part.label], rate)};
  });
  for (Label node = 0; node < level.size(); ++node) {
    verdict.mean.rate += level[node].volume / total_ * verdict.communities[node].rate;
    verdict.mean.separation += level[node].volume / total_ * verdict.communities[node].separation;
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
