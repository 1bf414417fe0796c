// flock_edges, flock_profiles and flock_svg. tests/shell parses the pictures as XML.

#include <gmock/gmock.h>

#include "tests/support/database.h"

namespace flock::test {
namespace {

using testing::AllOf;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::StartsWith;

/// `karate`, and `barbell`: two weighted triangles, joined by a light edge from c to d.
class AnalysisFunctions : public testing::Test {
 protected:
  AnalysisFunctions() {
    db.import_karate();
    db.execute(R"(
        CREATE TABLE barbell(source, target, weight);
        INSERT INTO barbell VALUES ('b', 'a', 1), ('a', 'b', 2), ('b', 'c', 4), ('c', 'a', 2),
          ('d', 'c', 1), ('d', 'e', 2), ('e', 'f', 2), ('f', 'd', 2), ('f', 'f', 9))");
  }

  Database db;
};

TEST_F(AnalysisFunctions, EachDistinctEdgeIsOneRowWithTheLesserIdFirst) {
  EXPECT_THAT(db.rows("SELECT source, target, weight, source_community, target_community "
                      "FROM flock_edges('barbell')"),
              ElementsAre("a|b|3.0|0|0", "a|c|2.0|0|0", "b|c|4.0|0|0", "c|d|1.0|0|1", "d|e|2.0|1|1",
                          "d|f|2.0|1|1", "e|f|2.0|1|1"));
}

TEST_F(AnalysisFunctions, TheBridgeIsTheMostMisalignedEdgeAndGoesFirst) {
  for (const char* method : {"method=flock", "method=paper"}) {
    EXPECT_EQ(db.text("SELECT source, target, removed_round FROM flock_edges('barbell', ?1) "
                      "ORDER BY misalignment DESC LIMIT 1",
                      {method}),
              "c|d|1")
        << method;
  }
}

TEST_F(AnalysisFunctions, EdgesAgreeWithTheRoundsAndTheCommunities) {
  for (const char* options : {"seed=3", "method=paper", "method=paper, max_rounds=4"}) {
    SCOPED_TRACE(options);
    // Asking for the rounds first leaves a kept detection that has no record of the edges.
    const Lines removed = db.rows(
        "SELECT round, removed FROM flock_rounds('karate', ?1) WHERE removed > 0", {options});
    EXPECT_EQ(db.rows("SELECT removed_round, count(*) FROM flock_edges('karate', ?1) "
                      "WHERE removed_round NOT NULL GROUP BY 1",
                      {options}),
              removed);
    EXPECT_EQ(
        db.integer("SELECT count(*) FROM flock_edges('karate', ?1) WHERE removed_round IS NULL",
                   {options}),
        db.integer("SELECT min(remaining) FROM flock_rounds('karate', ?1)", {options}));
    EXPECT_NEAR(db.real("SELECT avg(misalignment) FROM flock_edges('karate', ?1)", {options}),
                db.real("SELECT mean_misalignment FROM flock_rounds('karate', ?1) WHERE round = 1",
                        {options}),
                1e-4);
    EXPECT_EQ(db.integer(R"(
        SELECT count(*) FROM flock_edges('karate', ?1) e
          JOIN flock_communities('karate', ?1) s
            ON s.vertex = e.source AND s.community = e.source_community
          JOIN flock_communities('karate', ?1) t
            ON t.vertex = e.target AND t.community = e.target_community)",
                         {options}),
              78);
  }
}

TEST_F(AnalysisFunctions, EdgesHaveCommunitiesButNoRemovalWithIgraphsMethods) {
  EXPECT_EQ(db.text("SELECT count(*), count(misalignment), count(removed_round), "
                    "sum(source_community <> target_community) "
                    "FROM flock_edges('barbell', 'method=leiden')"),
            "7|0|0|1");
}

TEST_F(AnalysisFunctions, LookingUpEdgesGivesTheRowsOfAScan) {
  const std::string edges = "SELECT * FROM flock_edges('karate', 'method=paper, max_rounds=30') ";
  for (const char* condition :
       {"source = '3'", "target = '34'", "removed_round = 2", "removed_round IS NULL",
        "source_community = 1", "target_community = 0"}) {
    const Lines found = db.rows(edges + "WHERE " + condition);
    EXPECT_FALSE(found.empty()) << condition;
    EXPECT_EQ(found, db.rows(edges + "WHERE +" + condition)) << condition;
  }
}

TEST_F(AnalysisFunctions, ProfilesMatchAnExampleWorkedByHand) {
  // The volumes are 19 and 13 of 32, so the shares are 18/32 - (19/32)^2 and 12/32 - (13/32)^2.
  EXPECT_THAT(db.rows("SELECT community, size, internal_weight, boundary_weight, "
                      "round(13 * conductance, 9), round(1024 * modularity, 6), hub "
                      "FROM flock_profiles('barbell')"),
              ElementsAre("0|3|9.0|1.0|1.0|215.0|b", "1|3|6.0|1.0|1.0|215.0|d"));
}

TEST_F(AnalysisFunctions, ProfilesAddUpToTheSummaryWithAnyMethod) {
  for (const char* method : {"method=flock", "method=paper", "method=louvain"}) {
    EXPECT_EQ(db.text("SELECT count(*), sum(size), round(sum(modularity), 12), "
                      "CAST(sum(internal_weight + boundary_weight / 2) AS INTEGER) "
                      "FROM flock_profiles('karate', ?1)",
                      {method}),
              db.text("SELECT communities, vertices, round(modularity, 12), edges "
                      "FROM flock_summary('karate', ?1)",
                      {method}));
  }
}

TEST_F(AnalysisFunctions, IdsComeBackAsTheyWereStored) {
  db.execute("CREATE TABLE mixed AS VALUES (7, 'x'), (2.5, x'00ff')");
  EXPECT_THAT(db.rows("SELECT quote(source), quote(target) FROM flock_edges('mixed')"),
              ElementsAre("2.5|X'00FF'", "7|'x'"));
  EXPECT_THAT(db.rows("SELECT quote(hub) FROM flock_profiles('mixed')"), ElementsAre("2.5", "7"));
  EXPECT_THAT(db.text("SELECT flock_svg('mixed')"),
              AllOf(HasSubstr(">2.5<"), HasSubstr(">7<"), HasSubstr("00")));
}

TEST_F(AnalysisFunctions, GraphsWithoutEdgesGiveEmptyAnswers) {
  db.execute("CREATE TABLE nothing_yet(source, target)");
  EXPECT_TRUE(db.rows("SELECT * FROM flock_edges('nothing_yet')").empty());
  EXPECT_TRUE(db.rows("SELECT * FROM flock_profiles('nothing_yet')").empty());
  EXPECT_THAT(db.text("SELECT flock_svg('nothing_yet')"), HasSubstr("0 communities"));
  EXPECT_THAT(db.text("SELECT flock_svg('nothing_yet', 'plot=rounds')"), HasSubstr("0 rounds"));
  EXPECT_EQ(db.text("SELECT * FROM flock_profiles('VALUES (5, 5)')"), "0|1|0.0|0.0|NULL|NULL|5");
}

TEST_F(AnalysisFunctions, ThePictureShowsTheDetectionThatItsOptionsChoose) {
  for (const std::string options : {"seed=5", "method=paper", "method=infomap"}) {
    const std::string heading = db.text(
        "SELECT printf('%d communities. 34 vertices, 78 edges, modularity %.3f', communities, "
        "modularity) FROM flock_summary('karate', ?1)",
        {options});
    EXPECT_THAT(db.text("SELECT flock_svg('karate', ?1)", {options}), HasSubstr(heading));
  }
}

TEST_F(AnalysisFunctions, ThePictureDoesNotDependOnRowOrder) {
  EXPECT_EQ(db.text("SELECT flock_svg('SELECT target, source FROM karate ORDER BY rowid DESC')"),
            db.text("SELECT flock_svg('karate', 'plot=graph')"));
}

TEST_F(AnalysisFunctions, TheChartOfRoundsMarksTheBest) {
  EXPECT_THAT(db.text("SELECT flock_svg('karate', json_object('plot', 'rounds'))"),
              HasSubstr(db.text("SELECT printf('best round (%d): %.3f', round, modularity) "
                                "FROM flock_rounds('karate') WHERE is_best")));
}

TEST_F(AnalysisFunctions, ABadPlotIsAnErrorThatNamesTheFix) {
  EXPECT_THAT(db.error("SELECT flock_svg('karate', 'plot=pie')"),
              AllOf(StartsWith("flock_svg: "), HasSubstr("graph, communities or rounds")));
  EXPECT_THAT(db.error("SELECT flock_svg('karate', 'plot=rounds, method=leiden')"),
              HasSubstr("use method=flock or method=paper"));
  EXPECT_THAT(db.error("SELECT * FROM flock_edges('karate', 'plot=graph')"),
              HasSubstr("unknown option 'plot'"));
}

TEST_F(AnalysisFunctions, AStoredViewCannotCallThem) {
  for (const std::string call :
       {"flock_svg('karate')", "* FROM flock_edges('karate')", "* FROM flock_profiles('karate')"}) {
    db.execute("DROP VIEW IF EXISTS stored; CREATE VIEW stored AS SELECT " + call);
    EXPECT_THAT(db.error("SELECT * FROM stored"), HasSubstr("unsafe use of")) << call;
  }
}

}  // namespace
}  // namespace flock::test
