#include "plugin/text/literal.h"

#include <algorithm>

#include "core/base/unicode.h"
#include "plugin/text/strings.h"

namespace flock::plugin {

std::string text_literal(std::string_view text) {
  std::string sql;
  if (text.empty() || valid_utf8_length(text) < text.size()) {
    for (const char byte : text) sql += hex_digits(byte);
    return "CAST(x'" + sql + "' AS TEXT)";
  }
  const auto is_plain = [](char c) { return c >= ' ' && c <= '~'; };
  while (!text.empty()) {
    if (!sql.empty()) sql += " || ";
    if (const auto plain = std::find_if_not(text.begin(), text.end(), is_plain) - text.begin()) {
      sql += enquote(text.substr(0, plain), '\'');
      text.remove_prefix(plain);
      continue;
    }
    for (const char* before = "char("; !text.empty() && !is_plain(text[0]); before = ", ") {
      sql += before + std::to_string(take_character(text).value_or(0));
    }
    sql += ')';
  }
  return sql;
}

}  // namespace flock::plugin
