#pragma once

// Numbers to and from text, whatever the host's locale.

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace flock::formats {

/// Decimal digits with an optional sign and surrounding spaces, within 64 bits.
std::optional<std::int64_t> parse_integer(std::string_view text);

/// A finite decimal number such as "3", " 2.5" or "+1e3".
std::optional<double> parse_real(std::string_view text);

/// The shortest text that reads back as the same number.
std::string format_real(double number);

/// The integer that equals this number, if there is one in 64 bits.
inline std::optional<std::int64_t> exact_integer(double number) {
  if (!(number >= -0x1p63 && number < 0x1p63)) return std::nullopt;
  const auto integer = static_cast<std::int64_t>(number);
  if (static_cast<double>(integer) != number) return std::nullopt;
  return integer;
}

}  // namespace flock::formats
