// SQLite's callbacks for an eponymous virtual table, in the order of their use.

#include "plugin/table/module.h"

#include <string>

#include "plugin/sqlite/guard.h"
#include "plugin/table/cursor.h"
#include "plugin/text/strings.h"

namespace flock::plugin {
namespace {

struct VirtualTable : sqlite3_vtab {
  Binding<TableFunction> binding;
  std::uint64_t plans_made = 0;
  /// The cursor opened last, until any cursor starts or closes.
  Cursor* just_opened = nullptr;

  template <class Body>
  int guard(const Body& body) {
    return guarded(binding.function->name, &zErrMsg, body);
  }
};

VirtualTable& table_of(sqlite3_vtab* table) {
  return *static_cast<VirtualTable*>(table);
}

Cursor& cursor_of(sqlite3_vtab_cursor* cursor) {
  return *static_cast<Cursor*>(cursor);
}

const char* declared_type(ColumnType type) {
  switch (type) {
    case ColumnType::kInteger:
      return " INTEGER";
    case ColumnType::kReal:
      return " REAL";
    case ColumnType::kText:
      return " TEXT";
    default:
      return "";
  }
}

std::string schema_of(const TableFunction& function) {
  std::string schema = "CREATE TABLE x(";
  for (const Column& column : function.columns) {
    schema += enquote(column.name, '"') + declared_type(column.type) + ",";
  }
  for (const Parameter& parameter : parameters_of(function)) {
    schema += std::string(parameter.column) + " HIDDEN,";
  }
  schema.back() = ')';
  return schema;
}

int connect_table(sqlite3* db, void* client_data, int /*argc*/, const char* const* /*argv*/,
                  sqlite3_vtab** table, char** message) {
  const auto& binding = *static_cast<const Binding<TableFunction>*>(client_data);
  return guarded(binding.function->name, message, [&] {
    check(db, sqlite3_declare_vtab(db, schema_of(*binding.function).c_str()));
    // Otherwise a view in an untrusted database could run direct-only functions through us.
    if (binding.function->signature != Signature::kOptions) {
      check(db, sqlite3_vtab_config(db, SQLITE_VTAB_DIRECTONLY));
    }
    *table = new VirtualTable{{}, binding};
  });
}

int plan_query(sqlite3_vtab* base, sqlite3_index_info* info) {
  VirtualTable& table = table_of(base);
  if (!choose_plan(*table.binding.function, *info)) return SQLITE_CONSTRAINT;
  Connection& connection = *table.binding.connection;
  connection.when_planned = {sqlite3_total_changes64(connection.db),
                             sqlite3_last_insert_rowid(connection.db)};
  const Signature signature = table.binding.function->signature;
  const bool reads = signature != Signature::kOptions && signature != Signature::kContentAndOptions;
  info->idxStr = sqlite3_mprintf("%s%llu", reads ? kReadingPlanPrefix : "plan ",
                                 static_cast<sqlite3_uint64>(++table.plans_made));
  info->needToFreeIdxStr = 1;
  return info->idxStr != nullptr ? SQLITE_OK : SQLITE_NOMEM;
}

int open_cursor(sqlite3_vtab* base, sqlite3_vtab_cursor** cursor) {
  VirtualTable& table = table_of(base);
  return table.guard([&] {
    *cursor = table.just_opened = new Cursor(*table.binding.connection, *table.binding.function);
  });
}

int start_cursor(sqlite3_vtab_cursor* cursor, int plan, const char* plan_name, int count,
                 sqlite3_value** values) {
  VirtualTable& table = table_of(cursor->pVtab);
  table.just_opened = nullptr;
  return table.guard([&] {
    cursor_of(cursor).start(Plan::decode(plan), plan_name, {values, static_cast<size_t>(count)});
  });
}

int cursor_at_end(sqlite3_vtab_cursor* cursor) {
  return cursor_of(cursor).at_end() ? 1 : 0;
}

int read_cell(sqlite3_vtab_cursor* cursor, sqlite3_context* context, int column) {
  return table_of(cursor->pVtab).guard([&] {
    set_result(context, cursor_of(cursor).cell(column));
  });
}

int read_rowid(sqlite3_vtab_cursor* cursor, sqlite3_int64* rowid) {
  *rowid = cursor_of(cursor).rowid();
  return SQLITE_OK;
}

int advance_cursor(sqlite3_vtab_cursor* cursor) {
  return table_of(cursor->pVtab).guard([&] { cursor_of(cursor).advance(); });
}

int close_cursor(sqlite3_vtab_cursor* base) {
  const std::unique_ptr<Cursor> cursor(&cursor_of(base));
  // For each row, a correlated subquery opens a new cursor and then closes the old one.
  Cursor* heir = std::exchange(table_of(base->pVtab).just_opened, nullptr);
  if (heir != nullptr && heir != cursor.get()) heir->inherit(*cursor);
  return SQLITE_OK;
}

int disconnect_table(sqlite3_vtab* table) {
  delete &table_of(table);
  return SQLITE_OK;
}

constexpr sqlite3_module make_module() {
  sqlite3_module module{};
  module.xConnect = connect_table;
  module.xBestIndex = plan_query;
  module.xOpen = open_cursor;
  module.xFilter = start_cursor;
  module.xEof = cursor_at_end;
  module.xColumn = read_cell;
  module.xRowid = read_rowid;
  module.xNext = advance_cursor;
  module.xClose = close_cursor;
  module.xDisconnect = disconnect_table;
  return module;
}

}  // namespace

const sqlite3_module& table_module() {
  static constexpr sqlite3_module kModule = make_module();
  return kModule;
}

}  // namespace flock::plugin
