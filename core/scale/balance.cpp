#include "core/scale/balance.h"

#include <algorithm>
#include <queue>
#include <set>
#include <utility>
#include <vector>

namespace flock {
namespace {

class Balancer {
 public:
  Balancer(const Graph& graph, SizeLimits limits, Labels& labels, std::int64_t& work_left,
           Runtime& runtime)
      : graph_(graph),
        limits_(limits),
        labels_(labels),
        runtime_(runtime),
        members_(compact_labels(labels)),
        came_from_(members_.size(), kNoLabel),
        rank_(labels.size()),
        work_left_(work_left) {
    for (Vertex v = 0; v < labels.size(); ++v) members_[labels[v]].push_back(v);
  }

  bool run() {
    // A hand-over that stops half way can put another community out, so all get further turns.
    constexpr int kTurns = 8;
    for (int turn = 0; turn < kTurns; ++turn) {
      for (Label label = 0; label < members_.size(); ++label) {
        closed_.clear();
        while (work_left_ > 0 && !fits(label) && relieve(label)) {
        }
      }
    }
    for (Label label = 0; label < members_.size(); ++label) {
      if (!fits(label)) return false;
    }
    return true;
  }

 private:
  /// Vertices by the share of their weight that leads across.
  using Border = std::priority_queue<std::pair<double, Vertex>>;

  [[nodiscard]] Vertex size(Label label) const { return members_[label].size(); }
  [[nodiscard]] bool fits(Label label) const {
    return size(label) >= limits_.least && size(label) <= limits_.most;
  }

  std::span<const Vertex> visit(Vertex v) {
    work_left_ -= 1 + graph_.degree(v);
    return graph_.neighbours(v);
  }

  /// How many vertices a community can take, or else spare.
  [[nodiscard]] Vertex slack(Label label, bool to_take) const {
    return to_take ? limits_.most - std::min(size(label), limits_.most)
                   : size(label) - std::min(size(label), limits_.least);
  }

  /// The shortest chain of neighbouring communities from one with slack back to `start`, or none.
  std::vector<Label> chain_to(Label start, bool too_large) {
    std::vector<Label> reached{start};
    std::vector<Label> chain;
    came_from_[start] = start;
    for (std::size_t i = 0; i < reached.size(); ++i) {
      runtime_.checkpoint();
      const Label label = reached[i];
      if (i > 0 && slack(label, too_large) > 0) {
        for (chain = {label}; chain.back() != start;) chain.push_back(came_from_[chain.back()]);
        break;
      }
      for (const Vertex v : members_[label]) {
        for (const Vertex other : visit(v)) {
          const Label next = labels_[other];
          if (came_from_[next] != kNoLabel || closed_.contains({label, next})) continue;
          came_from_[next] = label;
          reached.push_back(next);
        }
      }
    }
    for (const Label label : reached) came_from_[label] = kNoLabel;
    return chain;
  }

  /// Moves vertices along a chain, or closes the border at which none can cross. Returns false if
  /// there is no chain.
  bool relieve(Label label) {
    const bool too_large = size(label) > limits_.most;
    const std::vector<Label> chain = chain_to(label, too_large);
    if (chain.empty()) return false;
    Vertex amount = std::min(too_large ? size(label) - limits_.most : limits_.least - size(label),
                             slack(chain.front(), too_large));
    for (std::size_t i = 0; i + 1 < chain.size() && amount > 0; ++i) {
      amount = too_large ? hand_over(chain[i + 1], chain[i], amount)
                         : hand_over(chain[i], chain[i + 1], amount);
      if (amount == 0) closed_.emplace(chain[i + 1], chain[i]);
    }
    return true;
  }

  /// Orders a community's vertices by a search from `root`, so that each has an earlier neighbour.
  std::vector<Vertex> rank_from(Vertex root) {
    for (const Vertex v : members_[labels_[root]]) rank_[v] = kNoLabel;
    return search_from(root);
  }

  /// The same, over the vertices that have no rank yet.
  std::vector<Vertex> search_from(Vertex root) {
    const Label label = labels_[root];
    std::vector<Vertex> order{root};
    rank_[root] = 0;
    for (std::size_t i = 0; i < order.size(); ++i) {
      runtime_.checkpoint_at(i);
      for (const Vertex other : visit(order[i])) {
        if (labels_[other] != label || rank_[other] != kNoLabel) continue;
        rank_[other] = order.size();
        order.push_back(other);
      }
    }
    return order;
  }

  /// The community stays connected without `v` if each later neighbour has another earlier one.
  [[nodiscard]] bool can_leave(Vertex v) const {
    const Label label = labels_[v];
    return rank_[v] > 0 && std::ranges::all_of(graph_.neighbours(v), [&](Vertex later) {
             if (labels_[later] != label || rank_[later] < rank_[v]) return true;
             return std::ranges::any_of(graph_.neighbours(later), [&](Vertex other) {
               return other != v && labels_[other] == label && rank_[other] < rank_[later];
             });
           });
  }

  [[nodiscard]] double share_to(Vertex v, Label label) const {
    return static_cast<double>(mass_to(graph_, labels_, v, label)) /
           static_cast<double>(graph_.volume(v));
  }

  /// Moves up to `amount` vertices, those most drawn to `to` first, and returns how many.
  Vertex hand_over(Label from, Label to, Vertex amount) {
    Border drawn;
    for (const Vertex v : members_[from]) {
      if (const double share = share_to(v, to); share > 0) drawn.emplace(share, v);
    }
    if (drawn.empty()) return 0;
    const Border border = drawn;
    // From the far side, so that the border comes last and is free to leave.
    rank_from(rank_from(drawn.top().second).back());
    Vertex moved = 0;
    while (moved < amount && !drawn.empty()) {
      runtime_.checkpoint();
      const Vertex v = drawn.top().second;
      drawn.pop();
      if (labels_[v] != from || !can_leave(v)) continue;
      labels_[v] = to;
      members_[to].push_back(v);
      ++moved;
      for (const Vertex other : graph_.neighbours(v)) {
        if (labels_[other] == from) drawn.emplace(share_to(other, to), other);
      }
    }
    if (moved == 0) moved = std::min(amount, hand_over_branch(from, to, border));
    std::erase_if(members_[from], [&](Vertex v) { return labels_[v] != from; });
    return moved;
  }

  /// A vertex and all that it holds to its community: every piece that its leaving would make, but
  /// the largest.
  std::vector<Vertex> branch_of(Vertex root) {
    const Label label = labels_[root];
    for (const Vertex v : members_[label]) rank_[v] = kNoLabel;
    rank_[root] = 0;
    std::vector<Vertex> branch{root};
    std::vector<Vertex> largest;
    for (const Vertex first : members_[label]) {
      if (rank_[first] != kNoLabel) continue;
      std::vector<Vertex> piece = search_from(first);
      if (piece.size() > largest.size()) piece.swap(largest);
      branch.insert(branch.end(), piece.begin(), piece.end());
    }
    return branch;
  }

  /// For a border at which no vertex can cross alone. Moves one branch for which both communities
  /// have slack, and returns its size.
  Vertex hand_over_branch(Label from, Label to, Border border) {
    constexpr int kTries = 8;
    for (int tries = 0; tries < kTries && !border.empty(); ++tries, border.pop()) {
      const std::vector<Vertex> branch = branch_of(border.top().second);
      if (branch.size() > std::min(slack(to, true), slack(from, false))) continue;
      for (const Vertex v : branch) labels_[v] = to;
      members_[to].insert(members_[to].end(), branch.begin(), branch.end());
      return branch.size();
    }
    return 0;
  }

  const Graph& graph_;
  SizeLimits limits_;
  Labels& labels_;
  Runtime& runtime_;
  std::vector<std::vector<Vertex>> members_;
  Labels came_from_;
  Buffer<Vertex> rank_;
  std::set<std::pair<Label, Label>> closed_;
  std::int64_t& work_left_;
};

}  // namespace

bool balance_sizes(const Graph& graph, SizeLimits limits, Labels& labels, std::int64_t& work_left,
                   Runtime& runtime) {
  return Balancer(graph, limits, labels, work_left, runtime).run();
}

}  // namespace flock
