#include "core/drawing/text.h"

#include <array>
#include <charconv>

#include "core/base/unicode.h"

namespace flock::drawing {
namespace {

constexpr char32_t kReplacement = 0xFFFD;
constexpr char32_t kEllipsis = 0x2026;

/// Bounds the work on a huge id, and on one made of marks that take no room.
constexpr std::size_t kLongestShownBytes = 1024;

char32_t visible_form(char32_t c) {
  constexpr char32_t kControlPictures = 0x2400;
  if (c < 0x20) return kControlPictures + c;
  if (c == 0x7F) return kControlPictures + 0x21;
  const bool forbidden = (c >= 0x80 && c < 0xA0) || c == 0xFFFE || c == 0xFFFF;
  return forbidden ? kReplacement : c;
}

std::u32string visible_characters(std::string_view text) {
  std::u32string characters;
  while (!text.empty()) {
    const std::optional<char32_t> c = take_character(text);
    if (!c) text.remove_prefix(1);
    characters += c ? visible_form(*c) : kReplacement;
  }
  return characters;
}

double width_in_ems(char32_t c) {
  if (std::u32string_view(U" !'(),-./:;I[]fijlrt|").find(c) != std::u32string_view::npos) {
    return 0.35;
  }
  if (std::u32string_view(U"%@MWmw").find(c) != std::u32string_view::npos) return 0.95;
  if (c >= 'A' && c <= 'Z') return 0.72;
  if (c < 0x300) return 0.6;
  if (c < 0x370) return 0;      // Combining accents.
  if (c < 0x1100) return 0.68;  // Greek, Cyrillic, Hebrew, Arabic and the scripts of South Asia.
  return c < 0x1F000 ? 1 : 1.25;
}

std::string to_text(double value, std::chars_format format, int precision) {
  std::array<char, 352> digits{};  // Room for the largest double in full.
  return {digits.data(), std::to_chars(digits.begin(), digits.end(), value, format, precision).ptr};
}

}  // namespace

std::string escape_xml(std::string_view text) {
  std::string escaped;
  for (const char32_t c : visible_characters(text)) {
    switch (c) {
      case '&':
        escaped += "&amp;";
        break;
      case '<':
        escaped += "&lt;";
        break;
      case '>':
        escaped += "&gt;";
        break;
      case '"':
        escaped += "&quot;";
        break;
      default:
        append_character(c, escaped);
    }
  }
  return escaped;
}

double text_width(std::string_view text, double font_size) {
  double ems = 0;
  for (const char32_t c : visible_characters(text)) ems += width_in_ems(c);
  return ems * font_size;
}

std::string shorten(std::string_view text, double font_size, double width) {
  std::string shown;
  const auto append = [&](std::u32string_view characters) {
    for (const char32_t c : characters) append_character(c, shown);
  };
  if (text.size() <= kLongestShownBytes && text_width(text, font_size) <= width) {
    append(visible_characters(text));
    return shown;
  }
  // Paths and URLs differ at their ends, and titles at their starts.
  const auto on_boundary = [&](std::size_t at) {
    for (int i = 0; i < 3 && at < text.size() && (text[at] & 0xC0) == 0x80; ++i) ++at;
    return at;
  };
  const std::size_t half = std::min(text.size(), kLongestShownBytes / 2);
  const std::u32string start = visible_characters(text.substr(0, on_boundary(half)));
  const std::u32string end = visible_characters(text.substr(on_boundary(text.size() - half)));
  double room = width / font_size - width_in_ems(kEllipsis);
  const double kept_for_end = room / 2;
  std::size_t head = 0;
  while (head < start.size() && room - width_in_ems(start[head]) >= kept_for_end)
    room -= width_in_ems(start[head++]);
  std::size_t tail = end.size();
  while (tail > 0 && room >= width_in_ems(end[tail - 1])) room -= width_in_ems(end[--tail]);
  while (tail < end.size() && width_in_ems(end[tail]) == 0)
    ++tail;  // An accent without its letter.
  append(start.substr(0, head) + kEllipsis + end.substr(tail));
  return shown;
}

std::string format_fixed(double value, int decimals) {
  std::string text = to_text(value, std::chars_format::fixed, decimals);
  if (text.front() == '-' && text.find_first_not_of("-0.") == std::string::npos) text.erase(0, 1);
  return text;
}

std::string format_brief(double value) {
  return to_text(value, std::chars_format::general, 6);
}

std::string format_count(std::size_t count) {
  std::string text = std::to_string(count);
  for (std::size_t digits = text.size(); digits > 3; digits -= 3) text.insert(digits - 3, 1, ',');
  return text;
}

std::string format_count(std::size_t count, std::string_view one, std::string_view many) {
  return format_count(count).append(" ").append(count == 1 ? one : many);
}

}  // namespace flock::drawing
