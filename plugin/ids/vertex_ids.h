#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <span>
#include <utility>

#include "core/base/block_list.h"
#include "core/graph/graph.h"
#include "plugin/ids/id.h"

namespace flock::plugin {

/// The id of each vertex. Vertices are numbered in the order of their ids, so the numbering does
/// not depend on the order of the rows.
class VertexIds {
 public:
  VertexIds() = default;

  /// `ids` is sorted by precedes_as_vertex, and views `text`.
  VertexIds(Buffer<Id> ids, BlockList<char> text) : ids_(std::move(ids)), text_(std::move(text)) {}

  [[nodiscard]] std::size_t size() const { return ids_.size(); }
  [[nodiscard]] std::size_t bytes() const { return ids_.size() * sizeof(Id) + text_.size(); }

  [[nodiscard]] std::span<const Id> all() const { return ids_; }

  /// The id as it was stored.
  [[nodiscard]] Value operator[](Vertex v) const { return id(v).value(); }

  [[nodiscard]] const Id& id(Vertex v) const {
    // Vertices are mostly asked for in order, but their text lies in the order of the rows.
    constexpr std::size_t kAhead = 8;
    if (v + kAhead < ids_.size()) ids_[v + kAhead].prefetch();
    return ids_[v];
  }

  /// The key_of each id.
  [[nodiscard]] Buffer<std::uint64_t> keys(Runtime& runtime) const;

  /// The ids that are numbers, with or without spaces around them, come first.
  [[nodiscard]] Vertex number_count() const {
    const auto is_number = [](const Id& id) { return !id.trimmed().has_bytes(); };
    return std::partition_point(ids_.begin(), ids_.end(), is_number) - ids_.begin();
  }

  /// The ids that do not precede this one.
  [[nodiscard]] std::span<const Id> from(const Id& id) const {
    return {std::lower_bound(ids_.begin(), ids_.end(), id, precedes_as_vertex), ids_.end()};
  }

  [[nodiscard]] std::optional<Vertex> find(const Id& id) const {
    const std::span<const Id> rest = from(id);
    if (rest.empty() || rest.front() != id) return std::nullopt;
    return size() - rest.size();
  }

 private:
  Buffer<Id> ids_;
  BlockList<char> text_;
};

}  // namespace flock::plugin
