#include "plugin/options/option_text.h"

#include <algorithm>

#include "plugin/sqlite/statement.h"
#include "plugin/sqlite/value.h"
#include "plugin/text/numbers.h"
#include "plugin/text/strings.h"

namespace flock::plugin {
namespace {

/// Removes and returns what comes before the first of the `stops`.
std::string_view take_until(std::string_view& text, std::string_view stops) {
  const std::string_view taken = text.substr(0, text.find_first_of(stops));
  text.remove_prefix(taken.size());
  return trim(taken);
}

std::string take_option_value(std::string_view& text, std::string_view key) {
  text = trim(text);
  if (!text.starts_with('"') && !text.starts_with('\'')) {
    const std::string_view value = take_until(text, ",");
    if (value.empty()) throw Error("the option " + shown(key) + " has no value after =");
    return std::string(value);
  }
  std::string value;
  if (!take_quoted(text, value)) {
    throw Error("the value of " + shown(key) + " lacks its closing quote");
  }
  if (const std::string_view rest = take_until(text, ","); !rest.empty()) {
    throw Error("put a comma between the value of " + shown(key) + " and " + shown(rest));
  }
  return value;
}

std::vector<Option> parse_pairs(std::string_view text) {
  std::vector<Option> options;
  while (!text.empty()) {
    const std::string_view key = take_until(text, "=,");
    if (text.starts_with('=')) {
      text.remove_prefix(1);
      options.push_back({std::string(key), take_option_value(text, key)});
    } else if (!key.empty()) {
      throw Error("expected key=value but found " + shown(key) +
                  "; write options as 'seed=7, weight=calls', with a point for decimals and double "
                  "quotes around a value that holds a comma");
    }
    if (text.starts_with(',')) text.remove_prefix(1);
  }
  return options;
}

std::optional<std::string> json_member_text(sqlite3_value* value) {
  if (sqlite3_value_type(value) == SQLITE_NULL) return std::nullopt;
  // SQLite would print 15 digits, which is too few to repeat a result.
  if (sqlite3_value_type(value) == SQLITE_FLOAT) return format_real(sqlite3_value_double(value));
  return std::string(text_of(value));
}

std::vector<Option> parse_json(sqlite3* db, std::string_view text) {
  const std::string members_of = "SELECT key, value FROM ";
  auto unhidden = Statement::if_allowed(db, members_of + kUnusedSchema + "json_each(?1)");
  Statement members = unhidden ? std::move(*unhidden) : Statement(db, members_of + "json_each(?1)");
  members.bind(1, text);
  std::vector<Option> options;
  try {
    while (members.step()) {
      options.push_back({std::string(text_of(members.cell(0))), json_member_text(members.cell(1))});
    }
  } catch (const SqliteError& error) {
    if (error.code() != SQLITE_ERROR) throw;
    throw Error("the options " + shown(text) +
                " are not valid JSON; build them with json_object('seed', 7), or write 'seed=7'");
  }
  return options;
}

}  // namespace

std::vector<Option> parse_options(sqlite3* db, std::string_view text) {
  if (text.size() > kMaxOptionBytes) {
    throw Error("the options are over the limit of " + std::to_string(kMaxOptionBytes) +
                " bytes; put a long SELECT in a view");
  }
  text = trim(text);
  std::vector<Option> options = text.starts_with('{') ? parse_json(db, text) : parse_pairs(text);
  if (options.size() > kMaxOptionCount) {
    throw Error("there are more than " + std::to_string(kMaxOptionCount) +
                " options; give each one once");
  }
  return options;
}

std::string json_string(std::string_view text) {
  std::string json = "\"";
  for (const char c : text) {
    if (static_cast<unsigned char>(c) < ' ') {
      json += "\\u00" + hex_digits(c);
    } else {
      if (c == '"' || c == '\\') json += '\\';
      json += c;
    }
  }
  return json + '"';
}

}  // namespace flock::plugin
