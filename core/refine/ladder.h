#pragma once

#include <numbers>
#include <optional>

#include "core/refine/optimiser.h"
#include "core/refine/tuning.h"

namespace flock {

/// The partitions of highest modularity at falling resolutions, from given atoms to components.
/// Their communities are connected if the atoms are. A rung need not lie within the next.
class Ladder {
 public:
  /// Starts on the rung of the atoms. With `parents`, within which those lie, no community spans
  /// two of them.
  Ladder(const Graph& graph, Labels atoms, const Tuning& tuning, Runtime& runtime,
         Vertex max_size = kMaxVertices, const Labels& parents = {});

  /// Divides the resolution by `step` until a rung has fewer communities. Returns false if none
  /// has.
  bool climb(double step = std::numbers::sqrt2);

  [[nodiscard]] double resolution() const { return resolution_; }
  [[nodiscard]] const CommunityGraph& communities() const { return rung_ ? *rung_ : base_; }
  /// By vertex, the nodes of communities().
  [[nodiscard]] Labels labels() const { return rung_ ? relabelled(base_of_, rung_of_) : base_of_; }

 private:
  const Graph& graph_;
  const Tuning& tuning_;
  Runtime& runtime_;
  Vertex max_size_;
  Labels base_of_;       ///< By vertex.
  CommunityGraph base_;  ///< What rungs are made of.
  Labels rung_of_;       ///< By node of the base.
  std::optional<CommunityGraph> rung_;
  double resolution_ = 1;
};

}  // namespace flock
