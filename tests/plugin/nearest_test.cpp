#include <gmock/gmock.h>

#include <string>
#include <utility>

#include "tests/support/cpu_time.h"
#include "tests/support/database.h"
#include "tests/support/system.h"

namespace flock::test {
namespace {

Lines nearest_rows(const std::string& vectors, const std::string& options) {
  return Database().rows("SELECT source, target, rank FROM flock_nearest(?1, ?2)",
                         {"VALUES " + vectors, options});
}

TEST(NearestFunction, ReadsBlobsArraysAndColumnsAlike) {
  // (1, 0), (4, 1), (0, 1) and (0, 0), and a row without a vector.
  for (const char* vectors : {
           "(1, x'0000803f00000000'), ('b', x'000080400000803f'), (3, x'000000000000803f'), "
           "(4, zeroblob(8)), (5, NULL)",
           "(5, ''), (4, '[-0.0,0]'), (3, CAST('[0,1]' AS BLOB)), ('b', ' [ 4e0 , 1 ] '), (1, "
           "'[1,0]')",
           "(1, 1, 0), ('b', '4', 1.0), (3, 0, 1), (4, 0, 0), (5, NULL, ''), (NULL, NULL, NULL)",
           "(1, 1e-40, 0), ('b', 4e-40, 1e-40), (3, 0, 1e-40), (4, 0, 0), (5, NULL, NULL)",
           "(1, 5e37, 0), ('b', 2e38, 5e37), (3, 0, 5e37), (4, 0, 0), (5, NULL, NULL)",
       }) {
    EXPECT_EQ(nearest_rows(vectors, "k=1, metric=cosine"),
              (Lines{"1|b|1", "3|b|1", "4|NULL|NULL", "5|NULL|NULL", "b|1|1"}))
        << vectors;
    EXPECT_EQ(nearest_rows(vectors, "k=1, metric=euclidean"),
              (Lines{"1|4|1", "3|4|1", "4|1|1", "5|NULL|NULL", "b|1|1"}))
        << vectors;
  }
}

TEST(NearestFunction, TakesTheCosineOfArraysAndTheDistanceOfColumns) {
  EXPECT_EQ(nearest_rows("(1, '[1,0]'), (2, '[9,0]'), (3, '[1,1]')", "")[0], "1|2|1");
  EXPECT_EQ(nearest_rows("(1, 1, 0), (2, 9, 0), (3, 1, 1)", "")[0], "1|3|1");
}

TEST(NearestFunction, GivesWhatThereIsForFewVectors) {
  EXPECT_EQ(nearest_rows("(NULL, NULL)", ""), Lines{});
  EXPECT_EQ(nearest_rows("(1, NULL)", ""), Lines{"1|NULL|NULL"});
  EXPECT_EQ(nearest_rows("(1, 2)", ""), Lines{"1|NULL|NULL"});
  EXPECT_EQ(nearest_rows("(1, 2), (2, 2)", ""), (Lines{"1|2|1", "2|1|1"}));
}

TEST(NearestFunction, NamesTheIdOfABadVector) {
  const std::pair<const char*, const char*> cases[] = {
      {"(1, '[1,2]'), (7, '[1]')", "id 7 has length 1, but that of id 1 has length 2"},
      {"(1, '[1]'), (7, 1)", "id 7 is a bare number"},
      {"(7, '[]')", "id 7 has length 0"},
      {"(7, x'')", "id 7 has length 0"},
      {"(7, zeroblob(262148))", "id 7 has length 65537"},
      {"(7, x'000000')", "id 7 is a blob of 3 bytes"},
      {"(7, x'0000c07f')", "id 7 holds a NaN"},
      {"(7, x'000080ff')", "id 7 holds a NaN or an infinity"},
      {"(7, '[1, NaN]')", "id 7 holds 'NaN'"},
      {"(7, '[1e39]')", "id 7 holds '1e39'"},
      {"(7, '[1,]')", "id 7 holds ''"},
      {"(7, '[1 2]')", "id 7 holds '1 2'"},
      {"(7, '[1, 2')", "id 7 has '[1, 2' in the column"},
      {"(7, 1, NULL)", "id 7 has NULL in the column \"column3\""},
      {"(7, 'a title', '[1]')", "id 7 has 'a title' in the column \"column2\""},
      {"(7, 1), ('7', 2)", "twice"},
      {"(NULL, 1)", "has no id"},
      {"('[1]')", "select an id and then the vector"},
  };
  for (const auto& [vectors, message] : cases) {
    EXPECT_THAT(
        Database().error("SELECT * FROM flock_nearest(?1)", {std::string("VALUES ") + vectors}),
        testing::HasSubstr(message));
  }
}

TEST(NearestFunction, StopsAnEndlessSelectAtTheMemoryLimit) {
  for (const std::string vector : {"NULL", "zeroblob(4000)"}) {
    EXPECT_THAT(
        Database().error("SELECT * FROM flock_nearest(?1, 'max_memory_mb=5')",
                         {"WITH c(n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM c) SELECT n, " +
                          vector + " FROM c"}),
        testing::HasSubstr("over the limit of 5 MB"));
  }
}

TEST(NearestFunction, CanBeInterruptedInALongSearch) {
  Database db;
  db.execute("CREATE TABLE v AS SELECT n, n % 97, n % 89, n % 83 FROM (" + numbers(20'000) + ")");
  // Reading takes a small part of this time, and the search several seconds.
  SilenceMeter meter;
  const auto handler = [](void* state) {
    auto& heard = *static_cast<SilenceMeter*>(state);
    heard.listen();
    return heard.last - heard.start > 400 ? 1 : 0;
  };
  sqlite3_progress_handler(db.handle(), 1000, handler, &meter);
  EXPECT_THAT(db.error("SELECT * FROM flock_nearest('v', 'k=1000, threads=1') LIMIT 1"),
              testing::HasSubstr("interrupt"));
  EXPECT_LT(meter.longest, 500.0 * kSlowdown);
}

}  // namespace
}  // namespace flock::test
