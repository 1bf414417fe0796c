#include "plugin/input/edge_collector.h"

#include <atomic>
#include <functional>
#include <numeric>

namespace flock::plugin {
namespace {

constexpr std::size_t kIdsPerTask = 1 << 15;

/// Merges the small ids and those of the table into one rising sequence of vertices.
struct Numbering {
  Buffer<Id> ids;
  Buffer<Vertex> of_small;  ///< By distance from the least.
  Buffer<Vertex> of_table;

  void merge(std::span<const std::uint8_t> occurs, std::int64_t least_small, Id::Form small_form,
             std::span<const Id> table, std::span<const std::uint32_t> order, Runtime& runtime) {
    ids.reserve(std::accumulate(occurs.begin(), occurs.end(), table.size()));
    of_small.resize(occurs.size());
    of_table.resize(table.size());
    auto next = order.begin();
    for (std::size_t i = 0; i < of_small.size(); ++i) {
      if (occurs[i] == 0) continue;
      Id id = Id::of_integer(least_small + static_cast<std::int64_t>(i), small_form);
      for (; next != order.end() && precedes(table[*next], id); ++next) {
        of_table[*next] = append(table[*next], runtime);
      }
      if (next != order.end() && table[*next] == id) {
        id.form = std::min(id.form, table[*next].form);
        of_table[*next++] = ids.size();
      }
      of_small[i] = append(id, runtime);
    }
    append_all(table, {next, order.end()}, runtime);
  }

  void append_all(std::span<const Id> table, std::span<const std::uint32_t> order,
                  Runtime& runtime) {
    const std::size_t first = ids.size();
    ids.resize(first + order.size());
    runtime.for_ranges(order.size(), kIdsPerTask, [&](std::size_t begin, std::size_t end) {
      for (std::size_t i = begin; i < end; ++i) {
        ids[first + i] = table[order[i]];
        of_table[order[i]] = first + i;
      }
    });
  }

  Vertex append(const Id& id, Runtime& runtime) {
    runtime.checkpoint_at(ids.size());
    ids.push_back(id);
    return ids.size() - 1;
  }
};

}  // namespace

/// By distance from the least small id: 1 if that id occurs.
Buffer<std::uint8_t> EdgeCollector::find_small_ids(Runtime& runtime) {
  Buffer<std::uint8_t> occurs(small_range(), 0);
  if (occurs.empty()) return occurs;
  edges_.share_blocks(runtime, [marks = occurs.data(), least = least_small_](auto block, auto) {
    const auto mark = [=](std::uint32_t token) {
      if (token >= kFirstTableToken) return;
      // Looking first leaves the cache line shared between the threads.
      const std::atomic_ref seen(marks[token - least]);
      if (seen.load(std::memory_order_relaxed) == 0) seen.store(1, std::memory_order_relaxed);
    };
    for (const Edge edge : block) {
      mark(edge.source);
      mark(edge.target);
    }
  });
  return occurs;
}

void EdgeCollector::move_small_ids_to_table(Runtime& runtime) {
  if (small_range() == 0) return;
  const auto move = [&](std::uint32_t& token) {
    if (token < kFirstTableToken) queue_.add_later(Id::of_integer(token, *small_form_), &token);
  };
  edges_.for_each_block([&](std::span<Edge> block) {
    runtime.checkpoint();
    for (Edge& edge : block) {
      move(edge.source);
      move(edge.target);
    }
  });
  queue_.flush();
  small_end_ = 0;
}

EdgeCollector::Numbered EdgeCollector::finish(NearTwins near_twins, Runtime& runtime) && {
  queue_.flush();
  const bool padded = queue_.table().has_padded_id();
  // An array over the range of the small ids must be no larger than the edges themselves.
  const bool sparse = small_range() > 2 * edges_.size() + 1024;
  if (padded || sparse) move_small_ids_to_table(runtime);

  IdTable& table = queue_.table();
  Numbering numbering;
  numbering.merge(find_small_ids(runtime), least_small_, small_form_.value_or(Id::Form::kInteger),
                  table.ids(),
                  padded ? vertex_order(table.ids(), near_twins, runtime)
                         : sorted_positions(table.ids(), runtime),
                  runtime);
  VertexIds ids(std::move(numbering.ids), std::exchange(table, {}).take_text());

  const bool is_gapless = numbering.of_table.empty() && ids.size() == small_range();
  const auto vertex = [is_gapless, least = least_small_, of_small = numbering.of_small.data(),
                       of_table = numbering.of_table.data()](std::uint32_t token) {
    if (is_gapless) return token - least;
    return token < kFirstTableToken ? of_small[token - least] : of_table[token - kFirstTableToken];
  };
  const auto renumber = [=](Edge edge) { return Edge{vertex(edge.source), vertex(edge.target)}; };
  return {std::move(ids),
          {std::move(edges_).flatten(renumber, runtime),
           std::move(weights_).flatten(std::identity(), runtime)}};
}

}  // namespace flock::plugin
