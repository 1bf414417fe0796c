#pragma once

// A table about the vertices, read into memory.

#include <functional>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "plugin/ids/id_table.h"
#include "plugin/input/read_graph.h"
#include "plugin/input/source.h"

namespace flock::plugin {

/// A list of numbers for each of some owners, which are numbered from 0.
struct NumberLists {
  Buffer<std::size_t> starts{0};
  Buffer<std::uint32_t> items;

  /// `pairs(add)` is called twice, and calls `add(owner, item)` for the same pairs each time.
  template <class Pairs>
  static NumberLists from_pairs(std::size_t owners, const Pairs& pairs) {
    NumberLists lists;
    lists.starts.assign(owners + 2, 0);
    pairs([&](std::uint32_t owner, std::uint32_t /*item*/) { ++lists.starts[owner + 2]; });
    for (std::size_t i = 2; i < owners + 2; ++i) lists.starts[i] += lists.starts[i - 1];
    lists.items.resize(lists.starts.back());
    pairs([&](std::uint32_t owner, std::uint32_t item) {
      lists.items[lists.starts[owner + 1]++] = item;
    });
    lists.starts.pop_back();
    return lists;
  }

  void end_list() { starts.push_back(items.size()); }
  [[nodiscard]] std::size_t size() const { return starts.size() - 1; }
  [[nodiscard]] std::size_t bytes() const { return 8 * starts.size() + 4 * items.size(); }
  std::span<const std::uint32_t> operator[](std::size_t owner) const {
    return std::span(items).subspan(starts[owner], starts[owner + 1] - starts[owner]);
  }
};

/// One column. Empty cells and blobs are left out.
struct AttributeColumn {
  std::string name;
  IdTable values;
  NumberLists by_vertex;  ///< Places in `values`, one for each of the vertex's rows.
};

/// A number or text as it is shown.
std::string text_of_id(const Id& id);

/// The vertices that attributes may be about.
struct KnownVertices {
  std::span<const Id> ids;
  std::function<std::optional<Vertex>(const Id&)> find;
  std::size_t bytes_in_use;
};

/// Throws Error if the rows have no column besides the vertex, or are about none of the vertices.
std::vector<AttributeColumn> read_attributes(Call& call, Source rows, const KnownVertices& vertices,
                                             const InputOptions& options);

}  // namespace flock::plugin
