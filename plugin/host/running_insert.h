#pragma once

// SQLite finishes an INSERT's SELECT before the first write if it sees that the SELECT reads the
// table being written. It cannot see what our functions read, and so writes each row as it comes.
// To give the same answer, we keep the rows of any source that reads that table, from before the
// first write until the statement ends. A source that is first asked for later is refused.
//
// SQLite does not report writes while a statement runs, except through hooks that belong to the
// host. So they are inferred from the last inserted rowid and from the shape of the bytecode.
// SQLite does not promise that shape, so a program that has none of those known is refused.

#include <map>
#include <memory>
#include <set>
#include <string>

#include "plugin/host/connection.h"
#include "plugin/sqlite/kept_rows.h"
#include "plugin/sqlite/program.h"

namespace flock::plugin {

/// One run of an INSERT. It lives as long as the cursors and function calls of that run hold it.
class RunningInsert {
 public:
  /// The one that is running on the connection, or null. Each call asks at most once.
  static std::shared_ptr<RunningInsert> join(Connection& connection);

  RunningInsert(const Connection& connection, sqlite3_stmt* statement);

  /// Whether its writes would show, unstaged, in something that reads these. Throws Error if its
  /// program is not understood.
  [[nodiscard]] bool disturbs(const std::set<Storage>& read) const;

  [[nodiscard]] bool may_have_written() const;

  std::map<std::string, KeptRows> kept;  ///< By the text of their FROM clause.

 private:
  void study_loop(std::span<const Instruction> program, std::size_t head);

  sqlite3* db_;
  sqlite3_stmt* statement_;
  std::set<Storage> written_;
  std::int64_t rowid_before_;
  bool is_understood_ = true;
  bool rowid_shows_writes_ = false;  ///< Each write adds a row under a new rowid.
  std::size_t early_mentions_ = 0;   ///< Of our functions, before the first row can be written.
  std::size_t late_mentions_ = 0;    ///< In the later parts of a UNION ALL or of VALUES.
  std::size_t calls_ = 0;
};

}  // namespace flock::plugin
