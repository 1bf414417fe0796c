// bipartite=true, as docs/input.md describes it.

#include <gmock/gmock.h>

#include "tests/support/database.h"

namespace flock::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

class Bipartite : public testing::Test {
 protected:
  void fill(const std::string& rows) {
    db.execute("DROP TABLE IF EXISTS t; CREATE TABLE t(user, item); INSERT INTO t " + rows);
  }

  /// The vertices of `t`, or the error.
  std::string vertices(const std::string& options = "") {
    const std::string sql =
        "SELECT group_concat(vertex, '|') FROM flock_communities('t', 'bipartite=true,' || ?1)";
    const std::string error = db.error(sql, {options});
    return error == "no error" ? db.text(sql, {options}) : error;
  }

  Database db;
};

TEST_F(Bipartite, UsersAndItemsWithTheSameNumbersStayApart) {
  db.execute("CREATE TABLE v AS " + numbers(10));
  fill("SELECT a.n, b.n FROM v a, v b WHERE a.n / 5 <> b.n / 5");
  const std::string summary = "SELECT vertices, edges FROM flock_summary('t', ?1)";
  EXPECT_EQ(db.text(summary, {"bipartite=false"}), "10|25");
  EXPECT_EQ(db.text(summary, {"bipartite=true"}), "20|50");
  EXPECT_EQ(db.text(summary, {db.text("SELECT options FROM flock_summary('t', 'bipartite=1')")}),
            "20|50");
  EXPECT_THAT(db.rows("SELECT group_concat(vertex, ' ') FROM flock_communities('t', "
                      "'bipartite=true') GROUP BY community"),
              ElementsAre("item:0 item:1 item:2 item:3 item:4 user:5 user:6 user:7 user:8 user:9",
                          "item:5 item:6 item:7 item:8 item:9 user:0 user:1 user:2 user:3 user:4"));
}

TEST_F(Bipartite, EqualEndsAreAnEdgeAndAReversedRowIsAnother) {
  fill("VALUES (1, 1), (1, 2), (2, 1), ('1', 2.0)");
  EXPECT_EQ(
      db.text("SELECT edges, self_loops, duplicates FROM flock_summary('t', 'bipartite=true')"),
      "3|0|1");
}

TEST_F(Bipartite, EveryTypeOfIdHasOneSpelling) {
  fill("VALUES (1.0, '2.0'), ('01', 2.5), ('0.0001', x'00ff'), (0.0001, 1e300), ('é', '2.5')");
  EXPECT_EQ(vertices(),
            "item:1e+300|item:2|item:2.5|item:x'00ff'|user:0.0001|user:01|user:1|user:é");
  fill("VALUES (1, x'61'), (1, 'x''61''')");
  EXPECT_THAT(vertices(), HasSubstr("would both be called"));
}

TEST_F(Bipartite, VerticesWithoutEdgesKeepTheirColumn) {
  fill("VALUES (1, 2), (2, NULL), ('', 3)");
  EXPECT_EQ(vertices(), "item:2|item:3|user:1|user:2");
  EXPECT_EQ(vertices("vertices=\"VALUES ('item:1'), ('user:1'), (NULL)\""),
            "item:1|item:2|item:3|user:1|user:2");
  EXPECT_THAT(vertices("vertices=SELECT 7"), HasSubstr("select 'user:' || id or 'item:' || id"));
  EXPECT_EQ(vertices("vertices=SELECT 'user:' || 7"), "item:2|item:3|user:1|user:2|user:7");
}

TEST_F(Bipartite, SpacesMatterWithinAColumnAlone) {
  fill("VALUES (1, ' 1')");
  EXPECT_EQ(vertices(), "item: 1|user:1");
  fill("VALUES (1, ' 1'), (2, 1)");
  EXPECT_THAT(vertices(), HasSubstr("differ only by surrounding spaces"));
  EXPECT_EQ(vertices("trim=true"), "item:1|user:1|user:2");
  EXPECT_EQ(vertices("trim=false"), "item: 1|item:1|user:1|user:2");
}

TEST_F(Bipartite, TheGraphIsThatOfIdsPrefixedByHand) {
  fill("SELECT n * 7919 % 613, iif(n % 5, n * 104729 % 211, 'i' || (n % 97)) FROM (" +
       numbers(3000) + ")");
  const std::string edges = "SELECT source, target, source_community FROM flock_edges(?1, ?2)";
  EXPECT_TRUE(db.rows(edges, {"t", "bipartite=true"}) ==
              db.rows(edges, {"SELECT 'user:' || user, 'item:' || item FROM t", ""}));
  db.execute("CREATE TABLE found AS SELECT * FROM flock_communities('t', 'bipartite=true')");
  EXPECT_EQ(db.real("SELECT flock_modularity('t', 'found', 'bipartite=true')"),
            db.real("SELECT modularity FROM flock_summary('t', 'bipartite=true')"));
}

}  // namespace
}  // namespace flock::test
