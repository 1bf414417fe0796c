#include "core/graph/graph.h"

#include <gmock/gmock.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <random>

#include "core/base/error.h"
#include "core/graph/components.h"
#include "core/graph/partition.h"
#include "core/igraph/measures.h"
#include "tests/support/graphs.h"

namespace flock {
namespace {

using testing::ElementsAre;

Labels draw_labels(Vertex vertices, Label count, std::uint64_t seed) {
  Random random(seed);
  Labels labels(vertices);
  for (Label& label : labels) label = random.below(count);
  return labels;
}

TEST(Graph, RepeatedAndReversedRowsMakeOneEdge) {
  const Graph graph = test::make_graph(4, {{2, 1}, {1, 2}, {0, 1}, {2, 1}});
  EXPECT_EQ(graph.edge_count(), 2);
  EXPECT_THAT(test::edges_of(graph), ElementsAre(Edge{0, 1}, Edge{1, 2}));
  EXPECT_EQ(graph.degree(3), 0);
}

TEST(Graph, RepeatedRowsAddUpTheirWeightsOrFailIfThatOverflows) {
  const Graph graph = test::make_graph(3, {{0, 1}, {1, 0}, {1, 2}}, {1.5, 2, 4});
  EXPECT_THAT(std::vector(graph.weights().begin(), graph.weights().end()),
              ElementsAre(3.5, 3.5, 4, 4));
  EXPECT_THROW(test::make_graph(2, {{0, 1}, {1, 0}}, {1e308, 1e308}), Error);
}

TEST(Graph, AListOfAnyLengthIsSortedWithItsWeightsWithOrWithoutRepeats) {
  for (Vertex degree = 1; degree < 140; ++degree) {
    for (const Vertex repeats : {0, 1, 3}) {
      std::vector<Edge> edges;
      std::vector<double> expected(degree, 0);
      for (Vertex i = 0; i < degree + repeats; ++i) edges.push_back({0, 1 + i % degree});
      std::shuffle(edges.begin(), edges.end(), std::mt19937(degree));
      std::vector<double> weights;
      for (const Edge edge : edges) expected[edge.target - 1] += weights.emplace_back(edge.target);
      const Graph weighted = test::make_graph(degree + 1, edges, weights);
      const Graph plain = test::make_graph(degree + 1, edges);
      ASSERT_EQ(weighted.degree(0), degree);
      ASSERT_EQ(plain.degree(0), degree);
      for (End end = 0; end < degree; ++end) {
        ASSERT_EQ(plain.neighbour(end), end + 1);
        ASSERT_EQ(weighted.neighbour(end), end + 1);
        ASSERT_EQ(weighted.weight(end), expected[end]);
      }
    }
  }
}

TEST(Graph, HoldsExactlyTheGivenEdgesInAnyRowOrderOnAnyNumberOfThreads) {
  constexpr Vertex kVertices = 70000;
  Random random(1);
  std::vector<std::pair<Edge, double>> rows;
  std::map<std::pair<Vertex, Vertex>, double> expected;
  while (rows.size() < 150000) {
    // A few hubs, so that there are long lists and repeats.
    const auto u = static_cast<Vertex>(random.below(rows.size() % 3 == 0 ? 4 : kVertices));
    const auto v = static_cast<Vertex>(random.below(kVertices));
    if (u == v) continue;
    rows.push_back({{u, v}, 0.1 + random.uniform()});
    expected[std::minmax(u, v)] += rows.back().second;
  }

  for (const bool weighted : {false, true}) {
    Graph first;
    for (const unsigned threads : {1, 3}) {
      std::shuffle(rows.begin(), rows.end(), std::mt19937(threads));
      EdgeList list;
      for (const auto& [edge, weight] : rows) {
        list.edges.push_back(edge);
        if (weighted) list.weights.push_back(weight);
      }
      Runtime runtime(threads);
      const Graph graph(kVertices, std::move(list), runtime);
      ASSERT_EQ(graph.edge_count(), expected.size());
      auto next = expected.begin();
      graph.for_each_edge([&](Vertex u, Vertex v, End end) {
        ASSERT_EQ(std::pair(u, v), next->first);
        ASSERT_TRUE(std::ranges::binary_search(graph.neighbours(v), u));
        ASSERT_NEAR(graph.weight(end), weighted ? next->second : 1, 1e-12);
        ++next;
      });
      if (threads == 1) first = graph;
      EXPECT_TRUE(std::ranges::equal(graph.neighbours(), first.neighbours()));
      EXPECT_TRUE(std::ranges::equal(graph.weights(), first.weights()));
    }
  }
}

TEST(Components, MatchIgraphsOnAnyNumberOfThreads) {
  for (const unsigned threads : {1, 2, 5}) {
    for (const std::size_t rows : {0, 9000, 11000, 30000}) {
      Runtime runtime(threads);
      const Graph graph = test::random_graph(20000, rows, threads);
      Labels ours;
      find_components(Subgraph(graph, false, runtime), runtime, ours);
      compact_labels(ours);
      EXPECT_TRUE(ours == igraph::components(graph, runtime));
    }
  }
}

TEST(Components, ConnectedPartsAreThoseOfTheEdgesWithinCommunities) {
  Runtime runtime(2);
  const Graph graph = test::random_graph(10000, 25000, 1);
  const Labels labels = draw_labels(10000, 4, 2);
  std::vector<Edge> within = test::edges_of(graph);
  std::erase_if(within, [&](Edge edge) { return labels[edge.source] != labels[edge.target]; });
  Labels parts = connected_parts(graph, labels, runtime);
  compact_labels(parts);
  EXPECT_TRUE(parts == igraph::components(test::make_graph(10000, within), runtime));
}

TEST(Modularity, MatchesItsDefinitionAsASumOverAllPairs) {
  Runtime runtime;
  for (std::uint64_t seed = 0; seed < 12; ++seed) {
    const Graph graph = test::random_graph(40, 100, seed, seed % 2 == 1);
    const Labels labels = draw_labels(40, 1 + seed, seed);
    const double resolution = 0.5 * (1 + seed % 3);
    std::vector matrix(40, std::vector<double>(40));
    std::vector<double> strength(40);
    double total = 0;
    graph.for_each_edge([&](Vertex u, Vertex v, End end) {
      matrix[u][v] = matrix[v][u] = graph.weight(end);
      strength[u] += graph.weight(end);
      strength[v] += graph.weight(end);
      total += 2 * graph.weight(end);
    });
    double expected = 0;
    for (Vertex u = 0; u < 40; ++u) {
      for (Vertex v = 0; v < 40; ++v) {
        if (labels[u] != labels[v]) continue;
        expected += (matrix[u][v] - resolution * strength[u] * strength[v] / total) / total;
      }
    }
    EXPECT_NEAR(modularity(graph, labels, runtime, resolution).value_or(NAN), expected, 1e-12);
  }
}

TEST(Partition, CommunitiesAreNumberedBySizeThenBySmallestMember) {
  const Partition partition = number_by_size({5, 3, 3, 1, 1, 1, 0, 0});
  EXPECT_THAT(partition.community, ElementsAre(3, 1, 1, 0, 0, 0, 2, 2));
  EXPECT_THAT(partition.sizes, ElementsAre(3, 2, 2, 1));
}

TEST(Partition, NumbersOfAnySizeBecomeTheSameLabels) {
  for (const std::int64_t high : {std::int64_t{9}, std::int64_t{1} << 32, INT64_MAX}) {
    EXPECT_EQ(as_labels(std::vector<std::int64_t>{high, -1, 0, high}), (Labels{0, kNoLabel, 1, 0}));
  }
  EXPECT_EQ(as_labels(Labels{kNoLabel, 900, 7, 900}), (Labels{kNoLabel, 0, 1, 0}));
}

TEST(Partition, OverlapsGiveParentsOnlyIfNestedAndSpokesmenOfTheMajority) {
  const Labels fine{0, 0, 0, 1, 1, 2};
  EXPECT_EQ(parents_of(fine, {4, 4, 4, 1, 1, 4}), (Labels{0, 1, 0}));
  EXPECT_EQ(parents_of(fine, {4, 4, 1, 1, 1, 4}), Labels{});
  const Labels chosen = spokesmen(fine, Labels{8, 9, 9, kNoLabel, 8, kNoLabel});
  EXPECT_EQ(Labels(chosen.begin(), chosen.begin() + 3), (Labels{2, 4, kNoLabel}));
}

}  // namespace
}  // namespace flock
