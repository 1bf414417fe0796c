// The option `previous`: what it reads, and which numbers the communities get.

#include <gmock/gmock.h>

#include <string>

#include "tests/support/sql_graphs.h"

namespace flock::test {
namespace {

using testing::AllOf;
using testing::ElementsAre;
using testing::HasSubstr;

/// Cliques of 0 to 7, 8 to 15 and 16 to 23, saved as the communities 70, 5 and 31.
class Previous : public testing::Test {
 protected:
  Previous() {
    db.execute("CREATE TABLE edges AS " + chain_of_cliques(3, 8));
    db.execute(
        "CREATE TABLE saved AS SELECT n AS vertex, CASE n / 8 WHEN 0 THEN 70 WHEN 1 THEN 5 ELSE 31 "
        "END AS community FROM (" +
        numbers(24) + ")");
  }

  static std::string options(const std::string& previous) {
    return "previous=\"" + previous + "\"";
  }

  /// Each community as "number|first vertex|size", by first vertex.
  Lines refreshed(const std::string& previous = "saved") {
    return db.rows(
        "SELECT community, min(vertex), count(*) FROM flock_communities('edges', ?1) "
        "GROUP BY community ORDER BY 2",
        {options(previous)});
  }

  std::string refusal(const std::string& previous, const std::string& more = "") {
    return db.error("SELECT * FROM flock_communities('edges', ?1)", {options(previous) + more});
  }

  const Lines unchanged = {"70|0|8", "5|8|8", "31|16|8"};
  Database db;
};

TEST_F(Previous, NumbersAreKeptWhateverTheyAre) {
  EXPECT_EQ(refreshed(), unchanged);
  EXPECT_THAT(refreshed("SELECT vertex, (community - 31) * 10000000000 FROM saved"),
              ElementsAre("390000000000|0|8", "-260000000000|8|8", "0|16|8"));
}

TEST_F(Previous, ColumnsAreFoundByNameOrElseAreTheFirstTwo) {
  EXPECT_EQ(refreshed("SELECT 1 AS note, community AS Community, vertex FROM saved"), unchanged);
  EXPECT_EQ(refreshed("SELECT vertex AS id, community AS team, 9 AS note FROM saved"), unchanged);
  EXPECT_THAT(refusal("SELECT vertex FROM saved"), HasSubstr("column"));
  EXPECT_THAT(refusal("nowhere"), HasSubstr("nowhere"));
}

TEST_F(Previous, IdsAndNumbersMayBeTextAsInAnImportedFile) {
  EXPECT_EQ(refreshed("SELECT CAST(vertex AS TEXT), CAST(community AS TEXT) FROM saved"),
            unchanged);
  EXPECT_EQ(refreshed("SELECT 1.0 * vertex, 1.0 * community FROM saved"), unchanged);
}

TEST_F(Previous, AnEmptyTableGivesAFirstRun) {
  db.import_karate();
  EXPECT_EQ(db.rows("SELECT * FROM flock_communities('karate', ?1)",
                    {options("SELECT * FROM saved WHERE 0")}),
            db.rows("SELECT * FROM flock_communities('karate')"));
}

TEST_F(Previous, VerticesThatItLacksJoinTheirNeighbours) {
  EXPECT_EQ(refreshed("SELECT * FROM saved WHERE vertex % 2"), unchanged);
  EXPECT_EQ(refreshed("SELECT * FROM saved WHERE vertex % 8 = 3"), unchanged);
  EXPECT_EQ(refreshed("SELECT vertex, iif(vertex % 2, community, NULL) FROM saved"), unchanged);
}

TEST_F(Previous, ANewCommunityIsNumberedAboveEvenVanishedOnes) {
  db.execute("DELETE FROM saved WHERE community = 5; INSERT INTO saved VALUES ('left', 99)");
  EXPECT_THAT(refreshed(), ElementsAre("70|0|8", "100|8|8", "31|16|8"));
}

TEST_F(Previous, TheLargestPartOfASplitKeepsTheNumber) {
  db.execute("UPDATE saved SET community = 5 WHERE community = 31");
  db.execute("DELETE FROM edges WHERE 10 IN (source, target)");
  EXPECT_THAT(refreshed(), ElementsAre("70|0|8", "71|8|7", "5|16|8"));
}

TEST_F(Previous, TheLargestPartOfAMergeGivesTheNumber) {
  db.execute("INSERT INTO edges " + pairs_where(24, "a.n >= 8"));
  db.execute("DELETE FROM edges WHERE 10 IN (source, target)");
  EXPECT_THAT(refreshed(), ElementsAre("70|0|8", "31|8|15"));
}

TEST_F(Previous, AVertexFollowsItsEdges) {
  db.execute("UPDATE saved SET community = 31 WHERE vertex = 2");
  EXPECT_EQ(refreshed(), unchanged);
}

TEST_F(Previous, UnchangedDataChangesNoRow) {
  db.execute("CREATE TABLE faint AS SELECT source, target FROM flock_lfr('mu=0.6')");
  for (const std::string given : {"min_size=1", "max_size=12", "communities=7", "resolution=2"}) {
    for (const std::string function : {"flock_communities", "flock_hierarchy"}) {
      const std::string query = "SELECT * FROM " + function + "('faint', ?1)";
      db.execute("DROP TABLE saved");
      db.rows("CREATE TABLE saved AS " + query, {given});
      EXPECT_EQ(db.rows(query, {given + ", previous=saved"}), db.rows("SELECT * FROM saved"))
          << function << ", " << given;
    }
  }
}

TEST_F(Previous, ARepeatedRowIsHarmlessButTwoCommunitiesForAVertexAreAnError) {
  EXPECT_EQ(refreshed("SELECT * FROM saved UNION ALL SELECT * FROM saved"), unchanged);
  EXPECT_THAT(refusal("SELECT * FROM saved UNION ALL SELECT '13', 44"),
              AllOf(HasSubstr("13"), HasSubstr("44")));
}

TEST_F(Previous, ACommunityThatIsNoIntegerIsAnErrorThatNamesIt) {
  EXPECT_THAT(refusal("SELECT 13, 'red'"), AllOf(HasSubstr("red"), HasSubstr("integer")));
  EXPECT_THAT(refusal("SELECT 13, 2.5"), AllOf(HasSubstr("2.5"), HasSubstr("integer")));
}

TEST_F(Previous, NoRoomForANewNumberIsAnError) {
  EXPECT_THAT(refusal("SELECT 0, 9223372036854775807"), HasSubstr("9223372036854775807"));
}

TEST_F(Previous, OnlyTheDefaultMethodTakesIt) {
  for (const std::string method : {"paper", "leiden"}) {
    EXPECT_THAT(refusal("saved", ", method=" + method),
                AllOf(HasSubstr("previous"), HasSubstr("method")));
  }
}

TEST_F(Previous, ALaterStatementSeesItsChangesAndTheirRollback) {
  EXPECT_EQ(refreshed(), unchanged);
  db.execute("BEGIN; UPDATE saved SET community = community + 1");
  EXPECT_THAT(refreshed(), ElementsAre("71|0|8", "6|8|8", "32|16|8"));
  db.execute("ROLLBACK");
  EXPECT_EQ(refreshed(), unchanged);
}

TEST_F(Previous, ItMayBeTheTableThatTheStatementWrites) {
  db.execute("CREATE UNIQUE INDEX by_vertex ON saved(vertex)");
  const Lines expected = db.rows("SELECT * FROM saved ORDER BY vertex");
  for (const char* statement :
       {"UPDATE saved SET community = (SELECT community FROM "
        "flock_communities('edges', 'previous=saved') c WHERE c.vertex = saved.vertex)",
        "UPDATE saved SET community = c.community FROM "
        "flock_communities('edges', 'previous=saved') c WHERE c.vertex = saved.vertex",
        "REPLACE INTO saved SELECT vertex, community FROM "
        "flock_communities('edges', 'previous=saved')"}) {
    db.execute("UPDATE saved SET community = 31 WHERE vertex = 2");
    db.execute(statement);
    EXPECT_EQ(db.rows("SELECT * FROM saved ORDER BY vertex"), expected) << statement;
  }
}

TEST_F(Previous, EveryDetectionFunctionShowsTheKeptNumbers) {
  const std::string call = "('edges', 'previous=saved')";
  for (const std::string& query :
       {"community FROM flock_profiles" + call, "source_community FROM flock_edges" + call,
        "community FROM flock_memberships" + call + " WHERE rank = 1"}) {
    EXPECT_THAT(db.rows("SELECT DISTINCT " + query + " ORDER BY 1"), ElementsAre("5", "31", "70"))
        << query;
  }
  EXPECT_EQ(db.text("SELECT min(vertex) FROM flock_communities" + call + " WHERE community = 31"),
            "16");
  EXPECT_THAT(db.text("SELECT flock_svg" + call), HasSubstr("ommunity 70"));
  EXPECT_EQ(db.text("SELECT communities, options ->> 'previous' FROM flock_summary" + call),
            "3|saved");
  EXPECT_EQ(db.text("SELECT * FROM flock_significance" + call),
            db.text("SELECT * FROM flock_significance('edges')"));
}

TEST_F(Previous, TheOrderOfItsRowsDoesNotMatter) {
  db.execute("UPDATE saved SET community = vertex % 4");
  EXPECT_EQ(refreshed("SELECT * FROM saved ORDER BY vertex DESC"), refreshed());
}

TEST_F(Previous, ASavedHierarchyKeepsItsIdsAtEveryLevel) {
  db.import_karate();
  db.execute(R"(CREATE TABLE tree AS
                SELECT vertex, level, 1000 - community AS community, 1000 - parent AS parent,
                       community_size, is_leaf, is_answer
                  FROM flock_hierarchy('karate', 'max_size=5'))");
  EXPECT_EQ(db.rows("SELECT * FROM flock_hierarchy('karate', 'max_size=5, previous=tree') "
                    "ORDER BY vertex, level"),
            db.rows("SELECT * FROM tree ORDER BY vertex, level"));
}

}  // namespace
}  // namespace flock::test
