#pragma once

// Text handling that ignores the host's locale.

#include <array>
#include <span>
#include <string>
#include <string_view>

namespace flock::formats {

constexpr bool is_digit(char c) {
  return c >= '0' && c <= '9';
}

constexpr char to_lower(char c) {
  return c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
}

constexpr bool is_letter(char c) {
  return to_lower(c) >= 'a' && to_lower(c) <= 'z';
}

/// Whether the text holds this character, or this text.
template <class Part>
constexpr bool has(std::string_view text, Part part) {
  return text.find(part) != std::string_view::npos;
}

std::string to_lower(std::string_view text);

/// ASCII white space, and the no-break, zero-width and ideographic spaces, byte-order marks and
/// end-of-file marks that spreadsheets leave behind.
inline constexpr std::array<std::string_view, 12> kSpaces = {
    " ", "\x1a", "\t", "\n", "\v", "\f", "\r", "\u00a0", "\u200b", "\u202f", "\u3000", "\ufeff"};

/// True if the text is not empty and a glance shows that it has no surrounding spaces.
inline bool is_plainly_trimmed(std::string_view text) {
  static constexpr auto kBounds = [] {
    struct {
      std::array<bool, 256> first, last;
    } bounds{};
    for (const std::string_view space : kSpaces) {
      bounds.first[static_cast<unsigned char>(space.front())] = true;
      bounds.last[static_cast<unsigned char>(space.back())] = true;
    }
    return bounds;
  }();
  return !text.empty() && !kBounds.first[static_cast<unsigned char>(text.front())] &&
         !kBounds.last[static_cast<unsigned char>(text.back())];
}

std::string_view trim_slowly(std::string_view text);

/// Without surrounding kSpaces.
inline std::string_view trim(std::string_view text) {
  return is_plainly_trimmed(text) ? text : trim_slowly(text);
}

/// The form in which names are compared: trimmed and in lower case.
inline std::string fold(std::string_view name) {
  return to_lower(trim(name));
}

/// Between `quote` characters, with those inside doubled, as in SQL.
std::string enquote(std::string_view text, char quote);

/// Undoes enquote at the start of `text`, and moves `text` past it. Returns false if the closing
/// quote is missing. `[` closes with `]`.
bool take_quoted(std::string_view& text, std::string& content);

/// In single quotes for a message: shortened, with control characters and invalid UTF-8 escaped.
std::string shown(std::string_view text);

/// The same in double quotes, as a column is named in SQL and in options.
std::string shown_name(std::string_view name);

std::string hex_digits(char byte);

/// "a, b or c", given "or".
std::string listed(std::span<const std::string> items, std::string_view conjunction);

/// "'a', 'b' and 12 more": the first few names, each as shown() gives it.
std::string shown_list(std::span<const std::string> names);

}  // namespace flock::formats
