#pragma once

#include <array>
#include <cstdint>
#include <span>

#include "core/base/runtime.h"
#include "core/graph/graph.h"
#include "core/graph/partition.h"

namespace flock {

/// Belief propagation (Decelle et al. 2011) on the model of planted groups that merges use. Each
/// vertex holds a probability for a few candidate communities, and tells each neighbour what it
/// would believe without that neighbour. So a vertex in doubt counts for little, where local moving
/// takes every label for certain.
class Beliefs {
 public:
  static constexpr std::size_t kCandidates = 4;

  /// Most likely first. Unused places have probability 0.
  struct Belief {
    std::array<Label, kCandidates> community;
    std::array<float, kCandidates> probability;
  };

  /// Starts from certainty in `labels`, which are below `count`. The graph must have an edge.
  Beliefs(const Graph& graph, std::span<const Label> labels, Label count, Runtime& runtime);

  /// Updates each vertex whose neighbours have news, then the model. Returns how many changed their
  /// most likely community.
  std::size_t sweep(Runtime& runtime);

  const Belief& operator[](Vertex v) const { return beliefs_[v]; }

  /// The beliefs with room left for every other community, even one that no neighbour is in, since
  /// any edge may be noise. So a vertex with few edges is never certain.
  [[nodiscard]] Buffer<Belief> among_all(Runtime& runtime);

  /// The most likely community of each vertex.
  [[nodiscard]] Labels labels() const;

 private:
  /// Probabilities of the sender's candidates, in 65535ths.
  using Message = std::array<std::uint16_t, kCandidates>;
  using Lanes = std::array<float, kCandidates>;

  struct Community {
    double volume = 0;
    double size = 0;
    // For the vertex in hand.
    float odds = 0;  ///< Of an edge to it; 0 if no neighbour has named it.
    float score = 0;
    std::uint32_t place = kCandidates;  ///< Among the candidates.
  };

  static float prior_bits(const Community& community);
  void count_in(Vertex v, double sign);
  void gather(Vertex v);
  Belief decide();
  void tell_neighbours(Vertex v);
  void forget_named();

  const Graph& graph_;
  double unit_;
  double mixing_;  ///< The share of the edges that ignore the groups.
  Buffer<Belief> beliefs_;
  Buffer<Message> incoming_;  ///< By end.
  Buffer<End> opposite_;
  Buffer<Community> communities_;
  Buffer<std::uint8_t> waiting_;
  Labels named_;
  Buffer<Lanes> evidence_;  ///< By end of the vertex in hand, in bits.
};

}  // namespace flock
