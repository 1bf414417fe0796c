#pragma once

#include "core/base/error.h"
#include "formats/columns/chooser.h"
#include "plugin/input/input_options.h"
#include "plugin/input/source.h"

namespace flock::plugin {

/// Positions among the columns of a Source.
struct EdgeColumns {
  std::size_t source = 0;
  std::size_t target = 0;
  std::optional<std::size_t> weight;
  /// The ends were taken by position from columns that `.import` may have named after a data row.
  bool names_may_be_data = false;
};

/// The error for ends that are not clear, with the two that its message proposes.
struct ProposedEnds : Error {
  ProposedEnds(const std::string& message, std::string first, std::string second)
      : Error(message), source(std::move(first)), target(std::move(second)) {}

  std::string source;
  std::string target;
};

/// Throws an Error that lists the columns if the ends are not clear, and then uses up `rows`.
EdgeColumns choose_columns(Source& rows, const InputOptions& options);

/// The first rows of some of a Source's columns, as text.
struct Sample {
  /// Takes one cell for each of `columns`.
  void add(sqlite3_value** cells);

  /// Runs the source for its first rows. It can be read again afterwards.
  void read(Source& source);

  /// Forgets the columns that no warning would name as weights. `names` are those of the source.
  void keep_possible_weights(std::span<const std::string> names);

  std::vector<std::size_t> columns;
  std::vector<formats::Row> rows{};
};

}  // namespace flock::plugin
