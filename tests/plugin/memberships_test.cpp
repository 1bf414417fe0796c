#include <gmock/gmock.h>

#include <string>

#include "tests/support/sql_graphs.h"

namespace flock::test {
namespace {

using testing::ElementsAre;
using testing::IsEmpty;

class FlockMemberships : public testing::Test {
 protected:
  /// Two cliques, and the vertex 99 with `links` edges to each. Those to the first weigh `weight`.
  void tie(int size, int links, const std::string& weight = "1") {
    const std::string width = std::to_string(size);
    db.execute("DROP TABLE IF EXISTS edges; CREATE TABLE edges AS SELECT *, 1 AS weight FROM (" +
               pairs_where(2 * size, "a.n / " + width + " = b.n / " + width) +
               ") UNION ALL SELECT 99, n, iif(n < " + width + ", " + weight + ", 1) FROM (" +
               numbers(2 * size) + ") WHERE n % " + width + " < " + std::to_string(links));
  }

  /// Of vertex 99, for the community of `member`.
  double probability_beside(int member) {
    return db.real(
        "SELECT total(probability) FROM flock_memberships('edges') WHERE vertex = 99 AND community "
        "= (SELECT community FROM flock_communities('edges') WHERE vertex = " +
        std::to_string(member) + ")");
  }

  void expect_the_rules(const std::string& graph, const std::string& options) {
    SCOPED_TRACE(graph + ", " + options);
    db.execute("DROP TABLE IF EXISTS found");
    db.rows("CREATE TABLE found AS SELECT * FROM flock_memberships(?1, ?2)", {graph, options});
    EXPECT_EQ(db.rows("SELECT vertex, community FROM found WHERE rank = 1 ORDER BY vertex"),
              db.rows("SELECT vertex, community FROM flock_communities(?1, ?2) ORDER BY vertex",
                      {graph, options}));
    for (const char* breaches :
         {"SELECT * FROM found WHERE (probability BETWEEN iif(rank = 1, 1e-5, 0.05) AND 1) IS NOT "
          "1",
          "SELECT vertex FROM found GROUP BY vertex HAVING sum(probability) > 1 "
          "OR count(DISTINCT community) <> count(*) OR count(DISTINCT rank) <> max(rank)",
          "SELECT * FROM found a JOIN found b USING (vertex) "
          "WHERE a.rank > 1 AND b.rank > a.rank AND b.probability > a.probability",
          "SELECT community FROM found EXCEPT SELECT community FROM found WHERE rank = 1"}) {
      EXPECT_THAT(db.rows(breaches), IsEmpty()) << breaches;
    }
  }

  Database db;
};

TEST_F(FlockMemberships, RankOneIsTheAnswerAndTheOthersFallToOneInTwenty) {
  db.import_karate();
  db.execute(R"(
      CREATE TABLE faint AS SELECT source, target FROM flock_lfr('vertices=400, mu=0.55');
      CREATE TABLE weighted AS SELECT *, 0.5 + source * target % 5 AS weight FROM faint;
      CREATE TABLE saved AS SELECT vertex, 100 + 3 * community FROM flock_communities('faint'))");
  for (const char* graph : {"karate", "faint", "weighted"}) {
    for (const char* options : {"", "communities=3", "communities=1", "max_size=6", "max_size=1",
                                "min_size=12", "resolution=2", "previous=saved"}) {
      expect_the_rules(graph, options);
    }
  }
}

TEST_F(FlockMemberships, AVertexTiedEquallyToTwoCliquesGetsAHalfForEach) {
  for (const auto& [size, links] : {std::pair{5, 1}, {5, 2}, {10, 3}, {30, 10}}) {
    tie(size, links);
    EXPECT_NEAR(probability_beside(0), 0.5, 0.1) << size << ", " << links;
    EXPECT_NEAR(probability_beside(size), 0.5, 0.1) << size << ", " << links;
    EXPECT_GT(db.real("SELECT min(probability) FROM flock_memberships('edges') "
                      "WHERE rank = 1 AND vertex <> 99"),
              0.9);
  }
}

TEST_F(FlockMemberships, HeavierEdgesTipTheBalance) {
  tie(8, 2, "3");
  EXPECT_GT(probability_beside(0), 0.7);
  tie(8, 2, "0.3");
  EXPECT_LT(probability_beside(0), 0.3);
}

TEST_F(FlockMemberships, ASingleEdgeMayBeNoiseWhereManyAre) {
  db.execute(R"(CREATE TABLE edges AS SELECT source, target FROM flock_lfr('mu=0.3');
                INSERT INTO edges SELECT 'leaf', hub FROM flock_profiles('edges') LIMIT 1)");
  EXPECT_NEAR(db.real("SELECT probability FROM flock_memberships('edges') WHERE vertex = 'leaf'"),
              0.7, 0.1);
}

TEST_F(FlockMemberships, AVertexWithNoOtherChoiceIsCertain) {
  EXPECT_THAT(db.rows("SELECT * FROM flock_memberships('VALUES (1, 2), (3, NULL)')"),
              ElementsAre("1|0|1.0|1", "2|0|1.0|1", "3|1|1.0|1"));
  EXPECT_THAT(db.rows("SELECT * FROM flock_memberships('SELECT 1, 2 WHERE 0')"), IsEmpty());
}

TEST_F(FlockMemberships, WronglyPlacedVerticesAreLessSure) {
  db.execute(R"(
      CREATE TABLE edges AS SELECT * FROM flock_planted('sizes="200,200,200,200", p_in=0.62');
      CREATE TABLE placed AS
      SELECT DISTINCT vertex, community, probability, source_group AS label
        FROM edges JOIN flock_memberships('edges') ON vertex = source WHERE rank = 1;
      CREATE TABLE verdicts AS
      SELECT probability, 2 * count(*) OVER (PARTITION BY community, label)
                          > count(*) OVER (PARTITION BY community) AS is_right FROM placed)");
  EXPECT_NEAR(db.real("SELECT avg(probability) - avg(is_right) FROM verdicts"), 0, 0.07);
  EXPECT_GT(db.real("SELECT avg(a.probability > b.probability) FROM verdicts a, verdicts b "
                    "WHERE a.is_right AND NOT b.is_right"),
            0.8);
}

TEST_F(FlockMemberships, AVertexWithMostOfItsWeightInItsCommunityIsNotToldOtherwise) {
  db.execute(R"(
      CREATE TABLE plain AS SELECT source, target FROM flock_lfr('degree=5, mu=0.2');
      CREATE TABLE counts AS
      SELECT *, iif((source * 31 + target) % 9 = 0, 130, 1 + source * target % 7) AS weight FROM plain)");
  for (const auto& [graph, options] : {std::pair{"plain", "max_size=10"}, {"counts", ""}}) {
    EXPECT_THAT(db.rows("SELECT vertex, probability FROM flock_memberships(?1, ?2) "
                        "JOIN flock_communities(?1, ?2) USING (vertex) "
                        "WHERE rank = 1 AND belonging > 0.8 AND probability < 0.2",
                        {graph, options}),
                IsEmpty())
        << graph;
  }
}

TEST_F(FlockMemberships, RowOrderAndThreadsChangeNoBit) {
  const std::string graph = "SELECT source, target FROM flock_lfr('vertices=4000, mu=0.5')";
  const std::string query =
      "SELECT vertex, community, quote(probability) FROM flock_memberships(?1, ?2) "
      "ORDER BY vertex, rank";
  EXPECT_EQ(Database().rows(query, {graph + " ORDER BY target DESC", "threads=3"}),
            db.rows(query, {graph, "threads=1"}));
}

}  // namespace
}  // namespace flock::test
