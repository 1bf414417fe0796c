// No function goes for long without a look for an interrupt, whatever the graph. Silences are in
// CPU time, which a busy machine does not stretch, and the bound is far above the real ones:
// `make bench-hosts` measures those.

#include <gmock/gmock.h>

#include <thread>

#include "tests/support/cpu_time.h"
#include "tests/support/database.h"
#include "tests/support/functions.h"
#include "tests/support/system.h"

namespace flock::test {
namespace {

constexpr double kLongestSilence = 500.0 * kSlowdown;

constexpr const char* kHeavyOptions = "steps=1000000, runs=1024, dimensions=64";

/// Runs the query until it has had `patience` milliseconds, and then has a progress handler stop
/// it. Returns the longest time between two calls of the handler.
double longest_silence(Database& db, const std::string& sql, double patience = 100) {
  struct Listener : SilenceMeter {
    double patience;
  } listener{{}, patience};
  const auto handler = [](void* state) {
    Listener& heard = *static_cast<Listener*>(state);
    heard.listen();
    return heard.last - heard.start > heard.patience ? 1 : 0;
  };
  sqlite3_progress_handler(db.handle(), 1000, handler, &listener);
  give_up_after(60 + patience / 100);
  try {
    db.execute(sql);
  } catch (const SqlError& error) {
    EXPECT_EQ(error.code, SQLITE_INTERRUPT) << sql << ": " << error.what();
  }
  give_up_after(0);
  listener.listen();
  sqlite3_progress_handler(db.handle(), 0, nullptr, nullptr);
  return listener.longest;
}

struct Shape {
  const char* name;
  const char* ends;  ///< Of row n.
  int rows;
  const char* options;
};

class Interrupt : public testing::TestWithParam<Shape> {
 protected:
  Interrupt() {
    db.execute("CREATE TABLE e(source, target); INSERT INTO e SELECT " +
               std::string(GetParam().ends) + " FROM (" + numbers(GetParam().rows) + ")");
  }

  Database db;
};

INSTANTIATE_TEST_SUITE_P(
    Graphs, Interrupt,
    testing::Values(Shape{"NoEdge", "1, 1", 1, kHeavyOptions},
                    Shape{"OneEdge", "1, 2", 1, kHeavyOptions},
                    Shape{"Clique", "n / 150, n % 150", 150 * 150, kHeavyOptions},
                    Shape{"Loops", "n, n", 50'000, ""},
                    Shape{"Pairs", "2 * n, 2 * n + 1", 50'000, ""},
                    Shape{"Path", "n, n + 1", 50'000, ""}, Shape{"Star", "-1, n", 100'000, ""}),
    [](const auto& shape) { return shape.param.name; });

TEST_P(Interrupt, EveryFunctionKeepsLooking) {
  for (const FunctionUse& use : kFunctionUses) {
    const std::string sql = (use.is_table ? "SELECT count(*) FROM " : "SELECT ") +
                            call_of(use, "e", GetParam().options);
    EXPECT_LT(longest_silence(db, sql), kLongestSilence) << sql;
  }
}

TEST_P(Interrupt, EveryMethodKeepsLookingButFastgreedyAndInfomap) {
  for (const std::string method : {"paper", "leiden", "louvain"}) {
    const std::string options =
        "method=" + method + ", " + (method == "paper" ? GetParam().options : "");
    EXPECT_LT(longest_silence(db, "SELECT edges FROM flock_summary('e', '" + options + "')", 200),
              kLongestSilence)
        << options;
  }
}

TEST(Interrupts, ReachAgreementAfterItsLastRow) {
  Database db;
  const std::string rows =
      "WITH n AS MATERIALIZED (" + numbers(2000) + ") SELECT a.n * 2000 + b.n AS n FROM n a, n b";
  EXPECT_LT(longest_silence(
                db, "SELECT flock_ari(n % 999983, n * 7919 % 1000003) FROM (" + rows + ")", 20'000),
            kLongestSilence);
}

TEST(Interrupts, ReachALongSeriesOfShortCalls) {
  Database db;
  db.import_karate();
  EXPECT_LT(
      longest_silence(
          db, "SELECT count(*) FROM flock_trace('VALUES (1, 2)', 'method=paper, alpha=1e-9, " +
                  std::string(kHeavyOptions) + "')"),
      kLongestSilence / 5);
}

TEST(Interrupts, OfAnotherThreadStopWorkThatWouldTakeHours) {
  Database db;
  db.import_karate();
  const std::jthread interrupter([&](const std::stop_token& finished) {
    for (; !finished.stop_requested(); usleep(50'000)) sqlite3_interrupt(db.handle());
  });
  give_up_after(60);
  for (const char* sql : {"SELECT * FROM flock_summary('karate', 'method=paper, ' || ?1)",
                          "SELECT * FROM flock_significance('karate', 'samples=1e6, ' || ?1)"}) {
    EXPECT_THAT(db.error(sql, {kHeavyOptions}), testing::HasSubstr("interrupted")) << sql;
  }
  give_up_after(0);
}

}  // namespace
}  // namespace flock::test
