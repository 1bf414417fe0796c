#include "formats/text/strings.h"

#include <algorithm>
#include <vector>

#include "core/base/unicode.h"

namespace flock::formats {
namespace {

/// The length of the printable UTF-8 character that starts the text, or 0.
std::size_t printable_length(std::string_view text) {
  std::string_view rest = text;
  const char32_t point = take_character(rest).value_or(0);
  const bool control = point < ' ' || (point >= 0x7f && point < 0xa0);
  return control ? 0 : text.size() - rest.size();
}

std::string escaped(char byte) {
  if (byte == '\t') return "\\t";
  if (byte == '\r') return "\\r";
  if (byte == '\n') return "\\n";
  return "\\x" + hex_digits(byte);
}

}  // namespace

std::string to_lower(std::string_view text) {
  std::string lower(text);
  for (char& c : lower) c = to_lower(c);
  return lower;
}

std::string_view trim_slowly(std::string_view text) {
  for (std::size_t before = 0; before != text.size();) {
    before = text.size();
    for (const std::string_view space : kSpaces) {
      while (text.starts_with(space)) text.remove_prefix(space.size());
      while (text.ends_with(space)) text.remove_suffix(space.size());
    }
  }
  return text;
}

std::string enquote(std::string_view text, char quote) {
  std::string quoted(1, quote);
  for (const char c : text) quoted.append(c == quote ? 2 : 1, c);
  return quoted + quote;
}

bool take_quoted(std::string_view& text, std::string& content) {
  const char closing = text.front() == '[' ? ']' : text.front();
  for (std::size_t i = 1; i < text.size(); ++i) {
    if (text[i] == closing && (++i == text.size() || text[i] != closing)) {
      text.remove_prefix(i);
      return true;
    }
    content += text[i];
  }
  return false;
}

std::string shown(std::string_view text) {
  constexpr std::size_t kLongest = 80;
  std::string result = "'";
  while (!text.empty() && result.size() <= kLongest) {
    const std::size_t length = printable_length(text);
    result += length > 0 ? std::string(text.substr(0, length)) : escaped(text.front());
    text.remove_prefix(std::max<std::size_t>(length, 1));
  }
  return result + (text.empty() ? "'" : "...'");
}

std::string shown_name(std::string_view name) {
  const std::string text = shown(name);
  return enquote(std::string_view(text).substr(1, text.size() - 2), '"');
}

std::string hex_digits(char byte) {
  constexpr std::string_view kDigits = "0123456789abcdef";
  const auto bits = static_cast<unsigned char>(byte);
  return {kDigits[bits >> 4], kDigits[bits & 15]};
}

std::string listed(std::span<const std::string> items, std::string_view conjunction) {
  std::string list;
  for (std::size_t i = 0; i < items.size(); ++i) {
    if (i > 0 && i + 1 < items.size()) list += ", ";
    if (i > 0 && i + 1 == items.size()) list.append(" ").append(conjunction).append(" ");
    list += items[i];
  }
  return list;
}

std::string shown_list(std::span<const std::string> names) {
  constexpr std::size_t kMostShown = 30;
  std::vector<std::string> list;
  for (const std::string& name : names.first(std::min(names.size(), kMostShown))) {
    list.push_back(shown(name));
  }
  if (names.size() > kMostShown)
    list.push_back(std::to_string(names.size() - kMostShown) + " more");
  return listed(list, "and");
}

}  // namespace flock::formats
