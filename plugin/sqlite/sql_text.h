#pragma once

// A light reading of SQL text, for the few things that SQLite's interface does not tell.

#include <string>
#include <string_view>
#include <vector>

#include "plugin/sqlite/api.h"

namespace flock::plugin {

bool starts_quoted(std::string_view sql);

/// Moves past spaces and comments.
void skip_blank_sql(std::string_view& sql);

/// In lower case, after any opening parentheses.
std::string first_keyword(std::string_view sql);

/// The statements that have begun and not ended. One of them has called us.
std::vector<sqlite3_stmt*> running_statements(sqlite3* db);

/// Its SQL, without the comments and empty statements before it.
std::string_view sql_of(sqlite3_stmt* statement);

/// A word, a mark or something in quotes.
struct SqlToken {
  std::string_view spelling;
  std::string plain;  ///< Without quotes and in lower case.
  bool follows_space;

  /// Whether it is this keyword or mark, and not a name or string that reads the same.
  [[nodiscard]] bool is(std::string_view word) const {
    return plain == word && !starts_quoted(spelling);
  }
};

/// They view the text, and end before a quote that is not closed.
std::vector<SqlToken> tokens_of(std::string_view sql);

/// The words and marks of some SQL, without quotes and in lower case.
class Wording {
 public:
  explicit Wording(std::string_view sql) { add(sql); }

  /// Of the running statements, and of the TEMP views, tables and triggers that they bring in.
  static Wording in_force(sqlite3* db);

  [[nodiscard]] bool has(std::string_view word) const;
  [[nodiscard]] bool calls(std::string_view function) const;

  /// Whether the column is named on the left of something like `(a, b) IN`.
  [[nodiscard]] bool has_row_value_in(std::string_view column) const;

 private:
  void add(std::string_view sql);

  std::vector<std::string> tokens_;
};

}  // namespace flock::plugin
