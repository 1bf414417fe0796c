#include "core/refine/trial.h"

#include <algorithm>
#include <array>

#include "core/refine/community_graph.h"

namespace flock {

void Trial::list_ties(Vertex first) {
  tie_count_ = 0;
  for (Vertex i = 0; i < birds_.size(); ++i) {
    runtime_.checkpoint_at(i);
    VertexGraph{graph_}.prefetch(lineup_.subspan(first + i), places_);
    const Vertex v = lineup_[first + i];
    if (const std::size_t most = tie_count_ + graph_.degree(v); ties_.size() <= most) {
      ties_.resize(most + 1024);
    }
    Tie* next = &ties_[tie_count_];
    const End last = graph_.first_end(v + 1);
    for (End end = graph_.first_end(v); end < last && graph_.neighbour(end) < v; ++end) {
      const Vertex other = places_[graph_.neighbour(end)] - first;
      *next = {i, other, static_cast<float>(graph_.mass(end))};
      next += other < i ? 1 : 0;
    }
    tie_count_ = next - ties_.data();
  }
}

/// Takes four parts of the list in turn, so that a tie seldom waits for the one before.
template <class Visit>
void Trial::for_each_tie(const Visit& visit) {
  const std::size_t part = tie_count_ / 4;
  const Tie* const ties = ties_.data();
  for (std::size_t i = 0; i < part; ++i) {
    runtime_.checkpoint_at(i);
    for (std::size_t k = 0; k < 4; ++k) visit(ties[i + k * part]);
  }
  for (std::size_t i = 4 * part; i < tie_count_; ++i) visit(ties[i]);
}

/// Leaves each bird with the pull of a further step.
void Trial::align() {
  volumes_.assign(birds_.size(), 0);
  for_each_tie([volumes = volumes_.data()](const Tie tie) {
    volumes[tie.one] += tie.weight;
    volumes[tie.other] += tie.weight;
  });
  for (int step = 0;; ++step) {
    for_each_tie([birds = birds_.data()](const Tie tie) {
      const Floats pull = tie.weight * (birds[tie.other].x - birds[tie.one].x);
      birds[tie.one].pull += pull;
      birds[tie.other].pull -= pull;
    });
    if (step == tuning_.steps) return;
    for (Vertex i = 0; i < birds_.size(); ++i) {
      const float length = static_cast<float>(tuning_.alpha) / std::max(volumes_[i], 1.0F);
      birds_[i] = {birds_[i].x + length * birds_[i].pull, Floats{}};
    }
  }
}

/// In doubles, since little more than rounding is left of a clique's spread.
double Trial::rayleigh_quotient() const {
  using Runs = std::array<double, 4>;
  Runs sum{};
  double volume = 0;
  for (Vertex i = 0; i < birds_.size(); ++i) {
    for (int run = 0; run < 4; ++run) sum[run] += double{volumes_[i]} * birds_[i].x[run];
    volume += volumes_[i];
  }
  Runs spread{};
  Runs loss{};
  for (Vertex i = 0; i < birds_.size(); ++i) {
    for (int run = 0; run < 4; ++run) {
      const double x = birds_[i].x[run] - sum[run] / volume;
      spread[run] += volumes_[i] * x * x;
      loss[run] -= x * birds_[i].pull[run];
    }
  }
  const auto all = [](const Runs& runs) { return (runs[0] + runs[1]) + (runs[2] + runs[3]); };
  return all(spread) > 0 ? std::clamp(all(loss) / all(spread), 1e-12, kFastestRate) : 1;
}

}  // namespace flock
