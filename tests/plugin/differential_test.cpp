// Random queries give the same rows from each table function as from a saved copy of its result.
// packaging/check.sh runs this on a current SQLite too.

#include <gmock/gmock.h>

#include <algorithm>
#include <random>
#include <set>

#include "tests/support/database.h"
#include "tests/support/functions.h"

namespace flock::test {
namespace {

constexpr std::array kOddValues = {"0",
                                   "1",
                                   "2",
                                   "'1'",
                                   "'2'",
                                   "'02'",
                                   "' 3'",
                                   "4.0",
                                   "'5.0'",
                                   "6.5",
                                   "'6.50'",
                                   "'1e1'",
                                   "10",
                                   "'1e-400'",
                                   "'.0'",
                                   "'1.'",
                                   "'1e999'",
                                   "9e999",
                                   "'n1'",
                                   "'n01'",
                                   "'N1'",
                                   "'n1 '",
                                   "x'6e31'",
                                   "'2024-01-31'",
                                   "9007199254740993",
                                   "'123456789012345678901'",
                                   "-9223372036854775808",
                                   "NULL"};
constexpr std::array kProbes = {
    "i", "r", "t", "b", "k", "+i", "t COLLATE RTRIM", "t COLLATE NOCASE", "t COLLATE zeroless"};

int compare_without_zeros(void* /*state*/, int size_a, const void* a, int size_b, const void* b) {
  const auto without_zeros = [](const void* text, int size) {
    return replace_all(std::string(static_cast<const char*>(text), size), "0", "");
  };
  return without_zeros(a, size_a).compare(without_zeros(b, size_b));
}

/// Writes queries on `$f f`, some of them joined to `probes p`.
class QueryWriter {
 public:
  QueryWriter(Lines columns, unsigned seed) : columns_(std::move(columns)), random_(seed) {}

  std::string next() {
    std::string cells;
    for (const std::string& name : columns_) cells += "quote(f." + name + ") || ";
    cells += "''";
    const std::string joined = "SELECT p.rowid, " + cells + " FROM probes p ";
    switch (random_() % 8) {
      case 0:
        return joined + "JOIN $f f ON " + condition(true);
      case 1:
        return joined + "LEFT JOIN $f f ON " + condition(true);
      case 2:
        return joined + "CROSS JOIN $f f WHERE " + condition(true);
      case 3:
        return "SELECT p.rowid, (SELECT count(*) FROM $f f WHERE " + condition(true) +
               ") FROM probes p";
      default:
        return "SELECT " + cells + " FROM $f f WHERE " + condition(false);
    }
  }

 private:
  template <class Items>
  std::string one_of(const Items& items) {
    return items[random_() % items.size()];
  }

  /// Ids come first in a result, and matter most.
  std::string column() { return "f." + columns_[random_() % (1 + random_() % columns_.size())]; }

  std::string condition(bool joined) {
    std::string text = term(joined);
    if (random_() % 3 == 0) text += one_of(std::array{" AND ", " OR "}) + term(joined);
    return text;
  }

  std::string term(bool joined) {
    const std::string left = column();
    const std::string other = column();
    const std::string value =
        joined ? replace_all("p." + one_of(kProbes), "p.+", "+p.") : one_of(kOddValues);
    const std::string list = "(SELECT " + one_of(kProbes);
    switch (random_() % 10) {
      case 0:
        return value + " = " + left;
      case 1:
        return left + " IS " + value;
      case 2:
        return left + " IN (" + value + ", " + one_of(kOddValues) + ")";
      case 3:
        return left + " IN " + list + " FROM probes)";
      case 4:
        return "(" + left + ", " + other + ") IN " + list + ", second FROM pairs)";
      case 5:
        return "(" + left + ", 1) IN " + list + ", 1 FROM probes)";
      case 6:
        return many_terms(other) + left + " IN " + list + " FROM probes)";
      case 7:
        return "(" + left + ", " + other + ") = (" + value + ", " + one_of(kOddValues) + ")";
      default:
        return left + " = " + value;
    }
  }

  static std::string many_terms(const std::string& column) {
    std::string terms;
    for (int i = 0; i < 33; ++i) terms += column + " IS NOT " + std::to_string(1000 + i) + " AND ";
    return terms;
  }

  Lines columns_;
  std::mt19937 random_;
};

class Differential : public testing::Test {
 protected:
  Differential() {
    db.import_karate();
    sqlite3_create_collation(db.handle(), "zeroless", SQLITE_UTF8, nullptr, compare_without_zeros);
    db.execute("CREATE TABLE probes(i INTEGER, r REAL, t TEXT, b, k TEXT COLLATE NOCASE)");
    for (const std::string value : kOddValues) {
      db.execute("INSERT INTO probes SELECT v, v, v, v, v FROM (SELECT " + value + " AS v)");
    }
    db.execute(R"(
        CREATE TABLE pairs AS SELECT a.*, b.i AS second FROM probes a, probes b WHERE b.rowid < 4;
        CREATE TABLE odd(source, target);
        INSERT INTO odd SELECT a.b, b.b FROM probes a, probes b
          WHERE b.rowid - a.rowid IN (1, 3) AND a.t <> 'n1 ' AND b.t <> 'n1 ' AND a.rowid > 3
          ORDER BY a.rowid;
        INSERT INTO odd VALUES (0, '1'), (0, '2');
        CREATE TABLE wanted(a INTEGER, b INTEGER);
        INSERT INTO wanted VALUES (1, 2), (1, 3), (33, 34), (1, 34))");
  }

  Lines sorted_rows(const std::string& query, const std::string& table) {
    Lines rows = db.rows(replace_all(query, "$f", table));
    std::sort(rows.begin(), rows.end());
    return rows;
  }

  Database db;
};

TEST_F(Differential, EveryFunctionIsListedForTheseTests) {
  std::set<std::string> listed = {"flock_index"};  // No call, and with tests of its own.
  for (const FunctionUse& use : kFunctionUses) listed.insert(use.name());
  EXPECT_THAT(db.rows("SELECT name FROM pragma_module_list WHERE name GLOB 'flock_*' UNION "
                      "SELECT name FROM pragma_function_list WHERE name GLOB 'flock_*'"),
              testing::UnorderedElementsAreArray(listed))
      << "add a line to tests/support/functions.h";
}

TEST_F(Differential, EachFunctionAnswersAsItsSavedCopyDoes) {
  constexpr unsigned kQueries = 400;
  // With such an index on the copy, SQLite 3.40 itself loses rows under a host's collation.
  db.execute("PRAGMA automatic_index = OFF");
  for (const FunctionUse& use : kFunctionUses) {
    if (!use.is_table) continue;
    const std::string call = call_of(use, "odd", "steps=1");
    db.execute("DROP TABLE IF EXISTS copy; CREATE TABLE copy AS SELECT " +
               std::string(use.steady_columns) + " FROM " + call);
    QueryWriter writer(db.rows("SELECT '\"' || name || '\"' FROM pragma_table_info('copy')"), 1);
    unsigned with_rows = 0;
    for (unsigned i = 0; i < kQueries; ++i) {
      const std::string query = writer.next();
      const Lines expected = sorted_rows(query, "copy");
      if (!expected.empty()) ++with_rows;
      try {
        ASSERT_EQ(sorted_rows(query, call), expected) << call << "\n" << query;
      } catch (const SqlError& error) {
        // A row value with a single field of ours is the one form that may be refused.
        ASSERT_THAT(error.what(), testing::HasSubstr("could lose rows")) << query;
        ASSERT_THAT(query, testing::HasSubstr(", 1) IN"));
      }
    }
    EXPECT_GT(with_rows, kQueries / 5) << call;
  }
}

TEST_F(Differential, ARowValueOfIntegersFindsImportedIds) {
  EXPECT_EQ(db.text("SELECT count(*) FROM flock_edges('karate') WHERE (source, target) IN (SELECT "
                    "a, b FROM wanted)"),
            "3");
}

TEST_F(Differential, AListAfterManyOtherTermsFindsImportedIds) {
  std::string query = "SELECT count(*) FROM flock_communities('karate') WHERE ";
  for (int i = 1; i <= 33; ++i) query += "community_size > -" + std::to_string(i) + " AND ";
  EXPECT_EQ(db.text(query + "vertex IN (SELECT a FROM wanted)"), "2");
}

TEST_F(Differential, AListKeepsTheHostsCollationInAViewToo) {
  const std::string query =
      "SELECT vertex FROM flock_communities('VALUES (''n01'', ''n2'')') WHERE vertex IN (SELECT "
      "'n1' COLLATE zeroless)";
  EXPECT_EQ(db.rows(query), Lines{"n01"});
  EXPECT_EQ(db.rows("CREATE TEMP VIEW v AS " + query + "; SELECT * FROM v"), Lines{"n01"});
}

TEST_F(Differential, TextThatUnderflowsEqualsZero) {
  EXPECT_EQ(
      db.text("SELECT count(*) FROM flock_communities('VALUES (1, 2)') WHERE community = '1e-400'"),
      "2");
}

TEST_F(Differential, ALoneFieldOfARowValueIsRefusedWithAFixThatWorks) {
  const std::string filter = " WHERE (vertex, 2) IN (SELECT a, b FROM wanted)";
  const std::string all = "SELECT * FROM flock_communities('karate')";
  EXPECT_THAT(db.error(all + filter), testing::HasSubstr("AS MATERIALIZED"));
  EXPECT_EQ(db.text("WITH r AS MATERIALIZED (" + all + ") SELECT vertex FROM r" + filter), "1");
}

TEST_F(Differential, EachBranchOfAnOrIsCheckedForItsOwnColumn) {
  // A current SQLite looks up each branch, where 3.40 scans.
  try {
    EXPECT_EQ(db.text("SELECT count(*) FROM flock_edges('VALUES (''A'', ''N1''), (''b'', ''c'')') "
                      "WHERE source IN ('b', 'z') OR (target, 1) IN "
                      "(SELECT t COLLATE NOCASE, 1 FROM probes WHERE t = 'n1')"),
              "2");
  } catch (const SqlError& error) {
    EXPECT_THAT(error.what(), testing::HasSubstr("could lose rows in (target"));
  }
}

TEST_F(Differential, JoinsOnBothEndsOrToTwoMentionsStillLookUp) {
  db.execute("CREATE TABLE e AS SELECT n AS source, n + 1 AS target FROM (" + numbers(2000) + ")");
  int thousands = 0;
  sqlite3_progress_handler(
      db.handle(), 1000, [](void* count) { return ++*static_cast<int*>(count) < 0 ? 1 : 0; },
      &thousands);
  for (const std::string join : {"LEFT JOIN flock_edges('e') USING (source, target)",
                                 "JOIN flock_edges('e') USING (source, target)",
                                 "JOIN flock_communities('e') a ON source = a.vertex JOIN "
                                 "flock_communities('e') b ON target = b.vertex"}) {
    thousands = 0;
    EXPECT_EQ(db.text("SELECT count(*) FROM e " + join), "2000");
    EXPECT_LT(thousands, 2000) << join;  // A scan for each row would take ten times that.
  }
}

}  // namespace
}  // namespace flock::test
