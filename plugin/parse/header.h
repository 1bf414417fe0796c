#pragma once

// Whether a row of delimited text names the columns.

#include "plugin/parse/column_facts.h"

namespace flock::plugin::parse {

/// The cells are the well-known names of two ends, or the names that the options give.
bool names_the_ends(std::span<const std::string_view> cells, const ParseOptions& options);

enum class Verdict { kHeader, kData, kUnclear };

/// Compares the first of the rows with those below it. Where that does not settle it, the rest of
/// the text is searched for its cells, since ids recur and names of columns do not.
Verdict judge_first_row(const File& file, const Dialect& dialect, Records rows);

/// The text below the record.
std::string_view text_after(const File& file, const Record& record);

}  // namespace flock::plugin::parse
