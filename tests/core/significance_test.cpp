#include "core/significance/significance.h"

#include <gmock/gmock.h>

#include <algorithm>
#include <set>
#include <string>
#include <utility>

#include "core/base/error.h"
#include "core/significance/null_model.h"
#include "tests/support/graphs.h"

namespace flock {
namespace {

Graph rewired(const Graph& graph, std::uint64_t number = 0) {
  Runtime runtime;
  return NullModel(graph, 1, runtime).sample(number, runtime);
}

std::multiset<double> all_weights(const Graph& graph) {
  return {graph.weights().begin(), graph.weights().end()};
}

double share_of_edges_kept(const Graph& graph, const Graph& sample) {
  double kept = 0;
  graph.for_each_edge([&](Vertex u, Vertex v, End /*end*/) {
    const auto neighbours = sample.neighbours(u);
    kept += std::binary_search(neighbours.begin(), neighbours.end(), v) ? 1 : 0;
  });
  return kept / graph.edge_count();
}

Graph with_rising_weights(const Graph& graph) {
  std::vector<double> weights(graph.edge_count());
  for (std::size_t edge = 0; edge < weights.size(); ++edge) weights[edge] = edge + 1;
  return test::make_graph(graph.vertex_count(), test::edges_of(graph), weights);
}

TEST(NullModel, KeepsEachDegreeAndAllWeightsButFewEdges) {
  for (const Graph& graph : {test::random_graph(300, 900, 1, true), test::ring_of_cliques(60, 5),
                             test::random_graph(400, 220, 2, true), test::random_tree(300, 1),
                             test::grid_graph(20, 20)}) {
    const Graph sample = rewired(graph);
    EXPECT_TRUE(std::ranges::equal(sample.offsets(), graph.offsets()));
    EXPECT_EQ(all_weights(sample), all_weights(graph));
    // An edge can move only among those of about its weight, of which there may be few.
    const double most = graph.is_weighted() ? 0.15 : 0.1;
    EXPECT_LT(share_of_edges_kept(graph, sample), most);
    EXPECT_LT(share_of_edges_kept(rewired(graph, 1), sample), most);
  }
}

TEST(NullModel, ALargeGraphIsRewiredAsWell) {
  const Graph graph = test::random_graph(4000, 210'000, 1);
  const Graph sample = rewired(graph);
  EXPECT_TRUE(std::ranges::equal(sample.offsets(), graph.offsets()));
  EXPECT_LT(share_of_edges_kept(graph, sample), 0.1);
}

TEST(NullModel, KeepsEachStrengthToWithinAHalf) {
  for (const Graph& shape : {test::random_graph(300, 900, 1), test::grid_graph(20, 20),
                             test::ring_of_cliques(1, 40), test::complete_bipartite(20, 30)}) {
    const Graph graph = with_rising_weights(shape);
    const Graph sample = rewired(graph);
    EXPECT_EQ(all_weights(sample), all_weights(graph));
    EXPECT_FALSE(std::ranges::equal(sample.weights(), graph.weights()));
    for (Vertex v = 0; v < graph.vertex_count(); ++v) {
      EXPECT_LE(sample.volume(v), 1.5 * graph.volume(v));
      EXPECT_LE(graph.volume(v), 1.5 * sample.volume(v));
    }
  }
}

TEST(NullModel, ABipartiteComponentKeepsItsSidesBesideATriangle) {
  constexpr Vertex kWidth = 9;  // Odd, so that even vertices have odd neighbours.
  constexpr Vertex kGrid = kWidth * kWidth;
  std::vector<Edge> edges = test::edges_of(test::grid_graph(kWidth, kWidth));
  edges.insert(edges.end(), {{kGrid, kGrid + 1}, {kGrid, kGrid + 2}, {kGrid + 1, kGrid + 2}});
  const Graph graph = test::make_graph(kGrid + 3, edges);
  const Graph sample = rewired(graph);
  EXPECT_LT(share_of_edges_kept(graph, sample), 0.2);
  for (const auto [u, v] : test::edges_of(sample)) {
    EXPECT_TRUE(u >= kGrid || (v < kGrid && u % 2 != v % 2)) << u << " to " << v;
  }
}

TEST(NullModel, BipartiteComponentsMixWithTheirFirstVerticesOnOneSide) {
  std::vector<Edge> edges;
  for (Vertex user = 0; user < 30; ++user) {
    for (Vertex item = 0; item < 3; ++item) edges.push_back({user, 30 + user / 3 * 3 + item});
  }
  const Graph graph = test::make_graph(60, edges);
  const Graph sample = rewired(graph);
  EXPECT_LT(share_of_edges_kept(graph, sample), 0.3);
  for (const auto [u, v] : test::edges_of(sample)) EXPECT_TRUE(u < 30 && v >= 30);
}

TEST(NullModel, EachPlacingOfACompleteGraphsWeightsIsAsLikely) {
  // The heavy edges are two triangles, as in the next test.
  const std::vector<Edge> edges = test::edges_of(test::ring_of_cliques(1, 6));
  std::vector<double> weights(edges.size());
  std::ranges::transform(edges, weights.begin(),
                         [](Edge e) { return e.source / 3 == e.target / 3 ? 9 : 1; });
  const Graph graph = test::make_graph(6, edges, weights);
  int apart = 0;
  for (std::int64_t seed = 0; seed < 1400; ++seed) {
    Runtime runtime;
    const Graph sample = NullModel(graph, seed, runtime).sample(0, runtime);
    ASSERT_EQ(test::edges_of(sample), edges);
    std::vector<Vertex> pair;
    for (End end = 0; end < sample.degree(0); ++end) {
      if (sample.weight(end) == 9) pair.push_back(sample.neighbour(end));
    }
    ASSERT_EQ(pair.size(), 2);
    apart += sample.weight(sample.first_end(pair[1]) + pair[0]) == 9 ? 1 : 0;
  }
  EXPECT_NEAR(apart, 200, 40);
}

TEST(NullModel, EachGraphWithTheDegreesIsAsLikely) {
  // Of the 70 graphs on six vertices of degree 2, ten are two triangles and the rest are hexagons.
  const Graph triangles = test::make_graph(6, {{0, 1}, {1, 2}, {0, 2}, {3, 4}, {4, 5}, {3, 5}});
  int apart = 0;
  for (std::uint64_t number = 0; number < 1400; ++number) {
    const Graph sample = rewired(triangles, number);
    const auto pair = sample.neighbours(0);
    apart += std::ranges::count(sample.neighbours(pair[0]), pair[1]);
  }
  EXPECT_NEAR(apart, 200, 40);
}

TEST(JudgeModularity, CountsTiesAgainstTheGraph) {
  const Significance result = judge_modularity(0.3, std::vector{0.1, 0.2, 0.3 - 1e-15});
  EXPECT_NEAR(result.null_mean, 0.2, 1e-12);
  EXPECT_NEAR(result.null_sd.value_or(0), 0.1, 1e-12);
  EXPECT_NEAR(result.z.value_or(0), 1, 1e-12);
  EXPECT_EQ(result.p_value, 0.5);
}

TEST(JudgeModularity, HasNoZWithoutASpread) {
  const Significance alike = judge_modularity(0.5, std::vector{0.1, 0.1, 0.1});
  EXPECT_EQ(alike.null_sd, 0);
  EXPECT_EQ(alike.z, std::nullopt);
  EXPECT_EQ(alike.p_value, 0.25);
  EXPECT_EQ(judge_modularity(0.5, std::vector{0.1}).null_sd, std::nullopt);
}

TEST(NullModularities, AreTheSameOnAnyThreads) {
  const Graph graph = test::random_graph(600, 2000, 3, true);
  Runtime one;
  Runtime three(3);
  const std::vector<double> serial = null_modularities(graph, {}, {7, 1}, one);
  EXPECT_EQ(std::set(serial.begin(), serial.end()).size(), 7);
  EXPECT_EQ(null_modularities(graph, {}, {7, 2}, three), serial);
  EXPECT_EQ(null_modularities(graph, {}, {7, 3}, three), serial);
}

TEST(NullModularities, ACancellationIsNotTakenForSizesThatCannotBeMet) {
  struct Stopped : Error {
    using Error::Error;
  };
  struct StopOnce : Monitor {
    void poll(const Progress& progress) override {
      if (progress.phase.starts_with("random graph ") && !std::exchange(stopped, true)) {
        throw Stopped("stop");
      }
    }
    bool stopped = false;
  } monitor;
  Runtime runtime(1, &monitor);
  Options options;
  options.communities = 2;
  options.max_size = 500;
  options.steps = 20'000;
  EXPECT_THROW(null_modularities(test::random_graph(600, 4000, 3), options, {3, 1}, runtime),
               Stopped);
}

TEST(NullModularities, ThreadsShowWhichSampleTheyAreOnAndCanBeStopped) {
  struct Stopped {};
  struct StopAtASample : Monitor {
    void poll(const Progress& progress) override {
      if (progress.phase.starts_with("random graph ") && progress.phase.ends_with(" of 1000000")) {
        throw Stopped();
      }
    }
  } monitor;
  Runtime runtime(2, &monitor);
  EXPECT_THROW(null_modularities(test::random_graph(600, 2000, 3), {}, {1'000'000, 2}, runtime),
               Stopped);
  EXPECT_EQ(runtime.progress().phase, "");
}

}  // namespace
}  // namespace flock
