#include "formats/network.h"

#include <functional>
#include <numeric>

namespace flock::formats {

Vertex Builder::add_vertex(std::string_view id, std::string_view kind) {
  grew(sizeof(Link) + id.size() + kind.size());
  return kind.empty() ? ids().add(id) : ids().add(std::string(kind).append(":").append(id));
}

void Builder::add_numbered(const char* place, std::int64_t count, std::string_view kind) {
  if (count > 1'000'000 + std::ssize(file_.text)) {
    file_.refuse(place, "declares " + std::to_string(count) +
                            " vertices, but the limit is a million, and one more for each byte of "
                            "the file; correct the number");
  }
  for (std::int64_t number = 1; number <= count; ++number) add_vertex(std::to_string(number), kind);
}

void Builder::set_label(Vertex vertex, std::string_view label) {
  if (label.empty()) return;
  if (vertex >= network_.labels.size()) network_.labels.resize(vertex + 1);
  if (label == network_.labels[vertex]) return;
  grew(label.size());
  char* const copy = network_.label_text.extend(label.size());
  network_.labels[vertex] = {copy, label.copy(copy, label.size())};
}

Link& Builder::append(std::optional<double> weight) {
  grew(sizeof(Link));
  if (file_.options.unweighted) weight.reset();
  is_weighted_ = is_weighted_ || weight.has_value();
  Link& link = *added_.extend();
  link = {0, 0, weight.value_or(1)};
  return link;
}

void Builder::add_edge(std::string_view source, std::string_view target,
                       std::optional<double> weight) {
  Link& link = append(weight);
  ids().add_later(source, &link.source);
  ids().add_later(target, &link.target);
  unchecked_bytes_ += source.size() + target.size();
}

void Builder::forget_weights() {
  if (!std::exchange(is_weighted_, false)) return;
  added_.for_each_block([](std::span<Link> block) {
    for (Link& link : block) link.weight = 1;
  });
}

void Builder::add_edges(Builder& draft, std::span<const Vertex> vertex_of) {
  draft.added_.for_each_block([&](std::span<const Link> block) {
    for (const auto& [source, target, weight] : block) {
      add_edge(vertex_of[source], vertex_of[target],
               draft.is_weighted_ ? std::optional(weight) : std::nullopt);
    }
  });
}

void Builder::grew(std::size_t bytes) {
  constexpr std::size_t kCheckEvery = std::size_t{1} << 20;
  file_.tick();
  unchecked_bytes_ += bytes;
  if (unchecked_bytes_ < kCheckEvery) return;
  unchecked_bytes_ = 0;
  // Half as much again, for finish(). A draft's ids are also looked up, which takes tables of its
  // own.
  const double room = use_ == Use::kDraft ? 2.5 : 1.5;
  file_.reserve(use_, room * (network_.bytes() + added_.size() * sizeof(Link)));
}

Network Builder::finish() && {
  ids().flush();
  const std::size_t edges = added_.size();
  std::vector<bool> has_edge(ids().size());
  added_.for_each_block([&](std::span<const Link> block) {
    for (const Link& link : block) has_edge[link.source] = has_edge[link.target] = true;
  });
  for (Vertex vertex = 0; vertex < has_edge.size(); ++vertex) {
    if (!has_edge[vertex]) *added_.extend() = {vertex, kNoVertex, 0};
  }
  network_.links = std::move(added_).flatten(std::identity(), file_.host.runtime());
  if (is_weighted_ && file_.options.adds_repeats == false) {
    throw Error(
        "repeats=once contradicts the file's weights, which add up; leave it out, or add "
        "weight=none");
  }
  if (!is_weighted_ && file_.options.adds_repeats != true) drop_repeats(edges);
  network_.warnings = file_.all_warnings();
  return std::move(network_);
}

/// Groups the edges by their lower end, in file order, so that a repeat is an upper end seen twice.
void Builder::drop_repeats(std::size_t count) {
  Runtime& runtime = file_.host.runtime();
  Buffer<Link>& links = network_.links;
  const auto lower = [&](std::size_t e) { return std::min(links[e].source, links[e].target); };
  Buffer<std::uint32_t> next(ids().size() + 1, 0);
  for (std::size_t e = 0; e < count; runtime.checkpoint_at(e++)) ++next[lower(e) + 1];
  std::partial_sum(next.begin(), next.end(), next.begin());

  struct Grouped {
    std::uint32_t edge;
    Vertex upper;
  };
  Buffer<Grouped> grouped(count);
  for (std::uint32_t e = 0; e < count; runtime.checkpoint_at(e++)) {
    grouped[next[lower(e)]++] = {e, std::max(links[e].source, links[e].target)};
  }

  Buffer<Vertex> last_seen_from(ids().size(), kNoVertex);
  Vertex vertex = 0;
  for (std::size_t i = 0; i < count; runtime.checkpoint_at(i++)) {
    while (next[vertex] <= i) ++vertex;
    if (std::exchange(last_seen_from[grouped[i].upper], vertex) == vertex) {
      links[grouped[i].edge].source = kNoVertex;
    }
  }
  const auto repeats =
      std::erase_if(links, [](const Link& link) { return link.source == kNoVertex; });
  const auto warning = repeats_warning(repeats, count - repeats);
  if (warning && !file_.options.adds_repeats) file_.warnings.push_back(*warning);
}

std::optional<std::string> repeats_warning(std::uint64_t repeats, std::uint64_t edges) {
  if (repeats <= edges) return std::nullopt;
  return std::to_string(repeats) + " of " + std::to_string(repeats + edges) +
         " rows repeat an edge, which counts once; if more rows mean closer, as in a log, add the "
         "option repeats=add. If not, add repeats=once";
}

}  // namespace flock::formats
