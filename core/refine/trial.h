#pragma once

#include <span>

#include "core/base/floats.h"
#include "core/graph/partition.h"
#include "core/refine/tuning.h"

namespace flock {

/// That of two vertices.
inline constexpr double kFastestRate = 2;

/// The judge's flock, of one community at a time and on the edges within it.
class Trial {
 public:
  /// The vertices stand in a `lineup`, one community after another and each in rising order.
  /// `places` are their positions in it.
  Trial(const Graph& graph, std::span<const Vertex> lineup, std::span<const Vertex> places,
        const Tuning& tuning, Runtime& runtime)
      : graph_(graph), lineup_(lineup), places_(places), tuning_(tuning), runtime_(runtime) {}

  /// For the community at `size` places from `first` on, the Rayleigh quotient of `start(place)`
  /// after a few steps of alignment, over four runs. It falls towards the community's spectral gap.
  /// The members must have an edge between them.
  template <class Start>
  double alignment_rate(Vertex first, Vertex size, const Start& start) {
    birds_.resize(size);
    for (Vertex i = 0; i < size; ++i) birds_[i] = {start(first + i), Floats{}};
    list_ties(first);
    align();
    return rayleigh_quotient();
  }

 private:
  struct Bird {
    Floats x;
    Floats pull;
  };

  /// An edge between two birds. Steps run over these, since the ends of short lists of neighbours
  /// are hard to predict.
  struct Tie {
    Vertex one;
    Vertex other;
    float weight;
  };

  void list_ties(Vertex first);
  template <class Visit>
  void for_each_tie(const Visit& visit);
  void align();
  [[nodiscard]] double rayleigh_quotient() const;

  const Graph& graph_;
  std::span<const Vertex> lineup_;
  std::span<const Vertex> places_;
  const Tuning& tuning_;
  Runtime& runtime_;
  Buffer<Bird> birds_;
  Buffer<float> volumes_;
  Buffer<Tie> ties_;
  std::size_t tie_count_ = 0;
};

}  // namespace flock
