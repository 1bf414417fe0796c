// flock_index through migrations, damage, interrupts and a full disk: never stale in silence, and
// never half written.

#include <gmock/gmock.h>

#include "tests/support/functions.h"
#include "tests/support/index.h"

namespace flock::test {
namespace {

using testing::HasSubstr;

const std::string kSmallChange =
    "INSERT INTO e VALUES ('a', 1, 1), ('a', 7, 1); DELETE FROM e WHERE source = 2 OR target = 2;";

int code_of(Database& db, const std::string& sql) {
  return sqlite3_exec(db.handle(), sql.c_str(), nullptr, nullptr, nullptr);
}

TEST(IndexSafety, FollowsRenamesAndLeavesNothingWhenDropped) {
  Database db;
  db.execute(indexed_cliques(20, 5) + kSmallChange + R"(
      CREATE UNIQUE INDEX pair ON e(source, target);
      ALTER TABLE t RENAME TO "o""ld"; CREATE VIRTUAL TABLE t USING flock_index(e, vertices=e);
      ALTER TABLE e RENAME TO "my edges"; ALTER TABLE "my edges" RENAME source TO "from";
      ALTER TABLE "my edges" RENAME weight TO w; ALTER TABLE "my edges" ADD note; ANALYZE;
      BEGIN; ALTER TABLE t RENAME TO undone; ROLLBACK;
      INSERT INTO "my edges" VALUES ('b', 50, 1, 0))");
  db.execute(kUpdate + kCheck + R"(DROP TABLE t; ALTER TABLE "o""ld" RENAME TO t; VACUUM;)" +
             kUpdate + kCheck + kRebuild);
  EXPECT_EQ(
      db.text("SELECT edge_table, source, weight, (SELECT count(*) FROM t_members) FROM t_state"),
      "my edges|from|w|101");
  db.execute("DROP TABLE t");
  EXPECT_THAT(db.rows("SELECT name FROM sqlite_master WHERE name NOT GLOB 'sqlite*'"),
              testing::UnorderedElementsAre("my edges", "pair"));
}

TEST(IndexSafety, AsksForARebuildWhenChangesMayHaveGoneUnseen) {
  for (const char* migration :
       {"DROP TRIGGER t_edges_after_delete", "DROP INDEX t_by_target",
        "CREATE TABLE next AS SELECT * FROM e; DROP TABLE e; ALTER TABLE next RENAME TO e",
        "ALTER TABLE e RENAME TO old; CREATE TABLE e AS SELECT * FROM old",
        "CREATE UNIQUE INDEX one ON e(source * 1000 + target)",
        "DROP TRIGGER t_edges_after_insert; CREATE TRIGGER t_edges_after_insert AFTER INSERT ON e "
        "BEGIN SELECT 1; END",
        "DROP TRIGGER t_edges_after_delete; ALTER TABLE t RENAME TO u; ALTER TABLE u RENAME TO "
        "t"}) {
    SCOPED_TRACE(migration);
    const ScratchFile file;
    Database db(file.path);
    db.execute("PRAGMA synchronous = OFF;" + indexed_cliques(9, 5) + "SELECT * FROM t");
    Database(file.path).execute(std::string("PRAGMA synchronous = OFF;") + migration +
                                "; INSERT INTO e VALUES (99, 44, 1)");
    for (const std::string& use : {kUpdate, kCheck, std::string("SELECT * FROM t")}) {
      EXPECT_THAT(db.error(use),
                  HasSubstr("rebuild it with INSERT INTO \"t\"(\"t\") VALUES ('rebuild')"));
    }
    db.execute(in_turn({kRebuild, "INSERT INTO e VALUES (98, 99, 1)", kUpdate, kCheck}));
    EXPECT_EQ(db.integer("SELECT community FROM t WHERE vertex = 98"), 8);
    db.execute("DROP TABLE t");
    EXPECT_EQ(db.integer("SELECT count(*) FROM sqlite_master WHERE name GLOB 't_*'"), 0);
  }
}

TEST(IndexSafety, AsksForARebuildWhenTheSameRowsWouldBeReadDifferently) {
  for (const char* migration :
       {"ALTER TABLE e ADD Weight DEFAULT 2", "ALTER TABLE e RENAME a TO c"}) {
    Database db;
    db.execute(std::string("CREATE TABLE e(a, b); INSERT INTO e VALUES (1, 1);"
                           "CREATE VIRTUAL TABLE t USING flock_index(e, bipartite=true);") +
               migration);
    EXPECT_THAT(db.error(kUpdate), HasSubstr("rebuild it"));
    db.execute(kRebuild + kCheck);
    EXPECT_EQ(db.rows("SELECT vertex FROM t"),
              db.rows("SELECT vertex FROM flock_communities('e', 'bipartite=true')"));
  }
}

TEST(IndexSafety, DamageIsCorruptionThatARebuildMends) {
  Database db;
  db.execute(indexed_cliques(20, 5) + "INSERT INTO e VALUES ('07', 60, 1);" + kUpdate);
  Lines damage = {"DELETE FROM t_state",
                  "INSERT INTO t_state SELECT * FROM t_state",
                  "UPDATE t_state SET next_number = 3",
                  "UPDATE t_state SET revision = 0",
                  "UPDATE t_state SET vertices = 5",
                  "DELETE FROM t_vertices WHERE vertex = 3",
                  "INSERT INTO t_vertices VALUES ('3', 0, 4.0, 0, NULL)",
                  "INSERT INTO t_vertices VALUES ('ghost', 0, 0.0, 0, NULL)",
                  "UPDATE t_vertices SET community = 9 - community WHERE vertex IN (3, 48)",
                  "UPDATE t_vertices SET alias = NULL",
                  "UPDATE t_vertices SET fingerprint = 0 WHERE vertex = 3",
                  "DELETE FROM t_communities WHERE community = 0",
                  "UPDATE t_communities SET size = 1",
                  "INSERT INTO e VALUES (3, 80, 1); DELETE FROM t_log",
                  "DROP VIEW t_members",
                  "DROP INDEX t_by_alias",
                  "DROP TABLE t_vertices",
                  "DROP TABLE t_state",
                  "DROP TABLE t_events"};
  for (const char* cell :
       {"t_state SET volume", "t_state SET next_number", "t_vertices SET community",
        "t_vertices SET volume", "t_communities SET size", "t_communities SET volume"}) {
    for (const char* value : {"NULL", "-1", "'x'", "9223372036854775807", "1e999"}) {
      damage.push_back("UPDATE " + std::string(cell) + " = " + value);
    }
  }
  for (const std::string& harm : damage) {
    SCOPED_TRACE(harm);
    db.execute("BEGIN;" + harm);
    EXPECT_EQ(code_of(db, kCheck), SQLITE_CORRUPT);
    for (const std::string& use : {std::string("SELECT * FROM t; SELECT * FROM t WHERE vertex = 3"),
                                   kSmallChange + kUpdate}) {
      EXPECT_THAT(code_of(db, use), testing::AnyOf(SQLITE_OK, SQLITE_CORRUPT))
          << sqlite3_errmsg(db.handle());
    }
    EXPECT_EQ(db.error(kRebuild + kCheck), "no error");
    db.execute("ROLLBACK; BEGIN;" + harm + "; DROP TABLE t");
    EXPECT_EQ(db.text("SELECT group_concat(name) FROM sqlite_master"), "e");
    db.execute("ROLLBACK");
  }
}

TEST(IndexSafety, RunsNoSqlFromTheFile) {
  for (const auto& [plant, code] : std::vector<std::pair<std::string, int>>{
           {"DROP TABLE t_state; CREATE VIEW t_state AS SELECT seen(1) AS version", SQLITE_CORRUPT},
           {"DROP TABLE t_log; CREATE TABLE t_log(source, target, is_vertex CHECK (seen(1)))",
            SQLITE_CORRUPT},
           {"CREATE TRIGGER spy AFTER DELETE ON t_log BEGIN SELECT seen(1); END", SQLITE_CORRUPT},
           {"DROP TABLE e; CREATE VIEW e AS SELECT seen(1) AS source, 2 AS target", SQLITE_ERROR},
           {R"(CREATE VIEW """main"".""e""" AS SELECT seen(1) AS source, 2 AS target)",
            SQLITE_OK}}) {
    Database db;
    std::int64_t calls = 0;
    db.add_counter(&calls);
    db.execute(in_turn({indexed_cliques(9, 5), kSmallChange, plant}));
    for (const std::string& use : {kUpdate, kCheck, kRebuild})
      EXPECT_EQ(code_of(db, use), code) << plant;
    EXPECT_EQ(calls, 0) << plant;
  }
}

TEST(IndexSafety, RefusesALaterFormatByName) {
  Database db;
  db.execute(indexed_cliques(3, 4) + "UPDATE t_state SET version = 2");
  for (const char* more : {"", "ALTER TABLE t_state ADD novelty;"}) {
    db.execute(more);
    for (const std::string& use :
         Lines{"SELECT * FROM t", kUpdate, kRebuild, "ALTER TABLE t RENAME TO u"}) {
      EXPECT_THAT(db.error(use), HasSubstr("stored in format 2")) << use;
    }
    // SQLite passes on no message from a DROP.
    EXPECT_EQ(code_of(db, "DROP TABLE t"), SQLITE_ERROR);
  }
}

TEST(IndexSafety, ACommandThatFailsLateIsUndoneWithinItsTransaction) {
  Database db;
  db.execute(indexed_cliques(20, 5) + "BEGIN;" + kSmallChange +
             "CREATE TEMP TRIGGER again AFTER INSERT ON t_events BEGIN " + kUpdate + " END");
  const Lines before = db.rows(kStored + "SELECT * FROM sqlite_master");
  for (const std::string& command : {kUpdate, kRebuild}) {
    EXPECT_THAT(db.error(command), HasSubstr("while another runs"));
    EXPECT_EQ(db.rows(kStored + "SELECT * FROM sqlite_master"), before);
  }
  db.execute("DROP TRIGGER again;" + kUpdate + "COMMIT;" + kCheck);
}

TEST(IndexSafety, AnInterruptOrAFullDiskAtAnyPointChangesNothing) {
  const std::string growth =
      "INSERT INTO e SELECT hex(zeroblob(99)) || source, target, 1 FROM e LIMIT ";
  for (const std::string& change : {growth + "12;", growth + "150;"}) {
    Database undisturbed;
    undisturbed.execute(indexed_cliques(20, 5) + change);
    undisturbed.execute(kUpdate);
    const Lines after = undisturbed.rows(kStored);
    for (const int failure : {SQLITE_INTERRUPT, SQLITE_FULL}) {
      Database db;
      db.execute("PRAGMA page_size = 512;" + indexed_cliques(20, 5) + change);
      const Lines before = db.rows(kStored);
      const std::int64_t pages = db.integer("PRAGMA page_count");
      int failures = 0;
      for (int room = 0;; room += 1 + room / 4, ++failures) {
        int left = room;
        if (failure == SQLITE_FULL) {
          db.execute("PRAGMA max_page_count = " + std::to_string(pages + room));
        } else {
          sqlite3_progress_handler(
              db.handle(), 9, [](void* count) { return int{--*static_cast<int*>(count) == -1}; },
              &left);
        }
        const int code = code_of(db, kUpdate);
        sqlite3_progress_handler(db.handle(), 0, nullptr, nullptr);
        if (code == SQLITE_OK) break;
        ASSERT_EQ(code, failure) << sqlite3_errmsg(db.handle());
        // As with any INSERT, SQLite may call the handler once more when it has committed.
        if (code == SQLITE_INTERRUPT && db.rows(kStored) == after) break;
        ASSERT_EQ(db.rows(kStored), before);
      }
      EXPECT_EQ(db.rows(kStored), after);
      EXPECT_GT(failures, 1);
      db.execute(kCheck);
    }
  }
}

TEST(IndexSafety, AQueryGoesOnAfterAnUpdateHasEndedItsCommunity) {
  for (const char* sql : {"SELECT community_size FROM t WHERE vertex IN (0, 1)",
                          "SELECT community_size FROM t CROSS JOIN (VALUES (1), (2))"}) {
    Database db;
    db.execute(indexed_cliques(20, 4));
    sqlite3_stmt* query = nullptr;
    sqlite3_prepare_v2(db.handle(), sql, -1, &query, nullptr);
    EXPECT_EQ(sqlite3_step(query), SQLITE_ROW);
    db.execute("DELETE FROM e WHERE source < 4;" + kUpdate);
    EXPECT_EQ(sqlite3_step(query), SQLITE_ROW);
    EXPECT_EQ(sqlite3_column_int(query, 0), 4);
    sqlite3_finalize(query);
  }
}

TEST(IndexSafety, AHostMayFinalizeEveryStatementThatItFinds) {
  Database db;
  db.execute(indexed_cliques(3, 4));
  sqlite3_stmt* query = nullptr;
  sqlite3_prepare_v2(db.handle(), "SELECT * FROM t", -1, &query, nullptr);
  ASSERT_EQ(sqlite3_step(query), SQLITE_ROW);
  while ((query = sqlite3_next_stmt(db.handle(), nullptr)) != nullptr) sqlite3_finalize(query);
  EXPECT_EQ(db.integer("SELECT count(*) FROM t"), 12);
}

}  // namespace
}  // namespace flock::test
