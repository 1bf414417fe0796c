#include "plugin/host/stored_calls.h"

#include <algorithm>
#include <string>

#include "plugin/sqlite/sql_text.h"
#include "plugin/sqlite/statement.h"
#include "plugin/text/strings.h"

namespace flock::plugin {
namespace {

/// Constraints are evaluated by statements that write, and by the pragmas that check a database.
bool may_evaluate_constraints(sqlite3_stmt* statement) {
  return sqlite3_stmt_readonly(statement) == 0 || first_keyword(sql_of(statement)) == "pragma";
}

void refuse_callers_in(sqlite3* db, std::string_view schema, const char* function) {
  auto tables =
      Statement::if_allowed(db, "SELECT name, sql FROM " + enquote(schema, '"') + ".sqlite_master");
  const std::string pattern = std::string("%") + function + "%";
  while (tables && tables->step()) {
    const std::string sql(tables->text(1));
    if (sqlite3_strlike(pattern.c_str(), sql.c_str(), 0) != 0) continue;
    const Wording wording(sql);
    if (!wording.has("check") || !wording.calls(function)) continue;
    throw Error("unsafe use in the definition of " + shown_name(tables->text(0)) +
                "; a stored CHECK constraint may not call this function, so make the table again "
                "without it");
  }
}

}  // namespace

void refuse_stored_call(sqlite3* db, const char* function) {
  const std::vector<sqlite3_stmt*> running = running_statements(db);
  if (std::none_of(running.begin(), running.end(), may_evaluate_constraints)) return;
  auto schemas = Statement::if_allowed(db, "PRAGMA database_list");
  if (!schemas) return refuse_callers_in(db, "main", function);
  while (schemas->step()) {
    if (schemas->text(1) != "temp") refuse_callers_in(db, schemas->text(1), function);
  }
}

}  // namespace flock::plugin
