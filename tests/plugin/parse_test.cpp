// flock_parse. tests/shell/test_files.py has the encodings, gzip and the published files.

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <random>
#include <set>
#include <string>
#include <vector>

#include "tests/support/database.h"

namespace flock::test {
namespace {

struct FileCase {
  std::string content;
  std::string expected;
  std::string options{};
};

class Parse : public testing::Test {
 protected:
  /// "a-b" for an edge, "a-b:2" if its weight is not 1, "a" for a vertex alone, "1=x" for a label.
  std::string graph_in(const std::string& content, const std::string& options = "") {
    try {
      return db.text(R"(
          SELECT coalesce(group_concat(source || coalesce('=' || source_label, '') ||
                   coalesce('-' || target || coalesce('=' || target_label, ''), '') ||
                   coalesce(':' || nullif(weight, 1), ''), ' '), '')
            FROM flock_parse(CAST(?1 AS BLOB), ?2))",
                     {content, options});
    } catch (const SqlError& error) {
      return error.what();
    }
  }

  void expect_graphs(const std::vector<FileCase>& cases) {
    for (const auto& [content, expected, options] : cases) {
      EXPECT_EQ(graph_in(content, options), expected) << content;
    }
  }

  void expect_all(const std::string& expected, const std::vector<std::string>& contents) {
    for (const std::string& content : contents) EXPECT_EQ(graph_in(content), expected) << content;
  }

  void expect_errors(const std::vector<FileCase>& cases) {
    for (const auto& [content, expected, options] : cases) {
      EXPECT_THAT(graph_in(content, options), testing::AllOf(testing::StartsWith("flock_parse: "),
                                                             testing::HasSubstr(expected)))
          << content;
    }
  }

  Database db;
};

TEST_F(Parse, IdsAreIntegersOnlyIfTheyReadBackTheSame) {
  EXPECT_THAT(db.rows("SELECT typeof(source), source, typeof(target), target FROM flock_parse(?1)",
                      {"from,to\n7,007\n-3,100000000000000000001\n2.50,9223372036854775807\n5,\n"}),
              testing::ElementsAre("integer|7|text|007", "integer|-3|text|100000000000000000001",
                                   "text|2.50|integer|9223372036854775807", "integer|5|null|NULL"));
}

TEST_F(Parse, RepeatsAreDroppedOnlyWithoutWeights) {
  expect_graphs({{"1 2\n2 1\n1 2\n3 3\n3 3\n3 1", "1-2 3-3 3-1"},
                 {"1 2\n2 1\n1 2", "1-2 2-1 1-2", "repeats=add"},
                 {"1 2 1\n2 1 1", "1-2 2-1"},
                 {"1 2 4\n2 1 5", "1-2", "weight=none"}});
}

TEST_F(Parse, AnEdgeListIsReadHoweverItIsLaidOut) {
  expect_all("ann-bo bo-cy ann-cy",
             {"source,target\nann,bo\nbo,cy\nann,cy\n",
              "ann,bo\nbo,cy\nann,cy",
              "ann bo\rbo   cy\r  ann\tcy  \r",
              "From;To\r\nann;bo\r\n\r\n;\r\nbo;cy\r\nann;cy\r\n",
              "sep=;\nann;bo\nbo;cy\nann;cy",
              "target\tsource\nbo\tann\ncy\tbo\ncy\tann",
              "\"from\", \"to\"\n\"ann\", \"bo\"\n\"bo\" , \"cy\"\nann , cy",
              "'source','target'\n'ann','bo'\n'bo','cy'\n'ann','cy'",
              "| from | to |\n|---|---|\n| ann | bo |\n| bo | cy |\n| ann | cy |",
              " src | dst\n-----+----\n ann | bo\n bo  | cy\n ann | cy\n(3 rows)\n",
              "```csv\ncaller,callee\nann,bo\nbo,cy\nann,cy\n```",
              ",caller,callee\n0,ann,bo\n1,bo,cy\n2,ann,cy",
              "1,ann,bo\n2,bo,cy\n3,ann,cy",
              "#,from,to\n1,ann,bo\n2,bo,cy\n3,ann,cy",
              "\"V1\" \"V2\"\n\"1\" \"ann\" \"bo\"\n\"2\" \"bo\" \"cy\"\n\"3\" \"ann\" \"cy\"",
              "id,gene_a,gene_b,year\n7,ann,bo,2020\n9,bo,cy,2021\n4,ann,cy,2020",
              "subject,predicate,object\nann,knows,bo\nbo,likes,cy\nann,knows,cy",
              "type,id,parent\nx,ann,bo\ny,bo,cy\nx,ann,cy",
              "#note\tgene1\tgene2\n\tann\tbo\nsure\tbo\tcy\n\tann\tcy",
              "Calls, May\n\n# by hand\nann,bo\nbo,cy\nann,cy",
              "new;ann;bo;x\n;bo;cy;y\n;ann;cy;x",
              "ann,knows,bo\nbo,likes,cy\nann,knows,cy",
              "ann\tbo\tfriend\nbo\tcy\tfriend\nann\tcy\tkin",
              ",,\n,source,target\n,ann,bo\n,bo,cy\n,ann,cy",
              "Calls\ncaller,callee\nann,bo\nbo,cy\nann,cy",
              "Calls in May,\n,\nsource,target\nann,bo\nbo,cy\nann,cy\nTotal,3",
              "Calls in May, 2025\nsource,target\nann,bo\nbo,cy\nann,cy\n\nSource: the switchboard",
              "Calls in May\n\nann,bo\nbo,cy\nann,cy\nExported on Monday",
              "# a, \"b\n% c\n// d\nann,bo\n# more\nbo,cy\nann,cy\n# end",
              "#node1\tnode2\t\nann\tbo\t\nbo\tcy\t\nann\tcy\t",
              "ann bo # first\nbo cy\nann cy",
              "0,1\nann,bo\nbo,cy\nann,cy",
              "source,target\nann,bo\nsource,target\nbo,cy\nann,cy\n\x1a",
              "ann bo {}\nbo cy {'a': 1, 'b': 2}\nann cy {}",
              "ann bo 1700000000\nbo cy 1700000500\nann cy 1700000900"});
}

TEST_F(Parse, WeightsAreFoundByNameOrPositionAndInAnyNotation) {
  expect_all(
      "1-2:2.5 2-3:1200.0",
      {"1 2 2.5\n2 3 1200", "1 2  2,5\n2 3  1200", "1 2\t2.5\n2 3\t1.2e3", "1;2;2,5\n2;3;1.200",
       "1;2;2,5\n2;3;1 200,0", "1,2,2.5\n2,3,\"1,200\"", "1,2,\"2,5\"\n2,3,1200",
       "1,2,2.5,1700000000\n2,3,1200,1700000001", "Weight,Target,Source,Id\n2.5,2,1,0\n1200,3,2,1",
       "from,to,value,year\n1,2,2.5,2020\n2,3,1200,2021\nTotal,,1202.5,",
       "a,b,count\n1,2,2.5\n2,3,1200", "# source, target, weight\n1,2,2.5\n2,3,1200",
       "Names,,Values\nsource,target,weight\n1,2,2.5\n2,3,1200",
       "# Directed graph\n# FromNodeId\tToNodeId\tWeight\n1\t2\t2.5\n2\t3\t1200",
       "A small graph of mine\n1 2 2.5\n2 3 1200\n2 rows selected", "3 2\n1 2 2.5\n2 3 1200",
       "1 2 {'weight': 2.5}\n2 3 {'x': 1, 'weight': np.float64(1200.0)}"});
}

TEST_F(Parse, NamesKeepTheirSpacesQuotesAndMarks) {
  expect_graphs({
      {"from,to\n\"Lee, Kim\",\"Ed \"\"E\"\"\"\n\"a\nb\",x\"y", "Lee, Kim-Ed \"E\" a\nb-x\"y"},
      {"Ann Lee,Bo Wu\nBo Wu,Cy Li\nCy Li,Ann Lee", "Ann Lee-Bo Wu Bo Wu-Cy Li Cy Li-Ann Lee"},
      {"Lee, A;Wu, B\nWu, B;Li, C", "Lee, A-Wu, B Wu, B-Li, C"},
      {"\"Al\" Y\tbo\nbo\tcy", "\"Al\" Y-bo bo-cy"},
      {"\"New York\" Boston\nBoston Salem", "New York-Boston Boston-Salem"},
      {"#art,#ink\n#ink,#pen", "#art-#ink #ink-#pen"},
      {"from,to\nann,bo\ncy,\n,dee\neve", "ann-bo cy dee eve"},
      {"cy\nann bo\nbo dee", "ann-bo bo-dee cy"},
      {"node1,node2\nnode2,node3", "node1-node2 node2-node3"},
      {"  4 ann bo\n 12 bo cy", "ann-bo:4.0 bo-cy:12.0"},
      {"from,to,12\nto,be,3", "from-to:12.0 to-be:3.0"},
      {"source,target\n", ""},
      {"id,name,parent_id\n1,root,\n2,left,1\n3,right,1", "2-1 3-1"},
      {"id,parent,child\n1,1,5\n2,1,6\n3,9,7", "1-5 1-6 9-7"},
      {"id,name,parent\n1,root,\n2,left,root\n3,right,root", "left-root right-root"},
      {"source,target,source_label,target_label\n1,2,a,b", "1=a-2=b"},
  });
}

TEST_F(Parse, ALineOfCountsIsNoEdge) {
  std::string ring = "12 12\n";
  for (int i = 1; i <= 12; ++i) ring += std::to_string(i) + " " + std::to_string(i % 12 + 1) + "\n";
  EXPECT_THAT(graph_in(ring), testing::StartsWith("1-2 "));
  EXPECT_EQ(graph_in("3 2\n1 2\n1 3"), "3-2 1-2 1-3");
}

TEST_F(Parse, WhatIsAmbiguousNamesTheOptionThatSettlesIt) {
  std::string numbered;
  std::string timed;
  std::string marked;
  std::string shifted;
  for (int i = 0; i < 10; ++i) {
    const std::string ends = std::to_string(20 + i) + " " + std::to_string(21 + i);
    numbered += std::to_string(i) + " " + ends + "\n";
    marked += "e " + ends + "\n";
    timed += std::to_string(28800 + 20 * i) + " " + ends + "\n";
    shifted += (i > 0 ? " " : "") + ends.substr(0, 2) + "-" + ends.substr(3);
  }
  const std::vector<FileCase> cases = {
      {"cats,dogs\nann,bo\nbo,cy", "ann-bo bo-cy", "header=true"},
      {"cats,dogs\nann,bo\nbo,cy", "cats-dogs ann-bo bo-cy", "header=false"},
      {"caller,callee,minutes\nann,bo,3\nbo,cy,4", "ann-bo:3.0 bo-cy:4.0", "weight=\"minutes\""},
      {"from,to,distance\nann,bo,3\nbo,cy,4", "ann-bo bo-cy", "weight=none"},
      {"from,to,count,score\n1,2,3,4\n2,3,5,6", "1-2:4.0 2-3:6.0", "weight=\"score\""},
      {"1 2 3 4\n2 3 5 6", "1-2:4.0 2-3:6.0", "weight=4"},
      {"1;2;1,234\n2;3;5", "1-2:1.234 2-3:5.0", "decimal=comma"},
      {"1;2;1.234\n2;3;5", "1-2:1.234 2-3:5.0", "decimal=point"},
      {"from,to\nann,bo\n#art,bo", "ann-bo #art-bo", "comments=false"},
      {"from,to\nann,bo\n#art,bo", "ann-bo", "comments=true"},
      {"from,to\nZo\xeb,\x8a", "Zoë-Š", "encoding=windows-1252"},
      {"from,to\nZo\xeb,b", "Zo\xeb-b", "encoding=bytes"},
      {",X1,X2,X3\n1,0,1,0\n2,1,0,1\n3,0,1,0", "1-2 2-3", "format=adjacency"},
      {"a b c d\nb c\nc d", "a-b a-c a-d b-c c-d", "format=adjlist"},
      {"from,to\nann,bo\n#1 Hit,bo", "ann-bo #1 Hit-bo", "comments=false"},
      {"from,to,by,id\nann,bo,x,1\n#art,bo,x,NA\nbo,cy,y,2", "ann-bo #art-bo bo-cy",
       "comments=false"},
      {"ann bo\n#art bo\nbo cy", "ann-bo #art-bo bo-cy", "comments=false"},
      {"Alien: Two,zed\nann,bo\nbo,cy", "Alien: Two-zed ann-bo bo-cy", "header=false"},
      {"a,1 b,1\nb,1 c\nc a,1", "a,1-b,1 b,1-c c-a,1", "separator=space"},
      {"a;b\nc;d;e\nf;a;g;h", "a-b c-d c-e f-a f-g f-h", "format=adjlist"},
      {"1 2\n2 3\n3 4 0.5", "1-2 2-3 3-4:0.5", "weight=3"},
      {"p,q,on\n1,2,yes\n1,3,no\n1,4,no\n2,3,no\n2,4,no\n3,4,yes",
       "1-2 1-3:0.0 1-4:0.0 2-3:0.0 2-4:0.0 3-4", "weight=\"on\""},
      {"round,home,away\n1,1,2\n1,1,3\n2,2,3", "1-2 1-3 2-3", "source=\"home\", target=\"away\""},
      {"Our games\n% round\thome\taway\n1\t1\t2\n2\t2\t3", "1-2 2-3",
       "source=\"home\", target=\"away\""},
      {"layer,i,j,w\n1,1,2,5\n2,2,3,1", "1-2:5.0 2-3", "source=\"i\", target=\"j\""},
      {"name,friend1,friend2\na,b,c\nb,c,d\nc,a,d", "a-b a-c b-c b-d c-d",
       "format=adjlist, header=true"},
      {"ann: bo\nbo: cy\ncy: ann", "ann-bo bo-cy cy-ann", "format=adjlist"},
      {marked, shifted, "source=2, target=3"},
      {timed, shifted, "source=2, target=3"},
      {numbered, shifted, "source=2, target=3"},
  };
  for (const FileCase& file : cases) expect_errors({{file.content, file.options}});
  expect_graphs(cases);
}

TEST_F(Parse, AnOptionIsOfferedOnlyIfTheFileCanBeReadWithIt) {
  using testing::HasSubstr, testing::Not;
  EXPECT_THAT(graph_in("1 2\n2 3\n3 4 0.5"), Not(HasSubstr("adjlist")));
  EXPECT_THAT(graph_in("from,to,weight\na,b,x\nb,c,1"), HasSubstr("weight=none"));
  EXPECT_THAT(graph_in("from,to,weight\na,b,x\nb,c,1,2"), Not(HasSubstr("weight=none")));
  EXPECT_THAT(graph_in("from,to,p,q\na,b,3,4\nb,c,5,2\nc,d,x,7"),
              testing::EndsWith("option weight=\"q\" or weight=none"));
  // One answer leads to a second question.
  EXPECT_THAT(graph_in("from;to;p\na;b;1,234\nb;c;5"), HasSubstr("'weight=\"p\", decimal=comma'"));
}

TEST_F(Parse, ALineThatCouldBeAnEdgeIsKept) {
  const std::string top = "from,to\nann,bo\nbo,cy\n";
  for (const std::string name : {"Alien: Two", "Note: a Film", "End of Days", "Total", "7 rows"}) {
    const std::string row = name + ",bo";
    const std::string edge = name + "-bo";
    const std::string top_and_gap = top + "\n";
    expect_all("ann-bo bo-cy " + edge, {top + row, top_and_gap + row});
    expect_all(edge + " bo-cy", {row + "\nbo,cy"});
  }
  expect_graphs({{top + "Alien: Two,zed", "ann-bo bo-cy Alien: Two-zed"},
                 {"1,2\n2,3\n3,1\nAlien: Two,2", "1-2 2-3 3-1 Alien: Two-2"},
                 {top + "# 1,ann\ncy,# 1", "ann-bo bo-cy # 1-ann cy-# 1"},
                 {top + "# ann,cy\n# see above, too", "ann-bo bo-cy"},
                 {top + "from,to\nto,ann", "ann-bo bo-cy from-to to-ann"},
                 {"Ours\nfrom,to\n1,2\n2,3\n3,4\nTotal,9", "1-2 2-3 3-4"},
                 {"name,item\nann,1\nbo,2\nTotal,3", "ann-1 bo-2 Total-3"},
                 {"ann,bo\n1,2\n2,ann\n3,1", "ann-bo 1-2 2-ann 3-1"},
                 {",p,q,r\nf,1,0,0\ng,0,1,1\nTotal,1,1,1", "f-p g-q g-r"}});
}

TEST_F(Parse, MarksAndExactKeysComeBeforeAnyGuess) {
  expect_all(
      "1-2",
      {"Our club\n*Vertices 2\n*Edges\n1 2",
       "*Vector v\n*Vertices 2\n5\n6\n*Network n\n*Vertices 2\n*Links\n1 2",
       "% from a survey\n%%MatrixMarket matrix coordinate pattern general\n2 2 1\n1 2",
       "# saved today\n// by me\n[[1, 2]]", "/* a\nb */ {\"links\": [[1, 2]]}",
       "```json\n[\n{\"u\": 1, \"v\": 2}]\n```",
       R"(<x:graphml xmlns:x="y"><x:edge source="1" target="2"/></x:graphml>)",
       R"({"nodes": [{"id": 1, "Id": 7, "x": -Infinity}], "edges": [{"source": 1, "target": 2, "SOURCE": 9}]})",
       R"([{"from": 1, "to": 2, "source": "a survey"}])",
       R"([{"data": {"id": 1, "origin": "Rome"}}, {"group": "nodes", "data": {"id": 2, "source": "web"}},
           {"data": {"source": 1, "target": 2}}])",
       ",,Looks\nVertex 1,Vertex 2,Colour\n1,2,red", "from to span\n1 2 \"[3, 4]\"",
       "_id,born,_start,_end\n1,1971,,\n2,1980,,\n,,1,2"});
  expect_graphs({
      {"from to\na,1 b,1\nb,1 a,2", "a,1-b,1 b,1-a,2"},
      {"% asym positive\n1 2\n1 2", "1-2 1-2"},
      {"# from to weight\n1 2\n2 3\n3 4 0.5", "1-2 2-3 3-4:0.5"},
      {"1,2,{'weight': 4, 'k': 'x'}\n2,3,{}", "1-2:4.0 2-3"},
      {"*Vertices 3\n*Matrix\n0 1 0 1 0 0 0 0 0\n*Matrix\n0 0 0 0 0 2 0 2 0", "1-2 2-3:2.0"},
      {"x b c d\na 1 NA NA\nb NA 1 NA\nc 1 NA 1\nd NA NA NA", "a-b b-c c-d"},
      {"a\tup\tx\na\tdown\ty\nb\tup\ty\nb\tdown\tz", "a-x a-y b-y b-z"},
      {"a\tup\tw\nb\tup\tx\nc\tdown\ty\nd\tdown\tz", "a-up b-up c-down d-down"},
      {"11 e1 12\n12 e2 13\n13 e3 14\n14 e4 11", "11-12 12-13 13-14 14-11"},
      {"1 rock 5\n2 jazz 1\n3 folk 2\n4 soul 3", "1-rock:5.0 2-jazz 3-folk:2.0 4-soul:3.0"},
      {R"({"nodes": [{"id": [0, "a"]}, {"id": [[1], 2]}], "edges": [{"source": [0, "a"], "target": [[1], 2]}]})",
       R"([0,"a"]-[[1],2])"},
      {R"([{"u": 1, "v": 2, "weight_a": 2, "weight_b": 3}, {"u": 2, "v": 3, "weight_b": 4, "weight_a": 5}])",
       "1-2:3.0 2-3:4.0"},
      {R"({"network": {"items": [{"id": 1, "label": "a"}, {"id": 3}], "links": [{"source_id": 1, "target_id": 2}]}})",
       "1=a-2 3"},
      {R"({"edgeData": {"e": {"weight": 8}}, "fullGraph": {"nodes": [{"key": 1}],
           "edges": [{"key": "e", "source": 1, "target": 2}]}, "nodeData": {"1": {"label": "a"}}})",
       "1=a-2:8.0"},
      {R"(<gexf><edge source="1" target="2"><attvalue for="weight" value="2" startopen="1"/>
          <attvalue for="weight" value="3" endopen="3"/></edge></gexf>)",
       "1-2:5.0"},
  });
}

TEST_F(Parse, OptionsOverruleTheContent) {
  expect_graphs({
      {"p,q,r,s\nann,x,bo,2\nbo,y,cy,3", "bo-ann:2.0 cy-bo:3.0", "source=R, target=p, weight=s"},
      {"1 2\n3 4\n5 6", "5-6", "skip=2"},
      {"a,1 b,2\nb,2 c,3", "a,1-b,2 b,2-c,3", "separator=space"},
      {"0 1 1\n1 0 1\n1 1 0", "0-1 1-0 1-1:0.0", "format=edges"},
      {"a b c\nb a d", "a-c b-d", "format=sif"},
      {"a: b, c\nb: c\nd:", "a-b a-c b-c d", "format=adjlist"},
      {"Up: 1,Up: 2\nUp: 2,Up: 3", "Up: 1-Up: 2 Up: 2-Up: 3", "format=adjlist"},
      {"1 1\n1 2", "source:1-target:1 source:1-target:2", "bipartite=true"},
      {"user,item\n1,1\n1,2", "1-1 1-2", "bipartite=false"},
      {"u,v,u_name,v_name\n1,2,a,b", "1=a-2=b", "source=u, target=v, label=name"},
  });
}

TEST_F(Parse, AListMayLackTheColonOfThoseAbove) {
  std::string lists;
  for (int i = 0; i < 400; ++i) lists += "a: b\n";
  EXPECT_EQ(graph_in(lists + "c d", "format=adjlist"), "a-b c-d");
}

TEST_F(Parse, TwoKindsOfThingNeverShareAVertex) {
  expect_graphs({{"userId,movieId,rating,timestamp\n1,1,4,964982703\n1,3,5,964981247",
                  "userId:1-movieId:1:4.0 userId:1-movieId:3:5.0"},
                 {"user_id,item_id\n1,8\n2,9", "1-8 2-9"},
                 {"user_id,friend_id\n1,2\n2,3", "1-2 2-3"},
                 {"% bip unweighted\n1 1\n2 1", "left:1-right:1 left:2-right:1"}});
}

TEST_F(Parse, ABrokenTableNamesItsLine) {
  expect_errors({
      {"from,to,weight\na,b,1\nb,c,2,5\nc,d,1", "line 3 has 4 fields where the table has 3"},
      {"from,to,weight\na,b,2,5\nb,c,2,5", "line 2 has 4 fields"},
      {"from,to\r\na,b\r\nb;c\r\nc,d", "line 3 has 1 field"},
      {"a b\rb c\rNew York c", "line 3 has 3 fields"},
      {"1 2 3\n2 3\n3 4 5", "line 2 has 2 fields"},
      {"from,to,weight\na,b,1\nb,c,\n", "line 3 has no weight"},
      {"1,2,NA\n2,3,1\n3,4,2", "line 1 has the weight 'NA'"},
      {"1;2;2.5\n2;3;2,5", "line 2 has the weight '2,5'"},
      {"from,to\na,\"b\nb,c\nc,d", "line 2 opens a quote"},
      {"from,to\na,\"b\n\"b\",c\nc,d", "line 2 opens a quote"},
      {"x\nfrom,to\na,b,c", "line 3 has 3 fields", "skip=1"},
      {"(1, 2)\n(2, 3)", "line 1 has the id '(1', which kept punctuation"},
      {"[1, 2]\n[3, 4]", "line 1 has the id '[1'"},
      {"edge(a,b).\nedge(b,c).", "line 1 has the id 'edge(a'"},
      {"1,2;\n2,3;", "line 1 has the id '2;'"},
      {"from,to\n1,2,0.5\n2,3,1.5", "line 2 has 3 fields where the table has 2"},
      {"source,weight\na,1\nb,2", "only one column"},
      {"name,city,boss\nann,Rome,zed\nbo,Oslo,yan", "cannot tell which of the columns 'name'"},
      {"from,to\na,b", "source='x' is not a column of the file; its columns are", "source=x"},
      {"1 2", "give a number from 1 to 2", "weight=3"},
      {"Ann Lee Bo {}\nCy Li Bo {}", "line 1 has more than two names"},
      {"1 2", "is given twice", "source=1, target=1"},
      {"from,to\n1,2", "label='x' needs a column for each end", "label=x"},
      {"1 2 {'a': 1}", "weight='b' is not an attribute of any edge", "weight=b"},
      {"1 2 3", "repeats=once contradicts", "repeats=once"},
      {"p,q,x1,x2\n1,2,5,6\n2,3,6,7", "source=\"x1\", target=\"x2\""},
      {"*Vertices 1", "the option weight does not apply", "weight=w"},
  });
}

TEST_F(Parse, WhatIsNoGraphFileIsNamed) {
  expect_errors({{" \n", "the file is empty"},
                 {"net.gml", "readfile('net.gml')"},
                 {"PK\3\4...", "ZIP archive"},
                 {"BZh91AY&SY", "bunzip2"},
                 {"# a\nb 2\nc 1\n# b\nc 1\n# c\nd 1", "LGL"},
                 {"1 Ann\n2 Bo\n#\n1 2", "TGF"},
                 {"DL n=3\ndata:", "UCINET"},
                 {"digraph G {\n a -> b\n}", "Graphviz"},
                 {"c test\np edge 2 1\ne 1 2", "DIMACS"},
                 {"<!DOCTYPE html>\n<html><body></body></html>", "web page"},
                 {"version https://git-lfs.github.com/spec/v1\nsize 5", "Git LFS"}});
  EXPECT_THAT(db.error("SELECT * FROM flock_parse(NULL)"), testing::HasSubstr("readfile"));
  EXPECT_THAT(db.error("SELECT * FROM flock_parse(x'3120320a0033')"),
              testing::HasSubstr("line 2 has a zero byte"));
}

TEST_F(Parse, KonectAndSifFollowTheirConventions) {
  expect_graphs({{"% sym posweighted\n% 2 3 3\n1 2  9\n2 3\t1 ", "1-2:9.0 2-3"},
                 {"% asym unweighted\n1 2 1 1000\n2 1 1 1001", "1-2"},
                 {"% sym positive\n1 2 3 17\n2 3", "1-2:3.0 2-3"},
                 {"a pp b c\nb pd d\ne\n", "a-b a-c b-d e"},
                 {"a b\tbinds to\tc d\nc d\tbinds to\te", "a b-c d c d-e"},
                 {"1 pp 2\n2 pp 3", "1-2 2-3"},
                 {"a pp b 0.5\nb pp c 2", "a-b:0.5 b-c:2.0"}});
  expect_errors({{"a pp b\nb pp c\nc pp\nc pp d", "line 3 is 'c pp'"},
                 {"% sym dynamic\n1 2 1 5\n1 2 -1 6", "weight=none"}});
}

TEST_F(Parse, MatricesGiveEachEdgeOnce) {
  expect_all("a-b b-c d", {",a,b,c,d\na,0,1,0,0\nb,1,0,1,0\nc,0,1,0,0\nd,0,0,0,0",
                           "name;b;a;c;d\na;1;;;\nb;;1;1;\nc;1;;;\nd;;;;",
                           ",a,b,c,d\na,,x,,\nb,x,,X,\nc,,x,,\nd,,,,",
                           "a b c d\na 0 1 0 0\nb 1 0 1 0\nc 0 1 0 0\nd 0 0 0 0",
                           "a,b,c,d\n0,1,0,0\n1,0,1,0\n0,1,0,0\n0,0,0,0"});
  expect_graphs({
      {"0 1 1\n1 0 0\n1 0 0", "1-2 1-3"},
      {"0,1,2,3,4\n0,1,0,0,0\n1,0,0,0,0\n0,0,0,1,0\n0,0,1,0,0\n0,0,0,0,0", "0-1 2-3 4"},
      {"0,0,1,0,0\n1,1,0,0,0\n2,0,0,0,1\n3,0,0,1,0", "0-1 2-3"},
      {"7,8,0,0,0,0\n8,9,0,0,0,0\n7,9,0,0,0,0", "7-8 8-9 7-9", "weight=none"},
      {";x;y;z\nx;0;0,5;0\ny;0,5;0;2\nz;0;2;0", "x-y:0.5 y-z:2.0"},
      {",x,y\nx,0,2\ny,3,0", "x-y:2.0 y-x:3.0"},
      {",0,1,2\n0,0,1,0\n1,1,0,1\n2,0,1,0", "0-1 1-2"},
      {",a,b,c\na,0\nb,2,0\nc,0,3,0", "b-a:2.0 c-b:3.0"},
      {",p,q,r\nf,1,0,0\ng,0,2,0", "f-p g-q:2.0 r"},
      {"name,p,q,r\nf,x,,x\ng,,x,x", "f-p f-r g-q g-r"},
      {"1 0 0 1\n0 1 1 0", "row:1-column:1 row:1-column:4 row:2-column:2 row:2-column:3"},
      {"1 2 1\n2 3 1\n3 1 1", "1-2 2-3 3-1"},
      {",0,1\n0,5,6\n1,6,7\n2,5,7", "5-6 6-7 5-7"},
  });
  expect_errors({{",a,b,c\na,0,1,1\nb,1,0,1", "2 rows and 3 columns"},
                 {",a,b,c,d\na,0,1,1,0\nb,1,0,x,0\nc,1,1,0,0\nd,0,0,0,0", "line 3 has 'x'"},
                 {",a,b,c,d\na,0,1,1\nb,1,0,1,0\nc,1,1,0,0\nd,0,0,0,0", "line 2 has 3 cells"}});
}

TEST_F(Parse, MatrixMarketComesWithOrWithoutCoordinates) {
  const std::string banner = "%%MatrixMarket matrix ";
  expect_graphs({
      {banner + "coordinate pattern general\n% c\n\n3 3 2\n1 2\n2 1\n", "1-2 3"},
      {"%MatrixMarket matrix coordinate real symmetric\n2 2 1\n2 1 .5", "2-1:0.5"},
      {banner + "coordinate integer general\n1 2 1\n1 1 4", "row:1-column:1:4.0 column:2"},
      {banner + "array real general\n2 2\n0\n3\n3\n0", "1-2:3.0"},
      {banner + "array real symmetric\n3 3\n0\n2\n0\n0\n4\n0", "2-1:2.0 3-2:4.0"},
      {banner + "coordinate complex general\n2 2 1\n1 2 1 1", "1-2", "weight=none"},
  });
  expect_errors({
      {banner + "coordinate complex general\n2 2 1\n1 2 1 1", "use the option weight=none"},
      {banner + "array real general\n1 2\n1 2", "line 3 is '1 2' where one number"},
      {banner + "coordinate pattern general\n2 2 2\n1 2", "line 2 declares more entries"},
      {banner + "coordinate pattern general\n2 2 1\n1 2\n2 1", "line 4 is an entry beyond"},
      {banner + "coordinate pattern general\n2 2 1\n0 1", "line 3 has '0' where a row from 1 to 2"},
      {banner + "coordinate pattern general\n2000000000 2000000000 0", "the limit is a million"},
  });
}

TEST_F(Parse, PajekHasListsMatricesAndProjects) {
  expect_graphs({
      {"% c\n*Network n\n*Vertices 3\n1 \"a b\" 0.1 0.2 ic Red\n2 c\n*Arcs :1 \"r\"\n1 2 2 c Blue\n"
       "*Edges\n2 1\n*Partition p\n*Vertices 3\n1\n1\n2",
       "1=a b-2=c:2.0 2=c-1=a b 3"},
      {"*vertices 3\n*arcslist\n1 2 3\n2 1", "1-2 1-3"},
      {"*Vertices 2\n 11 \"a\"\n 12 \"b\"\n*Edges\n11 12", "11=a-12=b"},
      {"*Vertices 3\n*Matrix\n0 2 0\n2 0 0\n0 0 0", "1-2:2.0 3"},
      {"*Vertices 3 1\n*Matrix\n1 1", "1-2 1-3"},
  });
  expect_errors({{"*Vertices 2\n*Edges\n1 3", "line 3 has the vertex 3"},
                 {"*Vertices 2\n*Edges\n1", "line 3 has ''"},
                 {"*Vertices 2\n*Intra\n1 1 2", "line 2 starts Infomap's layers"},
                 {"*Vertices 2\n*Egdes\n1 2", "line 2 is '*Egdes' where a section"},
                 {"*Vertices 3\n7 a", "line 1 declares more vertices than follow"},
                 {"*Vertices 1\n*Matrix\n0 1", "line 3 goes beyond the 1 cells"},
                 {"*Vertices 2\n1 a\n1 b", "line 3 lists the vertex 1 again"},
                 {"*Vertices 2\n*Matrix\n0 1 1", "line 2 starts a matrix that lacks cells"},
                 {"*Vertices 2\n*Edges\n*Vertices 2", "line 3 starts a second graph"},
                 {"*Vertices 99999999999", "the limit is a million"}});
}

TEST_F(Parse, GmlKeepsLabelsAndValues) {
  const std::string gml =
      "Creator \"me [x]\"\n# note\ngraph\n[ directed 1 edge [ source 1 target 2 value 2.5 cost 7 "
      "]\n"
      "node [ id 1 label \"Zo&euml; &amp; &#233;\" graphics [ id 9 ] ] node [id 2 label \"\xe9\" "
      "team \"x\"] node [ id 3 ] edge [ source 2 target 1 ] ]";
  expect_graphs(
      {{gml, "1=Zoë & é-2=é:2.5 2=é-1=Zoë & é 3"},
       {R"(graph [ node [ id 1 label "a \"b\" c" ] ])", R"(1=a "b" c)"},
       {gml, "1-2=x:7.0 2=x-1 3", "weight=cost, label=team"},
       {"graph [ edge [ source 1 target 2 value 5 ] edge [ source 2 target 3 weight 2 ] ]",
        "1-2 2-3:2.0"}});
  expect_errors({
      {gml, "weight='w' is not an attribute of any edge; the file has 'value' and", "weight=w"},
      {gml, "label='w' is not an attribute of any vertex", "label=w"},
      {"graph [\nnode [ id 1 ]\nnode [ id 2", "line 3 opens a [ that is never closed"},
      {"graph [\nnode [ id 1 ]\nedge [ source 1 target 2 ] ]", "line 3 has an edge to '2'"},
      {"graph [\nnode [ id 1 ]\nnode [ id 1 ] ]", "line 3 declares the node '1' again"},
      {"graph [\nedge [ source 1 ] ]", "line 2 has an edge without a target"},
      {"graph [\nnode [ label \"a ] ]", "line 2 opens a quote"},
      {"graph [\nnode [ id ] ]", "line 2 has the key 'id' without a value"},
      {"graph [ ]\ngraph [ ]", "line 2 starts a second graph"},
  });
}

TEST_F(Parse, GraphmlAndGexfResolveTheirKeys) {
  expect_graphs({
      {R"(<?xml version="1.0" encoding="UTF-16"?><!DOCTYPE graphml SYSTEM "graphml.dtd">
          <g:graphml xmlns:g="x"><g:key id="d0" for="node" attr.name="name"/>
          <g:key id="d1" for="edge" attr.name="weight"><g:default>3</g:default></g:key>
          <g:key id="d2" for="edge" attr.name="source"/><g:graph>
          <g:node id="a"><g:data key="d0"><![CDATA[A]]> &amp; B</g:data>
            <g:graph><g:node id="c"/></g:graph></g:node>
          <g:edge source="a" target="b"><g:data key="d2">web</g:data></g:edge>
          <g:edge source="b" target="d"><g:data key="d1"> 2 </g:data></g:edge></g:graph></g:graphml>)",
       "a=A & B-b:3.0 b-d:2.0 c"},
      {R"(<graphml><graph><node id="n0"><data key="d6"><y:ShapeNode><y:NodeLabel>Ann<y:LabelModel/>
          </y:NodeLabel></y:ShapeNode></data></node></graph></graphml>)",
       "n0=Ann"},
      {R"(<gexf><graph><attributes class="edge"><attribute id="0" title="weight"/></attributes>
          <nodes><node id="0" label="A"><viz:size value="9"/></node><node id="1"/></nodes><edges>
          <edge source="0" target="1" weight="2"/><edge source="1" target="0"/>
          <edge source="1" target="1"><attvalues><attvalue for="0" value="1" start="1"/>
            <attvalue for="0" value="4" start="2"/></attvalues></edge></edges></graph></gexf>)",
       "0=A-1:2.0 1-0=A 1-1:5.0"},
      {"<?xml version='1.0' encoding='ISO-8859-1'?><gexf><node id='\xe9'/></gexf>", "é"},
  });
  expect_errors({
      {"<graphml>\n<graph>\n</graphml>", "line 3 is not valid XML: mismatched tag"},
      {"<graphml>\n<graph>", "line 2 ends in the middle"},
      {"<gexf>\n<edge source='a' target='b' weight='x'/></gexf>", "line 2 has the weight 'x'"},
      {"<graphml><graph/>\n<graph/></graphml>", "line 2 starts a second graph"},
      {"<graphml><graph><hyperedge/></graph></graphml>", "hyperedge"},
      {"<!DOCTYPE g [<!ENTITY e SYSTEM 'names.txt'>]><gexf>&e;</gexf>", "never expanded"},
      {"<!DOCTYPE g SYSTEM 'names.dtd'><gexf>&e;</gexf>", "none is loaded from outside"},
  });
}

TEST_F(Parse, JsonEdgesNameVerticesByIdNameOrPosition) {
  expect_all(
      "a-b:2.0 c",
      {R"({"links": [{"source": "a", "target": "b", "value": 2}], "nodes": ["a", "b", "c"]})",
       R"({"graph": {}, "nodes": [{"id": "a"}, {"id": "b"}, {"id": "c"}],
           "links": [{"source": 0, "target": 1, "weight": 2, "value": 9}]})",
       R"({"nodes": [{"id": "b"}, {"id": "c"}],
           "edges": [{"from": "a", "to": "b", "value": "2"}]})",
       R"({"elements": {"nodes": [{"data": {"id": "a"}}, {"data": {"id": "c"}}],
           "edges": [{"data": {"id": "e", "source": "a", "target": "b", "weight": 2}}]}})",
       R"([{"data": {"id": "b"}}, {"data": {"id": "c"}},
           {"data": {"source": "a", "target": "b", "weight": 2}}])",
       R"({"nodes": [{"key": "a"}, {"key": "c"}],
           "edges": [{"source": "a", "target": "b", "attributes": {"weight": 2, "source": "x"}}]})",
       R"({"graph": {"nodes": {"a": {}, "b": {}, "c": {}},
           "edges": [{"source": {"id": "a"}, "target": {"id": "b"}, "weight": 2}]}})",
       R"({"nodes": ["a", "b", "c"], "edges": [["a", "b", 2]]})"});
  expect_graphs({
      {R"({"nodes": [{"name": "x"}, {"name": "x"}], "links": [{"source": 1, "target": 0}]})",
       "1=x-0=x"},
      {R"({"nodes": [{"name": "x"}, {"name": "y"}], "links": [{"source": "y", "target": "x"}]})",
       "y=y-x=x"},
      {R"({"nodes": [{"id": 1}, {"id": 0}, {"id": 7}], "links": [{"source": 0, "target": 1}]})",
       "0-1 7"},
      {"{\"src\": 1, \"dst\": 2}\n{\"src\": 2, \"dst\": 100000000000000000001}\n",
       "1-2 2-100000000000000000001"},
      {R"([{"p": 1, "q": 2, "r": 3}])", "1-2:3.0", "source=p, target=q, weight=r"},
      {R"({"nodes": [], "links": []})", ""},
      {R"({"u": -1, "v": 2, "data": {"weight": 3}})", "-1-2:3.0"},
      {R"([["source", "target", "weight"], ["a", "b", 2]])", "a-b:2.0"},
      {R"({"edges": {"e1": ["a", "b", "kin"], "e2": ["b", "c", "b"]}})", "a-b b-c"},
  });
  expect_errors({
      {"{\"nodes\": [{}, {}],\n\"links\": [{\"source\": 1, \"target\": 2}]}",
       "line 2 has an edge to '2'"},
      {"{\"links\": [\n{\"p\": 1, \"q\": 2}]}", "line 2 has an edge without a source"},
      {"{\"links\": [\n[1, 2],\n]}\n", "line 2 is not valid JSON, since a comma stands before"},
      {"{\"links\": [[1, 2]],}", "since a comma stands before the closing '}'"},
      {"{\"links\": [[1, 2] [2, 3]]}", "line 1 is not valid JSON at the end of"},
      {R"({"edges": [{"source": 1, "target": 2, "weight": NaN}]})", "has the weight 'NaN'"},
      {R"([{"source": 1, "target": [2, 3]}])", "has an edge to '[2,3]'"},
      {R"([{"id": 7, "from": 1, "to": null}])", "has an edge without a target"},
      {R"([{"CXVersion": "2.0"}, {"nodes": [{"id": 0}]}])", "CX format"},
      {"{\"links\": [\n[1, 2", "line 2 ends in the middle"},
      {R"({"name": "x"})", "no list called links or edges"},
      {R"({"edges": {"a": ["b", "c"], "b": ["c", "d"]}})", "names the vertex 'b' beside"},
      {R"([["a", "knows", "b"], ["b", "knows", "c"]])", "names the vertex 'b' beside"},
      {"[[0, 1, 1, 0]]", "more than three numbers"},
  });
}

TEST_F(Parse, NestingIsLimited) {
  const auto nested = [](std::string text, const std::string& opening) {
    for (int i = 0; i < 100; ++i) text += opening;
    return FileCase{text, "nested more than 100 deep"};
  };
  expect_errors({nested("graph [", " a ["), nested("<gexf>", "<a>"), nested("[", "[")});
}

TEST_F(Parse, ALargeFileObeysTheMemoryLimit) {
  const std::string rows =
      "(SELECT group_concat(n || ' ' || (n + 1), char(10)) FROM (" + numbers(100'000) + "))";
  EXPECT_EQ(db.integer("SELECT count(*) FROM flock_parse(" + rows + ")"), 100'000);
  EXPECT_THAT(db.error("SELECT count(*) FROM flock_parse(" + rows + ", 'max_memory_mb=3')"),
              testing::HasSubstr("raise max_memory_mb"));
}

TEST_F(Parse, RandomGraphsSurviveEachLayout) {
  std::mt19937 random(11);
  for (int trial = 0; trial < 300; ++trial) {
    const auto pick = [&](std::vector<std::string> choices) {
      return choices[random() % choices.size()];
    };
    const std::string gap = pick({",", ";", "\t", " ", "  ", ", ", "|"});
    const std::string end = pick({"\n", "\r\n", "\r", "\n\n"});
    const std::string prefix = pick({"", "v", "é"});
    const std::string quote = pick({"", "\""});
    const bool is_weighted = random() % 2 == 0;
    const auto line = [&](const std::string& a, const std::string& b, const std::string& weight) {
      std::string text = quote;
      text.append(a).append(quote).append(gap).append(quote).append(b).append(quote);
      return text.append(is_weighted ? gap + weight : "").append(end);
    };
    std::string content =
        pick({"", "# made by a test" + end}) + pick({"", line("Source", "Target", "Weight")});
    std::string expected;
    std::set<std::pair<unsigned, unsigned>> seen;
    for (unsigned edges = 4 + random() % 400; edges > 0; --edges) {
      const unsigned a = random() % 30;
      const unsigned b = random() % 30;
      const std::string source = prefix + std::to_string(a);
      const std::string target = prefix + std::to_string(b);
      const std::string weight = std::to_string(2 + random() % 9) + ".5";
      content += line(source, target, weight);
      if (!is_weighted && !seen.insert(std::minmax(a, b)).second) continue;
      expected.append(source)
          .append("-")
          .append(target)
          .append(is_weighted ? ":" + weight : "")
          .append(" ");
    }
    ASSERT_EQ(graph_in(content) + " ", expected) << content;
  }
}

TEST_F(Parse, AsksNothingOfFilesThatOnlyHappenToLookDoubtful) {
  expect_graphs({
      {"source,target,mutual\n1,2,False\n1,1,True\n2,3,True\n1,4,True\n3,2,True\n2,4,False",
       "1-2 1-1 2-3 1-4 2-4"},
      {"notes,node_1,node_2\n,ann,bo\n# ,ann,di\nnew,bo,cy", "ann-bo bo-cy"},
  });
}

}  // namespace
}  // namespace flock::test
