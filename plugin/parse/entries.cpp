#include "plugin/parse/entries.h"

#include <algorithm>
#include <tuple>

namespace flock::plugin::parse {

void Entries::add(EdgeList::Index row, EdgeList::Index column, double value) {
  file_.tick();
  if (value == 0) return;
  if (entries_.size() == entries_.capacity()) {
    file_.reserve(Use::kEntries, 4.0 * entries_.size() * sizeof(EdgeList::Edge));
  }
  entries_.push_back({row, column, value});
}

bool Entries::is_symmetric() const {
  using Edge = EdgeList::Edge;
  Buffer<Edge> above;
  Buffer<Edge> below;
  for (const Edge& entry : entries_) {
    if (entry.source < entry.target) above.push_back(entry);
    if (entry.source > entry.target) below.push_back({entry.target, entry.source, entry.weight});
  }
  if (above.size() != below.size()) return false;
  const auto key = [](const Edge& edge) { return std::tie(edge.source, edge.target, edge.weight); };
  for (Buffer<Edge>* half : {&above, &below}) {
    std::sort(half->begin(), half->end(), [&](const Edge& a, const Edge& b) {
      file_.tick();
      return key(a) < key(b);
    });
  }
  return std::equal(above.begin(), above.end(), below.begin(),
                    [&](const Edge& a, const Edge& b) { return key(a) == key(b); });
}

void Entries::move_to(EdgeList& edges) && {
  const bool is_weighted = std::any_of(entries_.begin(), entries_.end(),
                                       [](const auto& entry) { return entry.weight != 1; });
  const bool has_mirror = is_weighted && is_symmetric();
  for (const auto& [row, column, value] : entries_) {
    if (has_mirror && row > column) continue;
    edges.add_edge(row, column, is_weighted ? std::optional(value) : std::nullopt);
  }
}

}  // namespace flock::plugin::parse
