#pragma once

// What the cells of a column look like in a sample of rows.

#include <span>

#include "plugin/parse/records.h"

namespace flock::plugin::parse {

using Records = std::span<const Record>;

bool is_empty_column(Records rows, std::size_t column);
bool is_constant_column(Records rows, std::size_t column);

/// Most of its cells do: a few that do not are errors in it.
bool holds_numbers(Records rows, std::size_t column);

/// Seconds or milliseconds since 1970.
bool holds_times(Records rows, std::size_t column);

/// Whole numbers that rise from row to row, by at most `largest_step`.
bool counts_rows(Records rows, std::size_t column, std::int64_t largest_step = 1);

bool share_values(Records rows, std::size_t first, std::size_t second);
std::size_t distinct_values(Records rows, std::size_t column);

}  // namespace flock::plugin::parse
