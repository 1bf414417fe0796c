// The table functions inside larger queries: the right rows, from as little work as possible.

#include <gmock/gmock.h>

#include "tests/support/database.h"
#include "tests/support/functions.h"

namespace flock::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

class Query : public testing::Test {
 protected:
  static constexpr std::int64_t kEdges = 78;

  Query() {
    db.import_karate();
    db.add_counter(&rows_seen);
    db.execute(R"(
        CREATE TEMP VIEW counted AS SELECT seen(source) AS source, target FROM karate;
        CREATE TABLE runs(options);
        INSERT INTO runs VALUES ('resolution=0.3'), ('resolution=4'), ('resolution=0.3');
        CREATE TABLE people(id INTEGER PRIMARY KEY, c);
        INSERT INTO people(id) )" +
               numbers(40));
  }

  /// How many times the view `counted` was read since the last call.
  double reads() { return std::exchange(rows_seen, 0) / static_cast<double>(kEdges); }

  /// The query must give the same rows with the function for `$f` as with a table of its result.
  void expect_rows_of_saved_result(const std::string& graph, const std::string& sql) {
    const std::string call = "flock_communities('" + graph + "')";
    db.execute("DROP TABLE IF EXISTS saved; CREATE TABLE saved AS SELECT * FROM " + call);
    const Lines expected = db.rows(replace_all(sql, "$f", "saved"));
    reads();
    EXPECT_THAT(db.rows(replace_all(sql, "$f", call)), testing::UnorderedElementsAreArray(expected))
        << sql;
  }

  std::int64_t rows_seen = 0;
  Database db;
};

TEST_F(Query, EveryShapeGivesTheRightRowsAndReadsTheGraphOncePerMention) {
  const std::vector<std::pair<std::string, int>> queries = {
      {"SELECT id, community FROM people JOIN $f ON vertex = id", 1},
      {"SELECT id, community FROM people LEFT JOIN $f ON vertex = id", 1},
      {"SELECT id, vertex FROM $f LEFT JOIN people ON vertex = id + 20", 1},
      {"SELECT id, vertex FROM people CROSS JOIN $f WHERE id < 3", 1},
      {"SELECT id, vertex FROM people CROSS JOIN $f WHERE community = id", 1},
      {"SELECT id, vertex FROM people LEFT JOIN $f ON vertex < id AND community = 1", 1},
      {"SELECT id, (SELECT community FROM $f WHERE vertex = id) FROM people", 1},
      {"SELECT id FROM people WHERE NOT EXISTS (SELECT 1 FROM $f WHERE vertex = id)", 1},
      {"SELECT id, (SELECT count(*) FROM $f WHERE community = id), "
       "  (SELECT belonging FROM $f WHERE vertex = id) FROM people",
       2},
      {"SELECT source, target FROM karate JOIN $f a ON a.vertex = source "
       "  JOIN $f b ON b.vertex = target WHERE a.community <> b.community",
       2},
      {"SELECT vertex FROM $f WHERE vertex = '1' OR community = 2", 1},
      {"SELECT vertex FROM $f WHERE vertex = '1' OR vertex = '34' OR vertex = '1'", 1},
      {"SELECT vertex FROM $f WHERE community IN (1, '2', 1.0, NULL, 99)", 1},
      {"SELECT vertex FROM $f WHERE vertex IN (SELECT id FROM people WHERE id % 2)", 1},
      {"SELECT id FROM people WHERE id IN (SELECT vertex FROM $f WHERE community = 0)", 1},
      {"SELECT id, vertex FROM people JOIN $f ON vertex = id OR community = id", 1},
      {"SELECT community, count(*) FROM $f GROUP BY 1 ORDER BY 1 DESC LIMIT 2 OFFSET 1", 1},
      {"WITH RECURSIVE walk(i) AS (SELECT 1 UNION SELECT i + 1 + community FROM walk, $f "
       "  WHERE vertex = CAST(i AS TEXT)) SELECT i FROM walk",
       1},
  };
  for (const auto& [sql, mentions] : queries) {
    expect_rows_of_saved_result("counted", sql);
    EXPECT_EQ(reads(), mentions) << sql;
  }
}

TEST_F(Query, LookupsFollowSqlitesRulesOfAffinityAndCollation) {
  db.execute(R"(
      CREATE TABLE ids(id);
      INSERT INTO ids VALUES (1), ('2'), ('02'), (' 3'), (4.0), ('5.0'), (6.5), ('7.25'), ('1e1'),
          (10), ('0.1'), ('ab'), ('AB'), ('ab '), (x'6162'), (9007199254740993), ('1e999'),
          ('123456789012345678901'), ('123456789012345678902'), (-9223372036854775808);
      CREATE TABLE probes(i INTEGER, r REAL, t TEXT, b, k TEXT COLLATE NOCASE);
      INSERT INTO probes SELECT id, id, id, id, id FROM (SELECT id FROM ids UNION ALL SELECT NULL);
      CREATE VIEW star AS SELECT id AS source, 'hub' AS target FROM ids
          WHERE id NOT IN ('ab '))");
  for (const std::string probe :
       {"i", "r", "t", "b", "k", "+i", "t COLLATE RTRIM", "upper(t) COLLATE NOCASE"}) {
    for (const std::string& test :
         {"vertex = " + probe, probe + " = vertex", "vertex IS " + probe, "community = " + probe}) {
      expect_rows_of_saved_result(
          "star", "SELECT p.rowid, quote(vertex) FROM probes p CROSS JOIN $f WHERE " + test);
    }
    expect_rows_of_saved_result(
        "star", "SELECT quote(vertex) FROM $f WHERE vertex IN (SELECT " + probe + " FROM probes)");
  }
}

TEST_F(Query, AJoinLooksVerticesUpWithoutScanning) {
  db.execute("CREATE TABLE many AS " + numbers(2000));
  for (const char* sql :
       {"SELECT sum(community) FROM many LEFT JOIN flock_communities(?1) ON vertex = n",
        "SELECT sum((SELECT community FROM flock_communities(?1) WHERE vertex = n)) FROM many",
        "SELECT count(vertex) FROM many LEFT JOIN flock_communities(?1) ON community = n"}) {
    sqlite3_stmt* statement = nullptr;
    ASSERT_EQ(sqlite3_prepare_v2(db.handle(), sql, -1, &statement, nullptr), SQLITE_OK);
    sqlite3_bind_text(statement, 1, "SELECT n, n + 1 FROM many WHERE n % 2", -1, SQLITE_STATIC);
    EXPECT_EQ(sqlite3_step(statement), SQLITE_ROW);
    // A scan for each row would take millions of instructions.
    EXPECT_LT(sqlite3_stmt_status(statement, SQLITE_STMTSTATUS_VM_STEP, 0), 100'000) << sql;
    sqlite3_finalize(statement);
  }
}

TEST_F(Query, AnUpdateReadsTheGraphOnce) {
  db.execute(
      "UPDATE people SET c = (SELECT community FROM flock_communities('counted') "
      "WHERE vertex = people.id)");
  EXPECT_EQ(reads(), 1);
  EXPECT_EQ(db.rows("SELECT id, c FROM people WHERE c IS NOT NULL"),
            db.rows("SELECT vertex, community FROM flock_communities('karate')"));
}

TEST_F(Query, AnUpdateOfTheEdgesSeesThemAsTheyWere) {
  const Lines expected = db.rows(
      "SELECT community FROM karate LEFT JOIN flock_communities('karate') ON vertex = source");
  db.execute(
      "UPDATE karate SET target = (SELECT community FROM flock_communities('karate') "
      "WHERE vertex = karate.source)");
  EXPECT_EQ(db.rows("SELECT target FROM karate"), expected);
}

TEST_F(Query, ASweepDetectsOncePerDistinctOptions) {
  const std::string few =
      db.text("SELECT communities FROM flock_summary('karate', ?1)", {"resolution=0.3"});
  const std::string many =
      db.text("SELECT communities FROM flock_summary('karate', ?1)", {"resolution=4"});
  ASSERT_NE(few, many);
  for (const char* sql :
       {"SELECT communities FROM runs r, flock_summary('counted', r.options)",
        "SELECT communities FROM flock_summary('counted', r.options), runs r",
        "SELECT communities FROM runs r LEFT JOIN flock_summary('counted', r.options)",
        "SELECT (SELECT communities FROM flock_summary('counted', r.options)) FROM runs r",
        "SELECT communities FROM runs r, flock_summary "
        "  WHERE flock_graph = 'counted' AND flock_options = r.options",
        "SELECT count(DISTINCT community) FROM people CROSS JOIN runs r "
        "  CROSS JOIN flock_communities('counted', r.options) WHERE vertex = id GROUP BY "
        "r.rowid"}) {
    EXPECT_THAT(db.rows(sql), ElementsAre(few, many, few)) << sql;
    EXPECT_EQ(reads(), 2) << sql;
  }
}

TEST_F(Query, RowsOfDifferentArgumentsAreNeverMerged) {
  EXPECT_THAT(db.rows("SELECT flock_options FROM flock_summary('karate') "
                      "WHERE flock_options IN ('seed=1', 'seed=2')"),
              ElementsAre("seed=1", "seed=2"));
  EXPECT_THAT(db.rows("SELECT flock_graph, flock_options FROM flock_communities "
                      "WHERE (flock_graph = 'karate' AND flock_options = '' AND vertex = '1') "
                      "   OR (flock_graph = 'counted' AND flock_options = ' ' AND vertex = '1')"),
              ElementsAre("karate|", "counted| "));
}

TEST_F(Query, APreparedStatementFollowsItsParametersAndTheData) {
  sqlite3_stmt* statement = nullptr;
  ASSERT_EQ(sqlite3_prepare_v2(db.handle(),
                               "SELECT (SELECT edges + rounds FROM flock_summary(?1, ?2) "
                               "  WHERE vertices > id) FROM people WHERE id < 3",
                               -1, &statement, nullptr),
            SQLITE_OK);
  const auto run = [&](const char* graph, const char* options) {
    sqlite3_bind_text(statement, 1, graph, -1, SQLITE_STATIC);
    sqlite3_bind_text(statement, 2, options, -1, SQLITE_STATIC);
    int sum = 0;
    while (sqlite3_step(statement) == SQLITE_ROW) sum += sqlite3_column_int(statement, 0);
    sqlite3_reset(statement);
    return sum;
  };
  EXPECT_EQ(run("karate", "max_rounds=0"), 3 * 78);
  EXPECT_EQ(run("karate", "max_rounds=1"), 3 * 79);
  db.execute("DELETE FROM karate WHERE rowid <= 10");
  EXPECT_EQ(run("karate", "max_rounds=1"), 3 * 69);
  sqlite3_finalize(statement);
}

TEST_F(Query, AnArgumentThatCannotBePassedIsAnErrorAndNeverADefault) {
  for (const char* sql : {"SELECT * FROM flock_summary('karate', r.options) CROSS JOIN runs r",
                          "SELECT * FROM flock_summary('karate') WHERE flock_options LIKE 'seed=2'",
                          "SELECT * FROM flock_summary('karate') WHERE flock_options > ''"}) {
    EXPECT_THAT(db.error(sql), HasSubstr("does not pass them")) << sql;
  }
  for (const char* sql : {"SELECT * FROM flock_rounds", "SELECT * FROM flock_rounds()",
                          "SELECT * FROM flock_summary(edges)"}) {
    EXPECT_THAT(db.error(sql), HasSubstr("name a table in single quotes")) << sql;
  }
  // Some versions of SQLite pass these on, and some do not.
  const auto right_or_refused = [&](const std::string& sql) {
    if (db.error(sql) != "no error") return db.error(sql).starts_with("flock_summary: ");
    return db.rows(sql) == Lines{"paper"};
  };
  EXPECT_TRUE(
      right_or_refused("SELECT DISTINCT method FROM runs LEFT JOIN flock_summary('karate') "
                       "WHERE flock_options = 'method=paper'"));
  EXPECT_TRUE(right_or_refused(
      "SELECT DISTINCT method FROM runs RIGHT JOIN flock_summary('karate', 'method=paper')"));
}

TEST_F(Query, TheUsersOwnColumnsAreNotCaptured) {
  db.execute("CREATE TABLE jobs(graph, options); INSERT INTO jobs VALUES ('karate', 'seed=3')");
  EXPECT_EQ(db.text("SELECT count(*) FROM jobs, flock_communities(graph, options)"), "34");
}

TEST_F(Query, AnOuterCteIsNotVisibleAndTheErrorSaysSo) {
  for (const char* graph : {"e", "SELECT * FROM e"}) {
    EXPECT_THAT(db.error("WITH e AS (SELECT 1, 2) SELECT * FROM flock_summary(?1)", {graph}),
                HasSubstr("A WITH clause of the outer query is not visible"));
  }
}

TEST_F(Query, CommunitiesRoundsAndSummaryInTurnDetectOnce) {
  const auto reused = [&](const std::string& graph, const std::string& options) {
    return db.integer("SELECT reused FROM flock_summary(?1, ?2)", {graph, options}) == 1;
  };
  db.execute(
      "SELECT * FROM flock_communities('karate'); SELECT * FROM flock_rounds('karate', 'seed=2')");
  EXPECT_TRUE(reused("karate", ""));
  EXPECT_TRUE(reused("karate", "seed=2"));
  EXPECT_TRUE(reused("SELECT target, source FROM karate", "seed=1, threads=1"));
  EXPECT_FALSE(reused("karate", "seed=3"));
}

TEST_F(Query, TheAnswerIsFreshAfterAnyChange) {
  const auto groups = [&] {
    return db.text("SELECT group_concat(community, '') FROM flock_communities('e')");
  };
  db.execute(R"(CREATE TABLE e(source, target, weight);
      INSERT INTO e VALUES (1, 2, '9'), (2, 3, '1'), (3, 4, '9'), (4, 1, '1'))");
  EXPECT_EQ(groups(), "0011");
  db.execute("BEGIN; UPDATE e SET weight = 10 - weight");
  EXPECT_EQ(groups(), "0110");
  db.execute("ROLLBACK");
  EXPECT_EQ(groups(), "0011");

  for (int row = 1; row <= 4; ++row) {
    sqlite3_blob* blob = nullptr;
    ASSERT_EQ(sqlite3_blob_open(db.handle(), "main", "e", "weight", row, 1, &blob), SQLITE_OK);
    EXPECT_EQ(sqlite3_blob_write(blob, row % 2 == 1 ? "1" : "9", 1, 0), SQLITE_OK);
    sqlite3_blob_close(blob);
  }
  EXPECT_EQ(groups(), "0110");

  db.execute("CREATE TEMP TABLE e(u, v); INSERT INTO e VALUES (1, 3), (2, 4)");
  EXPECT_EQ(groups(), "0101");
  db.execute(
      "DROP TABLE e; DROP TABLE e; CREATE TABLE e(u, v); INSERT INTO e VALUES (5, 7), (6, 8)");
  EXPECT_EQ(db.text("SELECT group_concat(vertex) FROM flock_communities('e')"), "5,6,7,8");
}

}  // namespace
}  // namespace flock::test
