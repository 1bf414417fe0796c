// Two detections of nearly the same graph differ mostly by luck. So the fresh one only proposes:
// the earlier communities take over one of its communities, or a piece of one, where the gain
// clearly outweighs the loss. If they then still fall short of its modularity, lesser gains will
// do.
#include "core/refresh/reconcile.h"

#include <algorithm>
#include <cassert>
#include <cmath>
#include <utility>

#include "core/graph/components.h"
#include "core/graph/parts.h"
#include "core/refine/joins.h"
#include "core/refine/planted_fit.h"

namespace flock {
namespace {

/// Works on cells: the connected sets of vertices that are together both earlier and now.
class Editor {
 public:
  /// `fresh` and `held` give each cell's communities, compactly; kNoLabel in `held` is a new cell.
  Editor(const Graph& graph, const CommunityGraph& cells, Labels fresh, Labels held, Vertex most,
         std::optional<Resolutions> resolutions, const Tuning& tuning, Runtime& runtime)
      : cells_(cells),
        total_(static_cast<double>(graph.total_volume())),
        most_(most),
        clear_gain_(tuning.clear_gain),
        fresh_(std::move(fresh)),
        held_(std::move(held)),
        proposals_(fresh_, label_bound(fresh_)),
        communities_(2 * std::size_t{cells.size()}) {
    const CommunityGraph proposed(cells, fresh_, runtime);
    // The fresh communities have a scale of their own, at which to judge a split.
    resolution_ =
        resolutions ? resolutions->cutting : PlantedFit(graph, proposed.tally()).resolution();
    joining_resolution_ = resolutions ? resolutions->joining : std::min(resolution_, 1.0);
    for (Label cell = 0; cell < cells.size(); ++cell) {
      if (held_[cell] != kNoLabel) add(cell, 1);
    }
    for (Label proposal = 0; proposal < proposals_.count(); ++proposal)
      place_new_cells(proposal, proposed[proposal].volume);
    Labels labels = held_;
    const double wanted = proposed.tally().modularity(graph, resolution_);
    lacking_ = wanted - tuning.modularity_for_stability * std::abs(wanted) -
               CommunityGraph(cells, labels, runtime).tally().modularity(graph, resolution_);
  }

  /// Makes the edits that are clear, and then as many others as modularity needs.
  Labels edit(Runtime& runtime) {
    for (double clarity = clear_gain_; clarity > 1.001; clarity = 1 + (clarity - 1) * 0.7) {
      const bool needed_or_not = clarity == clear_gain_;
      for (bool edited = true; edited;) {
        edited = false;
        for (Label proposal = 0; proposal < proposals_.count(); ++proposal) {
          if (!needed_or_not && lacking_ <= 0) return held_;
          if (proposal % 16 == 0) runtime.checkpoint();
          // As a community exactly: by a split, a merge, a birth or a mix of them.
          edited |= try_edit(proposals_[proposal], own_label(proposal), clarity) ||
                    gather(proposal, clarity);
        }
      }
    }
    return lacking_ <= 0 ? held_ : fresh_;
  }

 private:
  struct Community {
    Mass volume = 0;
    Vertex size = 0;
    Mass share = 0;  ///< The volume of the cells in hand within it; otherwise zero.
  };

  void add(Label cell, int sign) {
    communities_[held_[cell]].volume += sign * cells_[cell].volume;
    communities_[held_[cell]].size += sign * cells_[cell].size;
  }

  void move(Label cell, Label to) {
    if (held_[cell] != kNoLabel) add(cell, -1);
    held_[cell] = to;
    add(cell, 1);
  }

  /// A label that only this proposal's cells ever get.
  [[nodiscard]] Label own_label(Label proposal) const { return cells_.size() + proposal; }

  /// New vertices have no past to keep to. They join the cell that they are most linked to among
  /// those of their fresh community, unless they are most of it.
  void place_new_cells(Label proposal, Mass volume) {
    for (const Label cell : proposals_[proposal]) {
      if (held_[cell] != kNoLabel) continue;
      Label best = own_label(proposal);
      Mass best_link = 2 * cells_[cell].volume > volume ? INT64_MAX : 0;
      for (const CommunityGraph::Link& link : cells_[cell].links) {
        const Label label = held_[link.to];
        if (fresh_[link.to] != proposal || label == kNoLabel || link.mass <= best_link ||
            communities_[label].size + cells_[cell].size > most_) {
          continue;
        }
        best = label;
        best_link = link.mass;
      }
      move(cell, best);
    }
  }

  /// Moves one cell, or all of a proposal, if that gains `clarity` times what it loses. It joins
  /// and cuts links, and the mass that chance would have between the same sets.
  bool try_edit(std::span<const Label> cells, Label to, double clarity) {
    double joined = 0;
    double cut = 0;
    for (const Label cell : cells) {
      communities_[held_[cell]].share += cells_[cell].volume;
      for (const CommunityGraph::Link& link : cells_[cell].links) {
        const bool moves_too = cells.size() > 1 && fresh_[link.to] == fresh_[cell];
        const bool was_with = held_[link.to] == held_[cell];
        const bool is_with = moves_too || held_[link.to] == to;
        if (is_with && !was_with) joined += (moves_too ? 0.5 : 1) * link.mass;
        if (was_with && !is_with) cut += link.mass;
      }
    }
    double gathered = communities_[to].volume - communities_[to].share;
    const bool is_unlinked = joined == 0 && gathered > 0;
    double joined_by_chance = 0;
    double cut_by_chance = 0;
    for (const Label cell : cells) {
      Community& community = communities_[held_[cell]];
      const Mass share = std::exchange(community.share, 0);
      joined_by_chance += gathered * share / total_;
      cut_by_chance += static_cast<double>(share) * (community.volume - share) / total_;
      gathered += share;
    }
    const double gain = joined + resolution_ * cut_by_chance;
    if (is_unlinked || gain <= clarity * (cut + joining_resolution_ * joined_by_chance))
      return false;
    lacking_ -= 2 * (gain - cut - resolution_ * joined_by_chance) / total_;
    for (const Label cell : cells) move(cell, to);
    return true;
  }

  /// Moves single cells of a fresh community to the community that holds most of it.
  bool gather(Label proposal, double clarity) {
    const std::span<const Label> cells = proposals_[proposal];
    Label home = held_[cells.front()];
    for (const Label cell : cells) {
      communities_[held_[cell]].share += cells_[cell].volume;
      if (communities_[held_[cell]].share > communities_[home].share) home = held_[cell];
    }
    for (const Label cell : cells) communities_[held_[cell]].share = 0;
    bool moved = false;
    for (const Label& cell : cells) {
      const bool fits = communities_[home].size + cells_[cell].size <= most_;
      moved |= held_[cell] != home && fits && try_edit({&cell, 1}, home, clarity);
    }
    return moved;
  }

  const CommunityGraph& cells_;
  double total_;
  Vertex most_;
  double clear_gain_;
  Labels fresh_;
  Labels held_;
  Members proposals_;
  Buffer<Community> communities_;
  double resolution_;
  double joining_resolution_;
  double lacking_;  ///< The modularity that the held communities must still gain.
};

/// One round of edits. `earlier` names each community by a member, and has kNoLabel for new
/// vertices.
Labels edit_once(const Graph& graph, const Labels& earlier, const Labels& fresh, Vertex most,
                 std::optional<Resolutions> resolutions, const Tuning& tuning, Runtime& runtime) {
  Labels cell_of = connected_parts(graph, overlay(fresh, earlier), runtime);
  const CommunityGraph cells(graph, cell_of, runtime);
  Labels held(cells.size());
  for (Vertex v = 0; v < earlier.size(); ++v) {
    held[cell_of[v]] = earlier[v] == kNoLabel ? kNoLabel : cell_of[earlier[v]];
  }
  Editor editor(graph, cells, parents_of(cell_of, fresh), std::move(held), most, resolutions,
                tuning, runtime);
  return relabelled(std::move(cell_of), editor.edit(runtime));
}

}  // namespace

Labels reconcile(const Graph& graph, Labels earlier, const Labels& fresh, SizeLimits limits,
                 std::optional<Resolutions> resolutions, const Tuning& tuning, Runtime& runtime) {
  Labels held = connected_parts(graph, earlier, runtime);
  const Buffer<Vertex> sizes = sizes_of(held);
  for (Vertex v = 0; v < held.size(); ++v) {
    if (earlier[v] == kNoLabel || sizes[held[v]] > limits.most) held[v] = kNoLabel;
  }
  // Mending after the edits can open the way for more. The next refresh must not find any.
  constexpr int kMostRounds = 8;
  for (int round = 0; round < kMostRounds; ++round) {
    Labels edited = connected_parts(
        graph, edit_once(graph, held, fresh, limits.most, resolutions, tuning, runtime), runtime);
    absorb_small_communities(graph, limits, edited, runtime);
    edited = connected_parts(graph, edited, runtime);
    if (edited == held) break;
    held = std::move(edited);
  }
  assert(are_connected(graph, held));
  return held;
}

SizeLimits limits_to_hold(const Options& options) {
  SizeLimits limits = size_limits(options);
  if (!options.resolution && options.refine != Refine::kNone)
    limits.least = std::max(limits.least, 2U);
  return limits;
}

Labels hold_still(const Graph& graph, const Options& options, Labels earlier, Labels fresh,
                  const Tuning& tuning, Runtime& runtime) {
  runtime.enter_phase("holding still");
  earlier = named_by_first(std::move(earlier));
  fresh = connected_parts(graph, fresh, runtime);
  const SizeLimits limits = limits_to_hold(options);

  const Labels to_edit = components_where(graph, runtime, [&](Vertex v, Vertex /*first*/) {
    return earlier[v] != kNoLabel && earlier[v] != fresh[v] && graph.degree(v) > 0;
  });
  Labels held = fresh;
  for_each_part(graph, to_edit, runtime, [&](const Part& part, Runtime& own) {
    // A given resolution speaks of the whole graph's modularity.
    std::optional<Resolutions> resolutions;
    if (options.resolution) resolutions = *options.resolution * part.share_of(graph);
    const Labels own_fresh = part.take(fresh);
    const Labels labels =
        reconcile(part.graph, part.take(earlier), own_fresh, limits, resolutions, tuning, own);
    if (options.communities) {
      // The count is the caller's, so edits that change it give way.
      const Partition kept = number_by_size(labels);
      const Partition found = number_by_size(own_fresh);
      if (kept.sizes.size() != found.sizes.size() ||
          kept.sizes.back() < std::min(limits.least, found.sizes.back()))
        return;
    }
    part.put(labels, held);
  });
  return held;
}

}  // namespace flock
