#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <array>
#include <cmath>
#include <numeric>
#include <set>
#include <string>
#include <vector>

#include "core/drawing/arrange.h"
#include "core/drawing/atlas.h"
#include "core/drawing/axis.h"
#include "core/drawing/graph_plot.h"
#include "core/drawing/line_clearance.h"
#include "core/drawing/packing.h"
#include "core/drawing/rounds_plot.h"
#include "core/drawing/text.h"
#include "core/graph/profiles.h"
#include "core/igraph/measures.h"
#include "tests/support/graphs.h"

namespace flock::drawing {
namespace {

using test::make_graph;
using test::random_graph;
using test::ring_of_cliques;
using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::Not;

/// A detection whose communities are runs of `size` consecutive vertices.
Detection in_runs_of(Vertex size, const Graph& graph) {
  Labels labels(graph.vertex_count());
  for (Vertex v = 0; v < labels.size(); ++v) labels[v] = v / size;
  Runtime runtime;
  Detection detection;
  detection.modularity = modularity(graph, labels, runtime);
  detection.partition = number_by_size(std::move(labels));
  return detection;
}

std::vector<Profile> profiles_in_runs_of(Vertex size, const Graph& graph) {
  Runtime runtime;
  return profile_communities(graph, in_runs_of(size, graph).partition, runtime);
}

std::string numbered_name(Vertex v) {
  return "v" + std::to_string(v);
}

Scene scene_in_runs_of(Vertex size, const Graph& graph, Scene::Kind kind = Scene::Kind::kVertices) {
  Runtime runtime;
  return compose_scene(graph, in_runs_of(size, graph), {numbered_name}, runtime, kind);
}

std::vector<std::string> tick_labels(const Axis& axis) {
  std::vector<std::string> labels;
  for (const Axis::Tick& tick : axis.ticks()) labels.push_back(tick.label);
  return labels;
}

TEST(CommunityProfiles, MatchAnExampleWorkedByHand) {
  // A path 0-1-2, a pair 3-4, and an edge from 2 to 3. The volumes are 16 and 6.
  const auto profiles =
      profiles_in_runs_of(3, make_graph(5, {{0, 1}, {1, 2}, {2, 3}, {3, 4}}, {3, 4, 2, 2}));
  ASSERT_EQ(profiles.size(), 2);
  EXPECT_EQ(profiles[0].size, 3);
  EXPECT_EQ(profiles[0].hub, 1);
  EXPECT_EQ(profiles[0].internal_weight, 7);
  EXPECT_EQ(profiles[0].boundary_weight, 2);
  EXPECT_DOUBLE_EQ(*profiles[0].conductance, 2.0 / 6);
  EXPECT_NEAR(*profiles[0].modularity, 14.0 / 22 - (16.0 / 22) * (16.0 / 22), 1e-12);
  EXPECT_EQ(profiles[1].hub, 3) << "the first of equals; weight outside does not count";
  EXPECT_DOUBLE_EQ(*profiles[1].conductance, 2.0 / 6);
}

TEST(CommunityProfiles, SharesAddUpToTheModularity) {
  const Graph graph = random_graph(200, 900, 3, /*weighted=*/true);
  double sum = 0;
  for (const Profile& profile : profiles_in_runs_of(17, graph)) sum += *profile.modularity;
  EXPECT_NEAR(sum, *in_runs_of(17, graph).modularity, 1e-12);
}

TEST(CommunityProfiles, ConductanceSurvivesWeightsFarApart) {
  const auto profiles =
      profiles_in_runs_of(2, make_graph(4, {{0, 1}, {1, 2}, {2, 3}}, {1e308, 1e200, 1e200}));
  EXPECT_DOUBLE_EQ(*profiles[0].conductance, 1.0 / 3);
  EXPECT_DOUBLE_EQ(*profiles[1].conductance, 1.0 / 3);
}

TEST(CommunityProfiles, RatiosWithoutADenominatorAreAbsent) {
  const auto pair_and_loner = profiles_in_runs_of(2, make_graph(3, {{0, 1}}));
  EXPECT_FALSE(pair_and_loner[0].conductance);
  EXPECT_FALSE(pair_and_loner[1].conductance);
  EXPECT_EQ(pair_and_loner[1].hub, 2);
  EXPECT_FALSE(profiles_in_runs_of(1, make_graph(2, {}))[0].modularity);
  EXPECT_TRUE(profiles_in_runs_of(1, Graph()).empty());
}

TEST(DrawingText, EscapesMarkupControlsAndInvalidBytes) {
  EXPECT_EQ(escape_xml("<a href=\"x\">&]]>"), "&lt;a href=&quot;x&quot;&gt;&amp;]]&gt;");
  EXPECT_EQ(escape_xml(std::string("a\0\n\x7f", 4)), "a␀␊␡");
  EXPECT_EQ(escape_xml("caf\xe9"), "caf�");
  EXPECT_EQ(escape_xml("\xed\xa0\x80|\xc0\xaf|\xef\xbf\xbf|\xe4\xb8"), "���|��|�|��");
  EXPECT_EQ(escape_xml("Ærø 東京 😀"), "Ærø 東京 😀");
}

TEST(DrawingText, ShortensInTheMiddleByWidthAndOnlyBetweenCharacters) {
  EXPECT_EQ(shorten("東京都", 10, 30), "東京都");
  EXPECT_EQ(shorten("東京都庁", 10, 30), "東…庁");
  EXPECT_EQ(shorten("src/plugin/input/read_graph.cpp", 10, 100), "src/plugi…raph.cpp");
  EXPECT_THAT(shorten("a" + std::string(5000, 'm') + "é.z", 10, 100), ::testing::EndsWith("é.z"));
  std::string accents = "e";
  for (int i = 0; i < 5000; ++i) accents += "\u0301";
  EXPECT_LT(shorten(accents, 10, 100).size(), 1100);
}

TEST(DrawingText, FormatsNumbersForPeople) {
  EXPECT_EQ(format_count(1049866), "1,049,866");
  EXPECT_EQ(format_count(999, "edge", "edges"), "999 edges");
  EXPECT_EQ(format_count(1, "edge", "edges"), "1 edge");
  EXPECT_EQ(format_fixed(-0.0001, 3), "0.000");
  EXPECT_EQ(format_brief(1e300), "1e+300");
}

TEST(DrawingAxis, TicksAreRoundAndCoverTheRange) {
  EXPECT_THAT(tick_labels(Axis::linear(-0.05, 0.42, 0.01)),
              ElementsAre("-0.1", "0.0", "0.1", "0.2", "0.3", "0.4", "0.5"));
  EXPECT_THAT(tick_labels(Axis::linear(0, 0, 1)), ElementsAre("0", "1"));
  EXPECT_THAT(tick_labels(Axis::counting(3)), ElementsAre("0", "1", "2", "3"));
  EXPECT_THAT(tick_labels(Axis::logarithmic(101)), ElementsAre("1", "10", "100", "1,000"));
  EXPECT_DOUBLE_EQ(Axis::logarithmic(100).share(10), 0.5);
}

TEST(DrawingPacking, BoxesDoNotOverlapAndFillMostOfThePage) {
  Random random(5);
  std::vector<Point> sizes(300);
  for (Point& size : sizes) size = {1 + 9 * random.uniform(), 1 + 9 * random.uniform()};
  const std::vector<Point> corners = pack_boxes(sizes, 1.5);
  const auto box = [&](std::size_t i) {
    return Box{corners[i], corners[i] + sizes[i] - Point{1e-4, 1e-4}};
  };
  Box page;
  double area = 0;
  for (std::size_t i = 0; i < sizes.size(); ++i) {
    for (std::size_t j = 0; j < i; ++j) ASSERT_FALSE(box(i).overlaps(box(j))) << i << ", " << j;
    page.include({box(i).low});
    page.include({box(i).high});
    area += sizes[i].x * sizes[i].y;
  }
  EXPECT_GT(area, 0.7 * page.size().x * page.size().y);
}

TEST(DrawingArrangement, NodesStayClearAndCommunitiesApart) {
  std::vector<Edge> star;
  for (Vertex leaf = 1; leaf < 60; ++leaf) star.push_back({0, leaf});
  const std::vector<std::pair<Graph, Vertex>> cases{
      {ring_of_cliques(12, 5), 5},  {random_graph(120, 500, 1, true), 25},
      {random_graph(90, 40, 2), 4}, {make_graph(60, star), 60},
      {make_graph(60, star), 1},    {make_graph(30, {}), 10}};
  for (const auto& [graph, size] : cases) {
    const Scene scene = scene_in_runs_of(size, graph);
    Runtime runtime;
    const std::vector<Disc> discs = arrange(scene, 1, runtime);
    ASSERT_EQ(discs.size(), graph.vertex_count());
    for (Vertex a = 0; a < discs.size(); ++a) {
      for (Vertex b = 0; b < a; ++b) {
        const double gap =
            length(discs[a].centre - discs[b].centre) - discs[a].radius - discs[b].radius;
        ASSERT_GT(gap, a / size == b / size ? 1 : 2 * kCommunityMargin + 1) << a << ", " << b;
      }
    }
  }
}

TEST(DrawingArrangement, LinkedCommunitiesLieCloserThanOthers) {
  Runtime runtime;
  const auto discs = arrange(scene_in_runs_of(5, ring_of_cliques(16, 5)), 1, runtime);
  const auto total_distance = [&](Vertex cliques_on) {
    double sum = 0;
    for (Vertex v = 0; v < 80; ++v) {
      sum += length(discs[v].centre - discs[(v + 5 * cliques_on) % 80].centre);
    }
    return sum;
  };
  EXPECT_LT(total_distance(1), 0.5 * total_distance(8));
}

TEST(DrawingArrangement, ADiscMovesOffALineButNotOutOfItsRoom) {
  std::vector<Disc> discs{{{-10, 0}, 1}, {{10, 0}, 1}, {{0, 0}, 1}};
  const std::vector<Disc> room{discs[0], discs[1], {{0, 0}, 4}};
  Runtime runtime;
  move_off_lines(discs, room, std::vector<Spring>{{0, 1, 0.01}}, 1, runtime);
  EXPECT_EQ(length(discs[1].centre - discs[0].centre), 20);
  EXPECT_GT(std::abs(discs[2].centre.y), 1);
  EXPECT_LE(length(discs[2].centre), 3);
}

TEST(DrawingArrangement, ThousandsOfDotsStayClearAndNearTheirNeighbours) {
  constexpr Vertex kSide = 50;
  std::vector<Edge> grid;
  for (Vertex v = 0; v < kSide * kSide; ++v) {
    if (v % kSide > 0) grid.push_back({v - 1, v});
    if (v >= kSide) grid.push_back({v - kSide, v});
  }
  Runtime runtime;
  const auto discs =
      arrange(scene_in_runs_of(kSide * kSide, make_graph(kSide * kSide, grid)), 1, runtime);
  const auto distance = [&](Vertex a, Vertex b) {
    return length(discs[a].centre - discs[b].centre);
  };
  double least_gap = 1;
  for (Vertex a = 0; a < discs.size(); ++a) {
    for (Vertex b = 0; b < a; ++b) {
      least_gap = std::min(least_gap, distance(a, b) - discs[a].radius - discs[b].radius);
    }
  }
  EXPECT_GT(least_gap, 0.5);
  double total = 0;
  for (const Edge& edge : grid) total += distance(edge.source, edge.target);
  EXPECT_LT(total / grid.size(), 0.05 * bounds(discs).size().x) << "at random it is 0.45";
}

TEST(DrawingColours, AFewCommunitiesShareOutThePalette) {
  const Scene scene = scene_in_runs_of(5, ring_of_cliques(7, 5));
  std::set<std::string> fills;
  for (const auto& community : scene.communities) fills.insert(community.marker.colour.fill);
  for (const Colour& colour : kPalette) EXPECT_TRUE(fills.contains(std::string(colour.fill)));
}

TEST(DrawingColours, RelatedCommunitiesHaveNearHuesAndYetDiffer) {
  // Twelve communities of five. Those with one remainder by 3 are a family, and all linked.
  std::vector<Edge> edges{{0, 6}, {6, 11}};
  for (Vertex a = 0; a < 60; ++a) {
    for (Vertex b = 0; b < a; ++b) {
      if (a / 5 == b / 5 || (a - b) % 15 == 0) edges.push_back({b, a});
    }
  }
  const Scene scene = scene_in_runs_of(5, make_graph(60, edges));
  const auto hue = [&](Label c) {
    const std::string& fill = scene.communities[c].marker.colour.fill;
    const auto level = [&](int i) { return std::stoi(fill.substr(1 + 2 * i, 2), nullptr, 16); };
    return direction(
        std::atan2(std::sqrt(3) * (level(1) - level(2)), 2 * level(0) - level(1) - level(2)));
  };
  std::array<double, 2> distance{};  // Across families, and within them.
  for (Label a = 0; a < 12; ++a) {
    for (Label b = 0; b < a; ++b) {
      const bool are_related = a % 3 == b % 3;
      distance[are_related ? 1 : 0] += length(hue(a) - hue(b)) / (are_related ? 18 : 48);
      EXPECT_NE(scene.communities[a].marker.colour.fill, scene.communities[b].marker.colour.fill);
    }
  }
  EXPECT_LT(distance[1], 0.5 * distance[0]);
}

TEST(DrawingColours, AreTheSameInEveryKindOfPicture) {
  for (const auto& [count, size] : {std::pair(60, 12), {200, 10}, {2100, 6}}) {
    const Graph graph = random_graph(count, 2 * count, 1, /*weighted=*/true);
    const Scene vertices = scene_in_runs_of(size, graph);
    const Scene overview = scene_in_runs_of(size, graph, Scene::Kind::kCommunities);
    const Partition partition = in_runs_of(size, graph).partition;
    Runtime runtime;
    const Atlas atlas = make_atlas(graph, partition, single_level(partition), 7, runtime);
    for (Label c = 0; c < overview.communities.size(); ++c) {
      const std::string& fill = vertices.communities[c].marker.colour.fill;
      ASSERT_EQ(overview.communities[c].marker.colour.fill, fill) << size << ", " << c;
      ASSERT_EQ(atlas.areas[c].marker.colour.fill, fill) << size << ", " << c;
    }
  }
}

TEST(DrawingPictures, TinyComponentsLeaveTheLabelsToTheMainGroups) {
  // Two wheels of 60, and 50 pairs.
  std::vector<Edge> edges;
  Labels labels(220);
  for (Vertex v = 0; v < labels.size(); ++v) {
    labels[v] = v < 120 ? v / 60 * 60 : v / 2 * 2;
    if (labels[v] != v) edges.push_back({labels[v], v});
  }
  Detection detection;
  detection.partition = number_by_size(std::move(labels));
  const auto name = [](Vertex v) { return (v < 120 ? "main" : "tiny") + std::to_string(v); };
  Runtime runtime;
  const std::string svg = draw_graph(make_graph(220, edges), detection, {name}, 1, runtime);
  const std::size_t start = svg.find("class=\"labels\"");
  const std::string drawn = svg.substr(start, svg.find("class=\"legend\"") - start);
  EXPECT_THAT(drawn, ::testing::AllOf(HasSubstr(">main0<"), HasSubstr(">main60<")));
  EXPECT_THAT(drawn, Not(HasSubstr("tiny")));
}

TEST(DrawingScene, AnOverviewKeepsFewLinksYetStaysConnected) {
  const Scene scene =
      scene_in_runs_of(10, random_graph(2500, 20'000, 1), Scene::Kind::kCommunities);
  std::vector<Edge> links;
  for (const Scene::Link& link : scene.links) links.push_back({link.source, link.target});
  EXPECT_LT(links.size(), 2 * scene.nodes.size());
  Runtime runtime;
  EXPECT_THAT(igraph::components(make_graph(scene.nodes.size(), links), runtime),
              ::testing::Each(0));
}

TEST(DrawingScene, ALargeGraphBecomesItsLargestCommunitiesAndSaysSo) {
  EXPECT_EQ(scene_in_runs_of(5, ring_of_cliques(4000, 5)).kind, Scene::Kind::kVertices);
  const Scene scene = scene_in_runs_of(5, ring_of_cliques(6000, 5));
  EXPECT_EQ(scene.kind, Scene::Kind::kCommunities);
  EXPECT_EQ(scene.nodes.size(), kMostCommunitiesDrawn);
  EXPECT_EQ(scene.links.size(), kMostCommunitiesDrawn - 1);
  EXPECT_EQ(scene.heading.notes.back(), "The largest 300 are drawn; they hold 1,500 vertices (5%)");
}

TEST(DrawingScene, ADenseGraphKeepsItsHeaviestEdgesAndSaysSo) {
  const Graph graph = random_graph(600, 120'000, 1, /*weighted=*/true);
  std::vector<double> weights;
  graph.for_each_edge([&](Vertex, Vertex, End end) { weights.push_back(graph.weight(end)); });
  std::sort(weights.rbegin(), weights.rend());

  const Scene scene = scene_in_runs_of(100, graph);
  ASSERT_EQ(scene.links.size(), kMostEdgesDrawn);
  double weakest = 1;
  for (const Scene::Link& link : scene.links) weakest = std::min(weakest, link.strength);
  EXPECT_DOUBLE_EQ(weakest, weights[kMostEdgesDrawn - 1] / weights[0]);
  EXPECT_EQ(scene.heading.notes.back(), "The heaviest 20,000 edges are drawn");
}

TEST(DrawingPictures, DegenerateGraphsGiveFiniteCoordinates) {
  const std::vector<Graph> graphs{Graph(), make_graph(1, {}), make_graph(2, {{0, 1}}),
                                  make_graph(2500, {}),
                                  make_graph(4, {{0, 1}, {1, 2}, {2, 3}}, {1e300, 1e-300, 1})};
  for (const Graph& graph : graphs) {
    Runtime runtime;
    const Detection detection = detect(graph, {}, runtime);
    for (const std::string& svg : {draw_graph(graph, detection, {numbered_name}, 1, runtime),
                                   draw_rounds(graph, detection)}) {
      EXPECT_THAT(svg, Not(HasSubstr("nan")));
      EXPECT_THAT(svg, Not(HasSubstr("inf")));
      EXPECT_THAT(svg, ::testing::EndsWith("</svg>\n"));
    }
  }
}

TEST(DrawingPictures, TheSeedAloneChoosesTheLayout) {
  const Graph graph = random_graph(40, 120, 1);
  const auto draw = [&](std::int64_t seed) {
    Runtime runtime;
    return draw_graph(graph, in_runs_of(10, graph), {numbered_name}, seed, runtime);
  };
  EXPECT_EQ(draw(1), draw(1));
  EXPECT_NE(draw(1), draw(2));
}

TEST(DrawingPictures, ThousandsOfRoundsMakeASmallChartThatMarksTheBest) {
  const Graph graph = ring_of_cliques(4, 5);
  Detection detection = in_runs_of(5, graph);
  detection.rounds.resize(50'000);
  for (Vertex round = 0; round < detection.rounds.size(); ++round) {
    detection.rounds[round].communities = round + 1;
    detection.rounds[round].modularity = round == 1234 ? 0.5 : 0.1;
  }
  detection.best_round = 1234;
  const std::string svg = draw_rounds(graph, detection);
  EXPECT_LT(svg.size(), 100'000);
  EXPECT_THAT(svg, HasSubstr("best round (1,234): 0.500"));
  EXPECT_THAT(svg, HasSubstr("<title>Round 1,234\n"));
  EXPECT_THAT(svg, HasSubstr("final answer: 4<"));
}

TEST(DrawingPictures, TheHostCanCancelALayout) {
  struct Cancelled {};
  struct Canceller : Monitor {
    void poll(const Progress& /*progress*/) override { throw Cancelled(); }
  } canceller;
  const Graph graph = random_graph(2000, 8000, 1);
  const Detection detection = in_runs_of(2000, graph);
  Runtime runtime(1, &canceller);
  EXPECT_THROW(draw_graph(graph, detection, {numbered_name}, 1, runtime), Cancelled);
}

}  // namespace
}  // namespace flock::drawing
