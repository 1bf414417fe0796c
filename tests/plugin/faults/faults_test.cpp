// Each request for memory or a thread fails in turn, as in SQLite's own tests. The query must give
// an error or its usual rows, work again afterwards, and leak nothing.

#include <gmock/gmock.h>

#include <iterator>
#include <set>
#include <span>
#include <sstream>

#include "tests/plugin/faults/injection.h"
#include "tests/support/database.h"
#include "tests/support/functions.h"

namespace flock::test {
namespace {

struct Outcome {
  int code = SQLITE_OK;
  std::size_t rows_hash = 0;
  bool operator==(const Outcome&) const = default;
};

/// Allocates nothing itself.
Outcome run_query(sqlite3* db, const std::string& sql) {
  Outcome outcome;
  const auto add_row = [](void* hash, int count, char** cells, char** /*names*/) {
    auto& sum = *static_cast<std::size_t*>(hash);
    for (const char* cell : std::span(cells, count)) {
      sum = 31 * sum + std::hash<std::string_view>()(cell != nullptr ? cell : "NULL");
    }
    return 0;
  };
  outcome.code = sqlite3_exec(db, sql.c_str(), add_row, &outcome.rows_hash, nullptr);
  return outcome;
}

struct Scenario {
  std::string setup;
  std::string query;
  int failure = SQLITE_NOMEM;
  std::string cause;  ///< Part of the error's message.
};

/// Of a first and a second run. They differ for what works only once on a connection.
using Outcomes = std::array<Outcome, 2>;

/// Returns whether the query made that many requests.
bool survives_fault(const Scenario& scenario, const Outcomes& runs, Resource resource,
                    std::int64_t successes, bool persistent) {
  const Outcome& usual = runs[0];
  Database db;
  db.execute(scenario.setup);
  Outcome outcome;
  {
    const Fault fault(resource, successes, persistent);
    outcome = run_query(db.handle(), scenario.query);
  }
  if (outcome.code == usual.code) {
    EXPECT_EQ(outcome.rows_hash, usual.rows_hash);
  } else {
    EXPECT_EQ(outcome.code, scenario.failure) << sqlite3_errmsg(db.handle());
    EXPECT_THAT(sqlite3_errmsg(db.handle()), testing::HasSubstr(scenario.cause));
  }
  if (!persistent) {
    const Outcome again = run_query(db.handle(), scenario.query);
    EXPECT_THAT(runs, testing::Contains(again)) << sqlite3_errmsg(db.handle());
  }
  return Fault::struck();
}

void fail_each_request(const Scenario& scenario, Resource resource) {
  Outcomes usual;
  {
    Database db;
    db.execute(scenario.setup);
    usual[0] = run_query(db.handle(), scenario.query);
    ASSERT_EQ(usual[0].code != SQLITE_OK, scenario.query.ends_with("-- fails"))
        << scenario.query << ": " << sqlite3_errmsg(db.handle());
    usual[1] = run_query(db.handle(), scenario.query);
  }
  for (std::int64_t successes = 0;; ++successes) {
    const std::int64_t blocks = live_blocks();
    const bool struck = survives_fault(scenario, usual, resource, successes, false) &&
                        survives_fault(scenario, usual, resource, successes, true);
    ASSERT_FALSE(testing::Test::HasFailure())
        << "request " << successes << " of " << scenario.query;
    ASSERT_EQ(live_blocks(), blocks) << "request " << successes << " of " << scenario.query;
    if (struck) continue;
    const bool allocates =
        resource != Resource::kHeap || scenario.query != "SELECT flock_version()";
    EXPECT_TRUE(successes > 0 || !allocates) << "no fault reached " << scenario.query;
    return;
  }
}

constexpr const char* kSmallGraph = R"(
    CREATE TABLE e(source, target, weight);
    INSERT INTO e VALUES (1, 2, 1), (2, '3', '2'), (3, 1, 1), (3, 'a', 1), ('a', ' b', 2.5),
        (' b', x'00', 1), (x'00', 'a', 1), ('2.5', NULL, 1);
    CREATE TABLE tiny AS SELECT * FROM e WHERE rowid IN (1, 2, 4);
    CREATE VIEW tree(vertex, level, community, parent, is_leaf, is_answer) AS
        VALUES (1, 0, 5, NULL, 0, 0), (1, 1, 7, 5, 1, 1), (3, 0, 5, NULL, 0, 0), (3, 1, 9, 5, 1, 1))";

/// Between them they give each function's own options, and those of the method to some function.
constexpr auto kQueriesWithOptions = std::to_array<const char*>({
    "SELECT * FROM flock_communities('e', 'max_rounds=3, min_size=2, vertices=e')",
    "SELECT * FROM flock_rounds('SELECT * FROM e', 'method=paper, steps=5, max_rounds=2, "
    "alpha=0.2, "
    "  dimensions=2, runs=2, tolerance=0.1, remove_edges=2, stop=decline')",
    R"(SELECT options, modularity FROM flock_summary('main.e', '{"method": "leiden", "seed": 2}'))",
    "SELECT (SELECT community FROM flock_communities('e', 'round=0, max_rounds=0') "
    "  WHERE vertex IN (source, 2.5)) FROM e",
    "SELECT * FROM flock_edges('e', 'max_rounds=1, refine=leiden, resolution=2, "
    "remove_fraction=0.5')",
    "SELECT * FROM flock_profiles('e', 'method=louvain, source=target, target=source, "
    "weight=none')",
    "SELECT * FROM flock_communities('e', 'method=fastgreedy, bipartite=true, trim=true')",
    "SELECT edges FROM flock_summary('VALUES (1, 2), (2, 1)', 'max_rounds=0, repeats=add')",
    "SELECT * FROM flock_communities('e', 'max_rounds=1, communities=3, min_size=2, max_size=3')",
    "SELECT * FROM flock_memberships('e', 'max_rounds=1, previous=\"VALUES (1, 7), (3, 9)\"')",
    "SELECT * FROM flock_hierarchy('e', 'max_rounds=1, max_size=2, previous=tree')",
    "SELECT * FROM flock_significance('e', 'samples=1, max_rounds=0, refine=none')",
    "SELECT edges FROM flock_summary('VALUES (1, 2), (2, 3)', 'method=infomap')",
    "SELECT * FROM flock_check('SELECT ''A'' AS user_id, ''a'' AS item_id, 2 AS value')",
    "SELECT flock_modularity('e', 'SELECT source, 1 FROM e', 'threads=1, max_memory_mb=9, "
    "progress=false')",
    "SELECT * FROM flock_planted('sizes=\"4,4\", degree=2, p_in=0.9, seed=2')",
    "SELECT * FROM flock_lfr('vertices=30, degree=3, max_degree=6, mu=0.2, degree_exponent=2.5, "
    "  size_exponent=1.5, min_size=8, max_size=15')",
    "SELECT flock_svg('VALUES (1, 2)', 'method=leiden, labels=\"VALUES (1, ''one'')\"')",
    "SELECT flock_svg('VALUES (1, 2)', 'plot=rounds'), flock_svg('VALUES (1, 2)', "
    "'plot=communities')",
    "SELECT flock_svg('VALUES (1, 2)', 'title=T, membership=\"VALUES (1, 0), (2, 0)\", "
    "  attributes=\"VALUES (1, ''x'')\"')",
    "SELECT * FROM flock_describe('SELECT source, 1 FROM tiny', 'SELECT 1 AS id, 2 AS a, 3 AS b, "
    "  4 AS c', 'categories=a, words=b, numbers=c, top=1')",
    "SELECT * FROM flock_nearest('VALUES (1, ''[1]''), (2, x''0000807e''), (3, NULL), (4, "
    "''[2]'')', "
    "  'k=2, metric=euclidean, exact=false')",
    "SELECT flock_configure('max_igraph_edges=9, max_fastgreedy_degree=9')",
    "SELECT * FROM flock_parse(replace('x/a;b;w;a_n;b_n/1;1;2,5;p;q', '/', char(10)), 'skip=1, "
    "  separator=semicolon, decimal=comma, header=true, comments=false, bipartite=true, source=a, "
    "  target=b, weight=w, label=n, encoding=latin1')",
    "INSERT INTO e SELECT 1, 2, 0 * flock_modularity('e', 'SELECT source, 1 FROM e') "
    "  FROM flock_summary('e', 'round=0, max_rounds=0')",
    "SELECT * FROM flock_summary('VALUES (1, 2, -1)') -- fails",
});

/// A file for each reader of flock_parse, with | for the end of a line.
constexpr auto kFiles = std::to_array<const char*>({
    "% sym posweighted|1 2 9",
    "a pp b c|b pd d",
    ",a,b,c|a,0,2,0|b,2,0,1|c,0,1,0",
    "%%MatrixMarket matrix coordinate real general|1 2 1|1 1 4",
    "*Vertices 2|1 a|*Edges|1 2",
    R"(graph [ node [ id 1 label "a name too long to be inline" ] edge [ source 1 target 1 ] ])",
    R"(<graphml><key id="d" attr.name="weight"/><edge source="a" target="b"><data key="d">2</data></edge></graphml>)",
    R"({"nodes": [{"name": "x"}, {"name": "y"}], "links": [{"source": 1, "target": 0}]})",
});

std::string query_of(const FunctionUse& use, const std::string& options) {
  return (use.is_table ? "SELECT " + std::string(use.steady_columns) + " FROM " : "SELECT ") +
         call_of(use, "tiny", options);
}

/// As the function lists them when it refuses an unknown one.
std::set<std::string> options_of(const FunctionUse& use) {
  Database db;
  db.execute(kSmallGraph);
  constexpr std::string_view kLead = "The options are ";
  const std::string name = use.name();
  for (const char* arguments : {"('unknown=1')", "('e', 'unknown=1')", "('e', 'e', 'unknown=1')"}) {
    const std::string error =
        db.error((use.is_table ? "SELECT * FROM " : "SELECT ") + name + arguments);
    const std::size_t lead = error.find(kLead);
    if (lead == std::string::npos) continue;
    std::istringstream words(
        replace_all(replace_all(error.substr(lead + kLead.size()), ",", ""), " and ", " "));
    return {std::istream_iterator<std::string>(words), {}};
  }
  return {};
}

std::vector<std::string> all_queries() {
  std::vector<std::string> queries(kQueriesWithOptions.begin(), kQueriesWithOptions.end());
  for (const FunctionUse& use : kFunctionUses) {
    const bool has_samples = use.name() == "flock_significance";
    queries.push_back(
        query_of(use, has_samples ? "steps=2, max_rounds=1, samples=1" : "steps=2, max_rounds=1"));
  }
  for (const std::string file : kFiles) {
    queries.push_back("SELECT * FROM flock_parse('" + replace_all(file, "|", "\n") + "')");
  }
  // "1 2" in UTF-16, and gzipped.
  queries.emplace_back(
      "SELECT * FROM flock_parse(x'1f8b0800000000000203fbffcf904181c18801004cb74cf508000000')");
  return queries;
}

TEST(FailedAllocations, AreTriedWithEveryOption) {
  std::set<std::string> options;
  for (const FunctionUse& use : kFunctionUses) options.merge(options_of(use));
  ASSERT_THAT(options, testing::IsSupersetOf({"alpha", "mu", "skip", "plot", "max_igraph_edges"}));
  const std::vector<std::string> queries = all_queries();
  for (const std::string& option : options) {
    EXPECT_THAT(queries, testing::Contains(testing::ContainsRegex("[' ]" + option + "=")))
        << "add " << option << " to a query of kQueriesWithOptions";
  }
}

class FailedAllocation : public testing::TestWithParam<std::size_t> {
 protected:
  const Scenario scenario{kSmallGraph, all_queries()[GetParam()], SQLITE_NOMEM, "out of memory"};
};

INSTANTIATE_TEST_SUITE_P(Queries, FailedAllocation,
                         testing::Range<std::size_t>(0, all_queries().size()));

TEST_P(FailedAllocation, OfOursIsAnErrorWithoutALeak) {
  fail_each_request(scenario, Resource::kHeap);
}

TEST_P(FailedAllocation, OfSqlitesIsAnErrorWithoutALeak) {
  fail_each_request(scenario, Resource::kSqliteHeap);
}

TEST(FailedLoad, IsAnErrorWithoutALeak) {
  const Database keeps_library_loaded;
  for (std::int64_t successes = 0;; ++successes) {
    const std::int64_t blocks = live_blocks();
    sqlite3* db = nullptr;
    sqlite3_open(":memory:", &db);
    sqlite3_enable_load_extension(db, 1);
    {
      const Fault fault(Resource::kHeap, successes, true);
      const int code = sqlite3_load_extension(db, FLOCK_LIBRARY, nullptr, nullptr);
      ASSERT_EQ(code != SQLITE_OK, Fault::struck());
    }
    sqlite3_close(db);
    ASSERT_EQ(live_blocks(), blocks);
    if (!Fault::struck()) break;
  }
}

TEST(LoadingRunningAndUnloading, AHundredTimesLeavesNothingBehind) {
  const auto run = [](int seed) {
    return Database().text("SELECT communities FROM flock_summary('VALUES (1, 2), (3, 4)', ?1)",
                           {seed % 2 == 0 ? "" : "method=leiden"});
  };
  run(0);
  run(1);
  const std::int64_t blocks = live_blocks();
  for (int i = 0; i < 100; ++i) EXPECT_EQ(run(i), "2");
  EXPECT_EQ(live_blocks(), blocks);
}

#ifndef FLOCK_SANITIZED

std::string threaded_query(int edges) {
  return "SELECT modularity FROM flock_summary('SELECT n / 4, n * 7919 % " +
         std::to_string(edges / 4) + " FROM (" + numbers(edges) +
         ")', 'threads=3, steps=1, max_rounds=1, refine=none')";
}

TEST(FailedStart, OfAWorkerIsAnErrorWithoutALeak) {
  fail_each_request({"", threaded_query(50'000), SQLITE_ERROR, "pass threads=1"},
                    Resource::kThread);
}

TEST(FailedThreadOfIds, IsAnErrorOrDoneWithoutAndLeaksNothing) {
  const std::string query = "SELECT vertices FROM flock_summary('SELECT n + 0.5, -1 - n FROM (" +
                            numbers(40'000) + ")', 'threads=2, max_rounds=0, refine=none')";
  fail_each_request({"", query, SQLITE_ERROR, "pass threads=1"}, Resource::kThread);
  fail_each_request({"", query, SQLITE_NOMEM, "out of memory"}, Resource::kMapping);
}

TEST(FailedMapping, OfALargeArrayIsAnErrorWithoutALeak) {
  fail_each_request({"", threaded_query(140'000), SQLITE_NOMEM, "out of memory"},
                    Resource::kMapping);
}

#endif

}  // namespace
}  // namespace flock::test

int main(int count, char** arguments) {
  flock::test::install_sqlite_allocator();
  testing::InitGoogleMock(&count, arguments);
  return RUN_ALL_TESTS();
}
