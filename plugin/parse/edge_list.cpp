#include "plugin/parse/edge_list.h"

#include <algorithm>
#include <functional>
#include <numeric>
#include <string>
#include <utility>
#include <vector>

namespace flock::plugin::parse {

EdgeList::Index EdgeList::add_vertex(const Id& id) {
  grew(sizeof(Id) + id.size);
  return ids_->table().add(id);
}

EdgeList::Index EdgeList::add_vertex(std::string_view kind, std::string_view id) {
  if (kind.empty()) return add_vertex(id);
  return add_vertex(std::string(kind).append(":").append(id));
}

EdgeList::Index EdgeList::add_numbered(const char* place, std::int64_t count,
                                       std::string_view kind) {
  require_plausible_count(*file_, place, count);
  const auto first = static_cast<Index>(ids().size());
  for (std::int64_t number = 1; number <= count; ++number) add_vertex(kind, std::to_string(number));
  return first;
}

void EdgeList::set_label(Index vertex, std::string_view label) {
  if (vertex >= labels_.size()) labels_.resize(vertex + 1);
  if (label.empty() || label == labels_[vertex]) return;
  grew(label.size());
  char* const copy = label_text_.extend(label.size());
  labels_[vertex] = {copy, label.copy(copy, label.size())};
}

EdgeList::Edge& EdgeList::append(std::optional<double> weight) {
  grew(sizeof(Edge));
  if (file_->options().unweighted) weight.reset();
  is_weighted_ = is_weighted_ || weight.has_value();
  Edge& edge = *added_.extend();
  edge.weight = weight.value_or(1);
  return edge;
}

void EdgeList::add_edge(Index source, Index target, std::optional<double> weight) {
  Edge& edge = append(weight);
  edge.source = source;
  edge.target = target;
}

void EdgeList::add_edge(std::string_view source, std::string_view target,
                        std::optional<double> weight) {
  Edge& edge = append(weight);
  ids_->add_later(id_of(source), &edge.source);
  ids_->add_later(id_of(target), &edge.target);
  unchecked_bytes_ += source.size() + target.size();
}

void EdgeList::forget_weights() {
  is_weighted_ = false;
  added_.for_each_block([](std::span<Edge> block) {
    for (Edge& edge : block) edge.weight = 1;
  });
}

void EdgeList::grew(std::size_t bytes) {
  constexpr std::size_t kCheckEvery = std::size_t{1} << 20;
  file_->tick();
  unchecked_bytes_ += bytes;
  if (unchecked_bytes_ < kCheckEvery) return;
  unchecked_bytes_ = 0;
  // Half as much again, for finish().
  file_->reserve(Use::kEdges, 1.5 * this->bytes());
}

void EdgeList::finish(Runtime& runtime) {
  ids_->flush();
  append_lone_vertices();
  edges_ = std::exchange(added_, {}).flatten(std::identity(), runtime);
  if (!is_weighted_) drop_repeats(runtime);
  file_ = nullptr;
}

/// Groups the edges by their lower end, in file order, so that a repeat is an upper end seen twice.
void EdgeList::drop_repeats(Runtime& runtime) {
  const auto lower = [](const Edge& edge) { return std::min(edge.source, edge.target); };
  const auto is_edge = [](const Edge& edge) { return edge.target != kNoVertex; };
  const std::size_t count =
      std::partition_point(edges_.begin(), edges_.end(), is_edge) - edges_.begin();
  const auto for_each_edge = [&](const auto& visit) {
    for (std::size_t e = 0; e < count; ++e) {
      runtime.checkpoint_at(e);
      visit(e);
    }
  };
  Buffer<std::uint32_t> next(ids().size() + 1, 0);
  for_each_edge([&](std::size_t e) { ++next[lower(edges_[e]) + 1]; });
  std::partial_sum(next.begin(), next.end(), next.begin());

  struct Grouped {
    std::uint32_t edge;
    Index upper;
  };
  Buffer<Grouped> grouped(count);
  for_each_edge([&](std::size_t e) {
    grouped[next[lower(edges_[e])]++] = {static_cast<std::uint32_t>(e),
                                         std::max(edges_[e].source, edges_[e].target)};
  });

  Buffer<Index> last_seen_from(ids().size(), kNoVertex);
  Index vertex = 0;
  for_each_edge([&](std::size_t i) {
    while (next[vertex] <= i) ++vertex;
    if (std::exchange(last_seen_from[grouped[i].upper], vertex) == vertex) {
      edges_[grouped[i].edge].source = kNoVertex;
    }
  });
  std::erase_if(edges_, [](const Edge& edge) { return edge.source == kNoVertex; });
}

void EdgeList::append_lone_vertices() {
  std::vector<bool> has_edge(ids().size());
  added_.for_each_block([&](std::span<const Edge> block) {
    for (const Edge& edge : block) has_edge[edge.source] = has_edge[edge.target] = true;
  });
  for (Index vertex = 0; vertex < has_edge.size(); ++vertex) {
    if (!has_edge[vertex]) *added_.extend() = {vertex, kNoVertex, 0};
  }
}

Value EdgeList::id(Index vertex) const {
  return vertex == kNoVertex ? Value() : ids()[vertex].value();
}

Value EdgeList::label(Index vertex) const {
  return vertex < labels_.size() && !labels_[vertex].empty() ? Value(labels_[vertex]) : Value();
}

std::size_t EdgeList::bytes() const {
  return ids_->table().bytes() + labels_.size() * sizeof(std::string_view) + label_text_.size() +
         (added_.size() + edges_.size()) * sizeof(Edge);
}

void require_plausible_count(const File& file, const char* place, std::int64_t vertices) {
  constexpr std::int64_t kAlwaysAllowed = 1'000'000;
  if (vertices <= kAlwaysAllowed + std::ssize(file.text())) return;
  file.refuse(place, "declares " + std::to_string(vertices) +
                         " vertices, but the limit is a million, and one more for each byte of the "
                         "file; correct the number");
}

}  // namespace flock::plugin::parse
