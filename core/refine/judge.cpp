#include "core/refine/judge.h"

#include <algorithm>
#include <array>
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

/// The flock of one community at a time, on the edges within it. Its loops run over edges, not over
/// the vertices' lists, whose ends are hard to predict.
class Trial {
 public:
  /// Each community's members have consecutive `places`.
  Trial(const Graph& graph, const Labels& places, Runtime& runtime)
      : graph_(graph), places_(places), runtime_(runtime) {}

  /// The Rayleigh quotient of `start(v)` after a few steps of alignment, over all runs. It falls
  /// towards the community's spectral gap.
  template <class Start>
  double alignment_rate(std::span<const Vertex> members, const Start& start, const Tuning& tuning) {
    list_ties(members);
    birds_.resize(members.size());
    std::ranges::transform(members, birds_.begin(), [&](Vertex v) {
      return Bird{start(v), Floats{}};
    });
    volumes_.assign(members.size(), 0);
    for_each_tie([volumes = volumes_.data()](const Tie tie) {
      volumes[tie.one] += tie.weight;
      volumes[tie.other] += tie.weight;
    });
    for (int step = 0; step < tuning.steps; ++step) {
      add_up_pulls();
      for (Vertex i = 0; i < birds_.size(); ++i) {
        const float length = static_cast<float>(tuning.alpha) / std::max(volumes_[i], 1.0F);
        birds_[i] = {birds_[i].x + length * birds_[i].pull, Floats{}};
      }
    }
    add_up_pulls();
    return rayleigh_quotient();
  }

 private:
  static constexpr int kRuns = 4;

  struct Tie {
    Vertex one;
    Vertex other;
    float weight;
  };

  struct Bird {
    Floats x;
    Floats pull;
  };

  void list_ties(std::span<const Vertex> members) {
    count_ = 0;
    const Vertex* const places = places_.data();
    const Vertex first = places[members.front()];
    for (Vertex i = 0; i < members.size(); ++i) {
      runtime_.checkpoint_at(i);
      const Vertex v = members[i];
      if (ties_.size() <= count_ + graph_.degree(v)) ties_.resize(count_ + graph_.degree(v) + 1024);
      Tie* next = &ties_[count_];
      const End last = graph_.first_end(v + 1);
      for (End end = graph_.first_end(v); end < last && graph_.neighbour(end) < v; ++end) {
        const Vertex other = places[graph_.neighbour(end)] - first;
        *next = {i, other, static_cast<float>(graph_.mass(end))};
        next += other < i ? 1 : 0;
      }
      count_ = next - ties_.data();
    }
  }

  /// Takes four parts of the list in turn, so that a tie seldom waits for the one before.
  template <class Visit>
  void for_each_tie(const Visit& visit) {
    const std::size_t part = count_ / 4;
    Tie* const ties = ties_.data();
    for (std::size_t i = 0; i < part; ++i) {
      runtime_.checkpoint_at(i);
      for (std::size_t k = 0; k < 4; ++k) visit(ties[i + k * part]);
    }
    for (std::size_t i = 4 * part; i < count_; ++i) visit(ties[i]);
  }

  void add_up_pulls() {
    for_each_tie([birds = birds_.data()](const Tie tie) {
      const Floats pull = tie.weight * (birds[tie.other].x - birds[tie.one].x);
      birds[tie.one].pull += pull;
      birds[tie.other].pull -= pull;
    });
  }

  /// In doubles, since little more than rounding is left of a clique's spread.
  [[nodiscard]] double rayleigh_quotient() const {
    std::array<double, kRuns> sum{};
    double volume = 0;
    for (Vertex i = 0; i < birds_.size(); ++i) {
      for (int run = 0; run < kRuns; ++run) sum[run] += double{volumes_[i]} * birds_[i].x[run];
      volume += volumes_[i];
    }
    std::array<double, kRuns> spread{};
    std::array<double, kRuns> loss{};
    for (Vertex i = 0; i < birds_.size(); ++i) {
      for (int run = 0; run < kRuns; ++run) {
        const double x = birds_[i].x[run] - sum[run] / volume;
        spread[run] += volumes_[i] * x * x;
        loss[run] -= x * birds_[i].pull[run];
      }
    }
    const auto all = [](const auto& runs) { return (runs[0] + runs[1]) + (runs[2] + runs[3]); };
    return all(spread) > 0 ? std::clamp(all(loss) / all(spread), 1e-12, kFastestRate) : 1;
  }

  const Graph& graph_;
  const Labels& places_;
  Runtime& runtime_;
  Buffer<Tie> ties_;
  std::size_t count_ = 0;  ///< Of the ties in use.
  Buffer<Bird> birds_;
  Buffer<float> volumes_;
};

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
  Labels places(labels.size());
  const Members members(labels, level.size(), places);
  const std::vector<VertexRange> tasks = members.tasks(graph_.neighbours().size());
  // In a large graph, small communities are drawn by their volume, and stand for the others.
  const double least = graph_.edge_count() > tuning_.cheap ? 1 / tuning_.sample : 0;
  Buffer<double> weights(level.size());
  for (Label label = 0; label < level.size(); ++label) {
    const double share = level[label].volume / total_;
    const bool drawn = Random(graph_.key(members[label].front())).uniform() * least <= share;
    weights[label] = drawn ? std::max(share, least) : 0;
  }
  side_by_side(runtime_, tasks.size(), [&](std::size_t task, Runtime& own) {
    Trial trial(graph_, places, own);
    for (Label label = tasks[task].begin; label < tasks[task].end; ++label) {
      const bool may_be_loose = separation(level[label], kSeamless) >= tuning_.apart;
      if (level[label].inside == 0 || (weights[label] == 0 && !may_be_loose)) continue;
      // What all members share would drown a single vertex's start in rounding.
      const auto start = [&, common = start_[members[label].front()]](Vertex v) {
        return start_[v] - common + random_start(graph_.key(v), 0, graph_.volume(v) / total_);
      };
      const double rate = trial.alignment_rate(members[label], start, tuning_);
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
