#include "core/refine/beliefs.h"

#include <algorithm>
#include <bit>
#include <cmath>

#include "core/refine/planted_fit.h"
#include "core/refine/tuning.h"

namespace flock {
namespace {

constexpr float kCertain = 65535;

/// A change in a message that is worth a new look by its receiver.
constexpr int kNews = 600;

// These two are good to about 1e-3 and, unlike the library's, the same on every platform.
inline float quick_log2(float x) {
  const auto bits = std::bit_cast<std::int32_t>(x);
  const float m = std::bit_cast<float>((bits & 0x007fffff) | 0x3f800000) - 1;
  return static_cast<float>((bits >> 23) - 127) +
         m * (1.4208645F + m * (-0.5772507F + m * 0.1563862F));
}

inline float quick_exp2(float x) {
  const float lifted = std::max(x, -60.0F) + 127;
  const auto whole = static_cast<std::int32_t>(lifted);
  const float f = lifted - static_cast<float>(whole);
  return std::bit_cast<float>(whole << 23) *
         (1 + f * (0.6951786F + f * (0.2261587F + f * 0.0786627F)));
}

}  // namespace

Beliefs::Beliefs(const Graph& graph, std::span<const Label> labels, Label count, Runtime& runtime)
    : graph_(graph),
      unit_(unit_of_evidence(graph)),
      mixing_(std::min(PlantedFit(graph, tally_of(graph, labels, runtime)).between, 0.999)),
      beliefs_(graph.vertex_count()),
      incoming_(graph.neighbours().size(), Message{65535, 0, 0, 0}),
      opposite_(graph.neighbours().size()),
      communities_(count),
      waiting_(graph.vertex_count(), 1) {
  // Lists are sorted, so the ends that point at a vertex are met in the order of its own.
  Buffer<End> next(graph.offsets().begin(), graph.offsets().end());
  for (End end = 0; end < opposite_.size(); ++end) {
    runtime.checkpoint_at(end);
    opposite_[end] = next[graph.neighbour(end)]++;
  }
  for (Vertex v = 0; v < graph.vertex_count(); ++v) {
    beliefs_[v].community.fill(labels[v]);
    beliefs_[v].probability = {1, 0, 0, 0};
    count_in(v, 1);
  }
}

float Beliefs::prior_bits(const Community& community) {
  return static_cast<float>(kTuning.naming) *
         quick_log2(static_cast<float>(std::max(community.size, 1e-3)));
}

void Beliefs::count_in(Vertex v, double sign) {
  for (std::size_t i = 0; i < kCandidates; ++i) {
    Community& community = communities_[beliefs_[v].community[i]];
    const double share = sign * beliefs_[v].probability[i];
    community.volume += share * graph_.volume(v);
    community.size += share;
  }
}

/// Scores each community that a neighbour names: its size, times the odds of each edge to it.
void Beliefs::gather(Vertex v) {
  const double odds_by_volume = (1 - mixing_) / mixing_ * graph_.total_volume();
  const End first = graph_.first_end(v);
  const auto own_volume = static_cast<double>(graph_.volume(v));
  evidence_.resize(std::max<std::size_t>(evidence_.size(), graph_.degree(v)));
  named_.clear();
  for (End i = 0; i < graph_.degree(v); ++i) {
    const Message& message = incoming_[first + i];
    const auto& candidates = beliefs_[graph_.neighbour(first + i)].community;
    Lanes odds{};
    for (std::size_t c = 0; c < kCandidates; ++c) {
      Community& community = communities_[candidates[c]];
      if (community.odds == 0) {
        community.odds = static_cast<float>(
            odds_by_volume / (std::max(community.volume, 0.0) + own_volume) / kCertain);
        community.score = prior_bits(community);
        named_.push_back(candidates[c]);
      }
      odds[c] = community.odds;
    }
    const auto units =
        static_cast<float>(graph_.is_weighted() ? graph_.mass(first + i) / unit_ : 1 / unit_);
    Lanes bits;
    for (std::size_t c = 0; c < kCandidates; ++c) {
      bits[c] = units * quick_log2(1 + odds[c] * static_cast<float>(message[c]));
    }
    evidence_[i] = bits;
    for (std::size_t c = 0; c < kCandidates; ++c) communities_[candidates[c]].score += bits[c];
  }
}

/// Takes the best of the named communities as the candidates.
Beliefs::Belief Beliefs::decide() {
  const std::size_t kept = std::min(named_.size(), kCandidates);
  std::partial_sort(named_.begin(), named_.begin() + kept, named_.end(), [&](Label a, Label b) {
    return std::pair(communities_[a].score, b) > std::pair(communities_[b].score, a);
  });
  const float top = communities_[named_[0]].score;
  Belief belief{};
  belief.community.fill(named_[0]);
  float sum = 0;
  for (std::size_t i = 0; i < kept; ++i) {
    belief.community[i] = named_[i];
    belief.probability[i] = quick_exp2(communities_[named_[i]].score - top);
    communities_[named_[i]].place = i;
    sum += belief.probability[i];
  }
  for (float& probability : belief.probability) probability /= sum;
  return belief;
}

void Beliefs::tell_neighbours(Vertex v) {
  Lanes scores;
  scores.fill(-1e30F);
  for (std::size_t c = 0; c < std::min(named_.size(), kCandidates); ++c) {
    scores[c] = communities_[named_[c]].score;
  }
  const End first = graph_.first_end(v);
  for (End i = 0; i < graph_.degree(v); ++i) {
    const Vertex other = graph_.neighbour(first + i);
    std::array<float, kCandidates + 1> from_it{};
    for (std::size_t c = 0; c < kCandidates; ++c) {
      from_it[communities_[beliefs_[other].community[c]].place] += evidence_[i][c];
    }
    Lanes cavity;
    for (std::size_t c = 0; c < kCandidates; ++c) cavity[c] = scores[c] - from_it[c];
    const float top = std::max(std::max(cavity[0], cavity[1]), std::max(cavity[2], cavity[3]));
    for (float& value : cavity) value = quick_exp2(value - top);
    const float scale = kCertain / ((cavity[0] + cavity[1]) + (cavity[2] + cavity[3]));
    Message& message = incoming_[opposite_[first + i]];
    const int before = message[0];
    for (std::size_t c = 0; c < kCandidates; ++c) {
      message[c] = static_cast<std::uint16_t>(cavity[c] * scale);
    }
    waiting_[other] |= std::abs(message[0] - before) > kNews ? 1 : 0;
  }
}

std::size_t Beliefs::sweep(Runtime& runtime) {
  std::size_t changed = 0;
  for (Vertex v = 0; v < graph_.vertex_count(); ++v) {
    if (v % 64 == 63) runtime.checkpoint();
    if (std::exchange(waiting_[v], 0) == 0 || graph_.degree(v) == 0) continue;
    count_in(v, -1);
    gather(v);
    const Label before = beliefs_[v].community[0];
    beliefs_[v] = decide();
    tell_neighbours(v);
    if (beliefs_[v].community[0] != before) {
      ++changed;
      for (const Vertex other : graph_.neighbours(v)) waiting_[other] = 1;
    }
    count_in(v, 1);
    forget_named();
  }
  return changed;
}

void Beliefs::forget_named() {
  for (const Label label : named_) {
    communities_[label].odds = 0;
    communities_[label].place = kCandidates;
  }
}

Buffer<Beliefs::Belief> Beliefs::among_all(Runtime& runtime) {
  double all_priors = 0;
  for (const Community& community : communities_) all_priors += quick_exp2(prior_bits(community));
  Buffer<Belief> all = beliefs_;
  for (Vertex v = 0; v < graph_.vertex_count(); ++v) {
    if (v % 64 == 63) runtime.checkpoint();
    if (graph_.degree(v) == 0) continue;
    double unnamed = all_priors;
    count_in(v, -1);
    gather(v);
    all[v] = decide();
    count_in(v, 1);
    const float top = communities_[named_[0]].score;
    double sum = 0;
    for (const Label label : named_) {
      sum += quick_exp2(communities_[label].score - top);
      unnamed -= quick_exp2(prior_bits(communities_[label]));
    }
    sum += std::max(unnamed, 0.0) * quick_exp2(-top);
    const auto scale = static_cast<float>(std::min(1 / (sum * all[v].probability[0]), 1.0));
    for (float& probability : all[v].probability) probability *= scale;
    forget_named();
  }
  return all;
}

Labels Beliefs::labels() const {
  Labels labels(beliefs_.size());
  std::ranges::transform(beliefs_, labels.begin(), [](const Belief& b) { return b.community[0]; });
  return labels;
}

}  // namespace flock
