#include "core/refine/contest.h"

#include <algorithm>
#include <functional>
#include <numbers>
#include <utility>

#include "core/graph/components.h"
#include "core/refine/ladder.h"

namespace flock {
namespace {

constexpr double kLeastModularity = 1e-9;

class Contest {
 public:
  Contest(const Graph& graph, const Labels& blocks, const Tuning& tuning, Runtime& runtime)
      : graph_(graph), tuning_(tuning), runtime_(runtime), judge_(graph, tuning, runtime) {
    judge_.note(blocks);
  }

  /// `evident` admits it without any modularity, as in a table of similarities that are all close.
  void enter(Labels labels, bool rough, bool evident = false) {
    labels = connected_parts(graph_, labels, runtime_);
    const CommunityGraph level(graph_, labels, runtime_);
    consider(labels, level, std::nullopt, rough, evident);
  }

  void enter_rungs(const Labels& atoms, double most) {
    const double step = graph_.edge_count() <= tuning_.cheap ? std::numbers::sqrt2 : 2;
    Ladder ladder(graph_, atoms, tuning_, runtime_);
    // Where a rung could not have come near the best, the next ones are passed by.
    for (double reach = 0; ladder.climb(reach < best_ / 2 ? 4 : step);) {
      const Labels labels = ladder.labels();
      const CommunityGraph& level = ladder.communities();
      reach = level.size() > 3 * most ? 0 : best_;
      if (level.size() <= most) reach = consider(labels, level, ladder.resolution(), true);
      judge_.note(labels);
    }
  }

  /// Sets the best candidate against the undivided graph, which has that score.
  Winner decide(double whole) {
    for (Scale& scale : scales_) scale.score /= highest_modularity_;
    // Groups that are real leave seams when two or three are merged, as the parts of an even cloud
    // do not.
    if (std::ranges::any_of(contenders_, [&](const Scale& other) {
          return other.communities < scales_[answer_].communities &&
                 3 * other.communities >= scales_[answer_].communities &&
                 other.separation < tuning_.seam * scales_[answer_].separation.value_or(0);
        })) {
      whole = 0;
    }
    scales_.push_back({.score = whole});
    if (whole >= scales_[answer_].score) {
      answer_ = scales_.size() - 1;
      winner_.labels.clear();
    }
    scales_[answer_].is_answer = true;
    std::ranges::stable_sort(scales_, std::greater<>(), &Scale::communities);
    winner_.scales = std::move(scales_);
    return std::move(winner_);
  }

 private:
  /// Returns the most that the candidate could have scored.
  double consider(const Labels& labels, const CommunityGraph& level,
                  std::optional<double> resolution, bool rough, bool evident = false) {
    const Tally tally = level.tally();
    const double modularity = std::max(tally.modularity(graph_), evident ? kLeastModularity : 0);
    if (modularity < kLeastModularity || level.size() == 1) return 0;
    highest_modularity_ = std::max(highest_modularity_, modularity);
    const double reach = judge_.score(modularity, tally, judge_.separation_at(level, fastest_));
    if (reach <= best_ && !tuning_.judge_all) return reach;
    Verdict verdict = judge_.judge(labels, level);
    const double score = judge_.score(modularity, tally, verdict.mean.separation);
    scales_.push_back(
        {resolution, level.size(), tally.modularity(graph_), verdict.mean.separation, score});
    if (reach <= best_) return reach;
    contenders_.push_back(scales_.back());
    // Larger communities seldom align faster, so most rungs of a large graph need no flock.
    if (resolution && graph_.edge_count() > tuning_.cheap) fastest_ = verdict.mean.rate;
    if (score <= best_) return reach;
    best_ = score;
    answer_ = scales_.size() - 1;
    winner_.labels = labels;
    winner_.rough = rough;
    winner_.verdict = std::move(verdict);
    return reach;
  }

  const Graph& graph_;
  const Tuning& tuning_;
  Runtime& runtime_;
  Judge judge_;
  Winner winner_;
  std::vector<Scale> scales_;
  std::vector<Scale> contenders_;  ///< Those that had a chance.
  std::size_t answer_ = 0;
  double best_ = 0;
  double fastest_ = kFastestRate;
  double highest_modularity_ = 0;
};

}  // namespace

Winner hold_contest(const Graph& graph, const Groups& groups, double share, const Tuning& tuning,
                    Runtime& runtime) {
  const double vertices = graph.vertex_count();
  const Label group_count = count_labels(groups.labels);
  Contest contest(graph, groups.blocks, tuning, runtime);
  contest.enter(groups.labels, true, groups.saved > 1e-6);
  if (groups.saved < tuning.faint * vertices) {
    contest.enter(weigh_beliefs(graph, groups, tuning, runtime), false);
  }
  // No one resolution keeps matched records apart, so they are found by their own density.
  if (graph.edge_count() <= tuning.cheap || tuning.clique_size * group_count >= vertices) {
    const PairRule dense{.by_vertex = tuning.clique_density * graph.mean_mass()};
    contest.enter(cluster_nodes(VertexGraph{graph}, {}, dense, runtime), false);
  }
  // So many groups are as good a base as a rung would be, and save climbing to it.
  const bool many = graph.edge_count() > tuning.cheap && group_count >= tuning.ladder_base;
  // The flock and the evidence each set a finest scale, and rungs far below both are noise.
  contest.enter_rungs(many ? connected_parts(graph, groups.labels, runtime) : groups.atoms,
                      tuning.finest * std::max(count_labels(groups.blocks), group_count));
  // A component is more likely to be one community the less of the graph it is.
  return contest.decide(tuning.whole * std::clamp(1.5 - 2 * share, 0.0, 1.0));
}

}  // namespace flock
