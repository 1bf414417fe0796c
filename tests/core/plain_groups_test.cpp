// Groups that nobody would argue about, under ordinary disturbances.

#include <gmock/gmock.h>

#include <algorithm>
#include <cmath>

#include "core/base/error.h"
#include "core/detect.h"
#include "core/igraph/measures.h"
#include "tests/support/graphs.h"

namespace flock {
namespace {

/// The first vertices have a known group; any others are not scored.
class PlainGroups : public testing::TestWithParam<int> {
 protected:
  Vertex below(Vertex bound) { return static_cast<Vertex>(random.below(bound)); }

  double bell() {
    double sum = -6;
    for (int i = 0; i < 12; ++i) sum += random.uniform();
    return sum;
  }

  void link(Vertex u, Vertex v) {
    if (u != v) edges.push_back({u, v});
    vertices = std::max({vertices, u + 1, v + 1});
  }

  /// Each vertex draws `inside` partners from its group, and one from all of these groups.
  void plant(Vertex groups, Vertex size, int inside, bool known = true) {
    const Vertex first = vertices;
    for (Vertex v = 0; v < groups * size; ++v) {
      for (int i = 0; i < inside; ++i) link(first + v, first + v - v % size + below(size));
      link(first + v, first + below(groups * size));
      if (known) truth.push_back(v / size);
    }
  }

  void link_nearest(const std::vector<std::vector<double>>& points, std::size_t count) {
    for (Vertex v = 0; v < points.size(); ++v) {
      std::vector<std::pair<double, Vertex>> others;
      for (Vertex u = 0; u < points.size(); ++u) {
        double distance = 0;
        for (std::size_t i = 0; i < points[v].size(); ++i) {
          distance += (points[u][i] - points[v][i]) * (points[u][i] - points[v][i]);
        }
        others.emplace_back(distance, u);
      }
      std::ranges::sort(others);
      for (std::size_t i = 1; i <= count; ++i) link(v, others[i].second);
    }
  }

  std::vector<double> near(std::vector<double> point, double spread) {
    for (double& coordinate : point) coordinate += spread * bell();
    return point;
  }

  Partition found(const Options& options = {}) {
    return detect(test::make_graph(vertices, edges, weights), options, runtime).partition;
  }

  double agreement() {
    Labels labels = found().community;
    labels.resize(truth.size());
    labels.resize(vertices, labels.front());
    compact_labels(labels);
    labels.resize(truth.size());
    return igraph::ari(labels, truth, runtime);
  }

  template <class Draw>
  void weigh(const Draw& draw) {
    edges = test::edges_of(test::make_graph(vertices, edges));
    weights.resize(edges.size());
    std::ranges::generate(weights, draw);
  }

  Random random{static_cast<std::uint64_t>(GetParam())};
  Runtime runtime;
  Vertex vertices = 0;
  std::vector<Edge> edges;
  std::vector<double> weights;
  Labels truth;
};

INSTANTIATE_TEST_SUITE_P(Seeds, PlainGroups, testing::Values(1, 2, 3));

TEST_P(PlainGroups, SurviveSkewedWeights) {
  plant(40, 25, 6);
  weigh([&] { return std::exp(bell()); });
  EXPECT_GT(agreement(), 0.9);
  weigh([&] { return below(100) == 0 ? 20 : 1; });
  EXPECT_GT(agreement(), 0.9);
}

TEST_P(PlainGroups, StayApartWhenPairsOfThemAreLinked) {
  plant(60, 50, 5);
  for (Vertex first = 0; first < vertices; first += 100) {
    for (int i = 0; i < 10; ++i) link(first + below(50), first + 50 + below(50));
  }
  EXPECT_GT(agreement(), 0.95);
}

TEST_P(PlainGroups, AreFoundBesideAStarOfAnySize) {
  plant(20, 25, 4);
  link(0, 500);
  for (const Vertex size : {1500, 15000}) {
    while (vertices < size) link(500, vertices);
    EXPECT_GT(agreement(), 0.9) << size;
  }
}

TEST_P(PlainGroups, AreFoundInASmallComponentBesideACrowd) {
  plant(2 + 5 * (GetParam() - 1), 15, 6);
  plant(30, 100, 6, false);
  EXPECT_GT(agreement(), 0.9);
}

TEST_P(PlainGroups, OfRecordsSurviveOneThatMatchesMany) {
  for (Vertex v = 0; v < 2500; ++v) {
    for (Vertex u = v - v % 5; u < v; ++u) {
      if (below(100) < 85) link(u, v);
    }
    if (below(6) == 0) link(v, below(2500));
    if (below(5) == 0) link(v, 2500);
    truth.push_back(v / 5);
  }
  EXPECT_GT(agreement(), 0.9);
}

TEST_P(PlainGroups, OfPointsInAPlaneStayWholeWhetherOrNotTheyTouch) {
  for (const double gap : {6.0, 20.0}) {
    std::vector<std::vector<double>> points;
    edges.clear();
    truth.clear();
    for (Label cloud = 0; cloud < 4; ++cloud) {
      for (int i = 0; i < 500; ++i) points.push_back(near({gap * cloud, 0}, 1));
      truth.resize(points.size(), cloud);
    }
    link_nearest(points, 10);
    EXPECT_GT(agreement(), 0.9) << gap;
  }
}

TEST_P(PlainGroups, OfTopicsAreNeitherSplitNorLeftAsThemes) {
  std::vector<std::vector<double>> points;
  for (int theme = 0; theme < 3; ++theme) {
    const std::vector<double> centre = near(std::vector<double>(64), 1);
    for (Label topic = 0; topic < 6; ++topic) {
      const std::vector<double> own = near(centre, 0.75);
      for (int i = 0; i < 30; ++i) points.push_back(near(own, 1));
      truth.resize(points.size(), 6 * theme + topic);
    }
  }
  link_nearest(points, 15);
  EXPECT_GT(agreement(), 0.9);
}

TEST_P(PlainGroups, JustBelowMinSizeJoinInTwosAndThrees) {
  plant(30, 20, 6);
  for (const Method method : {Method::kFlock, Method::kLeiden}) {
    Options options;
    options.method = method;
    options.min_size = 21;
    EXPECT_THAT(found(options).sizes,
                testing::Each(testing::AllOf(testing::Ge(21), testing::Le(80))));
  }
}

TEST_P(PlainGroups, BelowMinSizeHaveNoNeighbourWithRoom) {
  plant(40, 7, 3);
  plant(4, 60, 3);
  link(0, vertices - 1);
  Options options;
  options.min_size = 20;
  options.max_size = 30;
  const auto [community, sizes, numbers] = found(options);
  for (const auto [u, v] : edges) {
    const Vertex a = sizes[community[u]];
    const Vertex b = sizes[community[v]];
    ASSERT_TRUE(community[u] == community[v] || std::min(a, b) >= 20 || a + b > 30)
        << a << ", " << b;
  }
}

TEST_P(PlainGroups, AreNotOutvotedByLooseEndsWhenCounted) {
  plant(4, 150, 2);
  for (int end = 0; end < 6; ++end) {
    const Vertex first = vertices;
    for (const auto [u, v] : test::edges_of(test::ring_of_cliques(1, 5)))
      link(first + u, first + v);
    link(first, below(600));
  }
  Options options;
  options.communities = 4;
  EXPECT_THAT(found(options).sizes, testing::Each(testing::Gt(120)));
}

TEST(CountAndSizes, OnAStarAreMetOrRefusedWithoutASearch) {
  Runtime runtime;
  const Graph star = test::complete_bipartite(1, 20'000);
  Options options;
  options.communities = 1000;
  EXPECT_EQ(detect(star, options, runtime).partition.sizes.front(), 19'002);
  options.max_size = 40;
  EXPECT_THROW(detect(star, options, runtime), Error);
  options.communities = 19'962;
  EXPECT_EQ(detect(star, options, runtime).partition.sizes.front(), 40);
}

}  // namespace
}  // namespace flock
