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
  EXPECT_EQ(cells("*", "large", options + "4"), cells("*", "large", options + "100"));
  EXPECT_THAT(refusal("large", options + "3"), HasSubstr("rewiring this graph would need about"));
}

}  // namespace
}  // namespace flock::test
