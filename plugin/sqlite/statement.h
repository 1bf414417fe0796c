#pragma once

#include <initializer_list>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "core/base/error.h"
#include "plugin/sqlite/value.h"

namespace flock::plugin {

/// A failure that SQLite reported. Its result code goes back to the host unchanged.
class SqliteError : public Error {
 public:
  SqliteError(int code, const std::string& message) : Error(message), code_(code) {}

  [[nodiscard]] int code() const { return code_; }

 private:
  int code_;
};

/// Throws the connection's latest error, as std::bad_alloc or SqliteError, unless `code` is OK.
void check(sqlite3* db, int code);

/// Goes before the name of a built-in table function. SQLite finds those under any schema's name,
/// and in a schema that does not exist, no table of the user's can hide them.
inline constexpr const char* kUnusedSchema = "\"flock: no schema\".";

/// One prepared statement. Every failure is thrown, so that none can pass for the end of the rows.
class Statement {
 public:
  /// Throws Error if the text holds a second statement, or one that could write.
  Statement(sqlite3* db, const std::string& sql);

  /// Empty if SQLite does not take the text, as when the host's authorizer forbids it.
  static std::optional<Statement> if_allowed(sqlite3* db, const std::string& sql);

  /// For SQL of our own, which may write. It may also outlive a callback: some hosts finalize every
  /// statement that they find on a connection, and it is then not finalized twice.
  static Statement of_our_own(sqlite3* db, const std::string& sql);

  /// Starts again, with copies of these values as its parameters.
  void start(std::initializer_list<Value> values);

  /// Starts and runs one that gives no rows.
  void run(std::initializer_list<Value> values = {}) {
    start(values);
    step();
  }

  /// Moves to the next row, or returns false after the last.
  bool step() {
    const int code = sqlite3_step(handle_.get());
    if (code == SQLITE_ROW) return true;
    if (code != SQLITE_DONE) check(db_, code);
    return false;
  }

  void reset() { sqlite3_reset(handle_.get()); }

  /// Parameters count from 1. Text and blobs must outlive their use.
  void bind(int parameter, const Value& value) { bind(parameter, value, SQLITE_STATIC); }
  void bind_pointer(int parameter, void* pointer, const char* type);

  [[nodiscard]] int parameter_count() const { return sqlite3_bind_parameter_count(handle_.get()); }
  [[nodiscard]] int column_count() const { return sqlite3_column_count(handle_.get()); }
  [[nodiscard]] std::string column_name(int column) const;

  /// Empty for a column that is computed, or was declared without a type.
  [[nodiscard]] std::string_view declared_type(int column) const;

  /// A cell of the current row. We run inside a callback and so hold the connection's mutex, which
  /// makes the sqlite3_value_* functions safe on it.
  [[nodiscard]] sqlite3_value* cell(int column) const {
    return sqlite3_column_value(handle_.get(), column);
  }

  /// A cell as text; empty for NULL.
  [[nodiscard]] std::string_view text(int column) const;

 private:
  struct Finalize {
    sqlite3* if_still_on;  ///< Null if no host can have finalized it.
    void operator()(sqlite3_stmt* statement) const;
  };

  Statement(sqlite3* db, const std::string& sql, Finalize finalize);
  void bind(int parameter, const Value& value, sqlite3_destructor_type lifetime);

  sqlite3* db_;
  std::unique_ptr<sqlite3_stmt, Finalize> handle_;
};

/// Runs SQL of our own that gives no rows.
inline void execute(sqlite3* db, const std::string& sql) {
  Statement::of_our_own(db, sql).run();
}

}  // namespace flock::plugin
