#include <gmock/gmock.h>

#include <algorithm>
#include <cmath>

#include "core/detect.h"
#include "core/generators/lfr.h"
#include "core/generators/planted.h"
#include "core/graph/components.h"
#include "core/igraph/measures.h"
#include "tests/support/graphs.h"
#include "tests/support/targets.h"

namespace flock {
namespace {

using testing::Each;
using testing::ElementsAre;

struct KnownGraph {
  Graph graph;
  Labels groups;
};

KnownGraph known_graph(GeneratedGraph generated) {
  Runtime runtime;
  return {Graph(generated.groups.size(), std::move(generated.list), runtime), generated.groups};
}

KnownGraph known_lfr(std::int64_t vertices, double mu, std::int64_t seed) {
  Runtime runtime;
  return known_graph(lfr_graph({.vertices = vertices, .mu = mu, .seed = seed}, runtime));
}

Detection detection_of(const Graph& graph, const Options& options = {}, unsigned threads = 1) {
  Runtime runtime(threads);
  return detect(graph, options, runtime);
}

Options seeded(std::int64_t seed, Method method = Method::kFlock) {
  Options options;
  options.seed = seed;
  options.method = method;
  return options;
}

double ari_on(const KnownGraph& known, const Options& options = {}) {
  Runtime runtime;
  return igraph::ari(detection_of(known.graph, options).partition.community, known.groups, runtime);
}

/// The same edges, each weighing `weight(source, target)`.
template <class Weight>
Graph reweighted(const Graph& graph, const Weight& weight) {
  std::vector<double> weights;
  for (const auto [u, v] : test::edges_of(graph)) weights.push_back(weight(u, v));
  return test::make_graph(graph.vertex_count(), test::edges_of(graph), weights);
}

TEST(DefaultMethod, ACliqueAStarAndAnEdgeAreOneCommunityEach) {
  for (const Vertex size : {2, 3, 4, 5, 6, 7, 10, 17, 40, 150}) {
    for (std::int64_t seed = 1; seed <= 5; ++seed) {
      for (const Graph& graph :
           {test::ring_of_cliques(1, size), test::complete_bipartite(1, size - 1)}) {
        EXPECT_THAT(detection_of(graph, seeded(seed)).partition.sizes, ElementsAre(size))
            << graph.edge_count() << " edges, seed " << seed;
      }
    }
  }
}

TEST(DefaultMethod, ACompleteBipartiteGraphIsOneCommunity) {
  for (const auto& [left, right] : {std::pair{2U, 2U}, {3U, 3U}, {2U, 30U}, {20U, 30U}}) {
    for (std::int64_t seed = 1; seed <= 5; ++seed) {
      EXPECT_THAT(detection_of(test::complete_bipartite(left, right), seeded(seed)).partition.sizes,
                  ElementsAre(left + right));
    }
  }
}

TEST(DefaultMethod, SeparateCompleteBipartiteGraphsAreOneCommunityEach) {
  for (const auto& [left, right] : {std::pair{20U, 30U}, {12U, 12U}, {40U, 100U}}) {
    const Vertex size = left + right;
    std::vector<Edge> edges;
    for (const auto [u, v] : test::edges_of(test::complete_bipartite(left, right))) {
      edges.insert(edges.end(), {{u, v}, {size + u, size + v}});
    }
    for (std::int64_t seed = 1; seed <= 5; ++seed) {
      EXPECT_THAT(detection_of(test::make_graph(2 * size, edges), seeded(seed)).partition.sizes,
                  ElementsAre(size, size));
    }
  }
}

TEST(DefaultMethod, FindsEachCliqueOfARingWhereModularityWouldMergeThem) {
  for (const auto& [cliques, size] : {std::pair{200U, 5U},
                                      {30U, 5U},
                                      {3U, 6U},
                                      {500U, 8U},
                                      {200U, 3U},
                                      {200U, 4U},
                                      {6U, 3U},
                                      {9U, 4U}}) {
    const Partition partition = detection_of(test::ring_of_cliques(cliques, size)).partition;
    ASSERT_EQ(partition.sizes.size(), cliques);
    for (Vertex v = 0; v < cliques * size; ++v) ASSERT_EQ(partition.community[v], v / size);
  }
}

TEST(DefaultMethod, ManySmallComponentsStayWhole) {
  std::vector<Edge> edges;
  Vertex first = 0;
  for (Vertex part = 0; part < 300; ++part) {
    const Vertex size = 2 + part % 5;
    for (Vertex v = 1; v < size; ++v) edges.push_back({first + v - 1, first + v});
    first += size;
  }
  EXPECT_EQ(detection_of(test::make_graph(first, edges)).partition.sizes.size(), 300);
}

TEST(DefaultMethod, PathsGridsAndTreesComeCloseToLeidensModularity) {
  for (const Graph& graph :
       {test::grid_graph(1, 2000), test::grid_graph(40, 40), test::random_tree(2000, 1)}) {
    EXPECT_GT(detection_of(graph).modularity.value_or(0),
              0.95 * detection_of(graph, seeded(1, Method::kLeiden)).modularity.value_or(1));
  }
}

TEST(DefaultMethod, CommunitiesAreConnectedAndNoLinkedVertexIsAlone) {
  Runtime runtime;
  for (std::uint64_t seed = 0; seed < 150; ++seed) {
    const Vertex vertices = 2 + seed * seed / 40;
    const Graph graph = test::random_graph(vertices, vertices * (1 + seed % 7) / 2, seed, seed % 2);
    Options options = seeded(seed);
    if (seed % 5 == 0) options.refine = Refine::kLeiden;
    const Partition partition = detection_of(graph, options).partition;
    EXPECT_EQ(number_by_size(connected_parts(graph, partition.community, runtime)).community,
              partition.community);
    for (Vertex v = 0; v < vertices; ++v) {
      ASSERT_EQ(partition.sizes[partition.community[v]] == 1, graph.degree(v) == 0) << seed;
    }
  }
}

TEST(DefaultMethod, IsCloserToTheTrueGroupsThanLeiden) {
  Runtime runtime;
  for (std::int64_t seed = 1; seed <= 3; ++seed) {
    const KnownGraph lfr = known_lfr(1000, 0.4, seed);
    const KnownGraph planted = known_graph(planted_graph({.seed = seed}, runtime));
    EXPECT_GT(ari_on(lfr), 0.95);
    EXPECT_GT(ari_on(planted), 0.8);
    EXPECT_GT(ari_on(lfr), ari_on(lfr, seeded(1, Method::kLeiden)));
    EXPECT_GT(ari_on(planted), ari_on(planted, seeded(1, Method::kLeiden)));
  }
}

TEST(DefaultMethod, NoSeedIsFarWorseThanTheMedian) {
  const KnownGraph known = known_lfr(1000, 0.5, 1);
  std::vector<double> scores;
  for (std::int64_t seed = 1; seed <= 20; ++seed) scores.push_back(ari_on(known, seeded(seed)));
  std::ranges::sort(scores);
  EXPECT_LT(scores[10] - scores[0], 0.1);
}

TEST(DefaultMethod, FindsGroupsThatShowOnlyInTheWeights) {
  for (const auto& [count, size] : {std::pair{2U, 20U}, {4U, 25U}, {9U, 10U}, {30U, 10U}}) {
    for (const double inside : {2.0, 1e6}) {
      Random random(count);
      const Vertex members = size;
      const Graph graph = reweighted(test::ring_of_cliques(1, count * size), [&](auto u, auto v) {
        return (u / members == v / members ? inside : 1) * (0.8 + 0.4 * random.uniform());
      });
      const Partition partition = detection_of(graph).partition;
      for (Vertex v = 0; v < count * size; ++v) ASSERT_EQ(partition.community[v], v / size);
    }
  }
}

TEST(DefaultMethod, KeepsApartTheGroupsOfASimilarityTableWithLowButCleanContrast) {
  for (const auto& [count, size] : {std::pair{3U, 4U}, {4U, 25U}, {10U, 12U}}) {
    Random random(count);
    const Vertex members = size;
    const Graph graph = reweighted(test::ring_of_cliques(1, count * size), [&](auto u, auto v) {
      return (u / members == v / members ? 0.85 : 0.8) + 0.01 * random.uniform();
    });
    const Partition partition = detection_of(graph).partition;
    for (Vertex v = 0; v < count * size; ++v) ASSERT_EQ(partition.community[v], v / size) << count;
  }
}

TEST(DefaultMethod, FindsMatchedRecordsAmongStrayMatches) {
  Random random(1);
  std::vector<Edge> edges;
  Labels groups;
  for (Label group = 0; group < 500; ++group) {
    const Vertex first = groups.size();
    groups.resize(first + 3 + random.below(10), group);
    for (Vertex v = first; v < groups.size(); ++v) {
      for (Vertex u = first; u < v; ++u) {
        if (random.uniform() < 0.85) edges.push_back({u, v});
      }
    }
  }
  for (std::size_t stray = edges.size() / 10; stray > 0; --stray) {
    const auto v = static_cast<Vertex>(1 + random.below(groups.size() - 1));
    edges.push_back({static_cast<Vertex>(random.below(v)), v});
  }
  EXPECT_GT(ari_on({test::make_graph(groups.size(), edges), groups}), 0.97);
}

TEST(DefaultMethod, FindsCloudsOfUnequalSizeFromNearestNeighbours) {
  Random random(1);
  const auto bell = [&] { return random.uniform() + random.uniform() + random.uniform(); };
  std::vector<std::pair<double, double>> points;
  Labels groups;
  for (const Vertex size : {900, 500, 150}) {
    const Label group = groups.size();
    const double x = points.empty() ? 0 : 2.4 + 2.4 * static_cast<double>(size == 150);
    for (Vertex i = 0; i < size; ++i) {
      const double along = x + bell();
      points.emplace_back(along, bell());
      groups.push_back(group);
    }
  }
  std::vector<Edge> edges;
  for (Vertex v = 0; v < points.size(); ++v) {
    std::vector<std::pair<double, Vertex>> others;
    for (Vertex u = 0; u < points.size(); ++u) {
      const double dx = points[u].first - points[v].first;
      const double dy = points[u].second - points[v].second;
      if (u != v) others.emplace_back(dx * dx + dy * dy, u);
    }
    std::ranges::partial_sort(others, others.begin() + 10);
    for (std::size_t i = 0; i < 10; ++i) edges.push_back({v, others[i].second});
  }
  const KnownGraph known{test::make_graph(points.size(), edges), groups};
  EXPECT_GT(ari_on(known), 0.9);
  EXPECT_LT(ari_on(known, seeded(1, Method::kLeiden)), 0.5);
}

TEST(DefaultMethod, FindsFaintGroupsOfUnequalSize) {
  Runtime runtime;
  double sum = 0;
  for (std::int64_t seed = 1; seed <= 5; ++seed) {
    sum +=
        ari_on(known_graph(planted_graph({.sizes = {800, 400, 200, 100}, .seed = seed}, runtime)));
  }
  EXPECT_GT(sum / 5, 0.45);
}

KnownGraph known_planted(std::size_t groups, std::int64_t size, double degree, double p_in,
                         std::int64_t seed) {
  Runtime runtime;
  return known_graph(planted_graph(
      {.sizes = std::vector(groups, size), .degree = degree, .p_in = p_in, .seed = seed}, runtime));
}

TEST(DefaultMethod, FragmentsOfSparseGroupsDoNotPassAsNearCliques) {
  EXPECT_GT(ari_on(known_planted(300, 20, 8, 0.6, 1)), 0.9);
}

TEST(DefaultMethod, OneSplitGroupDoesNotMakeTheOthersLookNested) {
  for (std::int64_t seed = 1; seed <= 5; ++seed) {
    EXPECT_GT(ari_on(known_planted(16, 500, 4, 0.95, seed)), 0.8) << seed;
  }
}

TEST(DefaultMethod, OtherComponentsChangeNothingInOneWithGroups) {
  for (const Graph& graph :
       {known_lfr(1000, 0.5, 1).graph, known_lfr(300, 0.2, 1).graph, test::ring_of_cliques(6, 5)}) {
    std::vector<Edge> edges = test::edges_of(graph);
    const Vertex own = graph.vertex_count();
    for (const auto [u, v] : test::edges_of(test::random_graph(5000, 6000, 2)))
      edges.push_back({own + u, own + v});
    Labels beside = detection_of(test::make_graph(own + 5000, edges), {}, 2).partition.community;
    compact_labels(beside);
    beside.resize(own);
    EXPECT_EQ(number_by_size(beside).community, detection_of(graph).partition.community);
  }
}

Graph four_copies(const Graph& graph) {
  std::vector<Edge> edges;
  const Vertex size = graph.vertex_count();
  for (const auto [u, v] : test::edges_of(graph)) {
    for (Vertex first = 0; first < 4 * size; first += size) edges.push_back({first + u, first + v});
  }
  return test::make_graph(std::size_t{4} * size, edges);
}

TEST(DefaultMethod, CopiesOfAGraphSideBySideKeepTheirGroupsOrStayWholeWithoutAny) {
  for (const double mu : {0.3, 0.4, 0.5}) {
    const KnownGraph one = known_lfr(1000, mu, 1);
    KnownGraph four{four_copies(one.graph), Labels(4000)};
    for (Vertex v = 0; v < 4000; ++v) four.groups[v] = v / 1000 * 1000 + one.groups[v % 1000];
    EXPECT_GT(ari_on(four), 0.9) << mu;
  }
  for (const Graph& even : {test::grid_graph(20, 20), test::random_graph(200, 1500, 1)}) {
    EXPECT_EQ(detection_of(four_copies(even)).partition.sizes.size(), 4);
  }
}

TEST(DefaultMethod, TheRoundsOfSeveralComponentsAddUp) {
  const Graph graph = test::random_graph(3000, 2200, 1, true);
  const Detection detection = detection_of(graph);
  ASSERT_GT(detection.rounds.size(), 3);
  std::size_t remaining = graph.edge_count();
  for (std::size_t index = 0; index < detection.rounds.size(); ++index) {
    const Round& round = detection.rounds[index];
    Options options;
    options.round = index;
    const Detection after = detection_of(graph, options);
    EXPECT_EQ(round.communities, after.partition.sizes.size());
    EXPECT_EQ(round.largest, after.partition.sizes.front());
    EXPECT_NEAR(round.modularity.value_or(9), after.modularity.value_or(0), 1e-9);
    EXPECT_EQ(round.remaining, remaining -= round.removed);
  }
}

TEST(DefaultMethod, TheScaleOfTheWeightsDoesNotMatter) {
  const Graph graph = known_lfr(1000, 0.3, 1).graph;
  const auto scaled_by = [&](double scale) {
    return detection_of(
        reweighted(graph, [&](auto u, auto v) { return scale * (1 + (u + v) % 4); }));
  };
  const Detection plain = scaled_by(1);
  EXPECT_EQ(scaled_by(1024).partition.community, plain.partition.community);
  for (const double scale : {1e-300, 0.001, 7.0, 1e300}) {
    EXPECT_NEAR(scaled_by(scale).modularity.value_or(0), plain.modularity.value_or(1), 1e-3);
  }
}

TEST(DefaultMethod, AHigherResolutionGivesMoreCommunities) {
  const Graph graph = test::grid_graph(30, 30);
  std::size_t before = 0;
  for (const double resolution : {1e-9, 0.2, 1.0, 5.0, 50.0, 1e9}) {
    Options options;
    options.resolution = resolution;
    const std::size_t count = detection_of(graph, options).partition.sizes.size();
    EXPECT_GT(count, before) << resolution;
    before = count;
  }
}

TEST(DefaultMethod, ALowResolutionStillCutsTheOneEdgeBetweenTwoCliques) {
  std::vector<Edge> edges = {{0, 9}};
  for (Vertex v = 0; v < 20; ++v) {
    for (Vertex u = v < 9 ? 0 : 9; u < v; ++u) edges.push_back({u, v});
  }
  Runtime runtime;
  Options options;
  // The cut pays from 184 / (73 * 111) = 0.023 on.
  for (const double resolution : {0.02, 0.03, 0.065, 0.2}) {
    options.resolution = resolution;
    const Partition found = detect(test::make_graph(20, edges), options, runtime).partition;
    EXPECT_EQ(found.sizes.front(), resolution < 0.023 ? 20 : 11) << resolution;
  }
}

TEST(DefaultMethod, FinishingWithLeidenRaisesModularity) {
  const Graph graph = test::ring_of_cliques(200, 5);
  Options options;
  options.refine = Refine::kLeiden;
  EXPECT_GT(detection_of(graph, options).modularity, *detection_of(graph).modularity + 0.04);
}

TEST(MinSize, SmallCommunitiesJoinTheirClosestNeighbour) {
  // Two cliques of 8, a clique of 4 with one link to the first and two to the second, and a pair.
  std::vector<Edge> edges = test::edges_of(test::ring_of_cliques(2, 8));
  for (const auto [u, v] : test::edges_of(test::ring_of_cliques(1, 4))) {
    edges.push_back({16 + u, 16 + v});
  }
  edges.insert(edges.end(), {{16, 2}, {17, 10}, {18, 11}, {20, 21}});
  const Graph graph = test::make_graph(22, edges);
  for (const Method method : {Method::kFlock, Method::kPaper, Method::kLeiden}) {
    Options options = seeded(1, method);
    ASSERT_THAT(detection_of(graph, options).partition.sizes, ElementsAre(8, 8, 4, 2));
    options.min_size = 5;
    const Partition partition = detection_of(graph, options).partition;
    EXPECT_THAT(partition.sizes, ElementsAre(12, 8, 2));
    EXPECT_EQ(partition.community[16], partition.community[10]);
    options.min_size = 1000;
    EXPECT_THAT(detection_of(graph, options).partition.sizes, ElementsAre(20, 2));
  }
}

TEST(MinSize, HoldsForEveryCommunityOfAConnectedGraph) {
  for (const std::int64_t min_size : {3, 25, 120}) {
    Options options;
    options.min_size = min_size;
    options.round = 3;
    EXPECT_THAT(detection_of(test::random_tree(1000, min_size), options).partition.sizes,
                Each(testing::Ge(min_size)));
  }
}

/// All that a caller can see of a detection.
auto fingerprint(const Graph& graph, const Options& options, unsigned threads) {
  Runtime runtime(threads);
  const Detection detection = detect(graph, options, runtime, RecordEdges::kYes);
  std::vector<std::optional<double>> figures{detection.modularity};
  for (const Round& round : detection.rounds) {
    figures.insert(figures.end(), {round.modularity, round.mean_misalignment, round.steps});
  }
  return std::tuple(detection.partition.community, figures, detection.edges->misalignment,
                    detection.edges->removed_round);
}

TEST(Determinism, ThreadsAndVectorTargetsChangeNoBit) {
  Options paper = seeded(1, Method::kPaper);
  paper.steps = 4;
  paper.runs = 3;
  paper.remove_fraction = 0.3;
  const Graph clear = known_lfr(6000, 0.3, 1).graph;
  const Graph faint = reweighted(known_lfr(6000, 0.6, 2).graph,
                                 [](auto u, auto v) { return 1 + 0.1 * ((u + v) % 7); });
  ASSERT_GT(clear.chunks().size(), 4);
  for (const Graph* graph : {&clear, &faint}) {
    for (const Options& options : {Options{}, paper}) {
      const auto expected = fingerprint(*graph, options, 1);
      unsigned threads = 1;
      test::for_each_target(
          [&] { EXPECT_TRUE(fingerprint(*graph, options, ++threads) == expected); });
    }
  }
}

}  // namespace
}  // namespace flock
