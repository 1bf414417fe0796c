#pragma once

#include <functional>
#include <map>
#include <numbers>
#include <optional>

#include "core/refine/optimiser.h"
#include "core/refine/tuning.h"

namespace flock {

/// The partitions of highest modularity at falling resolutions, from given atoms to components.
/// Their communities are connected if the atoms are. A rung need not lie within the next.
class Ladder {
 public:
  /// Starts on the rung of the atoms, which must outlive the ladder.
  Ladder(const Graph& graph, const Sets& atoms, const Tuning& tuning, Runtime& runtime,
         Vertex max_size = kMaxVertices);

  /// Divides the resolution by `step` until a rung has fewer communities. Returns false if none
  /// has.
  bool climb(double step = std::numbers::sqrt2);

  [[nodiscard]] double resolution() const { return resolution_; }
  [[nodiscard]] const CommunityGraph& communities() const {
    return (rung_ ? *rung_ : base()).level;
  }
  /// By vertex, the nodes of communities().
  [[nodiscard]] Labels labels() const {
    return rung_ ? relabelled(base().labels, rung_->labels) : base().labels;
  }

 private:
  /// What rungs are made of.
  [[nodiscard]] const Sets& base() const { return raised_ ? *raised_ : atoms_; }
  void make_rung(double step, bool in_one_pass);

  const Graph& graph_;
  const Sets& atoms_;
  const Tuning& tuning_;
  Runtime& runtime_;
  Vertex max_size_;
  std::optional<Sets> raised_;  ///< An earlier rung, by vertex, that has replaced the atoms.
  std::optional<Sets> rung_;    ///< By node of the base.
  std::map<double, std::optional<Sets>, std::greater<>> ahead_;  ///< Rungs by their resolution.
  double resolution_ = 1;
};

}  // namespace flock
