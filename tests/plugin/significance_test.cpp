#include <gmock/gmock.h>

#include <string>

#include "tests/support/database.h"

namespace flock::test {
namespace {

using testing::HasSubstr;

class FlockSignificance : public testing::Test {
 protected:
  FlockSignificance() { db.import_karate(); }

  std::string cells(const std::string& columns, const std::string& graph,
                    const std::string& options = "") {
    return db.text("SELECT " + columns + " FROM flock_significance(?1, ?2)", {graph, options});
  }

  std::string refusal(const std::string& graph, const std::string& options) {
    return db.error("SELECT * FROM flock_significance(?1, ?2)", {graph, options});
  }

  /// Every pair of 12 vertices, with a weight made from the ends `a.n` and `b.n`.
  static std::string all_pairs(const std::string& weight) {
    return "SELECT a.n AS source, b.n AS target, " + weight + " AS weight FROM (" + numbers(12) +
           ") a, (" + numbers(12) + ") b WHERE a.n < b.n";
  }

  Database db;
};

TEST_F(FlockSignificance, TheKarateClubBeatsEveryRandomGraph) {
  EXPECT_EQ(cells("p_value, samples, z > 2, abs(z - (modularity - null_mean) / null_sd) < 1e-12",
                  "karate"),
            "0.05|19|1|1");
  EXPECT_EQ(cells("p_value, samples", "karate", "method=leiden, samples=99"), "0.01|99");
}

TEST_F(FlockSignificance, AnyMethodIsTestedWithTheModularityOfItsSummary) {
  for (const std::string options :
       {"", "method=paper, remove_edges=8", "method=leiden", "method=louvain", "method=fastgreedy",
        "method=infomap", "refine=leiden, resolution=2, min_size=4"}) {
    EXPECT_EQ(cells("modularity, null_mean < modularity", "karate", options),
              db.text("SELECT modularity, 1 FROM flock_summary('karate', ?1)", {options}))
        << options;
  }
}

TEST_F(FlockSignificance, TheLastRoundCanBeTestedThoughRandomGraphsEndSooner) {
  const std::string options = "method=paper, stop=decline, remove_edges=6";
  const std::string last = db.text("SELECT rounds FROM flock_summary('karate', ?1)", {options});
  EXPECT_EQ(cells("samples", "karate", options + ", round=" + last), "19");
}

TEST_F(FlockSignificance, FewRandomGraphsAreSignificant) {
  EXPECT_LE(db.integer("SELECT sum(p_value <= 0.05) FROM (" + numbers(30) +
                       "), flock_significance('SELECT source, target FROM flock_planted(''sizes="
                       "\"40,40\", degree=5, p_in=0.5, seed=' || n || ''')')"),
            4);
}

TEST_F(FlockSignificance, FewRandomGraphsWhoseHubsCarryTheWeightAreSignificant) {
  db.execute(R"(
      CREATE TABLE links AS SELECT n, source, target FROM ()" +
             numbers(100) + R"(),
        flock_planted('sizes="40,40", degree=6, p_in=0.5, seed=' || n);
      CREATE TABLE degrees(n INT, id INT, k, PRIMARY KEY (n, id));
      INSERT INTO degrees SELECT n, id, count(*)
        FROM (SELECT n, source AS id FROM links UNION ALL SELECT n, target FROM links) GROUP BY 1, 2;
      CREATE TABLE weighted AS SELECT l.*, a.k * a.k * b.k * b.k AS weight FROM links l
        JOIN degrees a ON (a.n, a.id) = (l.n, source) JOIN degrees b ON (b.n, b.id) = (l.n, target))");
  EXPECT_LE(
      db.integer(
          "SELECT sum(p_value <= 0.05) FROM (" + numbers(100) +
          "), flock_significance('SELECT source, target, weight FROM weighted WHERE n = ' || n)"),
      10);
}

TEST_F(FlockSignificance, GroupsWhoseHubsCarryTheHeavyEdgesAreFound) {
  // Each of two teams has three leads with heavy edges among them. A member has two leads.
  db.execute(
      "CREATE TABLE teams(source, target, weight); INSERT INTO teams VALUES (3, 103, 1);"
      "WITH n AS MATERIALIZED (" +
      numbers(23) + R"(), team(first) AS (VALUES (0), (100))
      INSERT INTO teams SELECT first + a.n, first + b.n, iif(b.n < 3, 60, 1 + b.n % 2)
        FROM team, n a, n b WHERE a.n < 3 AND a.n < b.n AND (b.n < 3 OR b.n % 3 <> a.n))");
  EXPECT_EQ(cells("p_value <= 0.05", "teams", "samples=99"), "1");
}

TEST_F(FlockSignificance, ACountWithSizesIsTestedThoughRandomGraphsCannotMeetIt) {
  // The path has two halves. Its random graphs are a path and rings, of other sizes.
  const std::string path = "SELECT n, n + 1 FROM (" + numbers(99) + ")";
  for (const char* options : {"communities=2, max_size=50", "communities=2, min_size=50"}) {
    EXPECT_EQ(cells("samples, round(modularity, 2)", path, options), "19|0.49") << options;
  }
  EXPECT_THAT(refusal(path, "communities=2, max_size=49"), HasSubstr("contradict"));
}

TEST_F(FlockSignificance, ACompleteTableIsJudgedByItsWeights) {
  EXPECT_EQ(cells("p_value", all_pairs("iif(a.n / 4 = b.n / 4, 0.9, 0.2)")), "0.05");
  EXPECT_EQ(cells("*", all_pairs("1")), "0.0|0.0|0.0|NULL|1.0|19");
}

TEST_F(FlockSignificance, AStarOrASingleEdgeIsNoFinding) {
  EXPECT_EQ(cells("z, p_value", "SELECT -1, n, n + 1 AS weight FROM (" + numbers(9) + ")"),
            "NULL|1.0");
  EXPECT_EQ(cells("z, p_value", "SELECT 1, 2"), "NULL|1.0");
}

TEST_F(FlockSignificance, AGraphWithoutEdgesHasNothingToTest) {
  EXPECT_EQ(cells("*", "SELECT 1, 1"), "NULL|NULL|NULL|NULL|NULL|0");
}

TEST_F(FlockSignificance, TheSeedMattersAndRowOrderAndThreadsDoNot) {
  const std::string expected = cells("*", "karate", "samples=150, threads=1");
  EXPECT_EQ(cells("*", "SELECT target AS a, source AS b FROM karate ORDER BY rowid DESC",
                  "samples=150, threads=3"),
            expected);
  EXPECT_NE(cells("*", "karate", "samples=150, seed=2"), expected);
}

TEST_F(FlockSignificance, ABadNumberOfSamplesIsRefused) {
  EXPECT_THAT(refusal("karate", "samples=0"), HasSubstr("from 1 to 1000000"));
  EXPECT_THAT(refusal("karate", "sample=9"), HasSubstr("samples"));
}

TEST_F(FlockSignificance, ATightMemoryLimitTakesFewerSamplesAtOnceAndATighterOneIsRefused) {
  db.execute("CREATE TABLE large AS SELECT * FROM flock_planted('sizes=\"900,900\", degree=20')");
  const std::string options = "samples=4, threads=4, max_memory_mb=";
  // The least limit that is not refused has room for one sample.
  int least = 1;
  while (least < 100 && refusal("large", options + std::to_string(least)) != "no error") ++least;
  EXPECT_EQ(cells("*", "large", options + std::to_string(least)),
            cells("*", "large", options + "100"));
  EXPECT_THAT(refusal("large", options + std::to_string(least - 1)), HasSubstr("would need about"));
}

}  // namespace
}  // namespace flock::test
