// Requests for memory and writes to the file fail at point after point of an index's commands. Each
// failure must be an error that changes nothing and leaks nothing.

#include <gmock/gmock.h>

#include <cerrno>

#include "tests/plugin/faults/injection.h"
#include "tests/support/index.h"

namespace flock::test {
namespace {

const std::string kAllOfIt = kStored + "SELECT * FROM sqlite_master";

/// An update that looks up its rows, one that chooses the scale again, and all the rest.
const Lines kIndexCommands = {
    "INSERT INTO e VALUES ('a', 1, 1), ('b', 'a', 1); DELETE FROM e WHERE target = 9;" + kUpdate,
    "INSERT INTO e SELECT source + 0.5, target, 1 FROM e;" + kUpdate, kRebuild + kCheck,
    in_turn({"SELECT * FROM t", "SELECT * FROM t WHERE vertex IN (1, 'a')",
             "SELECT * FROM t WHERE community = 1"}),
    in_turn({"CREATE VIRTUAL TABLE u USING flock_index(e, vertices=e)", "ALTER TABLE u RENAME TO v",
             "DROP TABLE v"})};

/// `attempt(successes, db, sql)` runs the SQL under a fault, and gives its code.
template <class Attempt>
void fail_throughout(const std::string& path, int failure, const Attempt& attempt) {
  Database db(path);
  db.execute("PRAGMA synchronous = OFF; PRAGMA page_size = 512;" + indexed_cliques(8, 4));
  for (const std::string& command : kIndexCommands) {
    const Lines before = db.rows(kAllOfIt);
    const std::string sql = "BEGIN;" + command + "COMMIT";
    for (std::int64_t successes = 0;; successes += 1 + successes / 24) {
      const int code = attempt(successes, db.handle(), sql);
      if (sqlite3_get_autocommit(db.handle()) == 0) db.execute("ROLLBACK");
      if (code == SQLITE_OK) break;
      ASSERT_EQ(code, failure) << successes << " of " << sql << ": " << sqlite3_errmsg(db.handle());
      ASSERT_EQ(db.rows(kAllOfIt), before) << successes << " of " << sql;
    }
    db.execute(kCheck);
  }
}

TEST(IndexFaults, AFailedAllocationChangesNothingAndLeaksNothing) {
  Database().execute(indexed_cliques(2, 3));
  for (const Resource resource : {Resource::kHeap, Resource::kSqliteHeap}) {
    const std::int64_t blocks = live_blocks();
    int failures = 0;
    fail_throughout(":memory:", SQLITE_NOMEM,
                    [&](std::int64_t successes, sqlite3* db, const std::string& sql) {
                      // SQLite does without some memory, so only a lasting lack is sure to show.
                      const Fault fault(resource, successes, resource == Resource::kSqliteHeap);
                      const int code = sqlite3_exec(db, sql.c_str(), nullptr, nullptr, nullptr);
                      failures += code != SQLITE_OK ? 1 : 0;
                      return code;
                    });
    EXPECT_GT(failures, 200);
    EXPECT_EQ(live_blocks(), blocks);
  }
}

TEST(IndexFaults, AFailedWriteToTheFileChangesNothing) {
  static std::int64_t writes_left;
  const auto failing = +[](int file, const void* bytes, std::size_t size, off64_t at) -> ssize_t {
    if (writes_left-- != 0) return pwrite64(file, bytes, size, at);
    errno = EIO;
    return -1;
  };
  sqlite3_vfs* files = sqlite3_vfs_find(nullptr);
  const ScratchFile file;
  int failures = 0;
  fail_throughout(
      file.path, SQLITE_IOERR, [&](std::int64_t successes, sqlite3* db, const std::string& sql) {
        writes_left = successes;
        for (const char* name : {"pwrite", "pwrite64"}) {
          files->xSetSystemCall(files, name, reinterpret_cast<sqlite3_syscall_ptr>(failing));
        }
        const int code = sqlite3_exec(db, sql.c_str(), nullptr, nullptr, nullptr);
        files->xSetSystemCall(files, nullptr, nullptr);
        failures += code != SQLITE_OK ? 1 : 0;
        return code;
      });
  EXPECT_GT(failures, 40);
}

}  // namespace
}  // namespace flock::test
