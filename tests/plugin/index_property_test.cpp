// Random writes, updates, rollbacks and reopenings on two connections. integrity-check holds each
// vertex that an update has looked up against the reader of flock_communities, so it passes only if
// no change was missed and the two read rows alike. For more seeds, add --gtest_shuffle
// --gtest_repeat=100.

#include <gmock/gmock.h>

#include <array>

#include "core/base/random.h"
#include "tests/support/functions.h"
#include "tests/support/index.h"

namespace flock::test {
namespace {

struct IndexedTable {
  const char* name;
  const char* schema;  ///< With the columns k, a, b and w.
  const char* options;
  const char* limits = "";
};

constexpr auto kIndexedTables = std::to_array<IndexedTable>({
    {"Plain", "CREATE TABLE e(k, a, b, w)", "weight=none, trim=false"},
    {"Log", "CREATE TABLE e(k INTEGER PRIMARY KEY, a TEXT, b TEXT, w)", "repeats=add, trim=true"},
    {"Weighted", "CREATE TABLE e(k UNIQUE ON CONFLICT REPLACE, a INTEGER, b REAL, w)",
     "weight=w, vertices=v", "max_size=9"},
    {"Keyed", "CREATE TABLE e(k, a COLLATE NOCASE, b, w, PRIMARY KEY(a, b)) WITHOUT ROWID",
     "weight=w, trim=true, vertices=v", "min_size=4, resolution=2"},
    {"Undirected",
     "CREATE TABLE e(k NOT NULL DEFAULT 7, a, b, w); CREATE UNIQUE INDEX pair ON e(min(a, b), "
     "max(a, \"b\") DESC); CREATE UNIQUE INDEX some ON e(k) WHERE e.k % 4 = 3 /* ) */",
     "vertices=v"},
    {"TwoKinds", "CREATE TABLE e(k, a, b, w)", "bipartite=true, vertices=v, weight=w"},
    {"TwoKindsTrimmed", "CREATE TABLE e(k, a, b, w)", "bipartite=true, vertices=v, trim=true"},
});

std::uint64_t seed_of_run() {
  return GTEST_FLAG_GET(shuffle) ? testing::UnitTest::GetInstance()->random_seed() : 0;
}

class IndexProperty : public testing::TestWithParam<IndexedTable> {
 protected:
  static constexpr int kVertices = 90;

  template <std::size_t N>
  std::string one_of(const char* const (&choices)[N]) {
    return choices[random.below(N)];
  }

  /// Mostly a number near `around`, in one of its forms.
  std::string id(std::uint64_t around) {
    const std::uint64_t kind = random.below(24);
    if (kind == 0) {
      return one_of({"NULL", "''", "' '", "x'00'", "'x''00'''", "2.5", "'2.5'", "'07'", "1e300",
                     "'ann'", "'Ann'", "' ann'", "'7' || char(160)", "'# c'", "'source'"});
    }
    const std::uint64_t n = kind < 4 ? random.below(kVertices + 30) : around + random.below(6);
    return replace_all(one_of({"N", "N", "N", "N", "N", "'N'", "N.0", "'N.0'"}), "N",
                       std::to_string(n));
  }

  std::string random_write() {
    std::string sql = one_of({
        "INSERT INTO e VALUES ($k, $a, $b, $w)",
        "INSERT OR IGNORE INTO e VALUES ($k, $a, $b, $w), ($k + 1, $b, $a, 1)",
        "INSERT OR FAIL INTO e VALUES (NULL, $a, $b, $w), ($k, $b, $a, 1)",
        "REPLACE INTO e VALUES ($k, $a, $b, $w)",
        "REPLACE INTO e VALUES (NULL, $a, $b, $w), (NULL, 'source', 'target', 1)",
        "REPLACE INTO e(rowid, k, a, b, w) VALUES ($k, $k, $a, $b, $w)",
        "INSERT INTO e VALUES ($k, $a, $b, $w) ON CONFLICT DO UPDATE SET w = w + 1, b = $b",
        "UPDATE e SET w = $w WHERE k = $k",
        "UPDATE OR REPLACE e SET a = $a, b = $b WHERE k = $k",
        "UPDATE OR REPLACE e SET k = k + 4 WHERE k = $k",
        "UPDATE OR REPLACE e SET rowid = rowid + 1 WHERE k = $k",
        "DELETE FROM e WHERE k = $k",
        "DELETE FROM e WHERE $a IN (a, b)",
        "REPLACE INTO v VALUES ($k % 8, $v)",
        "DELETE FROM v WHERE n = $k % 8",
    });
    const std::uint64_t around = random.below(kVertices / 6 + 2) * 6;
    const bool two_kinds = std::string_view(GetParam().options).starts_with("bipartite");
    const std::string side = two_kinds ? one_of({"'a:' || ", "'b:' || ", "'b: ' || "}) : "";
    sql = replace_all(sql, "$v", side + id(around));
    sql = replace_all(replace_all(sql, "$a", id(around)), "$b", id(around));
    sql = replace_all(sql, "$w", one_of({"1", "2", "0.1", "'3'", "0", "1", "0.7", "1e-9"}));
    return replace_all(sql, "$k", std::to_string(random.below(260)));
  }

  /// The update must give the vertices of flock_communities, or the very same error.
  void update_and_compare(Database& db) {
    const std::string vertices = "SELECT quote(vertex) FROM ";
    const std::string fresh = vertices + "flock_communities('e', '" + options +
                              ", max_rounds=0, refine=none') ORDER BY 1";
    const Lines before = db.rows(kStored);
    const std::string error = db.error(kUpdate);
    if (error != "no error") {
      ++refused;
      ASSERT_EQ(replace_all(error, "flock_index", "flock_communities").substr(0, 24),
                db.error(fresh).substr(0, 24))
          << error;
      ASSERT_EQ(db.rows(kStored), before);
      db.execute(
          "DELETE FROM e WHERE a || b GLOB '*[ x#' || char(160) || ']*' OR typeof(a) = 'blob' OR "
          "typeof(b) = 'blob' OR a || b IS NULL; DELETE FROM v;" +
          kUpdate);
    }
    ASSERT_EQ(db.rows(vertices + "t ORDER BY 1"), db.rows(fresh));
    // The last event of each community has its size, and none follows its end.
    ASSERT_EQ(db.rows("SELECT DISTINCT community, community_size FROM t ORDER BY 1"),
              db.rows("SELECT community, size FROM (SELECT *, max(revision) FROM t_events GROUP BY "
                      "community) WHERE size > 0 ORDER BY 1"));
    ASSERT_EQ(db.rows("SELECT community FROM t_events GROUP BY 1 HAVING sum(size = joined AND "
                      "departed = 0) <> 1"),
              Lines());
  }

  Random random{seed_of_run()};
  std::string options = std::string("source=a, target=b, ") + GetParam().options;
  int refused = 0;
};

TEST_P(IndexProperty, StaysSoundAndReadsRowsAsTheFunctionsDo) {
  const ScratchFile file;
  std::array<std::optional<Database>, 2> connections;
  const auto open = [&](int i) {
    connections[i].emplace(file.path).execute(
        "PRAGMA journal_mode = WAL; PRAGMA synchronous = OFF; PRAGMA recursive_triggers = " +
        std::to_string(i));
    sqlite3_db_config(connections[i]->handle(), SQLITE_DBCONFIG_DEFENSIVE, i, nullptr);
  };
  open(0);
  open(1);
  connections[0]->execute(
      GetParam().schema +
      ("; CREATE TABLE v(id, n UNIQUE); CREATE VIRTUAL TABLE t USING flock_index(e, " + options) +
      ", " + GetParam().limits + "); INSERT INTO e SELECT row_number() OVER (), *, 1 FROM (" +
      chain_of_cliques(kVertices / 6, 6) + ");" + kUpdate);

  constexpr int kSteps = 40;
  for (int step = 0; step < kSteps; ++step) {
    const int which = random.below(2);
    if (random.below(10) == 0) open(which);
    Database& db = *connections[which];
    if (random.below(20) == 0) db.execute("VACUUM");
    const std::string end = one_of({"", "", "RELEASE s", "ROLLBACK", "ROLLBACK TO s; COMMIT"});
    const Lines before = db.rows(kStored);
    if (!end.empty()) db.execute("SAVEPOINT s");
    std::string writes;
    for (int i = random.below(20) == 0 ? 120 : random.below(5); i >= 0; --i) {
      std::string sql = random_write();
      if (db.error(sql) == "no error") writes += sql + ";\n";
    }
    SCOPED_TRACE("step " + std::to_string(step) + ":\n" + writes);
    if (random.below(4) != 0) {
      ASSERT_NO_FATAL_FAILURE(update_and_compare(db));
    }
    db.execute(end);
    if (end.starts_with("ROLLBACK")) {
      ASSERT_EQ(db.rows(kStored), before);
    }
    // It cannot read a table that has a bad row.
    const std::string checked = connections[1 - which]->error(kCheck);
    if (checked == "no error") continue;
    ASSERT_THAT(checked, testing::Not(testing::HasSubstr("rebuild")));
    ASSERT_NE(db.error("SELECT * FROM flock_summary('e', '" + options + "')"), "no error");
  }
  EXPECT_LT(refused, kSteps / 2);
  EXPECT_GT(connections[0]->integer("SELECT revision FROM t_state"), 1)
      << "no update changed anything";
}

INSTANTIATE_TEST_SUITE_P(Tables, IndexProperty, testing::ValuesIn(kIndexedTables),
                         [](const auto& row) { return row.param.name; });

// They are too large to be flocked again for so little, so only the search for pieces can do it.
TEST(IndexPieces, LargeAndFragileCommunitiesStayConnected) {
  Random random(seed_of_run());
  Database db;
  db.execute(
      "CREATE TABLE e AS SELECT n + 1 AS source, max(n - n * n % 7, 0) AS target, 1 AS weight FROM "
      "(" +
      numbers(600) + "); CREATE VIRTUAL TABLE t USING flock_index(e, resolution=0.02)");
  for (int step = 0; step < 30; ++step) {
    const std::uint64_t v = random.below(600);
    // Cuts that lie close together, a vertex that leaves, and one that is pulled away.
    db.execute(replace_all(
        replace_all("DELETE FROM e WHERE source IN ($v, $v + 4) OR $v + 9 IN (source, target);"
                    "INSERT INTO e VALUES ($v + 2, $v + 12, 1), ($v + 30, $u, 9);",
                    "$v", std::to_string(v)),
        "$u", std::to_string(random.below(600))));
    ASSERT_EQ(db.error(kUpdate + kCheck), "no error") << "step " << step;
  }
  EXPECT_GT(db.integer("SELECT count(*) FROM t_events WHERE fate = 'split'"), 5);
}

}  // namespace
}  // namespace flock::test
