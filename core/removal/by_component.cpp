#include "core/removal/by_component.h"

#include <algorithm>
#include <mutex>
#include <utility>

#include "core/dynamics/compact_flock.h"
#include "core/graph/components.h"
#include "core/graph/disjoint_sets.h"

namespace flock {
namespace {

/// Two communities need three vertices each, or two if weights set them apart. A short chain or a
/// small, nearly complete component shows no border either.
bool is_divisible(Vertex vertices, std::size_t edges, bool weights_differ) {
  if (weights_differ) return vertices >= 4;
  const double pairs = 0.5 * vertices * (vertices - 1);
  return vertices >= 6 && edges >= std::min<std::size_t>(vertices, 7) &&
         (vertices > 12 || edges < 0.7 * pairs);
}

/// Adds up rounds in integers, so that the order in which components finish changes no bit.
class RoundSums {
 public:
  explicit RoundSums(const Graph& graph) : edges_(graph.edge_count()) {}

  /// `share` is the component's of the whole graph's volume.
  void add(std::span<const Round> rounds, double share) {
    const std::lock_guard lock(mutex_);
    if (sums_.size() < rounds.size()) sums_.resize(rounds.size());
    Sum before;
    for (std::size_t r = 0; r < rounds.size(); ++r) {
      const Round& round = rounds[r];
      Sum& sum = sums_[r];
      // What outlasts a component's last round is booked as a change from the round before.
      const double chance = round.coverage - round.modularity.value_or(0);
      Sum now;
      now.remaining = static_cast<std::int64_t>(round.remaining);
      now.communities = round.communities;
      now.coverage = fixed(round.coverage * share);
      now.chance = fixed(chance * share * share);
      sum.remaining += now.remaining - before.remaining;
      sum.communities += now.communities - before.communities;
      sum.coverage += now.coverage - before.coverage;
      sum.chance += now.chance - before.chance;
      sum.largest = std::max(sum.largest, round.largest);
      if (r + 1 == rounds.size())
        sum.largest_for_good = std::max(sum.largest_for_good, round.largest);
      if (r > 0) {
        sum.steps = std::max(sum.steps, round.steps);
        sum.flocked += before.remaining;
        sum.misalignment += fixed(round.mean_misalignment.value_or(0) * before.remaining / edges_);
        sum.cut = std::min(sum.cut, round.cut_misalignment.value_or(sum.cut));
      }
      before = now;
    }
  }

  [[nodiscard]] std::vector<Round> rounds() const {
    std::vector<Round> rounds;
    Sum state;
    for (const Sum& sum : sums_) {
      state.remaining += sum.remaining;
      state.communities += sum.communities;
      state.coverage += sum.coverage;
      state.chance += sum.chance;
      state.largest = std::max(state.largest, sum.largest_for_good);
      Round round;
      round.remaining = state.remaining;
      round.communities = state.communities;
      round.largest = std::max(state.largest, sum.largest);
      round.coverage = state.coverage / kOne;
      if (edges_ > 0) round.modularity = (state.coverage - state.chance) / kOne;
      if (!rounds.empty()) {
        round.removed = -sum.remaining;
        round.steps = sum.steps;
        round.mean_misalignment = sum.misalignment / kOne * edges_ / sum.flocked;
        round.cut_misalignment = sum.cut;
      }
      rounds.push_back(round);
    }
    return rounds;
  }

 private:
  static constexpr double kOne = 0x1p58;  // Misalignment is below 32.
  static std::int64_t fixed(double value) { return static_cast<std::int64_t>(value * kOne); }

  struct Sum {
    std::int64_t remaining = 0;
    std::int64_t communities = 0;
    std::int64_t coverage = 0;
    std::int64_t chance = 0;
    std::int64_t flocked = 0;
    std::int64_t misalignment = 0;
    double cut = 32;
    Vertex largest = 0;
    Vertex largest_for_good = 0;
    std::uint32_t steps = 0;
  };

  std::size_t edges_;
  std::mutex mutex_;
  std::vector<Sum> sums_;
};

/// The number of each vertex's first edge to a later vertex.
Buffer<End> first_edges(const Graph& graph) {
  Buffer<End> first(graph.vertex_count());
  End edges = 0;
  for (Vertex v = 0; v < graph.vertex_count(); ++v) {
    first[v] = edges;
    edges += graph.neighbours(v).end() - std::ranges::upper_bound(graph.neighbours(v), v);
  }
  return first;
}

void put_record(const Part& part, const EdgeRecord& own, std::span<const End> first_edge,
                EdgeRecord& whole) {
  std::size_t from = 0;
  for (Vertex v = 0; v < part.graph.vertex_count(); ++v) {
    End to = first_edge[part.members[v]];
    for (const Vertex other : part.graph.neighbours(v)) {
      if (other < v) continue;
      if (!own.misalignment.empty()) whole.misalignment[to] = own.misalignment[from];
      whole.removed_round[to++] = own.removed_round[from++];
    }
  }
}

}  // namespace

Components::Components(const Graph& graph, Runtime& runtime)
    : component(components_of(graph, runtime)) {
  const Buffer<Vertex> sizes = sizes_of(component);
  Buffer<std::uint8_t> keep(sizes.size(), 1);
  constexpr Vertex kAlwaysDivisible = 13;
  if (std::ranges::any_of(sizes, [](Vertex size) { return size > 0 && size < kAlwaysDivisible; })) {
    const Members members(component, sizes.size());
    for (Label label = 0; label < sizes.size(); ++label) {
      runtime.checkpoint_at(label);
      if (sizes[label] == 0 || sizes[label] >= kAlwaysDivisible) continue;
      std::size_t ends = 0;
      bool weights_differ = false;
      for (const Vertex v : members[label]) {
        ends += graph.degree(v);
        for (End end = graph.first_end(v); end < graph.first_end(v + 1); ++end) {
          weights_differ |= graph.weight(end) != graph.weight(graph.first_end(label));
        }
      }
      keep[label] = is_divisible(sizes[label], ends / 2, weights_differ) ? 1 : 0;
    }
  }
  divisible = without(component, [&](Label label) { return keep[label] == 0; });
}

Rounds remove_edges_by_component(const Graph& graph, const Components& components,
                                 const std::function<RemovalPlan(std::size_t edge_count)>& plan_for,
                                 const std::function<void(const Part&, Hierarchy, Runtime&)>& use,
                                 Runtime& runtime) {
  Labels parts = components.divisible;
  const auto small = static_cast<Label>(std::ranges::find(parts, kNoLabel) - parts.begin());
  std::ranges::replace(parts, kNoLabel, small);
  const bool one_part = std::ranges::all_of(parts, [](Label label) { return label == 0; });

  Rounds result;
  Buffer<End> first_edge;
  if (!one_part && plan_for(0).record_edges) {
    first_edge = first_edges(graph);
    result.edges = {Buffer<double>(graph.edge_count()), Buffer<std::uint32_t>(graph.edge_count())};
  }
  RoundSums sums(graph);
  for_each_part(graph, parts, runtime, [&](const Part& part, Runtime& own) {
    RemovalPlan plan = plan_for(part.graph.edge_count());
    plan.connected = part.label != small;
    Removal removal = remove_edges<CompactFlock>(part.graph, plan, own);
    if (one_part) {
      result = {std::move(removal.rounds), removal.best_round, std::move(removal.edges)};
    } else {
      sums.add(removal.rounds, part.share_of(graph));
      if (removal.edges && result.edges)
        put_record(part, *removal.edges, first_edge, *result.edges);
      removal.edges.reset();
    }
    if (part.label != small) use(part, std::move(removal.hierarchy), own);
  });
  if (one_part) return result;

  result.rounds = sums.rounds();
  result.best_round =
      std::ranges::max_element(result.rounds, {}, &Round::modularity) - result.rounds.begin();
  if (result.edges && result.rounds.size() == 1) release(result.edges->misalignment);
  return result;
}

Labels components_after(const Graph& graph, const EdgeRecord& edges, std::size_t round) {
  Labels labels(graph.vertex_count());
  DisjointSets sets(labels);
  std::size_t edge = 0;
  graph.for_each_edge([&](Vertex u, Vertex v, End /*end*/) {
    const std::uint32_t removed = edges.removed_round[edge++];
    if (removed == 0 || removed > round) sets.unite(u, v);
  });
  sets.flatten();
  return labels;
}

}  // namespace flock
