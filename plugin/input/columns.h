#pragma once

#include <cstddef>
#include <optional>

#include "plugin/input/input_options.h"
#include "plugin/input/source.h"

namespace flock::plugin {

/// Positions among the columns of a Source.
struct EdgeColumns {
  std::size_t source = 0;
  std::size_t target = 0;
  std::optional<std::size_t> weight;
  /// The ends were taken by position from columns that `.import` may have named after a data row.
  bool doubtful_names = false;
};

/// Throws an Error that lists the columns if the ends are not clear, and then uses up `rows`.
EdgeColumns choose_columns(Source& rows, const InputOptions& options);

}  // namespace flock::plugin
