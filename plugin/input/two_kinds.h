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

/// An id in the source column, which is side 0, or in the target column.
struct SidedId {
  int side;
  Id id;
};

using Prefixes = std::array<std::string, 2>;

inline std::string vertex_prefix(std::string_view column) {
  return std::string(trim(column)) + ':';
}

/// The id in COLUMN:id. It is the same for every form of a number, so that typed and imported
/// tables give the same names.
std::string spelling_of(Id id);

/// The side and the id in COLUMN:id, if it names a column.
std::optional<SidedId> take_apart(const Prefixes& prefixes, const Id& vertex);

/// Rows are collected as if their ids were of one kind, which keeps the collector's fast paths.
/// split() then makes a vertex of each id for each column that it occurred in.
class TwoKinds {
 public:
  TwoKinds(std::string_view source_column, std::string_view target_column);

  /// Notes the side of a vertex that may have no edge. The collector needs the id too.
  void add_vertex(const Id& id, Side side) { lone_[static_cast<int>(side)].add(id); }

  /// Takes apart a cell of the option vertices. Throws Error if it names neither column.
  [[nodiscard]] SidedId listed(const Id& vertex) const;

  /// Replaces the ids and renumbers the edges, whose two ends may be one id. Returns the side of
  /// each new vertex.
  Buffer<Side> split(EdgeCollector::Numbered& graph, NearTwins near_twins, Runtime& runtime) const;

  [[nodiscard]] std::size_t bytes() const { return lone_[0].bytes() + lone_[1].bytes(); }

  /// The least that the columns' names add to this many ids.
  [[nodiscard]] std::size_t name_bytes(std::size_t ids) const {
    return ids * std::min(prefixes_[0].size(), prefixes_[1].size());
  }

 private:
  Prefixes prefixes_;
  std::array<IdTable, 2> lone_;
};

}  // namespace flock::plugin
