#include "formats/text/decimals.h"

#include <algorithm>
#include <string>

#include "formats/text/numbers.h"
#include "formats/text/strings.h"

namespace flock::formats {
namespace {

std::string_view take_digits(std::string_view& text) {
  const std::string_view digits =
      text.substr(0, std::find_if_not(text.begin(), text.end(), is_digit) - text.begin());
  text.remove_prefix(digits.size());
  return digits;
}

bool take_group_mark(std::string_view& text, char decimal_mark) {
  for (const std::string_view mark :
       {decimal_mark == '.' ? "," : ".", " ", "'", "\u2019", "\u00a0", "\u202f"}) {
    if (!text.starts_with(mark)) continue;
    text.remove_prefix(mark.size());
    return true;
  }
  return false;
}

}  // namespace

std::optional<double> read_decimal(std::string_view text, char mark) {
  if (mark == '.') {
    if (const auto number = parse_real(text)) return number;
  }
  std::string plain;
  for (const std::string_view sign : {"-", "\u2212", "+"}) {
    if (!text.starts_with(sign)) continue;
    text.remove_prefix(sign.size());
    if (sign != "+") plain = "-";
    break;
  }
  const std::string_view leading = take_digits(text);
  plain += leading;
  const bool may_group = !leading.empty() && leading.size() <= 3 && leading[0] != '0';
  while (may_group && take_group_mark(text, mark)) {
    const std::string_view group = take_digits(text);
    if (group.size() != 3) return std::nullopt;
    plain += group;
  }
  if (text.starts_with(mark)) {
    text.remove_prefix(1);
    plain.append(".").append(take_digits(text));
  }
  if (!text.empty() && to_lower(text[0]) != 'e') return std::nullopt;
  return parse_real(plain.append(text));
}

std::optional<double> read_any_decimal(std::string_view text) {
  const auto number = read_decimal(text, '.');
  return number ? number : read_decimal(text, ',');
}

std::optional<double> read_truth(std::string_view text) {
  const std::string word = to_lower(text.substr(0, 6));
  if (word == "true" || word == "yes") return 1;
  return word == "false" || word == "no" ? std::optional(0.0) : std::nullopt;
}

}  // namespace flock::formats
