#pragma once

// Numbers as spreadsheets write them: 1234.5, 1234,5, 1,234.5, 1.234,5, 1 234,5 and 1'234.5.

#include <optional>
#include <string_view>

namespace flock::formats {

/// `mark` is the decimal point or comma. The other of the two may group thousands.
std::optional<double> read_decimal(std::string_view text, char mark);

/// With either mark.
std::optional<double> read_any_decimal(std::string_view text);
inline bool is_number(std::string_view text) {
  return read_any_decimal(text).has_value();
}

/// 1 for true or yes, and 0 for false or no, in any case.
std::optional<double> read_truth(std::string_view text);

}  // namespace flock::formats
