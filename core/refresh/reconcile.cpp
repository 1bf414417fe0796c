// Two detections of nearly the same graph differ mostly by luck. So the fresh one only proposes:
// the earlier communities take over one of its communities, or a piece of one, where the gain
// clearly outweighs the loss. If they then still fall short of its modularity, lesser gains will
// do.
#include "core/refresh/reconcile.h"

#include <algorithm>
#include <utility>

#include "core/graph/components.h"
#include "core/graph/parts.h"
#include "core/refine/joins.h"
#include "core/refine/planted_fit.h"

namespace flock {
namespace {

/// The mass that an edit brings inside communities and the mass that it cuts, as they are and as
/// chance would have them.
struct Change {
  double joined = 0;
  double joined_by_chance = 0;
  double cut = 0;
  double cut_by_chance = 0;
};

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
        proposals_(fresh_, std::ranges::max(fresh_) + 1),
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
          edited |= adopt(proposal, clarity) || gather(proposal, clarity);
        }
      }
    }
    return lacking_ <= 0 ? held_ : fresh_;
  }

 private:
  struct Community {
    Mass volume = 0;
    Vertex size = 0;
    Mass share = 0;  ///< The volume of the proposal in hand within it; zero between proposals.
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

  /// A label that only this proposal's cells ever get, or those of others that join them.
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

  bool accept(const Change& change, double clarity) {
    const double gain = change.joined + resolution_ * change.cut_by_chance;
    if (gain <= clarity * (change.cut + joining_resolution_ * change.joined_by_chance))
      return false;
    lacking_ -= 2 * (gain - change.cut - resolution_ * change.joined_by_chance) / total_;
    return true;
  }

  /// Makes a fresh community a community, exactly: a split, a merge, a birth or a mix of them.
  bool adopt(Label proposal, double clarity) {
    Change change;
    for (const Label cell : proposals_[proposal]) {
      communities_[held_[cell]].share += cells_[cell].volume;
      for (const CommunityGraph::Link& link : cells_[cell].links) {
        const bool together = held_[link.to] == held_[cell];
        if (fresh_[link.to] == proposal && !together) change.joined += 0.5 * link.mass;
        if (fresh_[link.to] != proposal && together) change.cut += link.mass;
      }
    }
    double gathered = 0;
    for (const Label cell : proposals_[proposal]) {
      Community& community = communities_[held_[cell]];
      const Mass share = std::exchange(community.share, 0);
      change.joined_by_chance += gathered * share / total_;
      change.cut_by_chance += static_cast<double>(share) * (community.volume - share) / total_;
      gathered += share;
    }
    if (!accept(change, clarity)) return false;
    for (const Label cell : proposals_[proposal]) move(cell, own_label(proposal));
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
    for (const Label cell : cells) {
      const CommunityGraph::Node& node = cells_[cell];
      if (held_[cell] == home || communities_[home].size + node.size > most_) continue;
      Change change;
      for (const CommunityGraph::Link& link : node.links) {
        if (held_[link.to] == home) change.joined += link.mass;
        if (held_[link.to] == held_[cell]) change.cut += link.mass;
      }
      change.joined_by_chance = node.volume / total_ * communities_[home].volume;
      change.cut_by_chance =
          node.volume / total_ * (communities_[held_[cell]].volume - node.volume);
      if (change.joined == 0 || !accept(change, clarity)) continue;
      move(cell, home);
      moved = true;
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

  const Labels component = components_of(graph, runtime);
  Buffer<std::uint8_t> differs(fresh.size(), 0);
  for (Vertex v = 0; v < fresh.size(); ++v) {
    if (earlier[v] != kNoLabel && earlier[v] != fresh[v] && graph.degree(v) > 0)
      differs[component[v]] = 1;
  }
  Labels held = fresh;
  const Labels to_edit = without(component, [&](Label label) { return differs[label] == 0; });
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
