#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace flock::drawing {

/// Any bytes as XML text or as an attribute's value. Markup is escaped, control characters become
/// their visible symbols, and what is not UTF-8 or not allowed in XML becomes U+FFFD.
std::string escape_xml(std::string_view text);

/// A generous estimate of the width in a sans-serif font: the viewer chooses the real one.
double text_width(std::string_view text, double font_size);

/// The text, or as much of its start and its end as fits the width around an ellipsis.
std::string shorten(std::string_view text, double font_size, double width);

/// With this many decimals, whatever the locale.
std::string format_fixed(double value, int decimals);

/// With up to six significant digits, whatever the locale.
std::string format_brief(double value);

/// As in "1,049,866".
std::string format_count(std::size_t count);

/// As in "1 vertex" and "1,200 vertices".
std::string format_count(std::size_t count, std::string_view one, std::string_view many);

}  // namespace flock::drawing
