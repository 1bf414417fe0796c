// Each request for memory or a thread fails in turn, as in SQLite's own tests. The query must give
// an error or its usual rows, work again afterwards, and leak nothing.

#include <gmock/gmock.h>

#include <span>

#include "tests/plugin/faults/injection.h"
#include "tests/support/database.h"

namespace flock::test {
namespace {

struct Outcome {
  int code = SQLITE_OK;
  std::size_t rows_hash = 0;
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

/// Returns whether the query made that many requests.
bool survives_fault(const Scenario& scenario, const Outcome& usual, Resource resource,
                    std::int64_t successes, bool persistent) {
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
    EXPECT_EQ(std::pair(again.code, again.rows_hash), std::pair(usual.code, usual.rows_hash));
  }
  return Fault::struck();
}

void fail_each_request(const Scenario& scenario, Resource resource) {
  Outcome usual;
  {
    Database db;
    db.execute(scenario.setup);
    usual = run_query(db.handle(), scenario.query);
    ASSERT_EQ(usual.code != SQLITE_OK, scenario.query.ends_with("-- fails")) << scenario.query;
  }
  for (std::int64_t successes = 0;; ++successes) {
    const std::int64_t blocks = live_blocks();
    const bool struck = survives_fault(scenario, usual, resource, successes, false) &&
                        survives_fault(scenario, usual, resource, successes, true);
    ASSERT_FALSE(testing::Test::HasFailure())
        << "request " << successes << " of " << scenario.query;
    ASSERT_EQ(live_blocks(), blocks) << "request " << successes << " of " << scenario.query;
    if (struck) continue;
    EXPECT_GT(successes, 0) << "no fault reached " << scenario.query;
    return;
  }
}

constexpr const char* kSmallGraph = R"(
    CREATE TABLE e(source, target, weight);
    INSERT INTO e VALUES (1, 2, 1), (2, '3', '2'), (3, 1, 1), (3, 'a', 1), ('a', ' b', 2.5),
        (' b', x'00', 1), (x'00', 'a', 1), ('2.5', NULL, 1))";

class FailedAllocation : public testing::TestWithParam<const char*> {};

INSTANTIATE_TEST_SUITE_P(
    Queries, FailedAllocation,
    testing::Values(
        "SELECT * FROM flock_communities('e', 'max_rounds=3, min_size=2, vertices=e')",
        "SELECT * FROM flock_rounds('SELECT * FROM e', 'method=paper, steps=5, max_rounds=2')",
        R"(SELECT options, modularity FROM flock_summary('main.e', '{"method": "leiden"}'))",
        "SELECT (SELECT community FROM flock_communities('e', 'round=0, max_rounds=0') "
        "  WHERE vertex IN (source, 2.5)) FROM e",
        "SELECT * FROM flock_edges('e', 'max_rounds=1, refine=leiden')",
        "SELECT * FROM flock_profiles('e', 'method=louvain')",
        "SELECT * FROM flock_significance('e', 'samples=1, max_rounds=0, refine=none')",
        "SELECT * FROM flock_trace('e', 'steps=2')",
        "SELECT flock_modularity('e', 'SELECT source, 1 FROM e'), flock_ari(source, target) FROM e",
        "SELECT * FROM flock_planted('sizes=\"4,4\", degree=2')",
        "SELECT flock_svg('VALUES (1, 2)', 'method=leiden')",
        "INSERT INTO e SELECT 1, 2, 0 * flock_modularity('e', 'SELECT source, 1 FROM e') "
        "  FROM flock_summary('e', 'round=0, max_rounds=0')",
        "SELECT * FROM flock_summary('VALUES (1, 2, -1)') -- fails"),
    [](const auto& query) { return std::to_string(query.index); });

TEST_P(FailedAllocation, OfOursIsAnErrorWithoutALeak) {
  fail_each_request({kSmallGraph, GetParam(), SQLITE_NOMEM, "out of memory"}, Resource::kHeap);
}

TEST_P(FailedAllocation, OfSqlitesIsAnErrorWithoutALeak) {
  fail_each_request({kSmallGraph, GetParam(), SQLITE_NOMEM, "out of memory"},
                    Resource::kSqliteHeap);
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
