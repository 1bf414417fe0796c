#include "core/index/pieces.h"

#include <unordered_map>
#include <utility>

#include "core/graph/disjoint_sets.h"

namespace flock::upkeep {
namespace {

/// The searches within one community. Those that meet become one, so no vertex is read twice.
class PieceFinder {
 public:
  PieceFinder(Ledger& ledger, Label label, std::size_t pairs, Runtime& runtime)
      : ledger_(ledger), label_(label), runtime_(runtime), parents_(2 * pairs) {}

  void reconnect(Edge pair) {
    for (;;) {
      Label small = search_at(pair.source);
      Label large = search_at(pair.target);
      if (small == large) return;
      if (searches_[small].size() > searches_[large].size()) std::swap(small, large);
      if (searches_[small].waiting.empty()) return split_off(small, large);
      advance(small);
    }
  }

 private:
  struct Search {
    std::deque<Vertex> waiting;
    std::vector<Vertex> done;

    [[nodiscard]] std::size_t size() const { return waiting.size() + done.size(); }
  };

  /// That of a former member has found nothing, and has nowhere to go.
  Label search_at(Vertex v) {
    const auto [place, is_first] = found_by_.try_emplace(v, searches_.size());
    if (is_first) {
      searches_.emplace_back();
      if (ledger_.label_of(v) == label_) searches_.back().waiting.push_back(v);
    }
    return met_.find(place->second);
  }

  void advance(Label search) {
    runtime_.checkpoint();
    const Vertex v = searches_[search].waiting.front();
    searches_[search].waiting.pop_front();
    searches_[search].done.push_back(v);
    for (const Link& link : ledger_.store().links(v)) {
      if (ledger_.label_at(link) != label_) continue;
      const auto [place, is_first] = found_by_.try_emplace(link.to, search);
      if (is_first) searches_[search].waiting.push_back(link.to);
      search = unite(search, met_.find(place->second));
    }
  }

  Label unite(Label a, Label b) {
    if (a == b) return a;
    if (searches_[a].size() < searches_[b].size()) std::swap(a, b);
    const Search small = std::exchange(searches_[b], {});
    Search& large = searches_[a];
    large.waiting.insert(large.waiting.end(), small.waiting.begin(), small.waiting.end());
    large.done.insert(large.done.end(), small.done.begin(), small.done.end());
    const Label root = met_.unite(a, b);
    if (root != a) std::swap(large, searches_[root]);
    return root;
  }

  /// Whatever else hung on the piece must now be connected to the `rest`.
  void split_off(Label piece, Label rest) {
    const Search search = std::exchange(searches_[piece], {});
    unite(rest, piece);
    if (search.done.empty()) return;
    const Label own = ledger_.found(true);
    for (const Vertex v : search.done) ledger_.move(v, own);
  }

  Ledger& ledger_;
  Label label_;
  Runtime& runtime_;
  Labels parents_;
  DisjointSets met_{parents_};
  std::deque<Search> searches_;  ///< Empty but for the roots of `met_`.
  std::unordered_map<Vertex, Label> found_by_;
};

}  // namespace

void split_off_pieces(Ledger& ledger, Runtime& runtime) {
  for (Label label = 0; label < ledger.count(); ++label) {
    const std::vector<Edge> loose = std::exchange(ledger[label].loose, {});
    if (loose.empty() || ledger[label].size < 2) continue;
    PieceFinder finder(ledger, label, loose.size(), runtime);
    for (const Edge pair : loose) finder.reconnect(pair);
  }
}

}  // namespace flock::upkeep
