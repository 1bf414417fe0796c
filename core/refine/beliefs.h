#pragma once

#include <array>
#include <cstdint>
#include <span>

#include "core/base/runtime.h"
#include "core/graph/graph.h"
#include "core/graph/partition.h"
#include "core/refine/tuning.h"

namespace flock {

/// Belief propagation (Decelle et al. 2011) on the model of planted groups that merges use. Each
/// vertex holds a probability for a few candidate communities, and tells each neighbour what it
/// would believe without that neighbour. So a vertex in doubt counts for little, where local moving
/// takes every label for certain.
class Beliefs {
 public:
  static constexpr std::size_t kCandidates = 4;
  /// Enough for doubt to cross a few edges, where the communities are to stay what they are.
  static constexpr int kFewSweeps = 3;

  /// Most likely first. Unused places have a probability of next to 0.
  struct Belief {
    std::array<Label, kCandidates> community;
    std::array<float, kCandidates> probability;
  };

  /// Starts from certainty in `labels`. The graph must have an edge.
  Beliefs(const Graph& graph, std::span<const Label> labels, const Tuning& tuning,
          Runtime& runtime);

  /// Updates each vertex whose neighbours have news, then the model. Returns how many changed their
  /// most likely community.
  std::size_t sweep(Runtime& runtime);

  /// Keeps the belief of a vertex as it is in later sweeps.
  void hold(Vertex v) { held_[v] = 1; }

  /// The beliefs with room left for every other community, even one that no neighbour is in, since
  /// any edge may be noise. So a vertex with few edges is never certain. Its `own` community comes
  /// first, however unlikely.
  [[nodiscard]] Buffer<Belief> among_all(const Labels& own, Runtime& runtime);

  /// The most likely community of each vertex.
  [[nodiscard]] Labels labels() const;

 private:
  /// Probabilities of the sender's candidates, in 65535ths.
  using Message = std::array<std::uint16_t, kCandidates>;

  struct Community {
    double volume = 0;
    double size = 0;
    float prior = 0;  ///< In bits.
    float score = 0;  ///< For the vertex in hand; zero between vertices.
  };

  /// What one neighbour says.
  struct Evidence {
    std::array<Label, kCandidates> community;
    std::array<float, kCandidates> bits;
  };

  /// The best communities for the vertex in hand, best first.
  struct Shortlist {
    std::array<Label, kCandidates> community;
    std::array<float, kCandidates> score;
  };

  void count_in(Vertex v, double sign);
  void gather(Vertex v);
  Shortlist shortlist(Vertex v);
  void tell_neighbours(Vertex v, const Shortlist& best);

  const Graph& graph_;
  float naming_;
  double per_edge_;  ///< The observations that an edge is worth, on average.
  double mixing_;    ///< The share of the edges that ignore the groups.
  Buffer<Belief> beliefs_;
  Buffer<Message> incoming_;  ///< By end.
  Buffer<End> opposite_;
  Buffer<Community> communities_;
  Buffer<std::uint8_t> waiting_;
  Buffer<std::uint8_t> held_;
  Buffer<Evidence> evidence_;  ///< By end of the vertex in hand.
};

}  // namespace flock
