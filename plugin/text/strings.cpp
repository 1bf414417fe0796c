#include "plugin/text/strings.h"

#include <utf8.h>

#include <algorithm>
#include <numeric>
#include <utility>
#include <vector>

namespace flock::plugin {
namespace {

/// The length of the printable UTF-8 character that starts the text, or 0.
std::size_t printable_length(std::string_view text) {
  constexpr std::size_t kLongestCharacter = 4;
  text = text.substr(0, kLongestCharacter);
  auto next = text.begin();
  if (utf8::find_invalid(next, text.end()) == next) return 0;
  const char32_t point = utf8::unchecked::next(next);
  const bool control = point < ' ' || (point >= 0x7f && point < 0xa0);
  return control ? 0 : next - text.begin();
}

std::string escaped(char byte) {
  if (byte == '\t') return "\\t";
  if (byte == '\r') return "\\r";
  if (byte == '\n') return "\\n";
  return "\\x" + hex_digits(byte);
}

/// Levenshtein's distance.
std::size_t edit_distance(std::string_view a, std::string_view b) {
  std::vector<std::size_t> row(b.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (const char letter : a) {
    std::size_t diagonal = row[0]++;
    for (std::size_t j = 1; j <= b.size(); ++j) {
      const std::size_t replace = diagonal + (letter == b[j - 1] ? 0 : 1);
      diagonal = std::exchange(row[j], std::min({replace, row[j] + 1, row[j - 1] + 1}));
    }
  }
  return row.back();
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

const std::string& nearest(std::string_view word, std::span<const std::string> candidates) {
  constexpr std::size_t kCompared = 64;
  const std::string typed = fold(word.substr(0, kCompared));
  // An abbreviation is many edits from its word, yet the likeliest meaning.
  const auto distance = [&](std::string_view candidate) {
    const std::string name = fold(candidate.substr(0, kCompared));
    const bool abbreviates = typed.size() >= 3 && name.find(typed) != std::string::npos;
    return std::min(2 * edit_distance(typed, name), abbreviates ? 3 : std::string::npos);
  };
  return *std::min_element(candidates.begin(), candidates.end(),
                           [&](const auto& a, const auto& b) { return distance(a) < distance(b); });
}

}  // namespace flock::plugin
