#include "core/drawing/atlas_selection.h"

#include <algorithm>
#include <numeric>
#include <tuple>

namespace flock::drawing {
namespace {

constexpr Vertex kLeastMembersShown = 4;

/// Communities are known here by their places in Levels.
class Selector {
 public:
  Selector(const Graph& graph, const Partition& partition, const Levels& levels, Runtime& runtime)
      : graph_(graph),
        partition_(partition),
        levels_(levels),
        all_(levels.communities),
        runtime_(runtime),
        children_(all_.size()),
        label_(all_.size(), kNoLabel),
        quota_(all_.size(), 0) {}

  Atlas run() && {
    for (Vertex v = 0; v < graph_.vertex_count(); ++v) {
      runtime_.checkpoint_at(v);
      for (Label c = levels_.leaf_of[v]; c != kNoLabel && label_[c] == kNoLabel; c = all_[c].parent)
        label_[c] = partition_.community[v];
    }
    std::vector<Label> answers(partition_.sizes.size());
    for (Label c = 0; c < all_.size(); ++c) {
      if (all_[c].is_answer) answers[label_[c]] = c;
      if (all_[c].parent != kNoLabel) children_[all_[c].parent].push_back(c);
    }
    if (graph_.vertex_count() > kMostVerticesDrawn && answers.size() > kMostAnswersInAtlas)
      answers.resize(kMostAnswersInAtlas);
    share_out(answers, kMostVerticesDrawn);
    for (const Label answer : answers) {
      answer_cut_ = std::max<std::size_t>(answer_cut_, all_[answer].level);
      for (Label c = all_[answer].parent; c != kNoLabel; c = all_[c].parent) quota_[c] = 1;
    }
    add_areas();
    add_cuts();
    add_members();
    atlas_.maps.resize(answer_cut_ + 1);
    return std::move(atlas_);
  }

 private:
  /// Gives each a few members and the rest by size, and passes a share on if there is enough.
  void share_out(std::span<const Label> communities, Vertex members) {
    const auto least = [&](Label c) { return std::min(all_[c].size, kLeastMembersShown); };
    std::uint64_t promised = 0;
    std::uint64_t wanted = 0;
    for (const Label c : communities) {
      promised += least(c);
      wanted += all_[c].size - least(c);
    }
    if (promised > members) return;
    const std::uint64_t spare = std::min(members - promised, wanted);
    for (const Label c : communities) {
      quota_[c] = least(c) + (spare == 0 ? 0 : spare * (all_[c].size - least(c)) / wanted);
      share_out(children_[c], quota_[c]);
    }
  }

  void add_areas() {
    std::vector<Label> shown;
    for (Label c = 0; c < all_.size(); ++c) {
      if (quota_[c] > 0) shown.push_back(c);
    }
    std::ranges::sort(
        shown, {}, [&](Label c) { return std::tuple(-std::int64_t{all_[c].size}, label_[c], c); });
    area_of_.assign(all_.size(), shown.size());
    for (const Label c : shown) {
      const Levels::Community& community = all_[c];
      const Label parent = community.parent == kNoLabel ? kNoLabel : area_of_[community.parent];
      std::size_t cut = parent == kNoLabel ? 0 : atlas_.areas[parent].cut + 1;
      if (community.is_answer) cut = answer_cut_;
      area_of_[c] = atlas_.areas.size();
      atlas_.areas.push_back({parent, community.is_answer ? label_[c] : kNoLabel, cut,
                              community.number, community.size});
    }
  }

  /// In a cut, a vertex is in the finest of its areas that is no finer than the cut. An answer also
  /// stands in the coarser cuts that its parent does not reach.
  void add_cuts() {
    const Label none = atlas_.areas.size();
    std::size_t last = 0;
    for (const Atlas::Area& area : atlas_.areas) last = std::max(last, area.cut);
    Labels area_in_cut(all_.size());
    for (std::size_t cut = 0; cut <= last; ++cut) {
      runtime_.checkpoint();
      for (Label c = 0; c < all_.size(); ++c) {
        const Label above = all_[c].parent == kNoLabel ? none : area_in_cut[all_[c].parent];
        const bool is_settled = above != none && atlas_.areas[above].cut >= cut;
        const bool is_below_answer = above != none && atlas_.areas[above].cut >= answer_cut_;
        area_in_cut[c] = is_settled || (is_below_answer && quota_[c] == 0) ? above : area_of_[c];
      }
      atlas_.cuts.push_back(relabelled(levels_.leaf_of, area_in_cut));
    }
  }

  void add_members() {
    const Labels& finest = atlas_.cuts.back();
    const Members members(finest, atlas_.areas.size() + 1);
    std::vector<std::pair<Mass, Vertex>> ranked;
    for (Label c = 0; c < all_.size(); ++c) {
      if (quota_[c] == 0) continue;
      ranked.clear();
      for (const Vertex v : members[area_of_[c]]) {
        runtime_.checkpoint_at(ranked.size());
        ranked.emplace_back(-mass_inside(graph_, partition_.community, v), v);
      }
      const auto end = ranked.begin() + std::min<std::size_t>(ranked.size(), quota_[c]);
      std::nth_element(ranked.begin(), end, ranked.end());
      for (auto i = ranked.begin(); i != end; ++i)
        atlas_.members.push_back({i->second, area_of_[c], {}});
      runtime_.checkpoint();
    }
    std::ranges::sort(atlas_.members, {}, &Atlas::Member::vertex);
  }

  const Graph& graph_;
  const Partition& partition_;
  const Levels& levels_;
  std::span<const Levels::Community> all_;
  Runtime& runtime_;
  std::vector<std::vector<Label>> children_;
  Labels label_;          ///< In the partition, of the community's first vertex.
  Buffer<Vertex> quota_;  ///< How many members it may show; 0 if it is left out.
  Labels area_of_;
  std::size_t answer_cut_ = 0;
  Atlas atlas_;
};

}  // namespace

Atlas select_for_atlas(const Graph& graph, const Partition& partition, const Levels& levels,
                       Runtime& runtime) {
  return Selector(graph, partition, levels, runtime).run();
}

}  // namespace flock::drawing
