// The rules of docs/input.md. Files that go through `.import` are in tests/shell/test_import.py.

#include <gmock/gmock.h>
#include <unistd.h>

#include "tests/support/database.h"

namespace flock::test {
namespace {

using testing::AllOf;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::StartsWith;

class Input : public testing::Test {
 protected:
  /// Each vertex as an SQL literal, with its community: "1:0 'a':0".
  std::string members(const std::string& graph, const std::string& options = "") {
    return db.text(
        "SELECT coalesce(group_concat(quote(vertex) || ':' || community, ' '), '') "
        "FROM flock_communities(?1, ?2)",
        {graph, options});
  }

  /// vertices|edges|duplicates|self_loops|skipped_rows
  std::string counts(const std::string& graph, const std::string& options = "") {
    return db.text(
        "SELECT vertices, edges, duplicates, self_loops, skipped_rows FROM flock_summary(?1, ?2)",
        {graph, options});
  }

  std::string refusal(const std::string& graph, const std::string& options = "") {
    return db.error("SELECT * FROM flock_communities(?1, ?2)", {graph, options});
  }

  /// source|target|weight as chosen from these columns, or the error.
  std::string chosen(const std::string& columns, const std::string& options = "") {
    db.execute("DROP TABLE IF EXISTS t; CREATE TABLE t(" + columns + ")");
    return chosen_from("t", options);
  }

  std::string chosen_from(const std::string& graph, const std::string& options = "") {
    if (std::string error = refusal(graph, options); error != "no error") return error;
    return db.text("SELECT source_column, target_column, weight_column FROM flock_summary(?1, ?2)",
                   {graph, options});
  }

  Database db;
};

TEST_F(Input, ColumnsAreFoundByOptionThenNameThenPosition) {
  EXPECT_EQ(chosen("id, Target, Type, SOURCE, \" Weight \""), "SOURCE|Target| Weight ");
  EXPECT_EQ(chosen("year, src, dst"), "src|dst|NULL");
  EXPECT_EQ(chosen("id, \"from\", \"to\""), "from|to|NULL");
  EXPECT_EQ(chosen("id, from_id, to_id"), "from_id|to_id|NULL");
  EXPECT_EQ(chosen("x, \"Node 1\", \"Node 2\""), "Node 1|Node 2|NULL");
  EXPECT_EQ(chosen("u, v, w"), "u|v|NULL");
  EXPECT_EQ(chosen("caller, callee"), "caller|callee|NULL");
  EXPECT_EQ(chosen("caller, weight, callee"), "caller|callee|weight");
  EXPECT_EQ(chosen("source, target, weight", "weight=none"), "source|target|NULL");
  EXPECT_EQ(
      chosen("source, target, a, b, \"call, count\"", "source=A, target=b, weight=\"Call, Count\""),
      "a|b|call, count");
  EXPECT_EQ(chosen("id, boss", "source=id"), "id|boss|NULL");
  EXPECT_EQ(chosen_from("SELECT 1 AS a, 2 AS b, 3 AS c"), "a|b|c");
  EXPECT_EQ(chosen_from("SELECT 1 AS source, 2 AS target, count(*)"), "source|target|count(*)");
  EXPECT_EQ(chosen_from("SELECT 1 AS source, 2 AS target, 2025 AS year"), "source|target|NULL");
  EXPECT_EQ(counts("SELECT a.id, b.id FROM (SELECT 1 AS id) a, (SELECT 2 AS id) b"), "2|1|0|0|0");
}

TEST_F(Input, UnclearColumnsAreAnErrorThatListsThem) {
  EXPECT_THAT(chosen("id, a, b"), HasSubstr("columns 'id', 'a' and 'b'"));
  for (const char* columns : {"id, boss", "a, b, c", "src, dst, \"from\", \"to\""}) {
    EXPECT_THAT(chosen(columns), HasSubstr("cannot tell which")) << columns;
  }
  EXPECT_THAT(chosen_from("SELECT 1 AS id, 2 AS a, 3 AS b"), HasSubstr("cannot tell which"));
  EXPECT_THAT(chosen("a"), HasSubstr("an edge needs two"));
  EXPECT_THAT(chosen("a, b, weight", "weight=wieght"), HasSubstr("did you mean 'weight'?"));
}

TEST_F(Input, ATableMayHaveAnyName) {
  for (const std::string name : {"my edges", "select", "values", "with friends", "it's", "a\"b",
                                 "a.b", "рёбра", "辺", "x); DROP TABLE t; --"}) {
    const std::string quoted = db.text("SELECT printf('\"%w\"', ?1)", {name});
    db.execute("CREATE TABLE " + quoted + R"(("order", "从 ""here""", "it's"))");
    db.execute("INSERT INTO " + quoted + " VALUES (1, 2, 3)");
    for (const std::string& graph : {name, quoted, "main." + quoted}) {
      EXPECT_EQ(members(graph, R"(source=order, target='从 "here"', weight=it's)"), "1:0 2:0")
          << graph;
    }
  }
}

TEST_F(Input, AnyKindOfTableOrStatementWillDo) {
  db.execute(R"(
      CREATE TABLE keyed(source, target, PRIMARY KEY(source, target)) WITHOUT ROWID;
      INSERT INTO keyed VALUES (1, 2);
      CREATE VIEW viewed AS SELECT * FROM keyed;
      CREATE TEMP TABLE passing AS SELECT * FROM keyed;
      CREATE TABLE computed(source, target AS (source + 1));
      INSERT INTO computed VALUES (1);
      ATTACH ':memory:' AS "other db";
      CREATE TABLE "other db".far AS SELECT * FROM keyed)");
  for (const char* graph :
       {"keyed", " KEYED ", "viewed", "passing", "temp.passing", "computed", "far",
        "[other db].`far`", "other db.far", "values (1, 2)", "/* ; */ SELECT 1, 2; -- done",
        "WITH e AS (SELECT * FROM keyed) SELECT * FROM e;;", "SELECT 1, 2 WHERE ');' <> ''",
        "SELECT * FROM (VALUES (8, 9), (1, 2)) ORDER BY 1 LIMIT 1"}) {
    EXPECT_EQ(members(graph), "1:0 2:0") << graph;
  }
}

TEST_F(Input, AFirstRowThatBecameTheHeaderIsRefusedWhateverTypeTheShellDeclared) {
  for (const char* columns : {R"("1" TEXT, "2" TEXT)", R"("1" ANY, "2" ANY)", R"("1", "2")"}) {
    EXPECT_THAT(chosen(columns), HasSubstr("has no header")) << columns;
    db.execute("INSERT INTO t VALUES ('x', 'y')");
    EXPECT_THAT(refusal("t"), HasSubstr("has no header")) << columns;
    EXPECT_THAT(refusal("SELECT * FROM t"), HasSubstr("has no header")) << columns;
  }
  db.execute("CREATE TABLE by_hand AS SELECT 1, 2");
  EXPECT_EQ(members("by_hand"), "1:0 2:0");
  EXPECT_EQ(members("SELECT 1, 2 WHERE 0"), "");
}

TEST_F(Input, AVirtualTableWillDo) {
  if (db.integer("SELECT count(*) FROM pragma_module_list WHERE name = 'fts5'") == 0) {
    GTEST_SKIP() << "this SQLite was built without FTS5";
  }
  db.execute(R"(
      CREATE VIRTUAL TABLE searched USING fts5(source, target);
      INSERT INTO searched VALUES (1, 2))");
  EXPECT_EQ(members("searched"), "1:0 2:0");
}

TEST_F(Input, AGraphThatCannotBeReadIsAnErrorThatNamesTheCause) {
  db.execute("CREATE TABLE gone(a, b); CREATE VIEW stale AS SELECT * FROM gone; DROP TABLE gone");
  EXPECT_THAT(refusal("edegs"), StartsWith("flock_communities: no such table: 'edegs'"));
  EXPECT_THAT(refusal(""), HasSubstr("no such table"));
  EXPECT_THAT(refusal("edges.csv"), HasSubstr("Import a file first"));
  EXPECT_THAT(refusal("stale"), HasSubstr("no such table: main.gone"));
  EXPECT_THAT(refusal("SELECT a, b"), HasSubstr("in the graph's SELECT: no such column: a"));
  EXPECT_THAT(refusal("SELECT 1, ?"), HasSubstr("has a parameter"));
}

TEST_F(Input, AReadThatFailsPartWayIsThatError) {
  EXPECT_THAT(refusal("SELECT n, iif(n < 900, n + 1, json('{')) FROM (" + numbers(1000) + ")"),
              StartsWith("flock_communities: malformed JSON"));
}

TEST_F(Input, ReadOnlyAndUtf16DatabasesWork) {
  for (const std::string encoding : {"UTF-8", "UTF-16le", "UTF-16be"}) {
    const std::string path = testing::TempDir() + "flock-" + std::to_string(getpid()) + ".db";
    Database(path).execute("PRAGMA encoding = '" + encoding + R"(';
        CREATE TABLE "ребра"("из", "в", weight);
        INSERT INTO "ребра" VALUES ('é', '🐦', '2.5'), ('7', x'00ff', 1), (7, 'z', 1))");
    db = Database(path, SQLITE_OPEN_READONLY);
    EXPECT_EQ(members("ребра", R"({"source": "из"})"), "7:0 'z':0 'é':1 '🐦':1 X'00FF':0");
    EXPECT_EQ(db.text("SELECT community FROM flock_communities('ребра') WHERE vertex = '🐦'"), "1");
    db = Database();  // Windows removes no open file.
    std::filesystem::remove(path);
  }
}

TEST_F(Input, IdsComeBackAsStored) {
  EXPECT_EQ(members("VALUES (1, 2.5), (3.0, '4'), ('5.0', '6.25'), ('a', x'61'), (x'', -7)"),
            "-7:0 1:1 2.5:1 3.0:2 '4':2 '5.0':3 '6.25':3 'a':4 X'':0 X'61':4");
  EXPECT_EQ(db.text("SELECT group_concat(hex(vertex)) FROM flock_communities(?1)",
                    {"VALUES ('a' || char(0) || 'b', 'a'), ('a', CAST(x'e9' AS TEXT))"}),
            "61,610062,E9");
}

TEST_F(Input, ANumberIsOneVertexInEveryForm) {
  for (const char* graph : {"VALUES ('1', 'x'), (1.0, 'y'), (1, 'z'), ('1.0', 'z')",
                            "VALUES (1, 'x'), ('1', 'y'), (1.0, 'z')"}) {
    EXPECT_EQ(members(graph), "1:0 'x':0 'y':0 'z':0");
  }
  EXPECT_EQ(members("VALUES (1, '01'), ('+1', '1e0'), ('2.5', 2.5), ('2.50', '2.50')"),
            "1:0 2.5:2 '+1':1 '01':0 '1e0':1 '2.50':3");
}

TEST_F(Input, AnImportOfTextAndATypedTableGiveTheSameCommunities) {
  db.import_karate();
  EXPECT_EQ(db.rows("SELECT * FROM flock_communities('karate')"),
            db.rows("SELECT * FROM flock_communities(?1)",
                    {"SELECT source + 0, target + 0 FROM karate"}));
}

TEST_F(Input, LargeIdsAreKeptExactlyAndCostNothingMore) {
  EXPECT_EQ(counts("VALUES (400000001, 400000002), (400000002, 400000003), (400000003, 400000001),"
                   "(1, 2), (2, 2147483647), (2147483647, 2147483648)",
                   "max_memory_mb=1"),
            "7|6|0|0|0");
  EXPECT_EQ(members("VALUES ('123456789012345678901', '123456789012345678902')"),
            "'123456789012345678901':0 '123456789012345678902':0");
  EXPECT_EQ(members("VALUES (9223372036854775807, '-9223372036854775808'), "
                    "('9223372036854775807', 9223372036854775806), (-9223372036854775807, 0)"),
            "'-9223372036854775808':0 -9223372036854775807:1 0:1 9223372036854775806:0 "
            "9223372036854775807:0");
}

TEST_F(Input, ManyIdsOfEveryKindComeOutInSqlitesOrderWithTheirOwnEdges) {
  db.execute(R"(CREATE TABLE ids AS SELECT n, CASE n % 7
      WHEN 0 THEN n WHEN 1 THEN -n WHEN 2 THEN n * 1000000007 WHEN 3 THEN 500.25 - n
      WHEN 4 THEN 'https://example.org/a/long/shared/prefix/' || n WHEN 5 THEN 'x' || n
      ELSE CAST(printf('%.*c', iif(n < 20, 20000, n % 50), 'b') || n AS BLOB) END AS id FROM ()" +
             numbers(6000) + ")");
  db.execute(
      "CREATE TABLE e AS SELECT a.id AS u, b.id AS v FROM ids a, ids b "
      "WHERE a.n < 3000 AND b.n = 5999 - a.n; INSERT INTO e SELECT v, u FROM e");
  EXPECT_TRUE(db.rows("SELECT quote(vertex) FROM flock_communities('e')") ==
              db.rows("SELECT quote(id) FROM ids ORDER BY id"));
  EXPECT_EQ(db.text("SELECT count(*), count(DISTINCT a.community) FROM e "
                    "JOIN flock_communities('e') a ON a.vertex = u "
                    "JOIN flock_communities('e') b ON b.vertex = v AND b.community = a.community"),
            "6000|3000");
}

TEST_F(Input, IdsThatASecondThreadNumbersKeepTheirOrderAndEdges) {
  // Enough ids for several splits of the sort, a few too long for any batch, and some loops.
  const auto name = [](const std::string& n) {
    return "CASE WHEN " + n + " % 20011 = 0 THEN printf('%.300000c', 'h') || " + n + " WHEN " + n +
           " % 9 = 0 THEN 5000000000 * " + n + " WHEN " + n + " % 9 = 1 THEN " + n +
           " ELSE 'https://example.org/wiki/' || " + n + " END";
  };
  db.execute("CREATE TABLE t AS SELECT " + name("a") + " AS source, " + name("b") +
             " AS target FROM (SELECT n / 2 AS a, iif(n % 97 = 0, n / 2, n * 7919 % 50021) AS b "
             "FROM (" +
             numbers(80'000) + "))");
  const Lines ids = db.rows("SELECT source FROM t UNION SELECT target FROM t ORDER BY 1");
  const Lines edges = db.rows(
      "SELECT DISTINCT min(source, target), max(source, target) FROM t WHERE source <> target "
      "ORDER BY 1, 2");
  for (const std::string threads : {"1", "3"}) {
    const std::string call = "('t', 'max_rounds=0, refine=none, threads=" + threads + "')";
    EXPECT_TRUE(db.rows("SELECT vertex FROM flock_communities" + call) == ids) << threads;
    EXPECT_TRUE(db.rows("SELECT source, target FROM flock_edges" + call) == edges) << threads;
  }
  EXPECT_THAT(refusal("SELECT *, iif(rowid = 70000, -1, 1) AS weight FROM t", "threads=2"),
              HasSubstr("is negative"));
  EXPECT_THAT(refusal("t", "threads=2, max_memory_mb=8"), HasSubstr("the first "));
}

TEST_F(Input, LongRunsOfOneSourceKeepTheirEdges) {
  db.execute(
      "CREATE TABLE e AS SELECT 'hub ' || (n / 700) AS u, iif(n % 3, n, 'leaf ' || n) AS v "
      "FROM (" +
      numbers(3500) + ")");
  EXPECT_EQ(counts("e"), "3505|3500|0|0|0");
  EXPECT_THAT(db.rows("SELECT min(u, v), max(u, v) FROM e "
                      "EXCEPT SELECT source, target FROM flock_edges('e')"),
              ElementsAre());
  EXPECT_EQ(members("VALUES ('-1', 'a'), (-1, 'b')"), "-1:0 'a':0 'b':0");
}

TEST_F(Input, IdsThatDifferOnlyBySpacesNeedTrim) {
  const std::string graph = "VALUES ('a', ' b'), ('b', 1), ('1' || char(160), 'c')";
  EXPECT_THAT(refusal(graph), AllOf(HasSubstr("the ids 1 and '1\u00a0'"), HasSubstr("trim=true")));
  EXPECT_EQ(counts(graph, "trim=true"), "4|3|0|0|0");
  EXPECT_EQ(counts(graph, "trim=false"), "6|3|0|0|0");
  EXPECT_EQ(members("VALUES ('a', ' b')"), "'a':0 ' b':0");
  EXPECT_EQ(members("VALUES ('a', ' b')", "trim=true"), "'a':0 'b':0");
}

TEST_F(Input, RepeatedRowsAreOneEdgeWhoseWeightsAddUp) {
  EXPECT_EQ(counts("VALUES (1, 2), (2, 1), (1, 2)"), "2|1|2|0|0");
  const std::string weight = "SELECT weight FROM flock_edges(?1)";
  EXPECT_EQ(db.real(weight, {"VALUES (1, 2), (2, 1), (1, 2)"}), 1);
  EXPECT_EQ(db.real(weight, {"VALUES (1, 2, '3'), (2, 1, ' 2.5'), (1, 2, '1e3'), (1, 2, 1)"}),
            1006.5);
}

TEST_F(Input, RepeatsAddUpOnRequest) {
  const std::string log = "VALUES (1, 2), (2, 1), (1, 2), (2, 3), (3, 3)";
  const std::string weights = "SELECT group_concat(weight, ' ') FROM flock_edges(?1, ?2)";
  const std::string stored = db.text("SELECT options FROM flock_summary(?1, 'repeats=add')", {log});
  EXPECT_EQ(db.text(weights, {log, stored}), "3.0 1.0");
  EXPECT_EQ(db.text(weights, {log, "repeats=once"}), "1.0 1.0");
  EXPECT_EQ(db.text(weights, {"VALUES (1, 2, 4), (2, 1, 5)", "repeats=add"}), "9.0");
  EXPECT_THAT(refusal("VALUES (1, 2, 4)", "repeats=once"), HasSubstr("contradicts"));
}

TEST_F(Input, RowsWithoutAnEdgeKeepTheirVertices) {
  EXPECT_EQ(members("VALUES (1, 1), (2, '2')"), "1:0 2:1");
  EXPECT_EQ(counts("VALUES (1, 1), (2, '2')"), "2|0|0|2|0");
  EXPECT_EQ(members("VALUES (1, 2, 0), (2, 3, '0.0')"), "1:0 2:1 3:2");
  EXPECT_EQ(counts("VALUES (1, NULL), (' ', 2), ('', NULL), (3, 4)"), "4|1|0|0|3");
  EXPECT_EQ(db.text("SELECT modularity, communities FROM flock_summary('VALUES (1, 1)')"),
            "NULL|1");
}

TEST_F(Input, TheVerticesOptionAddsIsolatedVertices) {
  db.execute(
      "CREATE TABLE people(id, name); INSERT INTO people VALUES ('2', 'b'), (3, 'c'), (NULL, 'd')");
  for (const char* options : {"vertices=people", "vertices=\"SELECT id, 1 FROM people\""}) {
    EXPECT_THAT(db.rows("SELECT * FROM flock_communities('VALUES (1, 2)', ?1)", {options}),
                ElementsAre("1|0|2|1.0", "2|0|2|1.0", "3|1|1|NULL"));
  }
}

TEST_F(Input, AHeaderAmongTheRowsIsSkipped) {
  EXPECT_EQ(counts("VALUES ('Source', 'Target', 'Weight'), (1, 2, 3)"), "2|1|0|0|1");
  EXPECT_EQ(counts("SELECT 'caller' AS caller, 'callee' AS callee UNION ALL VALUES (1, 2)"),
            "2|1|0|0|1");
  EXPECT_EQ(counts("SELECT 'a' AS a, 'b' AS b UNION ALL VALUES ('u', 'v'), ('node1', 'node2')"),
            "6|3|0|0|0");
  EXPECT_EQ(counts("VALUES ('from', 'to', 12)"), "2|1|0|0|0");
}

TEST_F(Input, ABadWeightIsAnErrorWithTheEndsTheValueAndTheFix) {
  const std::vector<std::pair<std::string, std::string>> cases = {
      {"NULL", "NULL of the edge from 'a' to 7 is missing"},
      {"' '", "' ' of the edge from 'a' to 7 is blank"},
      {"-1", "-1 of the edge from 'a' to 7 is negative"},
      {"'-0.5'", "'-0.5' of the edge from 'a' to 7 is negative"},
      {"1e999", "inf of the edge from 'a' to 7 is infinite"},
      {"'2,5'", "'2,5' of the edge from 'a' to 7 is not a number; select replace("},
      {"'nan'", "'nan' of the edge from 'a' to 7 is not a finite number"},
      {"'3 kg'", "'3 kg' of the edge from 'a' to 7 is not a finite number"},
      {"x'01'", "x'01' of the edge from 'a' to 7 is not a finite number"},
  };
  for (const auto& [weight, cause] : cases) {
    const std::string graph = "VALUES (1, 2, 1), ('a', 7, " + weight + ")";
    EXPECT_THAT(refusal(graph), HasSubstr(cause));
    EXPECT_EQ(counts(graph, "weight=none"), "4|2|0|0|0");
  }
  EXPECT_THAT(refusal("VALUES (1, 2, 1e308), (2, 1, 1e308)"), HasSubstr("weights"));
}

class InputForMethod : public Input, public testing::WithParamInterface<const char*> {
 protected:
  std::string method = std::string("method=") + GetParam();
};

INSTANTIATE_TEST_SUITE_P(Methods, InputForMethod,
                         testing::Values("flock", "paper", "leiden", "louvain", "fastgreedy",
                                         "infomap"));

TEST_P(InputForMethod, GraphsWithoutEdgesHaveAnAnswer) {
  EXPECT_EQ(members("SELECT 1, 2 WHERE 0", method), "");
  EXPECT_EQ(members("VALUES (1, 1), (2, 2)", method), "1:0 2:1");
  EXPECT_EQ(members("VALUES (1, 2, 0)", method), "1:0 2:1");
}

TEST_P(InputForMethod, TinyAndHugeWeightsAreAsGoodAsAny) {
  for (const std::string scale : {"1", "1e-300", "1e300", "1e-320"}) {
    const std::string graph = "SELECT column1, column2, column3 * " + scale +
                              " FROM (VALUES (1, 2, 1), (2, 3, 99), (3, 4, 1), (4, 1, 99))";
    EXPECT_EQ(members(graph, method), "1:0 2:1 3:1 4:0") << scale;
    EXPECT_NEAR(db.real("SELECT modularity FROM flock_summary(?1, ?2)", {graph, method}), 0.49,
                1e-9);
  }
  EXPECT_EQ(members("VALUES (1, 2, 1e300), (2, 3, 1e-300), (3, 4, 1e300)", method),
            "1:0 2:0 3:1 4:1");
}

TEST_P(InputForMethod, GraphsInWhichAllGainsTieEnd) {
  db.execute("CREATE TABLE v AS " + numbers(16));
  for (const std::string linked : {"1", "b.n - a.n IN (1, 15)", "a.n < 8 AND b.n >= 8",
                                   "(a.n | b.n) - (a.n & b.n) IN (1, 2, 4, 8)"}) {
    EXPECT_EQ(db.text("SELECT vertices, communities <= 8 FROM flock_summary(?1, ?2)",
                      {"SELECT a.n, b.n FROM v a, v b WHERE a.n < b.n AND " + linked, method}),
              "16|1")
        << linked;
  }
}

TEST_P(InputForMethod, ShuffledRowsGiveTheSameAnswer) {
  const auto answer = [&](const std::string& order) {
    db = Database();
    db.import_karate();
    db.execute(
        "CREATE TABLE e AS SELECT 'v' || source AS u, 'v' || target AS v, "
        "(source + column1) / 7.0 AS weight FROM karate, (VALUES (0.1), (0.2), (0.3)) "
        "ORDER BY " +
        order);
    return db.rows("SELECT vertex, community, quote(belonging) FROM flock_communities('e', ?1)",
                   {method});
  };
  EXPECT_EQ(answer("1, 2, 3"), answer("(karate.rowid * 37 + column1 * 530) % 101"));
}

TEST_F(Input, NoRowsGiveRoundZeroAndASummaryOfZeros) {
  db.execute("CREATE TABLE e(source, target)");
  EXPECT_THAT(db.rows("SELECT * FROM flock_rounds('e')"),
              ElementsAre("0|0|0|0|0|NULL|0|NULL|NULL|1"));
  EXPECT_EQ(
      db.text("SELECT vertices, edges, communities, modularity, rounds, best_round, rows_read "
              "FROM flock_summary('e')"),
      "0|0|0|NULL|0|0|0");
}

}  // namespace
}  // namespace flock::test
