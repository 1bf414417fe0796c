#pragma once

// Numbers as spreadsheets write them: 1234.5, 1234,5, 1,234.5, 1.234,5, 1 234,5 and 1'234.5.

#include <optional>
#include <string_view>

namespace flock::plugin::parse {

/// `mark` is the decimal point or comma. The other of the two may group thousands.
std::optional<double> read_decimal(std::string_view text, char mark);

/// With either mark.
bool is_number(std::string_view text);

}  // namespace flock::plugin::parse
