#include "plugin/text/literal.h"

#include <utf8.h>

#include <algorithm>

#include "plugin/text/strings.h"

namespace flock::plugin {

std::string text_literal(std::string_view text) {
  std::string sql;
  if (text.empty() || !utf8::is_valid(text.begin(), text.end())) {
    for (const char byte : text) sql += hex_digits(byte);
    return "CAST(x'" + sql + "' AS TEXT)";
  }
  const auto is_plain = [](char c) { return c >= ' ' && c <= '~'; };
  for (auto next = text.begin(); next != text.end();) {
    if (!sql.empty()) sql += " || ";
    if (is_plain(*next)) {
      const auto end = std::find_if_not(next, text.end(), is_plain);
      sql += enquote({next, end}, '\'');
      next = end;
      continue;
    }
    for (const char* before = "char("; next != text.end() && !is_plain(*next); before = ", ") {
      sql += before + std::to_string(utf8::unchecked::next(next));
    }
    sql += ')';
  }
  return sql;
}

}  // namespace flock::plugin
