// flock_check, and the advice in errors about columns and weights. Each fix is followed.

#include <gmock/gmock.h>

#include "tests/support/database.h"
#include "tests/support/functions.h"

namespace flock::test {
namespace {

using testing::AllOf;
using testing::HasSubstr;
using testing::Not;

/// Two triangles and a bridge, with the columns column1 to column3.
constexpr const char* kTriangles =
    "(VALUES ('ada', 'ben', 5), ('ben', 'col', 4), ('ada', 'col', 5), ('dee', 'eve', 6), "
    "('eve', 'fay', 5), ('dee', 'fay', 7), ('col', 'dee', 1))";

/// The part of a message after `before` and up to `after`, or else to its end.
std::string between(const std::string& message, const std::string& before,
                    const std::string& after) {
  const std::size_t found = message.find(before);
  if (found == std::string::npos) return "(no '" + before + "' in: " + message + ")";
  const std::size_t start = found + before.size();
  return message.substr(start, message.find(after, start) - start);
}

class Check : public testing::Test {
 protected:
  void make(const std::string& columns, const std::string& rows) {
    db.execute("DROP TABLE IF EXISTS t; CREATE TABLE t(" + columns + "); INSERT INTO t " + rows);
  }

  /// `cells` are expressions of the triangles' columns.
  void make_triangles(const std::string& columns, const std::string& cells) {
    make(columns, "SELECT " + cells + " FROM " + kTriangles);
  }

  std::string kinds(const std::string& options = "", const std::string& graph = "t") {
    return db.text("SELECT coalesce(group_concat(kind, ' '), '') FROM flock_check(?1, ?2)",
                   {graph, options});
  }

  /// Of the first doubt.
  std::string message(const std::string& options = "", const std::string& graph = "t") {
    return db.text("SELECT message FROM flock_check(?1, ?2) LIMIT 1", {graph, options});
  }

  std::string refusal(const std::string& options = "") {
    return db.error("SELECT * FROM flock_summary('t', ?1)", {options});
  }

  /// vertices|edges, followed by any doubts that remain.
  std::string outcome(const std::string& options = "", const std::string& graph = "t") {
    return db.text("SELECT vertices, edges FROM flock_summary(?1, ?2)", {graph, options}) +
           kinds(options, graph);
  }

  /// The graph with the weight that the message says to select.
  static std::string reweighted(const std::string& message) {
    return "SELECT u, v, " + between(message, "select ", " AS weight") + " AS weight FROM t";
  }

  std::string weights(const std::string& graph) {
    return db.text("SELECT group_concat(weight, ' ') FROM flock_edges(?1)", {graph});
  }

  Database db;
};

TEST_F(Check, CleanTablesGetNoDoubt) {
  db.import_karate();
  EXPECT_EQ(kinds("", "karate"), "");
  EXPECT_EQ(kinds("", "SELECT * FROM flock_lfr('vertices=1000')"), "");
  EXPECT_EQ(kinds("", "SELECT 1, 2 WHERE 0"), "");
  const std::vector<std::pair<std::string, std::string>> extras = {
      {"weight", "column3"},
      {"year", "column3"},
      {"edgeId", "column3"},
      {"layer", "column3"},
      {"is_mutual", "column3 % 2"},
      {"remark", "column1"},
      {"since", "2000 + column3"},
      {"sent", "1700000000 + column3"},
      {"value", "1"},
      {"value", "NULL"},
      {"\"?\"", "row_number() OVER ()"},
      {"place", "row_number() OVER ()"}};
  for (const auto& [name, cell] : extras) {
    make_triangles("source, target, " + name, "column1, column2, " + cell);
    EXPECT_EQ(kinds(), "") << name;
  }
  for (const char* ends : {"caller_id, callee_id", "user_id, friend_id", "user1, user2",
                           "user, author", "paper_id, cited_id", "from_user, to_user"}) {
    make(ends, "VALUES (1, 2), (2, 3), (3, 1), (3, 3)");
    EXPECT_EQ(kinds(), "") << ends;
  }
  make("u, v", "VALUES ('Ann Lee', 'José'), ('José', 'Jose'), ('鳥', x'4a4f5345'), ('Zed', NULL)");
  EXPECT_EQ(kinds(), "");
}

TEST_F(Check, AnUnusedColumnOfWeightsIsNamedWithTheOptionThatReadsIt) {
  for (const std::string name : {"value", "minutes", "Call Count", "weight (kg)"}) {
    make_triangles("u, v, year, \"" + name + '"', "column1, column2, 2025, '' || (column3 - 1)");
    EXPECT_EQ(outcome(), "6|7unused_column") << name;
    EXPECT_THAT(message(), HasSubstr("its zeros are edges"));
    EXPECT_EQ(outcome(between(message(), "add the option ", ". To")), "6|6");
    EXPECT_EQ(outcome(between(message(), "To ignore it, add ", "\n")), "6|7");
  }
  EXPECT_EQ(kinds("", "SELECT u, v, count(*) + (u = 'ada') AS n FROM t GROUP BY 1, 2"),
            "unused_column");
}

TEST_F(Check, ACompleteTableWithNegativeValuesGetsAFixThatKeepsThePositive) {
  db.execute("CREATE TABLE n AS " + numbers(6));
  make("u, v, r",
       "SELECT a.n, b.n, iif(a.n / 3 = b.n / 3, 0.8, -0.4) FROM n a, n b WHERE a.n < b.n");
  EXPECT_THAT(message("", "SELECT * FROM t"), HasSubstr("every pair"));
  EXPECT_EQ(outcome("", reweighted(message())), "6|6");
  EXPECT_EQ(outcome("", reweighted(refusal("weight=r"))), "6|6");
}

TEST_F(Check, AdviceToReadAColumnHoldsForItsLastRowToo) {
  for (const char* graph : {"t", "SELECT * FROM t"}) {
    make("u, v, value", "SELECT n, n + 1, 1 + n % 7 FROM (" + numbers(1000) + ")");
    db.execute("INSERT INTO t VALUES ('from', 'to', 'value'), (5, NULL, NULL)");
    EXPECT_THAT(message("", graph), HasSubstr("closer, add the option weight"));
    db.execute("INSERT INTO t VALUES (0, 2, -1)");
    EXPECT_EQ(outcome("", reweighted(message("", graph))), "1001|1000");
    db.execute("INSERT INTO t VALUES (0, 3, 'n/a')");
    EXPECT_THAT(message("", graph), HasSubstr("put numbers in place of cells such as 'n/a'"));
  }
}

TEST_F(Check, ACellThatListsSeveralIdsIsFound) {
  make("u, v", "VALUES ('ann', 'bo, cy'), ('bo', 'cy'), ('cy', 'ann;7'), (7, 'bo')");
  EXPECT_EQ(kinds() + '|' + kinds(between(message(), "real ids, add ", "\n")), "listed_ids|");
  make("u, v", "VALUES ('Lee, Kim', 'Kim'), ('Kim', 'Wu, Lee'), ('Kim,', 'Wu')");
  EXPECT_EQ(kinds(), "");
}

TEST_F(Check, ADistanceIsTurnedIntoACloseness) {
  for (const std::string name : {"distance", "Cost", "dist_km", "p-value", "p_value"}) {
    make("u, v, \"" + name + '"', "VALUES (1, 2, 0), (2, 3, 3), (3, 4, 1)");
    EXPECT_EQ(kinds("weight=" + name), "distance");
    for (const std::string& options : {"weight=" + name, std::string()}) {
      const std::string graph = reweighted(message(options));
      EXPECT_EQ(weights(graph) + kinds("", graph), "1.0 0.25 0.5") << name;
    }
  }
  EXPECT_EQ(kinds("", "SELECT u, v, 5 - p_value FROM t"), "");
  EXPECT_EQ(kinds("", "SELECT u, v, min(p_value) FROM t GROUP BY 1, 2"), "distance");
}

TEST_F(Check, NoCheckRunsAViewOrAStatementAgain) {
  std::int64_t calls = 0;
  db.add_counter(&calls);
  make("u, v, remark", "SELECT n, n + 1, 'x' FROM (" + numbers(5000) + ")");
  db.execute("CREATE TEMP VIEW w AS SELECT * FROM t WHERE seen(u) >= 0");
  EXPECT_EQ(kinds("", "w") + kinds("", "SELECT * FROM w"), "");
  EXPECT_EQ(calls, 10000);
  EXPECT_EQ(kinds("", "SELECT u, v, u AS score FROM w"), "unused_column");
  EXPECT_EQ(calls, 15000);
}

TEST_F(Check, ALogIsToldToAddUpItsRepeatsAndNotToWeighACode) {
  make("u, v, urgency", "SELECT n % 5, 5 + n % 3, n % 4 FROM (" + numbers(60) + ")");
  EXPECT_EQ(outcome(), "8|15repeats");
  EXPECT_EQ(outcome(between(message(), "add the option ", ". If")), "8|15");
  EXPECT_EQ(outcome(between(message(), "not, add ", "\n")), "8|15");
  EXPECT_EQ(kinds("", "VALUES (1, 2), (2, 1), (2, 3), (3, 2)"), "");
}

TEST_F(Check, NumPysIntegersAreFound) {
  make("u, v", "VALUES (x'0100000000000000', x'0200000000000000')");
  EXPECT_EQ(kinds() + '|' + kinds(between(message(), "real ids, add ", "\n")), "blob_ids|");
}

TEST_F(Check, AColumnThatIsNotReadMayFail) {
  make("u, v", "VALUES (1, 2)");
  EXPECT_EQ(outcome("", "SELECT u, v, json('{' || u) AS score FROM t"), "2|1");
}

TEST_F(Check, TwoKindsOfThingThatShareIdsNeedBipartite) {
  for (const char* ends :
       {"user_id, item_id", "userId, movieId", "Authors, Papers", "customerid, \"Product ID\""}) {
    make(ends, "VALUES (1, 2), (2, 1), (2, 3)");
    EXPECT_EQ(outcome(), "3|2two_kinds") << ends;
    EXPECT_EQ(outcome(between(message(), "add the option ", ". ")), "5|3");
    EXPECT_EQ(outcome(between(message(), "one kind, add ", "\n")), "3|2");
  }
  make("user_id, item_id", "VALUES (1, 12), (2, 11)");
  EXPECT_EQ(kinds(), "");
  make("pilot_id, plane_id", "VALUES (1, 1), (1, 2), (2, 3)");
  EXPECT_EQ(kinds(), "two_kinds");
}

TEST_F(Check, RowsThatMostlyGiveNoEdgeAreCounted) {
  make("u, v, w", "VALUES (1, 1, 2), (2, 2, 3), (3, 4, 1)");
  EXPECT_EQ(kinds("weight=none"), "self_loops");
  EXPECT_THAT(message(), AllOf(HasSubstr("2 of 3 rows"), HasSubstr("source and target")));
  EXPECT_EQ(outcome("source=u, target=w, weight=none"), "3|3");
  EXPECT_EQ(outcome("weight=none, " + between(message(), "of id, add ", "\n")), "6|3");
  make("u, v", "VALUES (1, NULL), (NULL, NULL), (3, 4)");
  EXPECT_EQ(kinds(), "skipped_rows");
  make("u, v", "VALUES ('', NULL), ('', ''), (3, 4)");
  EXPECT_EQ(kinds(), "");
  for (const char* row : {"1, 1, 1", "1, '', 1", "'', '', ''", "1, 2, 0"}) {
    make("u, v, weight", std::string("VALUES (") + row + ")");
    EXPECT_EQ(kinds(), "no_edges") << row;
  }
  EXPECT_EQ(outcome(between(message(), "no weights, add ", "\n")), "2|1");
}

TEST_F(Check, AnEndThatNeverChangesIsNoEnd) {
  make_triangles("u, v, other", "column1, 'pp', column2");
  EXPECT_EQ(kinds(), "constant_end");
  EXPECT_EQ(outcome("source=u, target=other"), "6|7");
}

TEST_F(Check, IdsThatDifferByCaseOrUnicodeFormCanBeMerged) {
  const std::vector<std::pair<std::string, std::string>> pairs = {
      {"'Ann'", "'ANN'"},
      {"'Jos' || char(233)", "'Jose' || char(769)"},
      {"'Émile''s'", "'émile''s'"},
      {"char(54620)", "char(4370, 4449, 4523)"},
      {"char(64257) || 'n'", "'fin'"},
      {"CAST(x'41e9' AS TEXT)", "CAST(x'61e9' AS TEXT)"}};
  for (const auto& [first, second] : pairs) {
    make("u, v", replace_all(replace_all("VALUES ($1, 'x'), ('y', $2), ($2, 'z')", "$1", first),
                             "$2", second));
    EXPECT_EQ(outcome(), "5|3similar_ids") << first;
    EXPECT_EQ(outcome("", "SELECT " + between(message(), "select ", ". To keep") + " FROM t"),
              "4|3");
    EXPECT_EQ(outcome(between(message(), "apart, add ", "\n")), "5|3");
    const std::string merged = between(message("bipartite=true"), "select ", ". To keep");
    EXPECT_EQ(outcome("bipartite=true", "SELECT " + merged + " FROM t"), "5|3");
  }
  make("u, v", "VALUES ('Apple', 'apple')");
  EXPECT_EQ(kinds("bipartite=true"), "");
  make("u, v",
       "SELECT 'Id' || n, iif(n % 1000, 'Id', 'ID') || (n + 1) FROM (" + numbers(50000) + ")");
  EXPECT_THAT(message(),
              HasSubstr("'ID1' and 'Id1' differ only by case and are two vertices (50 "));
}

TEST_F(Check, ANumberSpeltInTwoWaysCanBeMerged) {
  make("u TEXT, v TEXT", "VALUES ('07', '8'), ('9', '7'), ('7 up', '2025-01-31'), ('010', '9')");
  EXPECT_EQ(outcome(), "7|4similar_ids");
  EXPECT_EQ(outcome("", "SELECT " + between(message(), "select ", ". To keep") + " FROM t"), "6|4");
  db.execute("DELETE FROM t WHERE u = '07'");
  EXPECT_EQ(kinds(), "");
}

TEST_F(Check, RoundedIdsAreFound) {
  for (const char* id :
       {"1e20", "-1e20", "9007199254740992.0", "-9007199254740992.0", "'1.23457E+17'"}) {
    make("u, v", std::string("VALUES (1, 2), (9e15, ") + id + ")");
    EXPECT_EQ(kinds() + ' ' + kinds("bipartite=true"), "inexact_ids inexact_ids") << id;
  }
  make("u, v", "VALUES (9223372036854775807, 9007199254740991.0), ('100000000000000000001', 2.5)");
  EXPECT_EQ(kinds(), "");
}

TEST_F(Check, AFooterCanBeDeleted) {
  for (const std::string footer :
       {"('Total', '', 33)", "('', 'TOTAL', 33)", "('Total', 7, 33)", "('(7 rows)', NULL, NULL)",
        "('', NULL, NULL), ('Confidential', NULL, NULL)", "('Ann''s list of the calls', '', '')",
        "('Total', 7, 33), ('© 2025 Acme', NULL, NULL), ('', NULL, NULL)"}) {
    make_triangles("u, v, weight", "*");
    db.execute("INSERT INTO t VALUES " + footer);
    EXPECT_EQ(kinds() + ' ' + kinds("bipartite=true"), "footer footer") << footer;
    db.execute("DELETE FROM t " + between(message(), "delete the rows ", "\n"));
    EXPECT_EQ(outcome(), "6|7");
  }
  make("u, v", "VALUES ('total', NULL), ('sum', 'x'), ('sum', 'y')");
  EXPECT_EQ(kinds(), "");
}

TEST_F(Check, AWordAmongNumbersCanBeDeleted) {
  make("u, v", "VALUES (1, 'NA'), (1, 2), (2, 3), ('NA', 4), (3, 4)");
  EXPECT_EQ(outcome(), "5|5stray_ids");
  EXPECT_EQ(outcome(between(message(), "is one, add ", "\n")), "5|5");
  db.execute("DELETE FROM t " + between(message(), "delete the rows ", ". If"));
  EXPECT_EQ(outcome(), "4|3");
}

using Advice = Check;

TEST_F(Advice, EndsAreProposedWhereTheRowsLeaveNoOtherChoice) {
  const std::string row = "row_number() OVER ()";
  const std::string number = "unicode(column1), unicode(column2)";
  const std::vector<std::pair<std::string, std::string>> tables = {
      {"\"?\", a, b", row + " - 1, " + number},
      {"id, caller, callee", row + ", " + number},
      {"a, relation, b", "column1, 'pp', column2"},
      {"score, sent, a, b", "column3, '2025-01-0' || column3, " + number},
      {"id, via, a, note, b", row + ", 'line' || column3, column1, 'n' || column3, column2"},
      {"id, boss", number}};
  for (const auto& [columns, cells] : tables) {
    make_triangles(columns, cells);
    EXPECT_EQ(outcome(between(refusal(), "add the options '", "'") + ", weight=none"), "6|7")
        << columns;
  }
  make_triangles("a, relation, b", "column1, 'pp', column2");
  EXPECT_THAT(refusal("source=b"), HasSubstr("'source=\"b\", target=\"a\"'"));
  EXPECT_THAT(refusal("source=relation"), Not(HasSubstr("source=")));
}

TEST_F(Advice, ProposedEndsAreTriedOnAStoredTable) {
  make("id, caller, callee, weight", "VALUES (1, 'ann', 'bo', 2), (2, 'bo', 'cy', 3)");
  EXPECT_THAT(refusal(), testing::EndsWith("'source=\"caller\", target=\"callee\"'"));
  db.execute("INSERT INTO t VALUES (3, 'cy', 'ann', 'many')");
  EXPECT_THAT(refusal(), HasSubstr("That is not enough: the weight 'many'"));
}

TEST_F(Advice, NoEndsAreProposedWhereSeveralPairsCouldBeMeant) {
  const std::vector<std::pair<std::string, std::string>> tables = {
      {"id, boss, floor", "row_number() OVER (), column3, 8 - column3"},
      {"who, what, place", "column1, 'x' || column2, 'p' || column3"},
      {"a, b, c", "column1, column2, column2"}};
  for (const auto& [columns, cells] : tables) {
    make_triangles(columns, cells);
    EXPECT_THAT(refusal(), AllOf(HasSubstr("name them with"), Not(HasSubstr("source="))));
  }
}

TEST_F(Advice, ANameIsGuessedOnlyIfItIsNear) {
  make_triangles("caller, callee, minutes", "*");
  const std::string ends = "source=caller, target=callee, weight=";
  for (const char* typed : {"minuets", "min", "Minute"}) {
    const std::string guess = between(refusal(ends + typed), "did you mean ", "?");
    EXPECT_EQ(outcome(ends + guess), "6|7");
  }
  EXPECT_THAT(refusal("source=calle"), HasSubstr("did you mean 'caller' or 'callee'?"));
  for (const std::string& options : {ends + "duration", std::string("directed=false"),
                                     std::string("header=true"), std::string("k=3")}) {
    EXPECT_THAT(refusal(options), Not(HasSubstr("did you mean"))) << options;
  }
}

TEST_F(Advice, ACommaInAWeightIsReadAsItsFormAllows) {
  const std::vector<std::pair<std::string, std::string>> cases = {
      {"2,5", "2.5"},        {"0,125", "0.125"},         {"1.234,5", "1234.5"},
      {"1,234.5", "1234.5"}, {"1,234,567", "1234567.0"}, {"1,234", "1.234"}};
  for (const auto& [text, number] : cases) {
    make("u, v, weight", "VALUES (1, 2, '" + text + "')");
    EXPECT_EQ(weights(reweighted(refusal())), number);
  }
  const std::string thousands = between(refusal(), "comma, or ", " if it marks");
  EXPECT_EQ(weights("SELECT u, v, " + thousands + " FROM t"), "1234.0");
}

TEST_F(Advice, AMissingWeightIsNeverMadeUp) {
  make("u, v, weight", "VALUES (1, 2, 9), (2, 3, NULL)");
  EXPECT_EQ(weights("SELECT * FROM t " + between(refusal(), "out with ", ". If")), "9.0");
  EXPECT_EQ(outcome(between(refusal(), "add the option ", "\n")), "3|2");
}

}  // namespace
}  // namespace flock::test
