#pragma once

#include "core/refine/community_graph.h"
#include "core/refine/trial.h"

namespace flock {

/// A community that aligns faster has no seam to be divided at.
inline constexpr double kSeamless = 0.5;

/// What the judge finds of a partition.
struct Verdict {
  struct Community {
    /// The share of their misalignment that its members still lose in a full step.
    double rate = 0;
    /// From 0 if they align with strangers far sooner than with each other, to 1 for the reverse.
    double separation = 0;
  };

  /// Both figures are 0 for a single vertex, and for one that the sample of a large graph leaves
  /// out. It leaves out none that might hang on by a thread.
  Buffer<Community> communities;
  Community mean;  ///< By volume.
};

/// Lets each community flock on its own, and sets the rate at which it aligns against the rate at
/// which it leaks.
class Judge {
 public:
  Judge(const Graph& graph, const Tuning& tuning, Runtime& runtime);

  /// Gives each of these communities a common random start in later verdicts. A community that is
  /// made of several then shows its weakest seam in a few steps, however large it is.
  void note(const Labels& labels);

  /// `level` is the graph of the `labels`.
  [[nodiscard]] Verdict judge(const Labels& labels, const CommunityGraph& level) const;

  /// The mean separation that these communities would have if all aligned at this rate.
  [[nodiscard]] double separation_at(const CommunityGraph& level, double rate) const;

  /// The one measure by which partitions of the graph are compared.
  [[nodiscard]] double score(double modularity, const Tally& tally, double separation) const;

 private:
  [[nodiscard]] double separation(const Totals& community, double rate) const;

  /// The share of the volume that each community stands for. In a large graph, small ones are drawn
  /// by their volume, and the others stand for nothing.
  [[nodiscard]] Buffer<double> draw_sample(const Members& members,
                                           const CommunityGraph& level) const;

  const Graph& graph_;
  const Tuning& tuning_;
  Runtime& runtime_;
  double total_;
  Buffer<Floats> start_;  ///< By vertex, for four runs.
  std::uint64_t noted_ = 0;
};

}  // namespace flock
