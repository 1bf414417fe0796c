#pragma once

#include <optional>
#include <utility>

#include "plugin/parse/table.h"

namespace flock::plugin::parse {

using ColumnPair = std::pair<std::size_t, std::size_t>;

/// Which columns of a table hold what.
struct EdgeColumns {
  ColumnPair ends;
  std::optional<std::size_t> weight;
  std::optional<std::size_t> attributes;  ///< Such as {'weight': 2}.
  std::optional<ColumnPair> labels;
};

/// The ends that a header names outright, as "source" and "target" do.
std::optional<ColumnPair> well_known_ends(const Table& table);

/// Throws Error, with the options that settle it, where there is more than one fair choice.
EdgeColumns choose_edge_columns(const Table& table);

}  // namespace flock::plugin::parse
