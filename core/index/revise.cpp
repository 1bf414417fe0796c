// An update at the scale that was chosen. docs/refresh.md has the rules in words.
#include "core/index/revise.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "core/index/pieces.h"
#include "core/index/region.h"
#include "core/index/tuning.h"
#include "core/refine/link_sums.h"
#include "core/refresh/reconcile.h"

namespace flock::upkeep {
namespace {

/// How much of a vertex's volume has changed. Earlier weights are not known, so an edge that may
/// have changed counts as an average one.
double wear_of(const Touched& touched, std::span<const Link> links) {
  const double volume = volume_of(links);
  const double edges = std::min(touched.partners.size(), links.size());
  return std::max(std::abs(volume - touched.volume_before),
                  links.empty() ? 0 : volume / links.size() * edges);
}

class Reviser {
 public:
  Reviser(Store& store, Overall& overall, const Options& options, Runtime& runtime)
      : store_(store),
        ledger_(store),
        overall_(overall),
        options_(options),
        runtime_(runtime),
        limits_(limits_to_hold(options)),
        // Above 1, a fitted resolution would pull broad communities towards equal size.
        border_resolution_(options.resolution.value_or(std::min(overall.resolution, 1.0))) {}

  Revision run(std::span<const Touched> touched) && {
    move_vertices(enter(touched), Overflow::kByNewVertices);
    move_vertices(flock_again(ledger_, worn_communities(), overall_, options_, runtime_),
                  Overflow::kNever);
    join_communities();
    return std::move(ledger_).close(overall_.next_number, runtime_);
  }

 private:
  /// A community that grows past max_size is divided when it is flocked again.
  enum class Overflow : bool { kNever, kByNewVertices };

  /// A neighbouring community or kNoLabel, with the weight to it and to the one at hand.
  struct Choice {
    Label label = kNoLabel;
    double weight = 0;
    double own_weight = 0;
  };

  /// Books the changes. Returns the vertices that may want to move, the new ones first.
  std::vector<Vertex> enter(std::span<const Touched> all) {
    std::vector<Vertex> waiting;
    for (const Touched& touched : all) {
      runtime_.checkpoint();
      const Vertex v = touched.vertex;
      if (ledger_.is_new(v)) {
        ledger_.move(v, ledger_.found(true));
        waiting.push_back(v);
        continue;
      }
      const Label label = ledger_.label_of(v);
      Ledger::Group& group = ledger_[label];
      group.volume += volume_of(store_.links(v)) - touched.volume_before;
      group.wear += wear_of(touched, store_.links(v));
      for (const Vertex other : touched.partners) {
        if (store_.number_of(other) == group.number) group.loose.push_back({v, other});
      }
      if (touched.is_gone) ledger_.move(v, kNoLabel);
    }
    for (const Touched& touched : all) {
      if (!touched.is_gone && !ledger_.is_new(touched.vertex)) waiting.push_back(touched.vertex);
    }
    return waiting;
  }

  /// The weight that chance would put between two sets of these volumes.
  [[nodiscard]] double by_chance(double volume, double other) const {
    return volume * (other / overall_.volume);
  }

  /// For members of `own` with that volume, the neighbour that gains most at a resolution, of those
  /// for which `admits(community, weight to it)` holds.
  template <class Admits>
  Choice best_neighbour(std::span<const Vertex> members, Label own, double volume,
                        double resolution, const Admits& admits) {
    for (const Vertex v : members) {
      for (const Link& link : store_.links(v)) sums_.add(ledger_.label_at(link), link.weight);
    }
    Choice best;
    double highest = 0;
    sums_.drain([&](Label label, double weight) {
      if (label == own) best.own_weight += weight;
      if (label == own || weight == 0 || !admits(ledger_[label], weight)) return;
      const double gain = weight - resolution * by_chance(volume, ledger_[label].volume);
      if (best.label != kNoLabel && gain <= highest) return;
      best = {label, weight, best.own_weight};
      highest = gain;
    });
    return best;
  }

  /// The community that a vertex has reason to move to, or kNoLabel.
  Label better_place(Vertex v, double volume, Overflow overflow) {
    const Label own = ledger_.label_of(v);
    const bool is_new = ledger_.is_new(v);
    const auto has_room = [&](const Community& other, double /*weight*/) {
      return other.size < limits_.most || (is_new && overflow == Overflow::kByNewVertices);
    };
    const Choice best = best_neighbour({&v, 1}, own, volume, border_resolution_, has_room);
    if (best.label == kNoLabel) return kNoLabel;
    const auto price = [&](double other) { return border_resolution_ * by_chance(volume, other); };
    const double clarity = is_new || ledger_[own].is_young ? 1 + 1e-9 : tuning_.clear_gain;
    const double gain = best.weight + price(ledger_[own].volume - volume);
    const double loss = best.own_weight + price(ledger_[best.label].volume);
    return gain > clarity * loss ? best.label : kNoLabel;
  }

  /// Moves these vertices, and in turn the neighbours of those that moved.
  void move_vertices(std::vector<Vertex> waiting, Overflow overflow) {
    constexpr int kMostPasses = 16;
    for (int pass = 0; pass < kMostPasses && !waiting.empty(); ++pass) {
      std::vector<bool> is_due;
      for (const Vertex v : std::exchange(waiting, {})) {
        runtime_.checkpoint();
        const double volume = volume_of(store_.links(v));
        const Label from = ledger_.label_of(v);
        const Label to = better_place(v, volume, overflow);
        if (to == kNoLabel) continue;
        ledger_.move(v, to);
        ledger_[from].wear += volume;
        ledger_[to].wear += volume;
        for (const Link& link : store_.links(v)) {
          const Label label = ledger_.label_at(link);
          if (label == from) ledger_[from].loose.push_back({v, link.to});
          if (link.to >= is_due.size()) is_due.resize(link.to + 1);
          if (label != to && !is_due[link.to]) waiting.push_back(link.to);
          if (label != to) is_due[link.to] = true;
        }
      }
    }
    split_off_pieces(ledger_, runtime_);
  }

  Labels worn_communities() {
    Labels worn = every_vertex_alone(ledger_.count());
    std::erase_if(worn, [&](Label label) {
      const Ledger::Group& group = ledger_[label];
      return group.size == 0 ||
             !(group.is_young || group.wear > kWorn * group.volume || group.size > limits_.most);
    });
    return worn;
  }

  /// Whether a community has reason to join a neighbour to which it has links of that weight.
  [[nodiscard]] bool is_drawn(const Ledger::Group& group, const Ledger::Group& other,
                              double weight) const {
    const double chance = by_chance(group.volume, other.volume);
    if (weight <= overall_.resolution * chance) return false;
    if (group.is_young && !other.is_young) return true;
    const double as_one = group.volume * (other.volume / (group.volume + other.volume));
    return weight > tuning_.clear_gain * border_resolution_ * chance &&
           (options_.resolution || weight > kLeastBond * as_one);
  }

  /// Lets the communities that were made or flocked again join any neighbour, and makes those that
  /// are too small.
  void join_communities() {
    Labels waiting = every_vertex_alone(ledger_.count());
    for (std::size_t i = 0; i < waiting.size(); ++i) {
      const Label own = waiting[i];
      const Ledger::Group& group = ledger_[own];
      const bool must = group.size < limits_.least && group != group.stored;
      if (group.size == 0 || (group.number != kNoNumber && !must)) continue;
      runtime_.checkpoint();
      const std::vector<Vertex> members = ledger_.members(own);
      const auto admits = [&](const Ledger::Group& other, double weight) {
        return other.size + group.size <= limits_.most && (must || is_drawn(group, other, weight));
      };
      const Label best =
          best_neighbour(members, own, group.volume, overall_.resolution, admits).label;
      if (best == kNoLabel) continue;
      ledger_[best].wear += group.volume;
      for (const Vertex v : members) ledger_.move(v, best);
      if (ledger_[best].size < limits_.least) waiting.push_back(best);
    }
  }

  Store& store_;
  Ledger ledger_;
  Overall& overall_;
  const Options& options_;
  Runtime& runtime_;
  Tuning tuning_;
  SizeLimits limits_;
  double border_resolution_;
  LinkSums<double> sums_;
};

}  // namespace

std::optional<Revision> revise(Store& store, std::span<const Touched> touched, Overall& overall,
                               const Options& options, Runtime& runtime) {
  runtime.enter_phase("updating");
  for (const Touched& one : touched) {
    overall.volume += volume_of(store.links(one.vertex)) - one.volume_before;
    overall.wear += wear_of(one, store.links(one.vertex));
  }
  if (!std::isfinite(overall.volume) || overall.wear > kRenewed * overall.volume ||
      std::abs(overall.volume - overall.first_volume) > kOutgrown * overall.first_volume) {
    return std::nullopt;
  }
  return Reviser(store, overall, options, runtime).run(touched);
}

}  // namespace flock::upkeep
