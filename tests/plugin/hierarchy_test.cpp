// flock_hierarchy, and the options `communities` and `max_size`.

#include <gmock/gmock.h>

#include <algorithm>
#include <map>
#include <string>

#include "core/base/random.h"
#include "tests/support/sql_graphs.h"

namespace flock::test {
namespace {

using testing::AllOf;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

const std::map<std::string, std::string>& shapes() {
  static const std::map<std::string, std::string> kShapes = {
      {"Karate", "SELECT * FROM karate"},
      {"OneEdge", "SELECT 1 AS source, 2 AS target"},
      {"Star", pairs_where(40, "a.n = 0")},
      {"Clique", pairs_where(25, "true")},
      {"Path", pairs_where(90, "b.n = a.n + 1")},
      {"Grid", pairs_where(144, "b.n = a.n + 12 OR (b.n = a.n + 1 AND b.n % 12 > 0)")},
      {"Cliques", chain_of_cliques(12, 6)},
      {"ManyComponents", pairs_where(120, "a.n / 3 = b.n / 3") +
                             " UNION ALL SELECT 200 + source, 200 + target FROM karate"
                             " UNION ALL SELECT 500, NULL"},
      {"Sparse", "SELECT source, target FROM flock_planted('sizes=\"90,90\", degree=2')"},
      {"Weighted",
       "SELECT source, target, 1 + source * target % 7 AS weight "
       "FROM flock_lfr('vertices=300, mu=0.3, seed=4')"},
  };
  return kShapes;
}

/// The rules that hold for any graph. A query that looks for a breach must find no row.
class AnyHierarchy : public testing::TestWithParam<std::string> {
 protected:
  AnyHierarchy() {
    db.import_karate();
    db.execute("CREATE TABLE edges AS " + shapes().at(GetParam()));
    db.execute(R"(
        CREATE TABLE ends(vertex INTEGER, other INTEGER, PRIMARY KEY(vertex, other));
        INSERT INTO ends SELECT source, target FROM flock_edges('edges')
                   UNION SELECT target, source FROM flock_edges('edges');
        CREATE TABLE tree(vertex INTEGER, level, community, parent, community_size, is_leaf,
                          is_answer, UNIQUE(vertex, level), UNIQUE(community, vertex));
        CREATE VIEW nodes AS
        SELECT DISTINCT community, level, parent, community_size, is_leaf, is_answer FROM tree)");
    vertices = db.integer("SELECT vertices FROM flock_summary('edges')");
    components = db.integer("SELECT communities FROM flock_rounds('edges') WHERE round = 0");
  }

  void expect_none(const std::string& breaches) {
    EXPECT_THAT(db.rows(breaches), IsEmpty()) << breaches;
  }

  void expect_the_rules(const std::string& options, const std::string& graph = "edges") {
    SCOPED_TRACE(options);
    db.rows("DELETE FROM tree; INSERT INTO tree SELECT * FROM flock_hierarchy('" + graph + "', '" +
            options + "')");
    expect_unique_ids();
    expect_nesting();
    expect_connected();
    EXPECT_EQ(db.rows("SELECT vertex, community, community_size FROM tree WHERE is_answer "
                      "ORDER BY vertex"),
              db.rows("SELECT vertex, community, community_size FROM flock_communities(?1, ?2) "
                      "ORDER BY 0 + vertex",
                      {graph, options}));
  }

  void expect_unique_ids() {
    expect_none("SELECT community FROM nodes GROUP BY community HAVING count(*) > 1");
    expect_none("SELECT community FROM tree GROUP BY community HAVING count(*) <> community_size");
  }

  void expect_nesting() {
    EXPECT_EQ(db.integer("SELECT count(DISTINCT vertex) FROM tree"), vertices);
    expect_none("SELECT * FROM nodes WHERE (level = 0) <> (parent IS NULL)");
    expect_none(R"(SELECT vertex FROM tree GROUP BY vertex
                   HAVING count(*) <> max(level) + 1 OR sum(is_leaf) <> 1
                       OR sum(is_leaf * level) <> max(level))");
    expect_none(R"(SELECT * FROM tree child JOIN tree above USING (vertex)
                    WHERE above.level = child.level - 1
                      AND (above.community <> child.parent
                           OR above.community_size <= child.community_size))");
  }

  void expect_connected() {
    expect_none(R"(
        WITH RECURSIVE reached(community, vertex) AS (
          SELECT community, min(vertex) FROM tree GROUP BY community
          UNION
          SELECT r.community, t.vertex FROM reached r CROSS JOIN ends e USING (vertex)
           CROSS JOIN tree t ON t.community = r.community AND t.vertex = e.other)
        SELECT community, vertex FROM tree EXCEPT SELECT * FROM reached)");
  }

  Database db;
  std::int64_t vertices = 0;
  std::int64_t components = 0;
};

INSTANTIATE_TEST_SUITE_P(Shapes, AnyHierarchy,
                         testing::Values("Karate", "OneEdge", "Star", "Clique", "Path", "Grid",
                                         "Cliques", "ManyComponents", "Sparse", "Weighted"),
                         [](const auto& shape) { return shape.param; });

TEST_P(AnyHierarchy, IsNestedAndConnectedAndHoldsTheAnswer) {
  for (const char* options : {"", "seed=2", "resolution=3", "min_size=4", "refine=leiden"}) {
    expect_the_rules(options);
    EXPECT_LT(db.integer("SELECT max(level) FROM tree"), 12);
  }
}

TEST_P(AnyHierarchy, HasNoLeafAboveMaxSize) {
  for (const int most : {1, 2, 5, 10}) {
    const std::string options = "max_size=" + std::to_string(most);
    expect_the_rules(options);
    EXPECT_LE(db.integer("SELECT max(community_size) FROM tree WHERE is_leaf OR is_answer"), most);
  }
  expect_the_rules("min_size=3, max_size=8");
  EXPECT_LE(db.integer("SELECT max(community_size) FROM tree WHERE is_leaf OR is_answer"), 8);
}

TEST_P(AnyHierarchy, AnswersWithTheCountAskedForAndThenWholeComponents) {
  for (const std::int64_t wanted : {std::int64_t{1}, std::int64_t{2}, std::int64_t{5}, vertices}) {
    if (wanted > vertices) continue;
    const std::string count = std::to_string(wanted);
    expect_the_rules("communities=" + count);
    const std::int64_t found = db.integer("SELECT count(*) FROM nodes WHERE is_answer");
    EXPECT_EQ(db.integer("SELECT count(*) FROM nodes WHERE is_answer AND community < " + count),
              wanted);
    EXPECT_LE(found, wanted + components - 1);
    expect_none(
        "SELECT * FROM tree t JOIN ends e USING (vertex) JOIN tree u ON u.vertex = e.other WHERE "
        "t.is_answer AND u.is_answer AND t.community <> u.community AND t.community >= " +
        count);
  }
}

TEST_P(AnyHierarchy, KeepsTheRulesWhenItIsRefreshed) {
  for (const std::string options : {"seed=1", "max_size=6"}) {
    db.execute("DROP TABLE IF EXISTS saved");
    db.rows("CREATE TABLE saved AS SELECT * FROM flock_hierarchy(?1, ?2)",
            {"SELECT * FROM edges WHERE rowid % 5 > 0", options});
    expect_the_rules(options + ", previous=saved");
  }
  EXPECT_LE(db.integer("SELECT max(community_size) FROM tree WHERE is_leaf"), 6);
}

TEST_P(AnyHierarchy, IsTheSameForAnyRowOrderAndThreads) {
  const std::string query = "SELECT * FROM flock_hierarchy(?1, ?2) ORDER BY vertex, level";
  Database other;
  other.import_karate();
  other.execute("CREATE TABLE edges AS " + shapes().at(GetParam()));
  EXPECT_EQ(other.rows(query, {"SELECT * FROM edges ORDER BY rowid DESC", "max_size=7, threads=3"}),
            db.rows(query, {"edges", "max_size=7, threads=1"}));
}

/// Any two or three of `communities`, `min_size` and `max_size`, on small random graphs.
class RandomLimits : public testing::Test {
 protected:
  /// A random tree with further edges, so that it is connected.
  void draw_graph(std::uint64_t vertices, std::uint64_t more_edges) {
    std::string rows = "(0, 1, 1)";
    for (std::uint64_t row = 2; row < vertices + more_edges; ++row) {
      const std::uint64_t source = row < vertices ? row : 1 + random.below(vertices - 1);
      rows += ", (" + std::to_string(source) + ", " + std::to_string(random.below(source)) + ", " +
              std::to_string(1 + random.below(3)) + ")";
    }
    db.execute("DROP TABLE IF EXISTS edges; CREATE TABLE edges(source, target, weight)");
    db.execute("INSERT INTO edges VALUES " + rows);
  }

  /// A limit of 0 is left out. Returns false if the call was refused.
  bool expect_met_or_refused(std::int64_t count, std::int64_t least, std::int64_t most) {
    const std::string options = db.text(
        "SELECT json_object('communities', nullif(0 + ?1, 0), 'min_size', nullif(0 + ?2, 0), "
        "'max_size', nullif(0 + ?3, 0))",
        {std::to_string(count), std::to_string(least), std::to_string(most)});
    SCOPED_TRACE(options + " on " +
                 db.text("SELECT group_concat(printf('(%d,%d,%d)', source, target, weight)) "
                         "FROM edges"));
    db.execute("DROP TABLE IF EXISTS found");
    const std::string error =
        db.error("CREATE TABLE found AS SELECT * FROM flock_communities('edges', ?1)", {options});
    if (error != "no error") {
      EXPECT_THAT(error, AllOf(HasSubstr("communities="), HasSubstr("_size=")));
      return false;
    }
    const std::int64_t found = db.integer("SELECT count(DISTINCT community) FROM found");
    EXPECT_TRUE(count == 0 || found == count) << found;
    EXPECT_TRUE(most == 0 || db.integer("SELECT max(community_size) FROM found") <= most);
    // Without a count, max_size wins where both sizes cannot be met.
    EXPECT_TRUE(count == 0 || db.integer("SELECT min(community_size) FROM found") >= least);
    EXPECT_EQ(db.integer("SELECT communities FROM flock_rounds(?1, 'vertices=found, max_rounds=0')",
                         {"SELECT source, target FROM edges JOIN found a ON a.vertex = source "
                          "JOIN found b ON b.vertex = target WHERE a.community = b.community"}),
              found);
    return true;
  }

  Random random{1};
  Database db;
};

TEST_F(RandomLimits, AreMetByConnectedCommunitiesOrRefused) {
  constexpr int kGraphs = 150;
  int met_with_room = 0;
  for (int graph = 0; graph < kGraphs; ++graph) {
    const std::int64_t vertices = 2 + random.below(40);
    draw_graph(vertices, random.below(3 * vertices));
    const std::int64_t count = 1 + random.below(graph % 4 == 0 ? vertices : (vertices + 3) / 4);
    const std::int64_t least = 1 + random.below(vertices / count);
    const std::int64_t even = (vertices + count - 1) / count;
    const std::int64_t most = even + random.below(even);
    EXPECT_TRUE(expect_met_or_refused(count, 0, 0));
    EXPECT_TRUE(expect_met_or_refused(0, least, most));
    expect_met_or_refused(count, least, 0);
    expect_met_or_refused(count, 0, most);
    expect_met_or_refused(count, least, most);
    met_with_room += expect_met_or_refused(count, (even + 2) / 3, 2 * even) ? 1 : 0;
  }
  EXPECT_GT(met_with_room, 0.9 * kGraphs);
}

class Scales : public testing::Test {
 protected:
  Scales() { db.import_karate(); }

  std::string refusal(const std::string& options) {
    return db.error("SELECT * FROM flock_communities('karate', ?1)", {options});
  }

  Database db;
};

TEST_F(Scales, GroupsAndTheirSubgroupsAreEachALevel) {
  // Four groups of four cliques of 12. In a group, one pair in six is linked.
  db.execute("CREATE TABLE edges AS " +
             pairs_where(192,
                         "a.n / 12 = b.n / 12 OR b.n = a.n + 1 OR "
                         "(a.n / 48 = b.n / 48 AND (a.n + b.n) % 6 = 0)"));
  EXPECT_EQ(db.text("SELECT max(groups), max(subgroups) FROM (SELECT "
                    "flock_ari(community, vertex / 48) AS groups, "
                    "flock_ari(community, vertex / 12) AS subgroups "
                    "FROM flock_hierarchy('edges') GROUP BY level HAVING count(*) = 192)"),
            "1.0|1.0");
}

TEST_F(Scales, ACliqueOrAStarIsNotDividedWithoutMaxSize) {
  for (const char* shape : {"Clique", "Star"}) {
    EXPECT_THAT(db.rows("SELECT DISTINCT level, community, parent, is_leaf, is_answer "
                        "FROM flock_hierarchy(?1)",
                        {shapes().at(shape)}),
                ElementsAre("0|0|NULL|1|1"));
  }
}

TEST_F(Scales, AGraphWithoutVerticesHasNoRows) {
  EXPECT_THAT(
      db.rows("SELECT * FROM flock_hierarchy('SELECT * FROM karate WHERE 0', 'max_size=3')"),
      IsEmpty());
}

TEST_F(Scales, ALookupFindsEveryLevelOfAVertex) {
  db.execute("CREATE TABLE tree AS SELECT * FROM flock_hierarchy('karate', 'max_size=4')");
  for (const std::string column : {"vertex", "community", "parent"}) {
    const std::string join = " b USING (" + column + ")";
    EXPECT_EQ(db.integer("SELECT count(*) FROM tree CROSS JOIN "
                         "flock_hierarchy('karate', 'max_size=4')" +
                         join),
              db.integer("SELECT count(*) FROM tree CROSS JOIN tree" + join))
        << column;
  }
}

TEST_F(Scales, EveryDetectionFunctionTakesBothOptions) {
  for (const std::string options : {"communities=3", "max_size=5", "communities=3, min_size=6"}) {
    const std::string call = "('karate', '" + options + "')";
    const Lines answer =
        db.rows("SELECT vertex, community FROM flock_communities" + call + " ORDER BY vertex");
    EXPECT_EQ(db.rows("WITH e AS (SELECT * FROM flock_edges('karate', ?1)) SELECT source, "
                      "source_community FROM e UNION SELECT target, target_community FROM e",
                      {options}),
              answer);
    EXPECT_EQ(db.rows("SELECT community, size FROM flock_profiles" + call),
              db.rows("SELECT community, count(*) FROM flock_communities" + call + " GROUP BY 1"));
    EXPECT_EQ(db.text("SELECT modularity FROM flock_significance" + call),
              db.text("SELECT modularity FROM flock_summary" + call));
    EXPECT_EQ(db.rows("SELECT vertex, community FROM flock_summary" + call +
                      " s, flock_communities('karate', s.options) ORDER BY vertex"),
              answer);
  }
}

TEST_F(Scales, ACountAndSizesHoldTogether) {
  EXPECT_EQ(db.text("SELECT count(*), min(size) >= 4 FROM "
                    "flock_profiles('karate', 'communities=5, min_size=4')"),
            "5|1");
  EXPECT_EQ(db.text("SELECT count(*), max(size) <= 14 FROM "
                    "flock_profiles('karate', 'communities=3, max_size=14')"),
            "3|1");
}

TEST_F(Scales, AVertexTakesWhatHangsOnItAcrossABorder) {
  // Six members of the club reach the rest only through member 1.
  EXPECT_EQ(db.text("SELECT min(size), max(size) FROM "
                    "flock_profiles('karate', 'communities=3, min_size=11')"),
            "11|12");
}

TEST_F(Scales, ALooserLimitIsMetWhereATighterOneIs) {
  for (int least = 1; least <= 11; ++least) {
    EXPECT_EQ(refusal("communities=3, min_size=" + std::to_string(least)), "no error") << least;
  }
}

TEST_F(Scales, TeamsInDepartmentsAreBothLevels) {
  db.execute("CREATE TABLE edges AS " +
             pairs_where(160,
                         "a.n / 10 = b.n / 10 OR (a.n / 40 = b.n / 40 AND (a.n + b.n) % 7 = 0) "
                         "OR (a.n * 7 + b.n * 13) % 199 = 0"));
  EXPECT_THAT(
      db.rows("SELECT count(DISTINCT community) FROM flock_hierarchy('edges') GROUP BY level"),
      ElementsAre("4", "16"));
}

TEST_F(Scales, TheCandidatesHoldOneAnswerWithTheHighestScore) {
  for (const auto& [name, graph] : shapes()) {
    EXPECT_EQ(db.text("SELECT sum(is_answer), max(score) = max(is_answer * score), "
                      "sum(communities = 1 AND separation IS NULL) FROM flock_scales(?1)",
                      {graph}),
              "1|1|1")
        << name;
  }
  EXPECT_THAT(
      db.rows("SELECT communities, round(modularity, 6) FROM flock_scales(?1) WHERE is_answer",
              {shapes().at("Cliques")}),
      db.rows("SELECT communities, round(modularity, 6) FROM flock_summary(?1)",
              {shapes().at("Cliques")}));
  EXPECT_THAT(db.rows("SELECT * FROM flock_scales('SELECT * FROM karate WHERE 0')"), IsEmpty());
}

TEST_F(Scales, ACandidatesResolutionSpeaksOfTheWholeGraph) {
  const std::string query = "SELECT max(resolution) FROM flock_scales(?1)";
  const std::string twice =
      "SELECT * FROM karate UNION ALL SELECT 'x' || source, 'x' || target FROM karate";
  EXPECT_GT(db.real(query, {"karate"}), 0);
  EXPECT_DOUBLE_EQ(db.real(query, {twice}), 2 * db.real(query, {"karate"}));
}

TEST_F(Scales, OptionsThatLeaveNoChoiceAreRefusedByName) {
  for (const std::string option :
       {"resolution=2", "refine=none", "round=1", "method=leiden", "method=paper"}) {
    EXPECT_THAT(db.error("SELECT * FROM flock_scales('karate', ?1)", {option}),
                HasSubstr("with " + option.substr(0, option.find('='))));
  }
}

TEST_F(Scales, WhatCannotBeMetIsAnErrorThatNamesTheOptions) {
  EXPECT_THAT(refusal("communities=35"), AllOf(HasSubstr("communities"), HasSubstr("34")));
  EXPECT_THAT(refusal("communities=0"), HasSubstr("communities=0 is out of range"));
  EXPECT_THAT(refusal("max_size=0"), HasSubstr("max_size=0 is out of range"));
  EXPECT_THAT(refusal("min_size=6, max_size=5"),
              AllOf(HasSubstr("min_size"), HasSubstr("max_size")));
  EXPECT_THAT(refusal("communities=2, max_size=10"),
              AllOf(HasSubstr("communities="), HasSubstr("max_size")));
  EXPECT_THAT(refusal("communities=10, min_size=4"),
              AllOf(HasSubstr("communities="), HasSubstr("min_size")));
  EXPECT_THAT(refusal("communities=2, resolution=2"), HasSubstr("resolution"));
}

}  // namespace
}  // namespace flock::test
