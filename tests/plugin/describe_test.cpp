// flock_describe, and the data within flock_html's page. page/tests opens that in a browser.

#include <gmock/gmock.h>

#include "tests/support/database.h"

namespace flock::test {
namespace {

using testing::AllOf;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::Not;

/// `teams`: the vertices n from 0 to 399, in the four teams n % 4.
class Describe : public testing::Test {
 protected:
  Describe() {
    db.execute("CREATE TABLE teams AS SELECT n, n % 4 AS team FROM (" + numbers(400) + ")");
  }

  /// Of team 0, with these columns of attributes.
  Lines traits(const std::string& columns, const std::string& options = "",
               const std::string& shown = "value") {
    return db.rows("SELECT " + shown + " FROM flock_describe('teams', ?1, ?2) WHERE community = 0",
                   {"SELECT n, " + columns + " FROM teams", options});
  }

  /// The words that are found first when team 0 alone has this text.
  Lines words_of(const std::string& text) {
    return traits("iif(team = 0, '" + text + "', 'other') AS t", "words=t");
  }

  /// Whether the text counts as holding the word, which the other half of team 0 has by itself.
  bool holds(const std::string& text, const std::string& word) {
    const Lines found =
        traits("iif(team > 0, 'zzz', iif(n % 8, '" + text + "', '" + word + "')) AS t", "words=t",
               "value, members");
    return !found.empty() && found.front() == word + "|100";
  }

  Database db;
};

TEST_F(Describe, CountsMembersAndSharesAsWorkedByHand) {
  // 50 of team 0 and 10 of team 1. SciPy's hypergeom.sf gives the score.
  EXPECT_THAT(traits("iif(n % 8 = 0 OR n % 40 = 1, 'Oslo', 'Rome') AS town", "",
                     "attribute, value, members, share, round(share_elsewhere * 300, 9), "
                     "round(score, 2), rank"),
              ElementsAre("town|Oslo|50|0.5|10.0|25.01|1"));
}

TEST_F(Describe, NeitherACommonWordNorARareOneIsATrait) {
  EXPECT_THAT(traits("'the word' || n || iif(team = 0 AND n % 3 = 0, ' otter', ' of')"),
              ElementsAre("otter"));
}

TEST_F(Describe, LongerTextsDoNotMakeCommonWordsTraits) {
  const std::string word = "' w' || ((n / 4 + #) % 10)";
  std::string five;
  for (const char offset : std::string("01234"))
    five += " || " + word.substr(0, word.find('#')) + offset + word.substr(word.find('#') + 1);
  EXPECT_THAT(traits("iif(team = 0, ''" + five + ", 'w' || (n / 4 % 10)) AS t", "words=t"),
              IsEmpty());
}

TEST_F(Describe, HavingAValueAtAllIsNoTrait) {
  EXPECT_THAT(traits("iif(team = 0 OR n < 40, iif(n / 4 % 2, 'x', 'y'), NULL)"), IsEmpty());
}

TEST_F(Describe, GroupsDrawnAtRandomGetNextToNone) {
  db.execute(
      "CREATE TABLE about AS SELECT n, 'c' || team AS c, n * 1.5 AS x, "
      "'the w' || (n / 7) || ' v' || (n % 12) || ' u' || n AS t FROM teams");
  std::uint64_t state = 1;
  std::int64_t found = 0;
  for (int shuffle = 0; shuffle < 40; ++shuffle) {
    std::string rows;
    for (int n = 0; n < 400; ++n) {
      state = state * 6364136223846793005U + 1442695040888963407U;
      rows += ",(" + std::to_string(n) + "," + std::to_string((state >> 40) % 10) + ")";
    }
    found += db.integer("SELECT count(*) FROM flock_describe(?1, 'about')",
                        {"VALUES " + rows.substr(1)});
  }
  EXPECT_LE(found, 3);
}

TEST_F(Describe, SplitsPathsIdentifiersAndAnyScript) {
  EXPECT_TRUE(holds("src/net_util/Socket.cpp", "util"));
  EXPECT_TRUE(holds("parseHTTPHeader", "http"));
  EXPECT_TRUE(holds("parseHTTPHeader", "header"));
  EXPECT_TRUE(holds("WordPress", "wordpress"));
  EXPECT_TRUE(holds("l’amour", "amour"));
  EXPECT_FALSE(holds("it didn''t", "t"));
  EXPECT_TRUE(holds("in C++, mostly", "c++"));
  EXPECT_FALSE(holds("in C#", "c"));
  EXPECT_TRUE(holds("«МОСКВА»—река", "москва"));
  EXPECT_TRUE(holds("Cafe\u0301 noir", "café"));
  EXPECT_TRUE(holds("ＳＱＬ™", "sql"));
  EXPECT_TRUE(holds("यह हिन्दी है", "हिन्दी"));
  EXPECT_TRUE(holds("Pythonで書く", "python"));
  EXPECT_THAT(traits("iif(team, 'zzz', CAST(x'ff6f74746572c0' AS TEXT)) AS t", "words=t"),
              ElementsAre("otter"));
}

TEST_F(Describe, FindsWholeWordsInScriptsWithoutSpaces) {
  EXPECT_THAT(traits("char(20000 + n) || iif(team, '天气预报', '机器学习') || char(21000 + n)"),
              ElementsAre("机器学习"));
  EXPECT_THAT(words_of("ภาษาไทย"), ElementsAre("ภาษาไทย"));
}

TEST_F(Describe, LeavesOutNearRepeats) {
  EXPECT_THAT(words_of("Visual Studio"), ElementsAre("studio"));
  EXPECT_THAT(traits("iif(team, 'x', iif(n % 12, 'file', 'files')) AS t", "words=t"),
              ElementsAre("file"));
  EXPECT_THAT(traits("iif(team, 'x', 'Excel') AS tag, iif(team, 'x', 'excel') || ' ' || n"),
              ElementsAre("Excel"));
}

TEST_F(Describe, TellsNumbersFromCategoriesAndWordsUnlessOverruled) {
  const std::string floor = "iif(team, n % 3, 9)";
  EXPECT_THAT(traits(floor), ElementsAre("high"));
  EXPECT_THAT(traits("iif(n % 7, CAST(team + n / 1e3 AS TEXT), 'NA')"), ElementsAre("low"));
  EXPECT_THAT(traits("date('2020-01-01', (n - 999 * team) || ' days')"), ElementsAre("high"));
  EXPECT_THAT(traits("printf('$%,d.50', iif(team, n, 1000000 + n))"), ElementsAre("high"));
  EXPECT_THAT(traits(floor + " AS storeId"), ElementsAre("9"));
  EXPECT_THAT(traits("team = 0"), ElementsAre("1"));
  EXPECT_THAT(traits(floor + " AS a, team AS b", "categories=\"A, b\""), ElementsAre("9", "0"));
  EXPECT_THAT(traits(floor + " AS a", R"({"categories": ["a"]})"), ElementsAre("9"));
  EXPECT_THAT(traits("team = 0 AS a", "numbers=a"), ElementsAre("high"));
  EXPECT_THAT(traits("iif(team, 'Rome', ' New York')"), ElementsAre("New York"));
  EXPECT_THAT(traits("iif(team, 'lib/', 'docs/') || n"), ElementsAre("docs"));
  EXPECT_THAT(traits("iif(team, x'01', x'02')"), IsEmpty());
}

TEST_F(Describe, AVertexWithSeveralRowsCountsOnceForEachValue) {
  db.execute(R"(
      CREATE TABLE tags(tag, id);
      INSERT INTO tags SELECT iif(team, 'a', 'b'), n || '' FROM teams, (VALUES (1), (2));
      INSERT INTO tags SELECT 'c', n FROM teams WHERE n % 8 = 0 UNION ALL SELECT 'b', -1)");
  const std::string query =
      "SELECT value, members, rank FROM flock_describe('teams', 'tags', ?1) WHERE community = 0";
  EXPECT_THAT(db.rows(query, {""}), ElementsAre("b|100|1", "c|50|2"));
  EXPECT_THAT(db.rows(query, {"top=1"}), ElementsAre("b|100|1"));
}

TEST_F(Describe, TheOrderOfRowsChangesNothingAndLabelsComeBackAsStored) {
  db.execute(
      "CREATE TABLE about AS SELECT n, 'w' || (n % 8) || ' v' || (n % 12) || ' u' || n AS t, "
      "n % 4 + n % 3 AS x FROM teams");
  const std::string query = "SELECT quote(community), * FROM flock_describe(?1, ?2)";
  const std::string named = "SELECT n, iif(team, team, 'x') FROM teams";
  const Lines rows = db.rows(query, {named, "about"});
  EXPECT_THAT(rows, testing::Contains(testing::StartsWith("'x'|x|t|w0|50")));
  EXPECT_EQ(db.rows(query, {named + " ORDER BY n DESC", "SELECT * FROM about ORDER BY t"}), rows);
}

TEST_F(Describe, NothingToCompareGivesNoRows) {
  for (const std::string membership :
       {"SELECT n, 1 FROM teams", "SELECT n, n FROM teams", "SELECT 1, 1 WHERE 0"}) {
    EXPECT_THAT(db.rows("SELECT * FROM flock_describe(?1, 'teams')", {membership}), IsEmpty());
  }
  EXPECT_THAT(db.rows("SELECT * FROM flock_describe('teams', 'SELECT 1, 1 WHERE 0')"), IsEmpty());
}

TEST_F(Describe, ReadsMoreColumnsThanAFunctionHasArguments) {
  std::string columns;
  for (int i = 0; i < 200; ++i) columns += "n / 4 AS c" + std::to_string(i) + ", ";
  EXPECT_THAT(traits(columns + "team AS last", "", "attribute"), ElementsAre("last"));
}

TEST_F(Describe, MistakesAreErrorsThatNameTheFix) {
  const auto error = [&](const std::string& arguments) {
    return db.error("SELECT * FROM flock_describe(" + arguments + ")");
  };
  EXPECT_THAT(error("'teams'"), HasSubstr("the attributes argument is missing"));
  EXPECT_THAT(error("'teams', 'absent'"), HasSubstr("no such table"));
  EXPECT_THAT(error("'teams', 'SELECT n FROM teams'"), HasSubstr("select them twice"));
  EXPECT_THAT(error("'teams', 'SELECT -5, 1'"), HasSubstr("no id in the attributes' column"));
  EXPECT_THAT(error("'teams', 'teams', 'words=tema'"), HasSubstr("choose from 'team'"));
  EXPECT_THAT(error("'teams', 'teams', 'words=team, numbers=team'"), HasSubstr("contradicts"));
  EXPECT_THAT(error("'teams', 'SELECT 1, ''x'' AS a', 'numbers=a'"), HasSubstr("holds none"));
  EXPECT_THAT(error("'teams', 'teams', 'top=0'"), HasSubstr("top"));
  EXPECT_THAT(error("'VALUES (1, 1), (1, 2)', 'teams'"), HasSubstr("two labels"));
  EXPECT_THAT(error("'teams', 'WITH r(n) AS (SELECT 1 UNION ALL SELECT n FROM r) SELECT n, n FROM "
                    "r', 'max_memory_mb=5'"),
              HasSubstr("max_memory_mb"));
}

TEST_F(Describe, AStoredViewCannotCallItOrThePage) {
  for (const std::string call :
       {"* FROM flock_describe('teams', 'teams')", "flock_html('teams')"}) {
    db.execute("DROP VIEW IF EXISTS stored; CREATE VIEW stored AS SELECT " + call);
    EXPECT_THAT(db.error("SELECT * FROM stored"), HasSubstr("unsafe use of")) << call;
  }
}

std::string data_in(const std::string& page) {
  const std::string mark = "application/json\">";
  const std::size_t start = page.find(mark) + mark.size();
  return page.substr(start, page.find("</script>", start) - start);
}

TEST(PageData, HasTheCommunitiesAndProbabilitiesOfTheOtherFunctions) {
  Database db;
  db.import_karate();
  const std::string data = data_in(db.text("SELECT flock_html('karate')"));
  EXPECT_EQ(db.rows("SELECT m.value ->> 'id', ?1 ->> printf('$.areas[%d].label', c.value ->> 0), "
                    "(c.value ->> 1) + 0.0 FROM json_each(?1, '$.members') m, json_each(m.value, "
                    "'$.chances') c WHERE c.key = 0",
                    {data}),
            db.rows("SELECT vertex, community, round(probability, 3) "
                    "FROM flock_memberships('karate') WHERE rank = 1"));
  EXPECT_EQ(db.rows("SELECT value ->> 'label', value ->> 'size' FROM json_each(?1, '$.areas') "
                    "ORDER BY 1",
                    {data}),
            db.rows("SELECT DISTINCT community || '', community_size "
                    "FROM flock_hierarchy('karate') ORDER BY 1"));
}

TEST(PageData, DoesNotDependOnRowOrderOrThreads) {
  Database db;
  db.import_karate();
  db.execute("CREATE VIEW back AS SELECT * FROM karate ORDER BY rowid DESC");
  EXPECT_EQ(db.text("SELECT flock_html('back', 'attributes=back, threads=1')"),
            db.text("SELECT flock_html('karate', 'attributes=karate, threads=3')"));
}

TEST(PageData, IsValidJsonWithoutMarkupWhateverTheInput) {
  Database db;
  db.execute(R"(CREATE TABLE odd AS VALUES ('</script><!--', CAST(x'ff00225c' AS TEXT), 1e308),
                                           (x'00', 1e999, 1e-300), ('"@DATA@"', NULL, 1))");
  for (const std::string graph : {"SELECT column1, column2, column3 AS weight FROM odd",
                                  "SELECT 1, 2 WHERE 0", "VALUES (1, 1)"}) {
    const std::string page = db.text(
        R"(SELECT flock_html(?1, json_object('title', '</title>"@DATA@"', 'attributes', ?1)))",
        {graph});
    EXPECT_THAT(page, HasSubstr("<title>&lt;/title&gt;&quot;@DATA@&quot;</title>"));
    EXPECT_THAT(data_in(page), AllOf(Not(HasSubstr("<")), Not(HasSubstr("\xff"))));
    EXPECT_EQ(db.integer("SELECT json_valid(?1)", {data_in(page)}), 1) << data_in(page);
  }
}

}  // namespace
}  // namespace flock::test
