// What a server can forbid its visitors, and what a database file cannot make us do.

#include <gmock/gmock.h>

#include "tests/support/database.h"

namespace flock::test {
namespace {

using testing::HasSubstr;

class Configure : public testing::Test {
 protected:
  Configure() { db.import_karate(); }

  std::string summary_error(const std::string& options) {
    return db.error("SELECT * FROM flock_summary('karate', ?1)", {options});
  }

  Database db;
};

TEST_F(Configure, ReturnsTheCeilingsAndWorksOnce) {
  EXPECT_THAT(db.error("SELECT flock_configure('threads=0')"), HasSubstr("out of range"));
  EXPECT_THAT(db.error("SELECT flock_configure('seed=1')"), HasSubstr("unknown option"));
  EXPECT_EQ(db.text("SELECT flock_configure('max_memory_mb=64, max_igraph_edges=0, progress=no')"),
            R"({"max_memory_mb":64,"threads":null,"max_igraph_edges":0,"progress":false})");
  for (const char* options : {"max_memory_mb=1", "max_memory_mb=999", ""}) {
    EXPECT_THAT(db.error("SELECT flock_configure(?1)", {options}), HasSubstr("configured already"));
  }
  EXPECT_EQ(Database().text("SELECT flock_configure('{\"threads\": 2}')"),
            R"({"max_memory_mb":null,"threads":2,"max_igraph_edges":null,"progress":true})");
}

TEST_F(Configure, LoadingTheExtensionAgainKeepsTheCeilings) {
  db.execute("SELECT flock_configure('max_igraph_edges=1')");
  ASSERT_EQ(sqlite3_load_extension(db.handle(), FLOCK_LIBRARY, nullptr, nullptr), SQLITE_OK);
  EXPECT_THAT(summary_error("method=leiden"), HasSubstr("at most 1;"));
  EXPECT_THAT(db.error("SELECT flock_configure('')"), HasSubstr("configured already"));
}

TEST_F(Configure, ACallMayAskForLessMemoryButNotForMore) {
  db.execute("SELECT flock_configure('max_memory_mb=3')");
  const std::string large = "runs=1024, dimensions=64, ";
  EXPECT_THAT(summary_error(large), HasSubstr("limit of 3 MB"));
  EXPECT_THAT(summary_error(large + "max_memory_mb=9999"),
              testing::AllOf(HasSubstr("limit of 3 MB"), HasSubstr("flock_configure")));
  EXPECT_THAT(summary_error(large + "max_memory_mb=2"), HasSubstr("limit of 2 MB"));
  EXPECT_EQ(summary_error("max_memory_mb=9999"), "no error");
  EXPECT_THAT(db.error("SELECT * FROM flock_lfr('vertices=1e6, max_memory_mb=9999')"),
              HasSubstr("limit of 3 MB"));
  EXPECT_THAT(db.error("SELECT flock_ari(n, n) FROM (" + numbers(500'000) + ")"),
              HasSubstr("too many to compare"));
}

TEST_F(Configure, IgraphsMethodsAreRefusedAboveTheCeilingAndOursAreNot) {
  db.execute("SELECT flock_configure('max_igraph_edges=77')");
  for (const char* options : {"method=leiden", "method=louvain", "method=fastgreedy",
                              "method=infomap", "refine=leiden"}) {
    EXPECT_THAT(summary_error(options),
                HasSubstr("78 edges, and this connection allows igraph's methods on at most 77"));
    EXPECT_EQ(
        db.error("SELECT * FROM flock_summary('SELECT * FROM karate LIMIT 77', ?1)", {options}),
        "no error");
  }
  EXPECT_EQ(summary_error("method=paper"), "no error");
  EXPECT_EQ(db.error("SELECT flock_svg('karate')"), "no error");
}

TEST_F(Configure, ACallCannotBringBackTheProgressLine) {
  db.execute("SELECT flock_configure('progress=false')");
  testing::internal::CaptureStderr();
  EXPECT_EQ(summary_error("progress=true"), "no error");
  EXPECT_EQ(testing::internal::GetCapturedStderr(), "");
}

using StoredSchema = Configure;

TEST_F(StoredSchema, ATableCalledJsonEachDoesNotBreakJsonOptions) {
  db.execute("CREATE TABLE json_each(key, value); CREATE TEMP VIEW json_each AS SELECT 1");
  EXPECT_EQ(db.text("SELECT method FROM flock_summary('karate', '{\"method\": \"leiden\"}')"),
            "leiden");
}

TEST_F(StoredSchema, AViewCannotMakeUsRunPragmaOptimize) {
  db.execute(R"(CREATE INDEX by_source ON karate(source); SELECT * FROM karate WHERE source = '1';
      CREATE VIEW hidden AS SELECT 1 AS a, 2 AS b FROM pragma_optimize;
      CREATE VIEW edges AS SELECT * FROM karate UNION ALL SELECT * FROM hidden)");
  for (const char* graph : {"edges", "SELECT * FROM edges"}) {
    EXPECT_THAT(db.error("SELECT * FROM flock_summary(?1)", {graph}),
                testing::AnyOf(HasSubstr("must only read"), HasSubstr("unsafe use")));
  }
  EXPECT_EQ(db.text("SELECT count(*) FROM sqlite_master WHERE name GLOB 'sqlite_stat*'"), "0");
  EXPECT_EQ(db.text("SELECT edges FROM flock_summary('SELECT ''pragma_optimize'', name FROM "
                    "pragma_table_info(''karate'')')"),
            "2");
}

TEST_F(StoredSchema, ACheckConstraintCannotCallUs) {
  for (const std::string call :
       {"flock_svg('SELECT seen(1), 2')",
        "\"FLOCK_MODULARITY\" /**/ ('SELECT seen(1), 2', 'VALUES (1, 1), (2, 1)')",
        "flock_configure('')"}) {
    for (const std::string schema : {"main", "other"}) {
      Database victim;
      std::int64_t rows_seen = 0;
      victim.add_counter(&rows_seen);
      // Written past the parser, as in a file from elsewhere.
      victim.execute("ATTACH ':memory:' AS other; CREATE TABLE " + schema +
                     ".t(a); INSERT INTO t VALUES (1); PRAGMA writable_schema = ON");
      victim.rows(
          "UPDATE " + schema + ".sqlite_master SET sql = ?1; PRAGMA writable_schema = RESET",
          {"CREATE TABLE t(a CHECK (" + call + " IS NOT NULL))"});
      for (const char* sql : {"INSERT INTO t VALUES (2)", "PRAGMA integrity_check"}) {
        EXPECT_THAT(victim.error(sql), HasSubstr("unsafe use")) << call << ": " << sql;
      }
      // A pragma that is read as a table drops the message.
      EXPECT_NE(victim.error("SELECT * FROM pragma_quick_check"), "no error") << call;
      EXPECT_EQ(rows_seen, 0);
    }
  }
}

TEST_F(StoredSchema, AColumnNamedAfterAFunctionIsNoCall) {
  db.execute("CREATE TABLE pictures(flock_svg CHECK (flock_svg <> ''))");
  EXPECT_EQ(db.error("INSERT INTO pictures VALUES (flock_svg('karate'))"), "no error");
}

}  // namespace
}  // namespace flock::test
