#pragma once

#include <span>
#include <string_view>
#include <vector>

#include "plugin/parse/records.h"

namespace flock::plugin::parse {

/// The first records of a text, from which its layout is told.
struct Sample {
  Sample(const File& file, std::string_view text, const Dialect& dialect);

  std::vector<Record> rows;
  std::vector<Record> comments;  ///< The last few of those above the table.
};

/// The most common number of fields, not counting records with only one.
std::size_t usual_width(std::span<const Record> rows);

/// Tells the separator and the quotes. Moves `text` past Excel's line "sep=;".
Dialect sniff_dialect(const File& file, std::string_view& text);

}  // namespace flock::plugin::parse
