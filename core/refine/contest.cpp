#include "core/refine/contest.h"

#include <algorithm>
#include <cassert>
#include <functional>
#include <numbers>
#include <utility>

#include "core/graph/components.h"
#include "core/refine/joins.h"
#include "core/refine/ladder.h"

namespace flock {
namespace {

constexpr double kLeastModularity = 1e-9;

class Contest {
 public:
  Contest(const Graph& graph, const Groups& groups, Setting setting, const Tuning& tuning,
          Runtime& runtime)
      : graph_(graph),
        setting_(setting),
        // A component is more likely to be one community the less of the graph it is.
        whole_(tuning.whole * std::clamp(1.5 - 2 * setting.share, 0.0, 1.0)),
        atoms_(groups.atoms),
        tuning_(tuning),
        runtime_(runtime),
        judge_(graph, tuning, runtime) {
    judge_.note(groups.blocks);
  }

  /// Returns the connected parts that were judged. `evident` admits them without any modularity, as
  /// in a table of similarities that are all close.
  Sets enter(const Labels& labels, bool rough, bool evident = false) {
    runtime_.enter_phase("judging");
    const Labels parents = parents_of(atoms_.labels, labels);
    Sets sets = parents.empty()
                    ? Sets(graph_, connected_parts(graph_, labels, runtime_), runtime_)
                    : Sets(atoms_.level, atoms_.level.connected_parts(parents), runtime_);
    if (!parents.empty()) sets.labels = relabelled(atoms_.labels, sets.labels);
    consider(sets.labels, sets.level, std::nullopt, rough, evident);
    return sets;
  }

  void enter_rungs(const Sets& base, double most) {
    const double step = graph_.edge_count() <= tuning_.cheap ? std::numbers::sqrt2 : 2;
    Ladder ladder(graph_, base, tuning_, runtime_);
    // Where a rung is far from the best, the next ones are passed by.
    for (double score = 0; ladder.climb(score < best_ / 2 ? 4 : step);) {
      const Labels labels = ladder.labels();
      const CommunityGraph& level = ladder.communities();
      fastest_ = std::min(fastest_ * tuning_.faster, kFastestRate);
      score = level.size() > 3 * most ? 0 : best_;
      if (level.size() <= most) score = consider(labels, level, ladder.resolution(), true);
      judge_.note(labels);
    }
  }

  /// Sets the best candidate against the undivided graph.
  Winner decide() {
    for (Scale& scale : scales_) scale.score /= highest_modularity_;
    if (!scales_.empty() && whole_ >= scales_[answer_].score && shows_seams()) whole_ = 0;
    scales_.push_back({.score = whole_});
    if (whole_ >= scales_[answer_].score) {
      answer_ = scales_.size() - 1;
      winner_.labels.clear();
    }
    scales_[answer_].is_answer = true;
    std::ranges::stable_sort(scales_, std::greater<>(), &Scale::communities);
    winner_.scales = std::move(scales_);
    return std::move(winner_);
  }

 private:
  /// Groups that are real leave seams when they are joined in twos and threes, as the parts of an
  /// even cloud do not. The joins are made for this: a rung with seams loses, and is seldom judged.
  [[nodiscard]] bool shows_seams() const {
    if (scales_[answer_].communities < 4) return false;  // They would become one.
    Labels joined = winner_.labels;
    const CommunityGraph level = join_each_once(graph_, joined, runtime_);
    Judge judge(graph_, tuning_, runtime_);
    judge.note(winner_.labels);
    const double kept =
        judge.judge(joined, level).mean.separation / winner_.verdict.mean.separation;
    // One more that keeps all: among a few joins, one of an unlucky shape would decide.
    return kept * level.size() + 1 < tuning_.seam * (level.size() + 1);
  }

  /// Returns the candidate's score, or a bound on it.
  double consider(const Labels& labels, const CommunityGraph& level,
                  std::optional<double> resolution, bool rough, bool evident = false) {
    assert(count_labels(labels) == level.size() && are_connected(graph_, labels));
    const Tally tally = level.tally();
    const double modularity = std::max(tally.modularity(graph_), evident ? kLeastModularity : 0);
    if (modularity < kLeastModularity || level.size() == 1) return 0;
    highest_modularity_ = std::max(highest_modularity_, modularity);
    const double counted =
        setting_.is_other_scale(tally.chance(graph_), tuning_) ? tuning_.score_at_other_scale : 1;
    const double reach =
        counted * judge_.score(modularity, tally, judge_.separation_at(level, fastest_));
    if (reach <= best_ && !tuning_.judge_all) return reach;
    Verdict verdict = judge_.judge(labels, level);
    const double score = counted * judge_.score(modularity, tally, verdict.mean.separation);
    scales_.push_back(
        {resolution, level.size(), tally.modularity(graph_), verdict.mean.separation, score});
    if (reach <= best_) return reach;
    // Larger communities seldom align faster, so many rungs need no flock.
    if (resolution) fastest_ = verdict.mean.rate;
    if (score <= best_) return score;
    best_ = score;
    answer_ = scales_.size() - 1;
    winner_.labels = labels;
    winner_.tally = tally;
    winner_.rough = rough;
    winner_.verdict = std::move(verdict);
    return score;
  }

  const Graph& graph_;
  Setting setting_;
  double whole_;  ///< The score of the undivided graph.
  const Sets& atoms_;
  const Tuning& tuning_;
  Runtime& runtime_;
  Judge judge_;
  Winner winner_;
  std::vector<Scale> scales_;
  std::size_t answer_ = 0;
  double best_ = 0;
  double fastest_ = kFastestRate;
  double highest_modularity_ = 0;
};

}  // namespace

Winner hold_contest(const Graph& graph, const Groups& groups, Setting setting, const Tuning& tuning,
                    Runtime& runtime) {
  const double vertices = graph.vertex_count();
  const Label group_count = count_labels(groups.labels);
  Contest contest(graph, groups, setting, tuning, runtime);
  std::optional<Sets> base = contest.enter(groups.labels, true, groups.saved > 1e-6);
  // So many groups are as good a base as a rung would be, and save climbing to it.
  if (graph.edge_count() <= tuning.cheap || group_count < tuning.ladder_base) base.reset();
  if (groups.saved < tuning.faint * vertices) {
    contest.enter(weigh_beliefs(graph, groups, tuning, runtime), false);
  }
  // No one resolution keeps matched records apart, so they are found by their own density.
  if (tuning.clique_size * group_count >= vertices) {
    const PairRule dense{.by_vertex = tuning.clique_density * graph.mean_mass()};
    contest.enter(cluster_nodes(VertexGraph{graph}, {}, dense, runtime), false);
  }
  // The flock and the evidence each set a finest scale, and rungs far below both are noise.
  contest.enter_rungs(base ? *base : groups.atoms,
                      tuning.finest * std::max(count_labels(groups.blocks), group_count));
  return contest.decide();
}

}  // namespace flock
