#include "plugin/options/option_set.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "core/base/error.h"
#include "core/base/settings.h"
#include "formats/text/spelling.h"
#include "plugin/text/numbers.h"
#include "plugin/text/strings.h"

namespace flock::plugin {
namespace {

[[noreturn]] void refuse_value(std::string_view key, std::string_view value,
                               const std::string& expected) {
  const bool holds_another = value.find('=') != std::string_view::npos;
  throw Error(std::string(key) + "=" + shown(value) + " is not valid; use " + expected +
              (holds_another ? ", and put a comma between options" : ""));
}

/// Also takes "1e6" and "7.0", which is how some programs write whole numbers.
std::optional<std::int64_t> parse_whole_number(std::string_view text) {
  if (const auto integer = parse_integer(text)) return integer;
  const auto real = parse_real(text);
  if (!real || std::abs(*real) >= 0x1p53) return std::nullopt;
  return exact_integer(*real);
}

/// The end of the sentence about an unknown key. A guess is made only where it is likely to be
/// right.
std::string option_advice(const std::string& key, const std::vector<std::string>& known) {
  if (key == "directed" || key == "undirected")
    return "; edges are always undirected, so leave it out.";
  if (key == "weighted") return "; use weight=COLUMN, or weight=none.";
  const std::vector<std::string> meanings = formats::likely_meanings(key, known);
  return meanings.empty() ? "." : "; did you mean " + listed(meanings, "or") + "?";
}

}  // namespace

OptionSet::OptionSet(std::vector<Option> options) : options_(std::move(options)) {
  for (auto option = options_.begin(); option != options_.end(); ++option) {
    option->key = fold(option->key);
    const auto same_key = [&](const Option& other) { return other.key == option->key; };
    if (std::any_of(options_.begin(), option, same_key)) {
      throw Error("the option " + shown(option->key) + " is given twice; keep one");
    }
  }
}

std::optional<std::string> OptionSet::text(std::string_view key) {
  known_keys_.emplace_back(key);
  for (const Option& option : options_) {
    if (option.key == key) return option.value;
  }
  return std::nullopt;
}

std::optional<bool> OptionSet::boolean(std::string_view key) {
  const auto value = text(key);
  if (!value) return std::nullopt;
  const std::string word = fold(*value);
  if (word == "true" || word == "1" || word == "yes" || word == "on") return true;
  if (word == "false" || word == "0" || word == "no" || word == "off") return false;
  refuse_value(key, *value, "true or false");
}

std::optional<double> OptionSet::real(std::string_view key) {
  const auto value = text(key);
  if (!value) return std::nullopt;
  if (const auto number = parse_real(*value)) return number;
  refuse_value(key, *value, "a number, such as 0.25");
}

std::optional<std::int64_t> OptionSet::integer(std::string_view key) {
  const auto value = text(key);
  if (!value) return std::nullopt;
  if (const auto number = parse_whole_number(*value)) return number;
  refuse_value(key, *value, "a whole number that fits in 64 bits");
}

std::optional<std::int64_t> OptionSet::integer(std::string_view key, std::int64_t least,
                                               std::int64_t most) {
  const auto number = integer(key);
  require_whole_between(key, number, least, most);
  return number;
}

std::optional<std::vector<std::int64_t>> OptionSet::integers(std::string_view key) {
  const auto value = text(key);
  if (!value) return std::nullopt;
  std::string_view list = trim(*value);
  if (list.starts_with('[') && list.ends_with(']')) list = list.substr(1, list.size() - 2);
  std::vector<std::int64_t> numbers;
  for (std::size_t begin = 0; begin <= list.size();) {
    const std::size_t end = std::min(list.find(',', begin), list.size());
    const auto number = parse_whole_number(list.substr(begin, end - begin));
    if (!number) refuse_value(key, *value, "whole numbers in quotes, such as \"200,200\"");
    numbers.push_back(*number);
    begin = end + 1;
  }
  return numbers;
}

std::optional<std::size_t> OptionSet::index_of_choice(std::string_view key,
                                                      std::span<const std::string_view> names) {
  const auto value = text(key);
  if (!value) return std::nullopt;
  const auto found = std::find(names.begin(), names.end(), fold(*value));
  if (found != names.end()) return found - names.begin();
  refuse_value(key, *value, listed(std::vector<std::string>(names.begin(), names.end()), "or"));
}

void OptionSet::finish() const {
  for (const Option& option : options_) {
    if (std::count(known_keys_.begin(), known_keys_.end(), option.key) > 0) continue;
    std::string message = "unknown option " + shown(option.key);
    if (!known_keys_.empty()) {
      message +=
          option_advice(option.key, known_keys_) + " The options are " + listed(known_keys_, "and");
    }
    throw Error(message);
  }
}

}  // namespace flock::plugin
