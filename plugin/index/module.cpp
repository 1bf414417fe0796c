// flock_index: SQLite's callbacks, in the order of a table's life.

#include <algorithm>
#include <array>
#include <utility>

#include "plugin/index/cursor.h"
#include "plugin/index/index.h"
#include "plugin/registry.h"
#include "plugin/sqlite/guard.h"

namespace flock::plugin {
namespace index {
namespace {

/// The statement that gives a command, for a message.
std::string command_sql(const Home& home, const std::string& command) {
  const std::string name = shown_name(home.name);
  return "INSERT INTO " + (home.schema == "main" ? "" : shown_name(home.schema) + ".") + name +
         "(" + name + ") VALUES ('" + command + "')";
}

struct IndexTable : sqlite3_vtab {
  enum class Phase { kIdle, kWrapping, kWorking };

  explicit IndexTable(Index own) : sqlite3_vtab{}, index(std::move(own)) {}
  ~IndexTable() { sqlite3_free(zErrMsg); }

  template <class Body>
  int guard(const Body& body) {
    return guarded(kModuleName, &zErrMsg, [&] {
      const auto advice = [&](const char* state, const Error& error) {
        return "the index " + shown_name(index.home().name) + state + error.what() +
               "; rebuild it with " + command_sql(index.home(), "rebuild");
      };
      try {
        body();
      } catch (const upkeep::Damaged& error) {
        throw SqliteError(SQLITE_CORRUPT_VTAB, advice(" is damaged: ", error));
      } catch (const Detached& error) {
        throw Error(advice(" may have missed changes: ", error));
      }
    });
  }

  Index index;
  Phase phase = Phase::kIdle;
  std::weak_ptr<Records> reading;  ///< Shared by the open cursors.
};

IndexTable& table_at(sqlite3_vtab* table) {
  return *static_cast<IndexTable*>(table);
}

MemberCursor& cursor_at(sqlite3_vtab_cursor* cursor) {
  return *static_cast<MemberCursor*>(cursor);
}

void require_usable_name(const std::string& name) {
  for (const char* column : {"vertex", "community", "community_size"}) {
    if (!same_name(name, column)) continue;
    throw Error("an index cannot be called " + shown_name(name) +
                ", like one of its columns; give it another name");
  }
}

/// It reads nothing, so that even a damaged index can be dropped.
int connect_index(sqlite3* db, void* client_data, int count, const char* const* arguments,
                  sqlite3_vtab** table, char** message) {
  return guarded(kModuleName, message, [&] {
    const Home home{db, arguments[1], arguments[2]};
    require_usable_name(home.name);
    const std::string columns =
        "CREATE TABLE x(vertex PRIMARY KEY, community INTEGER, "
        "community_size INTEGER, " +
        quoted_name(home.name) + " HIDDEN) WITHOUT ROWID";
    check(db, sqlite3_declare_vtab(db, columns.c_str()));
    // It touches only ordinary tables of its own database, as any stored view or trigger could.
    check(db, sqlite3_vtab_config(db, SQLITE_VTAB_INNOCUOUS));
    *table = new IndexTable({static_cast<Binding<sqlite3_module>*>(client_data)->connection,
                             home,
                             {arguments + 3, arguments + count}});
  });
}

int disconnect_index(sqlite3_vtab* table) {
  delete &table_at(table);
  return SQLITE_OK;
}

int create_index(sqlite3* db, void* client_data, int count, const char* const* arguments,
                 sqlite3_vtab** table, char** message) {
  int code = connect_index(db, client_data, count, arguments, table, message);
  if (code != SQLITE_OK) return code;
  const sqlite3_int64 rowid = sqlite3_last_insert_rowid(db);
  code = guarded(kModuleName, message, [&] { table_at(*table).index.create(); });
  sqlite3_set_last_insert_rowid(db, rowid);
  if (code != SQLITE_OK) disconnect_index(std::exchange(*table, nullptr));
  return code;
}

int plan_members(sqlite3_vtab* /*table*/, sqlite3_index_info* info) {
  choose_plan(*info);
  return SQLITE_OK;
}

int open_members(sqlite3_vtab* base, sqlite3_vtab_cursor** cursor) {
  IndexTable& table = table_at(base);
  return table.guard([&] {
    std::shared_ptr<Records> records = table.reading.lock();
    table.index.require_readable(records != nullptr);
    if (!records) table.reading = records = std::make_shared<Records>(table.index.home());
    *cursor = new MemberCursor(table.index.home(), std::move(records));
  });
}

int start_members(sqlite3_vtab_cursor* cursor, int plan, const char* /*name*/, int count,
                  sqlite3_value** values) {
  return table_at(cursor->pVtab).guard([&] {
    cursor_at(cursor).start(plan, {values, static_cast<std::size_t>(count)});
  });
}

int members_at_end(sqlite3_vtab_cursor* cursor) {
  return cursor_at(cursor).at_end() ? 1 : 0;
}

int read_member(sqlite3_vtab_cursor* cursor, sqlite3_context* context, int column) {
  return table_at(cursor->pVtab).guard([&] {
    set_result(context, cursor_at(cursor).cell(column));
  });
}

int next_member(sqlite3_vtab_cursor* cursor) {
  return table_at(cursor->pVtab).guard([&] { cursor_at(cursor).advance(); });
}

int close_members(sqlite3_vtab_cursor* cursor) {
  delete &cursor_at(cursor);
  return SQLITE_OK;
}

struct Command {
  std::string_view name;
  void (Index::*run)();
};

constexpr std::array<Command, 3> kCommands = {
    {{"update", &Index::update}, {"rebuild", &Index::rebuild}, {"integrity-check", &Index::check}}};

const Command& command_in(const Home& home, std::span<sqlite3_value* const> values) {
  constexpr std::size_t kFirstCell = 2;
  const auto is_null = [](sqlite3_value* value) {
    return sqlite3_value_type(value) == SQLITE_NULL;
  };
  if (values.size() == 1 || !is_null(values[0]) || is_null(values.back()) ||
      !std::ranges::all_of(values.subspan(kFirstCell, kCommandColumn), is_null)) {
    throw Error("the rows of an index cannot be written; change its table of edges, and then run " +
                command_sql(home, "update"));
  }
  const Value given = Value::of(values.back());
  for (const Command& command : kCommands) {
    if (same_name(given.bytes(), command.name)) return command;
  }
  throw Error(describe(given) + " is no command; use 'update', 'rebuild' or 'integrity-check'");
}

/// Within a transaction, SQLite cannot undo an INSERT of one row that fails half way, and it allows
/// no savepoint here. It can undo an INSERT with a SELECT, so the command is given again as one.
void run_undoably(const Home& home, const Command& command) {
  try {
    Statement::of_our_own(home.db, "INSERT INTO " + home.qualified(home.name) + "(" +
                                       quoted_name(home.name) + ") SELECT ?")
        .run({command.name});
  } catch (const SqliteError& error) {
    // The plain code would keep the transaction from writing, and so from a rebuild.
    if (error.code() == SQLITE_CORRUPT) throw SqliteError(SQLITE_CORRUPT_VTAB, error.what());
    throw;
  }
}

int run_command(sqlite3_vtab* base, int count, sqlite3_value** values, sqlite3_int64* rowid) {
  using Phase = IndexTable::Phase;
  IndexTable& table = table_at(base);
  const Home& home = table.index.home();
  const sqlite3_int64 last_rowid = sqlite3_last_insert_rowid(home.db);
  const Phase phase = table.phase;
  const int code = table.guard([&] {
    const Command& command = command_in(home, {values, static_cast<std::size_t>(count)});
    if (phase == Phase::kWorking) {
      throw Error("a command cannot be given while another runs, as by a trigger on the events");
    }
    if (phase == Phase::kIdle && command.run != &Index::check) {
      if (command.run == &Index::update && table.index.is_up_to_date()) return;
      table.phase = Phase::kWrapping;
      return run_undoably(home, command);
    }
    table.phase = Phase::kWorking;
    (table.index.*command.run)();
  });
  table.phase = phase;
  sqlite3_set_last_insert_rowid(home.db, *rowid = last_rowid);
  return code;
}

int rename_index(sqlite3_vtab* table, const char* name) {
  return table_at(table).guard([&] {
    require_usable_name(name);
    table_at(table).index.rename(name);
  });
}

int drop_index(sqlite3_vtab* table) {
  const int code = table_at(table).guard([&] { table_at(table).index.drop(); });
  return code == SQLITE_OK ? disconnect_index(table) : code;
}

constexpr sqlite3_module make_index_module() {
  sqlite3_module module{};
  module.iVersion = 3;
  module.xCreate = create_index;
  module.xConnect = connect_index;
  module.xBestIndex = plan_members;
  module.xOpen = open_members;
  module.xFilter = start_members;
  module.xEof = members_at_end;
  module.xColumn = read_member;
  module.xNext = next_member;
  module.xClose = close_members;
  module.xUpdate = run_command;
  module.xRename = rename_index;
  module.xDisconnect = disconnect_index;
  module.xDestroy = drop_index;
  module.xShadowName = [](const char* suffix) { return is_shadow_suffix(suffix) ? 1 : 0; };
  return module;
}

}  // namespace
}  // namespace index

void add_index_module(Registry& registry) {
  static constexpr sqlite3_module kModule = index::make_index_module();
  registry.add(index::kModuleName, kModule);
}

}  // namespace flock::plugin
