// What the extension owes the program that loads it. Failed allocations are in faults/, and what
// needs a process of its own is in tests/shell/test_process.py.

#include <gmock/gmock.h>

#ifndef _WIN32
#include <dlfcn.h>
#endif

#include <array>
#include <atomic>
#include <chrono>
#include <functional>
#include <set>
#include <thread>

#include "tests/support/database.h"
#include "tests/support/functions.h"
#include "tests/support/system.h"

// For the layout of SQLite's function table, without the macros that redirect calls through it.
#define SQLITE_CORE
#include <sqlite3ext.h>

namespace flock::test {
namespace {

using testing::AllOf;
using testing::ContainsRegex;
using testing::HasSubstr;
using testing::StartsWith;

constexpr const char* kEndlessRows =
    "WITH RECURSIVE c(n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM c) SELECT ";

/// Minutes of work, unless it is stopped.
constexpr const char* kLongOptions = "runs=1024, steps=1000000, remove_edges=1";

class Host : public testing::Test {
 protected:
  Host() { db.import_karate(); }

  /// Large enough to be split between threads.
  void add_large_graph() {
    db.execute(
        "CREATE TABLE large AS SELECT source, target FROM flock_planted("
        "'sizes=\"2000,2000\", degree=20, p_in=0.9')");
  }

  std::string refusal(const std::string& graph, const std::string& options = "") {
    return db.error("SELECT * FROM flock_summary(?1, ?2)", {graph, options});
  }

  int result_code(const std::string& graph, const std::string& options) {
    try {
      db.rows("SELECT * FROM flock_summary(?1, ?2)", {graph, options});
      return SQLITE_OK;
    } catch (const SqlError& error) {
      return error.code;
    }
  }

  void on_progress(std::function<bool()> stop) {
    handler = std::move(stop);
    sqlite3_progress_handler(
        db.handle(), 1000, [](void* self) { return static_cast<Host*>(self)->handler() ? 1 : 0; },
        this);
  }

  void expect_usable() {
    sqlite3_progress_handler(db.handle(), 0, nullptr, nullptr);
    EXPECT_EQ(sqlite3_next_stmt(db.handle(), nullptr), nullptr);
    EXPECT_EQ(db.text("SELECT count(*) FROM flock_communities('karate')"), "34");
  }

  Database db;
  std::function<bool()> handler;
};

TEST_F(Host, AnotherThreadCanInterruptReadingAndDetecting) {
  add_large_graph();
  const std::vector<std::pair<std::string, std::string>> calls = {
      {kEndlessRows + std::string("n, n FROM c WHERE n < 0"), ""},
      {"karate", kLongOptions},
      {"large", "threads=3, steps=1000000"},
      {"large", "threads=3, steps=1000000, method=paper"}};
  for (const auto& [graph, options] : calls) {
    std::atomic<bool> stopped = false;
    std::thread interrupter([&] {
      while (!stopped) {
        std::this_thread::sleep_for(std::chrono::milliseconds(60));
        sqlite3_interrupt(db.handle());
      }
    });
    EXPECT_EQ(result_code(graph, options), SQLITE_INTERRUPT) << options;
    stopped = true;
    interrupter.join();
    expect_usable();
  }
}

TEST_F(Host, AProgressHandlerKeepsBeingCalledAndCanStopTheWork) {
  int calls = 0;
  on_progress([&] { return ++calls == 30; });
  EXPECT_EQ(result_code("karate", kLongOptions), SQLITE_INTERRUPT);
  EXPECT_EQ(calls, 30);
  expect_usable();
}

TEST_F(Host, AProgressHandlerStopsIgraphToo) {
  add_large_graph();
  std::int64_t rows_seen = 0;
  db.add_counter(&rows_seen);
  const std::int64_t rows = db.integer("SELECT count(*) FROM large");
  int calls_since_reading = 0;
  on_progress([&] { return rows_seen == rows && ++calls_since_reading == 20; });
  EXPECT_EQ(result_code("SELECT seen(source), target FROM large", "method=infomap"),
            SQLITE_INTERRUPT);
  expect_usable();
  EXPECT_EQ(refusal("karate", "method=leiden"), "no error");
}

TEST_F(Host, NoStatementOfOursIsLeftForTheHostToFind) {
  sqlite3_stmt* statement = nullptr;
  sqlite3_prepare_v2(db.handle(),
                     "SELECT * FROM flock_communities('VALUES (''2.5'', ''1e1'')', '{}') "
                     "WHERE vertex IN (2.5, '1e1')",
                     -1, &statement, nullptr);
  EXPECT_EQ(sqlite3_step(statement), SQLITE_ROW);
  EXPECT_EQ(sqlite3_next_stmt(db.handle(), nullptr), statement);
  EXPECT_EQ(sqlite3_next_stmt(db.handle(), statement), nullptr);
  sqlite3_finalize(statement);
}

TEST_F(Host, TheGraphArgumentCanOnlyRead) {
  const std::string state =
      "SELECT total_changes(), (SELECT count(*) FROM pragma_database_list), * "
      "FROM pragma_schema_version, pragma_user_version, pragma_foreign_keys";
  const std::string before = db.text(state);
  for (const std::string sql :
       {"DELETE FROM karate RETURNING source, target", "DROP TABLE karate", "BEGIN", "VACUUM",
        "WITH c AS (SELECT 1) DELETE FROM karate RETURNING source, target",
        "ATTACH ':memory:' AS other", "PRAGMA foreign_keys = 1", "PRAGMA user_version = 1",
        "SELECT 1, 2; PRAGMA foreign_keys = 1", "SELECT 1, 2); PRAGMA foreign_keys = 1; --",
        "SELECT 1, 2) UNION SELECT * FROM (SELECT 3, 4", "karate; DELETE FROM karate",
        "karate\"; DELETE FROM karate; --", "SELECT 1, 2 FROM PRAGMA_OPTIMIZE(-1)",
        "EXPLAIN PRAGMA foreign_keys = 1"}) {
    EXPECT_THAT(refusal(sql), StartsWith("flock_summary: ")) << sql;
    EXPECT_THAT(refusal("karate", db.text("SELECT json_object('vertices', ?1)", {sql})),
                StartsWith("flock_summary: "))
        << sql;
    EXPECT_EQ(db.text(state), before) << sql;
    EXPECT_EQ(sqlite3_get_autocommit(db.handle()), 1) << sql;
  }
}

TEST_F(Host, AStoredViewOrTriggerCannotCallUsButATemporaryOneCan) {
  for (const std::string function : {"flock_communities", "flock_rounds", "flock_summary"}) {
    const std::string select = "SELECT count(*) FROM " + function + "('karate')";
    db.execute("CREATE VIEW stored AS " + select);
    db.execute("CREATE TEMP VIEW passing AS " + select);
    db.execute("CREATE TRIGGER fired AFTER DELETE ON karate BEGIN " + select + "; END");
    EXPECT_THAT(db.error("SELECT * FROM stored"), HasSubstr("unsafe use"));
    EXPECT_THAT(refusal("SELECT 0, * FROM stored"), HasSubstr("unsafe use"));
    EXPECT_THAT(db.error("DELETE FROM karate"), HasSubstr("unsafe use"));
    EXPECT_EQ(db.text("SELECT * FROM passing"), db.text(select));
    db.execute("DROP VIEW stored; DROP VIEW passing; DROP TRIGGER fired");
  }
}

TEST_F(Host, TheInternalFunctionIsOfNoUseToSql) {
  for (const char* sql : {"SELECT _flock_feed()", "SELECT _flock_feed(1, 2, 3)"}) {
    EXPECT_THAT(db.error(sql), HasSubstr("internal"));
  }
}

/// Gives `*verdict` for every function and recursive query, and hides the table `secret`.
int strict_authorizer(void* verdict, int action, const char* table, const char* /*column*/,
                      const char* /*schema*/, const char* /*view*/) {
  if (action == SQLITE_READ && std::string_view(table) == "secret") return SQLITE_DENY;
  if (action == SQLITE_RECURSIVE) return SQLITE_DENY;
  return action == SQLITE_FUNCTION ? *static_cast<int*>(verdict) : SQLITE_OK;
}

TEST_F(Host, AnAuthorizerStaysInForceAndNeedAllowNothingButReading) {
  db.execute("CREATE TABLE secret(a, b)");
  for (int verdict : {SQLITE_DENY, SQLITE_IGNORE}) {
    sqlite3_set_authorizer(db.handle(), strict_authorizer, &verdict);
    EXPECT_EQ(db.text("SELECT edges FROM flock_summary('karate')"), "78");
    EXPECT_THAT(refusal("secret"), HasSubstr("prohibited"));
    EXPECT_THAT(db.error("SELECT * FROM secret"), HasSubstr("prohibited"));
    // Long enough to look for an interrupt, which is done with a recursive query if it may be.
    EXPECT_EQ(refusal("karate", "runs=64, steps=10000, max_rounds=1"), "no error");
    sqlite3_set_authorizer(db.handle(), nullptr, nullptr);
  }
}

TEST_F(Host, AnInsertWhoseProgramCannotBeSeenIsRefused) {
  bool prepared = false;
  const auto forbid_later_inserts = [](void* late, int action, const char*, const char*,
                                       const char*, const char*) {
    return action == SQLITE_INSERT && *static_cast<bool*>(late) ? SQLITE_DENY : SQLITE_OK;
  };
  sqlite3_set_authorizer(db.handle(), forbid_later_inserts, &prepared);
  sqlite3_stmt* insert = nullptr;
  sqlite3_prepare_v2(db.handle(),
                     "INSERT INTO karate SELECT 100 + value, edges FROM json_each('[1, 2]'), "
                     "flock_summary('karate', 'seed=' || value)",
                     -1, &insert, nullptr);
  prepared = true;
  EXPECT_EQ(sqlite3_step(insert), SQLITE_ERROR);
  EXPECT_THAT(sqlite3_errmsg(db.handle()), HasSubstr("cannot tell whether this INSERT"));
  sqlite3_finalize(insert);
  sqlite3_set_authorizer(db.handle(), nullptr, nullptr);
  EXPECT_EQ(db.text("SELECT count(*) FROM karate"), "78");
}

TEST_F(Host, EveryShapeOfInsertIsUnderstood) {
  db.execute(R"(
      CREATE TABLE plain(k UNIQUE, v);
      CREATE TABLE counted(id INTEGER PRIMARY KEY AUTOINCREMENT, k UNIQUE, v);
      CREATE TABLE keyed(k PRIMARY KEY, v) WITHOUT ROWID;
      CREATE TABLE watched(k UNIQUE, v REFERENCES keyed);
      CREATE TRIGGER earlier BEFORE INSERT ON watched BEGIN SELECT 1; END;
      CREATE TRIGGER later AFTER DELETE ON watched BEGIN SELECT 1; END;
      CREATE VIEW shown AS SELECT * FROM plain;
      CREATE TRIGGER instead INSTEAD OF INSERT ON shown BEGIN SELECT 1; END;
      PRAGMA recursive_triggers = ON)");
  Lines tables = {"plain", "counted", "keyed", "watched", "shown"};
  if (db.integer("SELECT count(*) FROM pragma_module_list WHERE name = 'fts5'") > 0) {
    db.execute("CREATE VIRTUAL TABLE searched USING fts5(k, v)");
    tables.emplace_back("searched");
  }
  const std::string edges = "(SELECT edges FROM flock_summary('karate'))";
  for (const std::string& table : tables) {
    Lines forms = {"REPLACE INTO $table(k, v) $rows",
                   "WITH one AS (SELECT 1) REPLACE INTO $table(k, v) $rows"};
    if (table != "shown" && table != "searched") {
      forms.emplace_back(
          "INSERT INTO $table(k, v) $rows ON CONFLICT DO UPDATE SET v = $edges RETURNING k");
    }
    for (const char* rows :
         {"VALUES (1, $edges)", "VALUES (1, $edges), (2, $edges)", "SELECT 1, $edges WHERE 1",
          "SELECT vertex, (SELECT count(*) FROM $table) FROM flock_communities('karate') WHERE 1",
          "SELECT community, $edges FROM flock_communities('karate') GROUP BY 1 ORDER BY 2"}) {
      for (const std::string& form : forms) {
        const std::string sql = replace_all(
            replace_all(replace_all(form, "$rows", rows), "$table", table), "$edges", edges);
        EXPECT_EQ(db.error(sql), "no error") << sql;
      }
    }
  }
  EXPECT_EQ(db.error("WITH one AS (SELECT 1) UPDATE plain SET v = " + edges), "no error");
}

TEST_F(Host, FastgreedyAloneIsRefusedAHubAboveItsCeiling) {
  EXPECT_THAT(db.text("SELECT flock_configure('max_fastgreedy_degree=16')"),
              HasSubstr("\"max_fastgreedy_degree\":16"));
  EXPECT_THAT(refusal("karate", "method=fastgreedy"), HasSubstr("a vertex has 17 edges"));
  EXPECT_EQ(refusal("SELECT * FROM karate LIMIT 77", "method=fastgreedy"), "no error");
  EXPECT_EQ(refusal("karate", "method=leiden"), "no error");
}

TEST_F(Host, LimitsAreRefusedBeforeAnyRowIsRead) {
  std::int64_t rows_seen = 0;
  db.add_counter(&rows_seen);
  std::string many_options;
  for (int i = 0; i < 101; ++i) many_options += std::to_string(i) + "=1,";
  const std::vector<std::pair<std::string, std::string>> cases = {
      {"dimensions=65", "from 2 to 64"},
      {"runs=1025", "from 1 to 1024"},
      {"steps=1000001", "from 1 to 1000000"},
      {"threads=1025", "from 1 to 1024"},
      {"remove_edges=2000000001", "from 1 to 2000000000"},
      {"seed=1" + std::string(65'531, ' '), "over the limit of 65536 bytes"},
      {many_options, "more than 100 options"},
      {"{\"seed\":" + std::string(60'000, '['), "not valid JSON"}};
  for (const auto& [options, cause] : cases) {
    EXPECT_THAT(refusal("SELECT seen(1), 2", options), HasSubstr(cause));
  }
  EXPECT_EQ(rows_seen, 0);
  EXPECT_EQ(refusal("karate", "dimensions=64, runs=1024, steps=1, threads=1024, max_rounds=1"),
            "no error");
}

TEST_F(Host, CallsNestButAViewThatReadsItselfIsAnError) {
  db.execute("CREATE TEMP VIEW level0 AS SELECT 1, 2");
  for (int level = 1; level <= 16; ++level) {
    db.execute("CREATE TEMP VIEW level" + std::to_string(level) +
               " AS SELECT vertices, -1 FROM flock_summary('level" + std::to_string(level - 1) +
               "')");
  }
  EXPECT_EQ(refusal("level15"), "no error");
  EXPECT_THAT(refusal("level16"), HasSubstr("nested more than 16 deep"));
  db.execute("CREATE TEMP VIEW loop AS SELECT vertices, edges FROM flock_summary('loop')");
  EXPECT_THAT(refusal("loop"), StartsWith("flock_summary: calls are nested more than 16 deep"));
  expect_usable();
}

TEST_F(Host, WorkBeyondTheMemoryLimitIsRefusedWithTheEstimate) {
#ifdef _WIN32  // There GoogleTest has a syntax of its own.
  const std::string number = "\\d+";
#else
  const std::string number = "[0-9]+";
#endif
  const auto names_estimate =
      ContainsRegex("would need about " + number + " MB of memory, over the limit of 2 MB");
  EXPECT_THAT(refusal("karate", "max_memory_mb=2, runs=1024, dimensions=64"),
              AllOf(HasSubstr("34 vertices and 78 edges"), names_estimate));
  for (const char* ends :
       {"n, n + 1", "1, 2", "NULL, NULL", "n, 'v' || n || hex(zeroblob(9999))"}) {
    EXPECT_THAT(refusal(kEndlessRows + std::string(ends) + " FROM c", "max_memory_mb=2"),
                AllOf(HasSubstr("the first"), names_estimate));
  }
  EXPECT_THAT(
      refusal("karate", "max_memory_mb=2, vertices=\"" + std::string(kEndlessRows) + "n FROM c\""),
      names_estimate);
  EXPECT_EQ(refusal("karate", "max_memory_mb=2"), "no error");
}

TEST(HostProcess, EightThreadsOnEightConnectionsGiveTheResultsOfOne) {
  const auto work = [](std::size_t first) {
    const std::array<std::string, 8> methods = {
        "flock",      "leiden",  "paper, runs=2, steps=10", "louvain", "flock, refine=leiden",
        "fastgreedy", "infomap", "leiden, seed=2"};
    Database db;
    db.execute("CREATE TABLE e AS SELECT source, target FROM flock_planted('sizes=\"40,40,40\"')");
    std::array<Lines, 8> results;
    for (std::size_t i = first; i < first + 8; ++i) {
      results[i % 8] =
          db.rows("SELECT * FROM flock_communities('e', ?1)", {"method=" + methods[i % 8]});
    }
    return results;
  };
  std::array<std::array<Lines, 8>, 8> results;
  {
    std::vector<std::jthread> threads;
    for (std::size_t i = 0; i < 8; ++i) threads.emplace_back([&, i] { results[i] = work(i); });
  }
  EXPECT_THAT(results, testing::Each(work(0)));
}

#ifdef __linux__
std::set<std::filesystem::path> running_threads() {
  return {std::filesystem::directory_iterator("/proc/self/task"), {}};
}

constexpr const char* kThreadedQuery =
    "SELECT modularity FROM flock_summary('large', 'threads=3, steps=2, max_rounds=1, "
    "refine=none')";

TEST_F(Host, NoThreadOutlivesACall) {
  add_large_graph();
  std::jthread([] {}).join();  // A sanitizer starts a thread of its own with the first.
  // The kernel lists a joined thread for a moment longer, so a count alone would mislead.
  const auto added = [before = running_threads()] {
    return std::ranges::count_if(running_threads(),
                                 [&](const auto& thread) { return !before.contains(thread); });
  };
  on_progress([&] { return added() >= 2; });
  EXPECT_EQ(result_code("large", "threads=3, steps=1000000"), SQLITE_INTERRUPT);
  expect_usable();
  db.execute(kThreadedQuery);
  for (int wait = 0; wait < 5000 && added() > 0; ++wait) usleep(1000);
  EXPECT_EQ(added(), 0);
}

TEST_F(Host, AForkedChildCanDetect) {
  add_large_graph();
  const std::string leiden = "SELECT modularity FROM flock_summary('karate', 'method=leiden')";
  const std::string expected = db.text(kThreadedQuery) + db.text(leiden);
  const pid_t child = fork();
  if (child == 0) {
    alarm(120);
    db = Database();
    db.import_karate();
    add_large_graph();
    _exit(db.text(kThreadedQuery) + db.text(leiden) == expected ? 0 : 1);
  }
  int status = -1;
  ASSERT_EQ(waitpid(child, &status, 0), child);
  EXPECT_EQ(status, 0);
}
#endif

TEST_F(Host, LoadingTwiceIsHarmless) {
  expect_usable();
  EXPECT_EQ(sqlite3_load_extension(db.handle(), FLOCK_LIBRARY, nullptr, nullptr), SQLITE_OK);
  expect_usable();
}

#ifndef _WIN32
/// Starts the extension in a stand-in for SQLite that can do nothing but give its version.
std::string refusal_by_sqlite(int (*version)()) {
  sqlite3_api_routines api{};
  api.libversion_number = version;
  api.libversion = [] { return "this one"; };
  api.mprintf = sqlite3_mprintf;
  void* library = dlopen(FLOCK_LIBRARY, RTLD_NOW);
  const auto start = reinterpret_cast<sqlite3_loadext_entry>(dlsym(library, "sqlite3_flock_init"));
  char* message = nullptr;
  EXPECT_EQ(start(nullptr, &message, &api), SQLITE_ERROR);
  const std::unique_ptr<char, void (*)(void*)> owner(message, sqlite3_free);
  dlclose(library);
  return message != nullptr ? message : "";
}

TEST_F(Host, AnOldOrASecondCopyOfSqliteIsRefusedAtLoad) {
  EXPECT_EQ(refusal_by_sqlite([] { return 3'037'002; }),
            "flock needs SQLite 3.38.0 or later, not this one");
  EXPECT_THAT(refusal_by_sqlite([] { return 3'038'000; }), HasSubstr("another copy of SQLite"));
  expect_usable();
}
#endif

}  // namespace
}  // namespace flock::test
