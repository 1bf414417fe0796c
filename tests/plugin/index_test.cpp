// flock_index as its users meet it: what it answers, and what an update changes.

#include <gmock/gmock.h>

#include "tests/support/functions.h"
#include "tests/support/index.h"

namespace flock::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

std::string new_clique(int first, int size) {
  return "INSERT INTO e SELECT source + " + std::to_string(first) + ", target + " +
         std::to_string(first) + ", 1 FROM (" + pairs_where(size, "1") + ");";
}

TEST(Index, StartsAndIsRebuiltWithTheAnswerOfTheFunction) {
  for (const std::string options : {"", "seed=3, max_size=7", "resolution=2, min_size=5"}) {
    Database db;
    db.import_karate();
    db.execute("CREATE VIRTUAL TABLE t USING flock_index(main.\"karate\", '" + options + "')");
    const std::string fresh = "flock_communities('karate', '" + options + "')";
    EXPECT_EQ(db.rows("SELECT * FROM t ORDER BY 1"),
              db.rows("SELECT vertex, community, community_size FROM " + fresh + " ORDER BY 1"));
    db.execute(
        in_turn({"DELETE FROM karate WHERE source = '1' AND target > '2'", kRebuild, kCheck}));
    EXPECT_EQ(db.real("SELECT flock_ari(t.community, f.community) FROM t JOIN " + fresh +
                      " f USING (vertex)"),
              1);
  }
}

TEST(Index, ReportsEachFateAndLeavesTheRestAlone) {
  const std::vector<std::pair<std::string, Lines>> cases = {
      {"INSERT INTO e VALUES ('new', 7, 1)", {"1|grown|7|1|0|NULL"}},
      {"DELETE FROM e WHERE 8 IN (source, target)", {"1|shrunk|5|0|1|NULL"}},
      {"INSERT INTO e VALUES (8, 20, 1), (8, 21, 1)", {}},
      {"INSERT INTO e VALUES (8, 20, 9), (8, 21, 9)",
       {"1|shrunk|5|0|1|NULL", "3|grown|7|1|0|NULL"}},
      {new_clique(900, 5) + "INSERT INTO e VALUES (900, 3, 1)", {"40|new|5|5|0|NULL"}},
      {"DELETE FROM e WHERE target >= 234", {"39|gone|0|0|6|NULL"}},
      {"DELETE FROM e WHERE source IN (5, 6, 7) AND target IN (6, 8, 9, 10, 11)",
       {"1|split|4|0|2|[40]", "40|split|2|2|0|[1]"}},
      {"DELETE FROM e WHERE source < 11 AND target < 12;" + new_clique(0, 12),
       {"0|merged|12|6|0|[1]", "1|merged|0|0|6|[0]"}},
  };
  Database db;
  db.execute(indexed_cliques(40, 6));
  for (const auto& [change, events] : cases) {
    db.execute(in_turn({"BEGIN", change, kUpdate, kCheck}));
    EXPECT_EQ(db.rows("SELECT community, fate, size, joined, departed, others FROM t_events WHERE "
                      "revision > 1"),
              events)
        << change;
    db.execute("ROLLBACK");
  }
}

TEST(Index, FlocksAWornCommunityAgainThoughItStaysConnected) {
  Database db;
  db.execute(indexed_cliques(12, 20) +
             "DELETE FROM e WHERE source < 9 AND target BETWEEN 9 AND 19 AND target > source + 1;" +
             kUpdate + kCheck);
  EXPECT_THAT(db.rows("SELECT community, fate, size FROM t_events WHERE revision = 2"),
              ElementsAre("0|split|11", "12|split|9"));
  EXPECT_GT(db.real("SELECT wear FROM t_state"), 0) << "the scale was not to be chosen again";
}

TEST(Index, GrowsFromNothingAndNeverGivesANumberOutTwice) {
  Database db;
  db.execute("CREATE TABLE e(source, target, weight); CREATE VIRTUAL TABLE t USING flock_index(e)");
  for (int i = 0; i < 12; ++i) {
    db.execute(new_clique(6 * i, 6) + "INSERT INTO e VALUES (0, " + std::to_string(6 * i) +
               ", 1);" + kUpdate);
  }
  EXPECT_EQ(db.text("SELECT count(*), sum(community = vertex / 6) FROM t"), "72|72");
  db.execute("DELETE FROM e;" + kUpdate + "DELETE FROM t_events;" + kRebuild + new_clique(0, 3) +
             kUpdate + kCheck);
  EXPECT_EQ(db.text("SELECT * FROM t_events"), "14|12|new|3|3|0|NULL");
}

TEST(Index, ChoosesTheScaleAgainOnceTheGraphHasGrownOrBeenRenewed) {
  for (const auto& [change, is_chosen] : std::vector<std::pair<std::string, bool>>{
           {new_clique(900, 9), false},
           {new_clique(900, 12), true},
           {"UPDATE e SET source = -source, target = -target WHERE source BETWEEN 6 AND 23", false},
           {"UPDATE e SET source = -source, target = -target WHERE source > 100", true}}) {
    Database db;
    db.execute(in_turn({indexed_cliques(30, 6), change, kUpdate, kCheck}));
    EXPECT_EQ(db.real("SELECT wear FROM t_state") == 0, is_chosen) << change;
    EXPECT_EQ(db.integer("SELECT community FROM t WHERE vertex = 62"), 10) << change;
  }
}

TEST(Index, DividesACommunityThatOutgrowsMaxSize) {
  Database db;
  db.execute(indexed_cliques(30, 6, "max_size=6"));
  db.execute("INSERT INTO e VALUES ('a', 1, 1), ('a', 2, 1), ('b', 1, 1), ('b', 2, 1);" + kUpdate +
             kCheck);
  EXPECT_EQ(db.text("SELECT min(community_size) > 1, max(community_size) FROM t"), "1|6");
}

TEST(Index, JoinsACommunityThatFallsBelowMinSizeToANeighbour) {
  Database db;
  db.execute(indexed_cliques(30, 6, "min_size=6") + "DELETE FROM e WHERE 2 IN (source, target);" +
             kUpdate + kCheck);
  EXPECT_THAT(db.rows("SELECT community, fate, size FROM t_events WHERE revision = 2"),
              ElementsAre("0|merged|0", "1|merged|11"));
}

TEST(Index, GivesTheSameAnswerForAnyOrderOfRowsAndEitherWayOfReading) {
  const auto answer = [](const std::string& order, const std::string& padding) {
    Database db;
    db.execute(
        "CREATE TABLE rows AS SELECT source, target, 1 + source % 3 * 0.1 FROM "
        "flock_lfr('vertices=300, degree=8, mu=0.3'); CREATE TABLE e(source, target, weight);"
        "CREATE VIRTUAL TABLE t USING flock_index(e)");
    for (const char* part : {"> 3", "= 3", "= 2", "= 1", "= 0"}) {
      db.execute(in_turn({"INSERT INTO e SELECT * FROM rows WHERE rowid % 20 " + (part + order),
                          padding, kUpdate}));
    }
    return db.rows("SELECT * FROM t; SELECT * FROM t_events");
  };
  // A long log makes the update read the whole table.
  EXPECT_EQ(answer(";", ""),
            answer(" ORDER BY rowid DESC;", "INSERT INTO e SELECT NULL, NULL, 1 FROM rows;"));
}

TEST(Index, WritesNothingWithoutAChangeAndReadsLittleAfterOne) {
  const ScratchFile file;
  Database db(file.path);
  db.execute(
      "PRAGMA synchronous = OFF; CREATE TABLE e(source, target, note); INSERT INTO e SELECT "
      "source, target, 0 FROM flock_lfr('vertices=2000'); CREATE VIRTUAL TABLE t USING "
      "flock_index(e)");
  std::int64_t steps = 0;
  sqlite3_progress_handler(
      db.handle(), 1, [](void* count) { return ++*static_cast<std::int64_t*>(count), 0; }, &steps);
  db.execute("INSERT INTO e VALUES (5, 1500, 0);" + kUpdate);
  sqlite3_progress_handler(db.handle(), 0, nullptr, nullptr);
  EXPECT_LT(steps, db.integer("SELECT count(*) FROM e") * 2) << "a scan takes 4 steps a row";

  db.execute("UPDATE e SET note = 1, source = source WHERE rowid < 9");
  Database watcher(file.path, SQLITE_OPEN_READONLY);
  const std::int64_t version = watcher.integer("PRAGMA data_version");
  db.execute(kUpdate + kCheck + "SELECT * FROM t");
  EXPECT_EQ(watcher.integer("PRAGMA data_version"), version);
  EXPECT_EQ(watcher.integer("SELECT count(*) FROM t"), 2000);
}

TEST(Index, LookupsFindWhatAScanFinds) {
  Database db;
  db.execute(R"(
      CREATE TABLE e(source, target);
      INSERT INTO e VALUES (1, '2'), (3.0, '4.0'), ('05', ' 6'), ('7e0', 2.5), ('0.1', 'Ann'), (x'31', 'ann');
      CREATE VIRTUAL TABLE t USING flock_index(e);
      CREATE TABLE p(i INTEGER, s TEXT, x, c TEXT COLLATE NOCASE);
      INSERT INTO p SELECT column1, column1, column1, column1 FROM (VALUES (1), (2), (3), (4), (5), (6), (7),
          (2.5), (0.1), ('2'), ('05'), ('ANN'), (x'31'), (NULL));
      CREATE TABLE copy(vertex, community INTEGER, community_size INTEGER);
      INSERT INTO copy SELECT * FROM t)");
  for (const char* query :
       {"SELECT p.rowid, vertex FROM p CROSS JOIN $t ON vertex = p.$c",
        "SELECT p.rowid, vertex FROM p LEFT JOIN $t ON p.$c IS vertex",
        "SELECT p.rowid, (SELECT sum(community_size) FROM $t WHERE vertex = p.$c) FROM p",
        "SELECT vertex, 1 FROM $t WHERE vertex IN (SELECT $c FROM p)",
        "SELECT vertex, 1 FROM $t WHERE vertex IN (SELECT $c COLLATE NOCASE FROM p)",
        "SELECT p.rowid, vertex FROM p CROSS JOIN $t ON vertex = p.$c OR community = p.$c"}) {
    for (const char* column : {"i", "s", "x", "c"}) {
      const std::string sql = replace_all(query, "$c", column) + " ORDER BY 1, 2";
      EXPECT_EQ(db.rows(replace_all(sql, "$t", "t")), db.rows(replace_all(sql, "$t", "copy")))
          << sql;
    }
  }
  EXPECT_THAT(db.error("SELECT * FROM t WHERE (vertex, community_size) IN (SELECT i, 2 FROM p)"),
              HasSubstr("t_members"));
  EXPECT_THAT(db.text("EXPLAIN QUERY PLAN SELECT vertex FROM t WHERE vertex = 1"),
              HasSubstr("INDEX 3"));
  EXPECT_THAT(db.text("EXPLAIN QUERY PLAN SELECT vertex FROM t WHERE community = 1"),
              HasSubstr("INDEX 1"));
}

TEST(Index, ServesStoredViewsAndTriggersAndDisturbsNoQuery) {
  Database db;
  db.execute("PRAGMA trusted_schema = OFF;" + indexed_cliques(9, 5) +
             "CREATE VIEW sizes AS SELECT vertex, community_size FROM t;"
             "CREATE TRIGGER fresh AFTER INSERT ON e BEGIN " +
             kUpdate +
             " END;"
             "CREATE TEMP TABLE t_vertices(x); INSERT INTO e VALUES ('a', 1, 1), ('b', 'a', 1)");
  EXPECT_EQ(db.integer("SELECT community_size FROM sizes WHERE vertex = 'b'"), 7);
  db.execute(kUpdate + kCheck);
  EXPECT_EQ(db.integer("SELECT last_insert_rowid() = max(rowid) FROM e"), 1);
  EXPECT_THAT(db.text("EXPLAIN QUERY PLAN SELECT target FROM e WHERE source = 1"),
              HasSubstr("SCAN"));
}

TEST(Index, NamesTheCauseOfEachMistake) {
  Database db;
  db.execute(indexed_cliques(9, 5) +
             "CREATE VIEW v AS SELECT * FROM e; CREATE TABLE u_log(x); BEGIN");
  const Lines schema = db.rows("SELECT * FROM sqlite_master");
  for (const auto& [sql, cause] : std::vector<std::pair<std::string, std::string>>{
           {"CREATE VIRTUAL TABLE u USING flock_index", "name the table"},
           {"CREATE VIRTUAL TABLE u USING flock_index(v)", "no ordinary table 'v'"},
           {"CREATE VIRTUAL TABLE u USING flock_index(t)", "no ordinary table 't'"},
           {"CREATE VIRTUAL TABLE temp.u USING flock_index(main.e)", "in the database 'temp'"},
           {"CREATE VIRTUAL TABLE u USING flock_index(e, vertices='SELECT 1')", "its vertices"},
           {"CREATE VIRTUAL TABLE u USING flock_index(e, method=paper)", "max_size"},
           {"CREATE VIRTUAL TABLE u USING flock_index(e, source=sorce)", "did you mean 'source'"},
           {"CREATE VIRTUAL TABLE u USING flock_index(e, min_size=3, max_size=2)", "contradicts"},
           {"CREATE VIRTUAL TABLE u USING flock_index(e)", "already exists"},
           {"ALTER TABLE t RENAME TO u", "already"},
           {"ALTER TABLE t RENAME TO community", "like one of its columns"},
           {"INSERT INTO t(t) VALUES ('optimize')", "'optimize' is no command"},
           {"INSERT INTO t VALUES (1, 2, 3)", "cannot be written"},
           {"UPDATE t SET t = 'update'", "cannot be written"},
           {"DELETE FROM t", "cannot be written"}}) {
    EXPECT_THAT(db.error(sql), HasSubstr(cause));
    EXPECT_EQ(db.rows("SELECT * FROM sqlite_master"), schema) << sql;
  }
  for (const auto& [row, cause] : std::vector<std::pair<std::string, std::string>>{
           {"(1, 'x', -2)", "the weight -2 of the edge from 1 to 'x' is negative"},
           {"(1, 'x', NULL)", "is missing"},
           {"(' 1', 'x', 1)", "differ only by surrounding spaces"},
           {"(1, 'x', 1e308), (2, 'x', 1e308)", "divide them"}}) {
    db.execute("INSERT INTO e VALUES " + row);
    const Lines stored = db.rows(kStored);
    EXPECT_THAT(db.error(kUpdate), HasSubstr(cause));
    EXPECT_EQ(db.rows(kStored), stored);
    db.execute(in_turn({"DELETE FROM e WHERE target = 'x'", kUpdate, kCheck}));
  }
}

}  // namespace
}  // namespace flock::test
