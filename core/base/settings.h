#pragma once

// Errors for a number that a user gave under some key.

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace flock {

/// Throws Error unless `holds`, with the message "KEY=VALUE PROBLEM".
void require_setting(bool holds, std::string_view key, double value, std::string_view problem);

/// These throw Error for a value that is given and lies outside [least, most].
void require_between(std::string_view key, std::optional<double> value, double least, double most);
void require_whole_between(std::string_view key, std::optional<std::int64_t> value,
                           std::int64_t least, std::int64_t most);

/// A number for a message, whatever the locale.
std::string setting_text(double value);

}  // namespace flock
