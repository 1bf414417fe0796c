#include "plugin/sqlite/statement.h"

#include <new>

namespace flock::plugin {
namespace {

constexpr const char* kOnlyOneThatReads = "only a single statement that reads is allowed";

}  // namespace

void check(sqlite3* db, int code) {
  if (code == SQLITE_OK) return;
  if (code == SQLITE_NOMEM) throw std::bad_alloc();
  throw SqliteError(code, sqlite3_errmsg(db));
}

void Statement::Finalize::operator()(sqlite3_stmt* statement) const {
  sqlite3_stmt* found =
      if_still_on != nullptr ? sqlite3_next_stmt(if_still_on, nullptr) : statement;
  while (found != nullptr && found != statement) found = sqlite3_next_stmt(if_still_on, found);
  sqlite3_finalize(found);
}

Statement::Statement(sqlite3* db, const std::string& sql, Finalize finalize)
    : db_(db), handle_(nullptr, finalize) {
  sqlite3_stmt* handle = nullptr;
  const char* tail = nullptr;
  check(db, sqlite3_prepare_v2(db, sql.c_str(), -1, &handle, &tail));
  handle_.reset(handle);
  if (handle == nullptr || tail != sql.c_str() + sql.size()) throw Error(kOnlyOneThatReads);
}

Statement::Statement(sqlite3* db, const std::string& sql) : Statement(db, sql, {nullptr}) {
  if (sqlite3_stmt_readonly(handle_.get()) == 0 && sqlite3_stmt_isexplain(handle_.get()) == 0) {
    throw Error(kOnlyOneThatReads);
  }
}

Statement Statement::of_our_own(sqlite3* db, const std::string& sql) {
  return {db, sql, {db}};
}

void Statement::start(std::initializer_list<Value> values) {
  reset();
  int parameter = 0;
  // NOLINTNEXTLINE(performance-no-int-to-ptr): that is how SQLite spells it.
  for (const Value& value : values) bind(++parameter, value, SQLITE_TRANSIENT);
}

std::optional<Statement> Statement::if_allowed(sqlite3* db, const std::string& sql) {
  try {
    return Statement(db, sql);
  } catch (const SqliteError& error) {
    if (error.code() != SQLITE_ERROR && error.code() != SQLITE_AUTH) throw;
    return std::nullopt;
  }
}

void Statement::bind(int parameter, const Value& value, sqlite3_destructor_type lifetime) {
  sqlite3_stmt* handle = handle_.get();
  const std::string_view bytes = value.bytes();
  switch (value.type()) {
    case Value::Type::kNull:
      return check(db_, sqlite3_bind_null(handle, parameter));
    case Value::Type::kInteger:
      return check(db_, sqlite3_bind_int64(handle, parameter, value.integer()));
    case Value::Type::kReal:
      return check(db_, sqlite3_bind_double(handle, parameter, value.real()));
    case Value::Type::kText:
      return check(db_, sqlite3_bind_text64(handle, parameter, bytes.data(), bytes.size(), lifetime,
                                            SQLITE_UTF8));
    case Value::Type::kBlob:
      return check(db_,
                   sqlite3_bind_blob64(handle, parameter, bytes.data(), bytes.size(), lifetime));
  }
}

std::string_view Statement::text(int column) const {
  return sqlite3_value_type(cell(column)) == SQLITE_NULL ? "" : text_of(cell(column));
}

void Statement::bind_pointer(int parameter, void* pointer, const char* type) {
  check(db_, sqlite3_bind_pointer(handle_.get(), parameter, pointer, type, nullptr));
}

std::string_view Statement::declared_type(int column) const {
  // A host built with SQLITE_OMIT_DECLTYPE leaves this entry of its function table empty.
  if (sqlite3_column_decltype == nullptr) return "";
  const char* type = sqlite3_column_decltype(handle_.get(), column);
  return type != nullptr ? type : "";
}

std::string Statement::column_name(int column) const {
  const char* name = sqlite3_column_name(handle_.get(), column);
  if (name == nullptr) throw std::bad_alloc();
  return name;
}

}  // namespace flock::plugin
