// A statement that writes a table which one of our functions reads.

#include <gmock/gmock.h>

#include "tests/support/database.h"
#include "tests/support/functions.h"

namespace flock::test {
namespace {

class OwnWrites : public testing::TestWithParam<const char*> {
 protected:
  OwnWrites() {
    db.import_karate();
    db.execute("CREATE TABLE seeds(seed); INSERT INTO seeds VALUES (1), (2), (3)");
    db.execute(
        "CREATE TABLE fixed AS SELECT source + 0 AS source, target + 0 AS target FROM karate");
    db.execute("CREATE TABLE other(a, b); CREATE VIEW through AS SELECT source, target FROM k");
    fill();
  }

  void fill() {
    db.execute("DROP TABLE IF EXISTS k; CREATE TABLE k" + std::string(GetParam()) +
               "; INSERT INTO k(source, target) SELECT * FROM fixed");
  }

  /// The table after `select` is inserted, with `name` for $k.
  Lines after_inserting(const std::string& select, const std::string& name) {
    fill();
    db.execute("INSERT OR REPLACE INTO k(source, target) " + replace_all(select, "$k", name));
    return db.rows("SELECT source, target FROM k ORDER BY 1, 2");
  }

  Database db;
};

INSTANTIATE_TEST_SUITE_P(
    Tables, OwnWrites,
    testing::Values("(source, target)",
                    "(id INTEGER PRIMARY KEY, source, target, UNIQUE (source, target))",
                    "(source, target, PRIMARY KEY (source, target)) WITHOUT ROWID"),
    [](const auto& table) { return std::to_string(table.index); });

TEST_P(OwnWrites, AnInsertReadsItsTableAsItWas) {
  for (const char* select :
       {"SELECT source + 100, target + 100 FROM flock_edges('$k')",
        "SELECT source + 100, target FROM flock_edges('$k') UNION ALL SELECT source + 200, target "
        "FROM flock_edges('$k')",
        "SELECT source + 100 * seed, target FROM seeds, flock_edges('$k', 'seed=' || seed)",
        "SELECT 100 * seed, (SELECT edges FROM flock_summary('$k', 'seed=' || seed)) FROM seeds",
        "SELECT 100 * seed, length(flock_svg('$k', 'plot=rounds')) FROM seeds",
        "SELECT 100 * seed, vertices FROM seeds, flock_summary('VALUES (1, 2)', 'vertices=\"SELECT "
        "source FROM $k\", "
        "seed=' || seed)",
        "SELECT 100 * seed, edges FROM seeds, flock_summary('SELECT source, target FROM "
        "flock_edges(''$k'')', 'seed=' || seed)",
        "SELECT a.edges + 100, b.edges FROM flock_summary('$k') a, flock_summary('SELECT source, "
        "target FROM $k') b",
        "VALUES (100, (SELECT edges FROM flock_summary('$k'))), (200, (SELECT edges FROM "
        "flock_summary('$k')))",
        "SELECT 100, 200 UNION ALL SELECT edges + 100, (SELECT count(*) FROM k) FROM "
        "flock_summary('$k')"}) {
    const Lines expected = after_inserting(select, "fixed");
    EXPECT_GT(expected.size(), 78);
    EXPECT_EQ(after_inserting(select, "k"), expected) << select;
    EXPECT_EQ(after_inserting(select, "through"), expected) << select;
  }
}

TEST_P(OwnWrites, AReadThatComesTooLateIsAnErrorThatNamesTheFix) {
  for (const std::string select :
       {"SELECT 100, 200 UNION ALL SELECT source + 100, target FROM flock_edges('k')",
        "SELECT 100, edges FROM flock_summary('fixed') UNION ALL SELECT 200, edges FROM "
        "flock_summary('k')",
        "SELECT 100 * seed, edges FROM seeds, flock_summary('SELECT source, target FROM k WHERE "
        "target > ' || seed)",
        "VALUES (100, 200), (300, flock_svg('k'))"}) {
    EXPECT_THAT(db.error("; /* */ INSERT INTO k(source, target) " + select),
                testing::HasSubstr("TEMP table first"))
        << select;
    EXPECT_EQ(db.text("SELECT count(*) FROM k"), "78");
    EXPECT_EQ(db.error("INSERT INTO other " + select), "no error");
  }
}

TEST_P(OwnWrites, EachRunOfAPreparedInsertStartsAfresh) {
  sqlite3_stmt* statement = nullptr;
  sqlite3_prepare_v2(db.handle(),
                     "INSERT INTO k(source, target) SELECT 100 * seed, edges FROM seeds, "
                     "flock_summary('k', 'seed=' || seed)",
                     -1, &statement, nullptr);
  for (int run = 0; run < 3; ++run) {
    db.execute("INSERT INTO other VALUES (1, 2)");
    EXPECT_EQ(sqlite3_step(statement), SQLITE_DONE) << sqlite3_errmsg(db.handle());
    sqlite3_reset(statement);
  }
  sqlite3_finalize(statement);
  EXPECT_EQ(db.rows("SELECT DISTINCT target FROM k WHERE source >= 100 ORDER BY 1"),
            (Lines{"78", "81", "84"}));
}

TEST(OwnWritesOfAnyKind, KeptRowsKeepTheirTypesAndColumns) {
  Database db;
  db.execute(R"(CREATE TABLE k(source, target, calls);
      INSERT INTO k VALUES (1, 'a', 2), (2.5, x'00', '3'), (x'', NULL, 1), ('a', 2.5, 0.5))");
  const std::string sweep =
      "SELECT quote(source), quote(target), weight FROM json_each('[\"none\", \"calls\"]'), "
      "flock_edges('k', 'weight=' || value)";
  const Lines expected = db.rows(sweep);
  db.execute("INSERT INTO k " + sweep);
  EXPECT_EQ(db.rows("SELECT * FROM k WHERE rowid > 4"), expected);
}

TEST(OwnWritesOfAnyKind, AFirstReadInALaterRowIsRefused) {
  Database db;
  db.import_karate();
  EXPECT_THAT(db.error("INSERT INTO karate SELECT 100 + n, iif(n = 0, 0, (SELECT edges FROM "
                       "flock_summary('karate'))) FROM (" +
                       numbers(2) + ")"),
              testing::HasSubstr("TEMP table first"));
}

TEST(OwnWritesOfAnyKind, RowsTooManyToKeepAreReadOnceButNotTwice) {
  Database db;
  db.execute(
      "CREATE TABLE k AS SELECT n AS source, n + 1 AS target, zeroblob(9999) AS note FROM (" +
      numbers(99) + ")");
  const std::string select = "SELECT -1, edges, 0 FROM flock_summary('k', 'max_memory_mb=1')";
  EXPECT_EQ(db.error("INSERT INTO k " + select), "no error");
  EXPECT_THAT(db.error("INSERT INTO k " + select + " UNION ALL " + select),
              testing::HasSubstr("TEMP table first"));
}

TEST(OwnWritesOfAnyKind, AnUpdateFromAndAReplaceSeeTheMembershipAsItWas) {
  Database db;
  db.import_karate();
  const std::string score =
      "flock_modularity('karate', 'saved', 'resolution=' || (1 + 0 * vertex))";
  for (const std::string& statement :
       {"REPLACE INTO saved SELECT vertex, vertex + " + score + " FROM flock_communities('karate')",
        "UPDATE saved SET label = id + s FROM (SELECT vertex AS id, " + score +
            " AS s FROM flock_communities('karate')) WHERE vertex = id + 0"}) {
    db.execute(
        "DROP TABLE IF EXISTS saved; CREATE TABLE saved(vertex INTEGER PRIMARY KEY, label);"
        "INSERT INTO saved SELECT vertex, 0 FROM flock_communities('karate');" +
        statement);
    EXPECT_EQ(db.text("SELECT count(*) FROM saved WHERE label = vertex"), "34") << statement;
  }
}

}  // namespace
}  // namespace flock::test
