#include "core/refine/beliefs.h"

#include <algorithm>
#include <bit>
#include <cmath>
#include <functional>
#include <utility>
#include <vector>

#include "core/base/floats.h"
#include "core/refine/planted_fit.h"

namespace flock {
namespace {

constexpr float kCertain = 65535;

/// A change in a message that is worth a new look by its receiver.
constexpr int kNews = 600;

// One lane for each candidate.
using Ints = std::int32_t __attribute__((vector_size(16)));
using Shorts = std::uint16_t __attribute__((vector_size(8)));

Floats to_floats(Ints ints) {
  return __builtin_convertvector(ints, Floats);
}

Ints to_ints(Floats floats) {
  return __builtin_convertvector(floats, Ints);
}

/// Each lane gets the one before it, and the first gets 0.
template <class Lanes>
Lanes shifted(Lanes lanes) {
  return Lanes{0, lanes[0], lanes[1], lanes[2]};
}

// These two are good to about 1e-3 and, unlike the library's, the same on every platform.
Floats quick_log2(Floats x) {
  const auto bits = std::bit_cast<Ints>(x);
  const Floats m = std::bit_cast<Floats>((bits & 0x007fffff) | 0x3f800000) - 1;
  return to_floats((bits >> 23) - 127) + m * (1.4208645F + m * (-0.5772507F + m * 0.1563862F));
}

/// For x up to 60.
Floats quick_exp2(Floats x) {
  const Floats lifted = (x > -60 ? x : -60) + 127;
  const Ints whole = to_ints(lifted);
  const Floats f = lifted - to_floats(whole);
  return std::bit_cast<Floats>(whole << 23) *
         (1 + f * (0.6951786F + f * (0.2261587F + f * 0.0786627F)));
}

/// From scores in bits to probabilities.
Floats normalised(Floats scores) {
  const float top = std::max(std::max(scores[0], scores[1]), std::max(scores[2], scores[3]));
  const Floats odds = quick_exp2(scores - top);
  return odds / ((odds[0] + odds[1]) + (odds[2] + odds[3]));
}

}  // namespace

Beliefs::Beliefs(const Graph& graph, std::span<const Label> labels, const Tuning& tuning,
                 Runtime& runtime)
    : graph_(graph),
      naming_(static_cast<float>(tuning.naming)),
      per_edge_(graph.mean_mass() / unit_of_evidence(graph)),
      mixing_(std::min(PlantedFit(graph, tally_of(graph, labels, runtime)).between, 0.999)),
      beliefs_(graph.vertex_count()),
      incoming_(graph.neighbours().size(), Message{65535, 0, 0, 0}),
      opposite_(graph.neighbours().size()),
      communities_(label_bound(labels)),
      waiting_(graph.vertex_count(), 1),
      held_(graph.vertex_count(), 0) {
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

void Beliefs::count_in(Vertex v, double sign) {
  const Belief& belief = beliefs_[v];
  for (std::size_t i = 0; i < kCandidates; ++i) {
    Community& community = communities_[belief.community[i]];
    const double share = sign * belief.probability[i];
    community.volume = std::max(community.volume + share * graph_.volume(v), 0.0);
    community.size += share;
  }
  Floats sizes;
  for (std::size_t i = 0; i < kCandidates; ++i) {
    sizes[i] = static_cast<float>(std::max(communities_[belief.community[i]].size, 1e-3));
  }
  const Floats priors = naming_ * quick_log2(sizes);
  for (std::size_t i = 0; i < kCandidates; ++i) communities_[belief.community[i]].prior = priors[i];
}

/// Adds up, for each community that a neighbour names, the odds of the edges to it.
void Beliefs::gather(Vertex v) {
  const auto odds_by_volume =
      static_cast<float>((1 - mixing_) / mixing_ * graph_.total_volume() / kCertain);
  const End first = graph_.first_end(v);
  const End degree = graph_.degree(v);
  const auto own_volume = static_cast<float>(graph_.volume(v));
  // Weights rank a vertex's edges. All light or all heavy, they are as many observations.
  const double per_unit = per_edge_ * degree / static_cast<double>(graph_.volume(v));
  if (evidence_.size() < degree) evidence_.resize(degree);
  for (End i = 0; i < degree; ++i) {
    const auto& named = beliefs_[graph_.neighbour(first + i)].community;
    const auto volume = [&](std::size_t c) {
      return static_cast<float>(communities_[named[c]].volume);
    };
    const Floats odds =
        odds_by_volume / (Floats{volume(0), volume(1), volume(2), volume(3)} + own_volume);
    const Floats message =
        to_floats(__builtin_convertvector(std::bit_cast<Shorts>(incoming_[first + i]), Ints));
    const Floats bits =
        static_cast<float>(graph_.mass(first + i) * per_unit) * quick_log2(1 + odds * message);
    evidence_[i] = {named, std::bit_cast<std::array<float, kCandidates>>(bits)};
  }
  for (const Evidence& evidence : std::span(evidence_).first(degree)) {
    for (std::size_t c = 0; c < kCandidates; ++c)
      communities_[evidence.community[c]].score += evidence.bits[c];
  }
}

Beliefs::Shortlist Beliefs::shortlist(Vertex v) {
  constexpr float kUnused = -1e30F;
  Floats scores = Floats{} + kUnused;
  auto labels = std::bit_cast<Ints>(beliefs_[v].community);
  for (const Evidence& evidence : std::span(evidence_).first(graph_.degree(v))) {
    for (const Label label : evidence.community) {
      // In lanes, since nearly every branch here would be mispredicted.
      Community& community = communities_[label];
      const Floats bits = Floats{} + std::exchange(community.score, 0);
      const Floats score = bits > 0 ? bits + community.prior : kUnused;
      if (score[0] <= scores[kCandidates - 1]) continue;
      const Ints beaten = score > scores;
      // Compared, since Clang 14's analyser crashes on a condition that is a list of lanes.
      const Ints moved_down = shifted(beaten) != 0;
      scores = beaten ? (moved_down ? shifted(scores) : score) : scores;
      labels = beaten ? (moved_down ? shifted(labels) : static_cast<int>(label)) : labels;
    }
  }
  Shortlist best{std::bit_cast<std::array<Label, kCandidates>>(labels),
                 std::bit_cast<std::array<float, kCandidates>>(scores)};
  // Edges can be too light to say anything.
  if (best.score.front() == kUnused) best.score.front() = 0;
  return best;
}

void Beliefs::tell_neighbours(Vertex v, const Shortlist& best) {
  const auto own = std::bit_cast<Ints>(best.community);
  const End first = graph_.first_end(v);
  for (End i = 0; i < graph_.degree(v); ++i) {
    const Evidence& evidence = evidence_[i];
    auto without_it = std::bit_cast<Floats>(best.score);
    for (std::size_t c = 0; c < kCandidates; ++c) {
      without_it -= own == static_cast<std::int32_t>(evidence.community[c]) ? evidence.bits[c] : 0;
    }
    const Ints message = to_ints(kCertain * normalised(without_it));
    Message& sent = incoming_[opposite_[first + i]];
    waiting_[graph_.neighbour(first + i)] |= std::abs(message[0] - sent[0]) > kNews ? 1 : 0;
    sent = std::bit_cast<Message>(__builtin_convertvector(message, Shorts));
  }
}

std::size_t Beliefs::sweep(Runtime& runtime) {
  std::size_t changed = 0;
  for (Vertex v = 0; v < graph_.vertex_count(); ++v) {
    if (v % 64 == 63) runtime.checkpoint();
    if (const Vertex next = v + 2; next < graph_.vertex_count() && waiting_[next] != 0) {
      for (End end = graph_.first_end(next); end < graph_.first_end(next + 1); ++end) {
        prefetch_line(&beliefs_[graph_.neighbour(end)]);
        prefetch_line(&incoming_[opposite_[end]]);
      }
    }
    if (std::exchange(waiting_[v], 0) == 0 || held_[v] != 0 || graph_.degree(v) == 0) continue;
    count_in(v, -1);
    gather(v);
    const Shortlist best = shortlist(v);
    tell_neighbours(v, best);
    if (best.community.front() != beliefs_[v].community.front()) {
      ++changed;
      for (const Vertex other : graph_.neighbours(v)) waiting_[other] = 1;
    }
    beliefs_[v] = {best.community, std::bit_cast<std::array<float, kCandidates>>(
                                       normalised(std::bit_cast<Floats>(best.score)))};
    count_in(v, 1);
  }
  return changed;
}

Buffer<Beliefs::Belief> Beliefs::among_all(const Labels& own, Runtime& runtime) {
  const auto exp2 = [](float bits) -> double {
    return quick_exp2(Floats{} + std::min(bits, 60.0F))[0];
  };
  double all_priors = 0;
  for (const Community& community : communities_) all_priors += exp2(community.prior);
  Buffer<Belief> all(beliefs_.size());
  std::vector<std::pair<float, Label>> named;  // With the bits of each, from edges and size.
  for (Vertex v = 0; v < graph_.vertex_count(); ++v) {
    if (v % 64 == 63) runtime.checkpoint();
    count_in(v, -1);
    gather(v);
    double unnamed = all_priors;
    const auto name = [&](Label label) {
      Community& community = communities_[label];
      named.emplace_back(std::exchange(community.score, 0) + community.prior, label);
      unnamed -= exp2(community.prior);
    };
    named.clear();
    name(own[v]);
    for (const Evidence& evidence : std::span(evidence_).first(graph_.degree(v))) {
      for (const Label label : evidence.community) {
        if (communities_[label].score > 0) name(label);
      }
    }
    count_in(v, 1);
    std::sort(named.begin() + 1, named.end(), std::greater<>());
    const float top = std::ranges::max(named).first;
    double sum = std::max(unnamed, 0.0) * exp2(-top);
    for (const auto& [bits, label] : named) sum += exp2(bits - top);
    all[v] = {};
    for (std::size_t i = 0; i < std::min(kCandidates, named.size()); ++i) {
      all[v].community[i] = named[i].second;
      all[v].probability[i] = static_cast<float>(exp2(named[i].first - top) / sum);
    }
  }
  return all;
}

Labels Beliefs::labels() const {
  Labels labels(beliefs_.size());
  std::ranges::transform(beliefs_, labels.begin(), [](const Belief& b) { return b.community[0]; });
  return labels;
}

}  // namespace flock
