#pragma once

// bipartite=true: the two columns hold two kinds of id, and a vertex is the text COLUMN:id.

#include <algorithm>
#include <array>
#include <cstdint>
#include <string>
#include <string_view>
#include <utility>

#include "plugin/input/edge_collector.h"

namespace flock::plugin {

/// The column that an id came from.
enum class Side : std::uint8_t { kSource, kTarget };

inline std::string vertex_prefix(std::string_view column) {
  return std::string(trim(column)) + ':';
}

/// Rows are collected as if their ids were of one kind, which keeps the collector's fast paths.
/// split() then makes a vertex of each id for each column that it occurred in.
class TwoKinds {
 public:
  TwoKinds(std::string_view source_column, std::string_view target_column);

  /// Notes the side of a vertex that may have no edge. The collector needs the id too.
  void add_vertex(const Id& id, Side side) { lone_[static_cast<int>(side)].add(id); }

  /// The side and the id in a vertex COLUMN:id. Throws Error if it names neither column.
  [[nodiscard]] std::pair<Side, Id> take_apart(const Id& vertex) const;

  /// Replaces the ids and renumbers the edges, whose two ends may be one id. Returns the side of
  /// each new vertex.
  Buffer<Side> split(EdgeCollector::Numbered& graph, NearTwins near_twins, Runtime& runtime) const;

  [[nodiscard]] std::size_t bytes() const { return lone_[0].bytes() + lone_[1].bytes(); }

  /// The least that the columns' names add to this many ids.
  [[nodiscard]] std::size_t name_bytes(std::size_t ids) const {
    return ids * std::min(prefixes_[0].size(), prefixes_[1].size());
  }

 private:
  std::array<std::string, 2> prefixes_;
  std::array<IdTable, 2> lone_;
};

}  // namespace flock::plugin
