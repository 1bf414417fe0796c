#include "plugin/describe/words.h"

#include <utf8proc.h>

#include <algorithm>
#include <array>
#include <utility>

#include "plugin/text/strings.h"

namespace flock::plugin {
namespace {

/// Longer runs are hashes or encoded data.
constexpr std::size_t kLongestWordBytes = 96;

/// The code and the size of the first character. A byte that is not UTF-8 counts as a space.
std::pair<std::int32_t, std::size_t> first_character(std::string_view text) {
  if (static_cast<unsigned char>(text.front()) < 0x80) return {text.front(), 1};
  std::int32_t code = 0;
  const auto size = utf8proc_iterate(reinterpret_cast<const utf8proc_uint8_t*>(text.data()),
                                     static_cast<utf8proc_ssize_t>(text.size()), &code);
  if (size <= 0) return {' ', 1};
  return {code, size};
}

bool is_in_unspaced_script(std::int32_t code) {
  constexpr std::array<std::pair<std::int32_t, std::int32_t>, 7> kRanges{{
      {0x0E00, 0x0FFF},    // Thai, Lao and Tibetan
      {0x1000, 0x109F},    // Myanmar
      {0x1780, 0x17FF},    // Khmer
      {0x3005, 0x30FF},    // Kana
      {0x3400, 0x9FFF},    // Han
      {0xF900, 0xFAFF},    // Han
      {0x20000, 0x3FFFF},  // Han
  }};
  return std::ranges::any_of(
      kRanges, [&](const auto& range) { return range.first <= code && code <= range.second; });
}

bool is_continuation_byte(char byte) {
  return (static_cast<unsigned char>(byte) & 0xC0) == 0x80;
}

}  // namespace

WordSplitter::Sort WordSplitter::sort_of(std::int32_t code) {
  if (code < 0x80) {
    const auto c = static_cast<char>(code);
    if (is_letter(c)) return c == to_lower(c) ? Sort::kLower : Sort::kUpper;
    return is_digit(c) ? Sort::kDigit : Sort::kGap;
  }
  switch (utf8proc_category(code)) {
    case UTF8PROC_CATEGORY_LU:
    case UTF8PROC_CATEGORY_LT:
      return Sort::kUpper;
    case UTF8PROC_CATEGORY_LL:
    case UTF8PROC_CATEGORY_LM:
    case UTF8PROC_CATEGORY_LO:
      return is_in_unspaced_script(code) ? Sort::kUnspaced : Sort::kLower;
    case UTF8PROC_CATEGORY_MN:
    case UTF8PROC_CATEGORY_MC:
      return Sort::kMark;
    case UTF8PROC_CATEGORY_ND:
      return Sort::kDigit;
    default:
      return Sort::kGap;
  }
}

void WordSplitter::decode(std::string_view text) {
  constexpr std::int32_t kZeroWidthSpace = 0x200B;  // Unlike other invisible ones, it parts words.
  constexpr auto kForm =
      static_cast<utf8proc_option_t>(UTF8PROC_COMPAT | UTF8PROC_COMPOSE | UTF8PROC_IGNORE);
  codes_.clear();
  bool is_ascii = true;
  while (!text.empty()) {
    const auto [code, size] = first_character(text);
    text.remove_prefix(size);
    if (code < 0x80 || code == kZeroWidthSpace || utf8proc_category(code) == UTF8PROC_CATEGORY_SO) {
      codes_.push_back(code < 0x80 ? code : ' ');  // A trade mark would otherwise become "TM".
      continue;
    }
    is_ascii = false;
    std::array<std::int32_t, 20> parts;  // The longest decomposition has 18.
    const auto count = utf8proc_decompose_char(code, parts.data(), parts.size(), kForm, nullptr);
    if (count > 0 && count <= std::ssize(parts))
      codes_.insert(codes_.end(), parts.begin(), parts.begin() + count);
  }
  codes_.push_back(' ');
  if (!is_ascii) codes_.resize(utf8proc_normalize_utf32(codes_.data(), std::ssize(codes_), kForm));

  characters_.clear();
  lowered_.clear();
  for (const std::int32_t code : codes_) {
    characters_.push_back({code, sort_of(code), static_cast<std::uint32_t>(lowered_.size())});
    if (code < 0x80) {
      lowered_ += to_lower(static_cast<char>(code));
      continue;
    }
    std::array<utf8proc_uint8_t, 4> bytes{};
    const auto size = utf8proc_encode_char(utf8proc_tolower(code), bytes.data());
    lowered_.append(bytes.begin(), bytes.begin() + size);
  }
}

void WordSplitter::emit(std::size_t begin, std::size_t end) {
  const std::size_t size = characters_[end].offset - characters_[begin].offset;
  if (size <= kLongestWordBytes) words_.emplace_back(&lowered_[characters_[begin].offset], size);
}

std::size_t WordSplitter::take_word(std::size_t begin) {
  const auto sort = [&](std::size_t i) { return characters_[i].sort; };
  std::size_t part = begin;
  const auto end_part = [&](std::size_t end) {
    if (end - part > 1) emit(part, end);
    part = end;
  };
  std::size_t end = begin + 1;
  const auto joins = [&](std::size_t i) {
    return (characters_[i].code == '\'' || characters_[i].code == U'’') &&
           (sort(i + 1) == Sort::kLower || sort(i + 1) == Sort::kUpper);
  };
  for (; (sort(end) != Sort::kGap && sort(end) != Sort::kUnspaced) || joins(end); ++end) {
    if (sort(end) == Sort::kGap) {
      end_part(end);
      ++part;
    }
    if (sort(end) != Sort::kUpper) continue;
    // parse|HTTP|Header, but not UR|Ls
    const bool starts_word = sort(end + 1) == Sort::kLower && sort(end + 2) == Sort::kLower;
    if (sort(end - 1) == Sort::kLower || starts_word) end_part(end);
  }
  if (part > begin) end_part(end);

  // C# and C++ are not C.
  const auto is = [&](std::size_t i, char c) { return characters_[i].code == c; };
  const std::size_t suffix = is(end, '#') ? 1 : is(end, '+') && is(end + 1, '+') ? 2 : 0;
  if (sort(end + suffix) == Sort::kGap && (suffix == 2 || end == begin + 1)) end += suffix;
  emit(begin, end);
  return end;
}

std::size_t WordSplitter::take_pairs(std::size_t begin) {
  const auto after = [&](std::size_t i) {
    while (characters_[++i].sort == Sort::kMark) {
    }
    return i;
  };
  std::size_t end = after(begin);
  if (characters_[end].sort != Sort::kUnspaced) emit(begin, end);
  while (characters_[end].sort == Sort::kUnspaced) {
    const std::size_t second = std::exchange(end, after(end));
    emit(std::exchange(begin, second), end);
  }
  return end;
}

std::span<const std::string_view> WordSplitter::split(std::string_view text) {
  decode(text);
  words_.clear();
  for (std::size_t i = 0; i < characters_.size();) {
    const Sort sort = characters_[i].sort;
    if (sort == Sort::kGap || sort == Sort::kMark) {
      ++i;
    } else {
      i = sort == Sort::kUnspaced ? take_pairs(i) : take_word(i);
    }
  }
  return words_;
}

bool is_unspaced(std::string_view word) {
  if (word.empty()) return false;
  const std::int32_t code = first_character(word).first;
  return is_in_unspaced_script(code) && WordSplitter::sort_of(code) != WordSplitter::Sort::kGap;
}

std::string widened(std::string_view pair, std::span<const std::string_view> texts) {
  constexpr std::size_t kMostBytesOnASide = 24;
  std::string_view before;
  std::string_view after;
  for (std::size_t i = 0; i < texts.size(); ++i) {
    const std::size_t at = texts[i].find(pair);
    if (at == std::string_view::npos) return std::string(pair);
    const std::string_view left = texts[i].substr(0, at);
    const std::string_view right = texts[i].substr(at + pair.size(), kMostBytesOnASide);
    if (i == 0) {
      before = left.substr(at - std::min(at, kMostBytesOnASide));
      after = right;
    }
    while (!left.ends_with(before)) before.remove_prefix(1);
    while (!right.starts_with(after)) after.remove_suffix(1);
  }
  std::size_t start = before.size();
  for (std::size_t i = start; i-- > 0;) {
    if (is_continuation_byte(before[i])) continue;
    if (!is_unspaced(before.substr(i))) break;
    start = i;
  }
  std::size_t end = 0;
  while (is_unspaced(after.substr(end))) end += first_character(after.substr(end)).second;
  return std::string(before.substr(start)).append(pair).append(after.substr(0, end));
}

}  // namespace flock::plugin
