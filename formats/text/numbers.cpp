#include "formats/text/numbers.h"

#include <array>
#include <charconv>
#include <cmath>

#include "core/platform/read_real.h"
#include "formats/text/strings.h"

namespace flock::formats {
namespace {

std::from_chars_result read_number(const char* begin, const char* end, std::int64_t& number) {
  return std::from_chars(begin, end, number);
}

std::from_chars_result read_number(const char* begin, const char* end, double& number) {
  return platform::read_real(begin, end, number);
}

template <class Number>
std::optional<Number> parse_whole_text(std::string_view text) {
  text = trim(text);
  if (text.starts_with('+') && !text.starts_with("+-")) text.remove_prefix(1);
  Number number{};
  const char* const end = text.data() + text.size();
  const auto [stop, error] = read_number(text.data(), end, number);
  if (error != std::errc() || stop != end) return std::nullopt;
  return number;
}

}  // namespace

std::optional<std::int64_t> parse_integer(std::string_view text) {
  return parse_whole_text<std::int64_t>(text);
}

std::optional<double> parse_real(std::string_view text) {
  const auto number = parse_whole_text<double>(text);
  if (!number || !std::isfinite(*number)) return std::nullopt;
  return number;
}

std::string format_real(double number) {
  std::array<char, 32> text{};
  return {text.data(), std::to_chars(text.data(), text.data() + text.size(), number).ptr};
}

}  // namespace flock::formats
