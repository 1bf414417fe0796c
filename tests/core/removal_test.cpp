#include <gmock/gmock.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "core/detect.h"
#include "core/dynamics/compact_flock.h"
#include "core/igraph/measures.h"
#include "core/plan.h"
#include "core/refine/tree_cut.h"
#include "core/removal/cut.h"
#include "tests/support/graphs.h"

namespace flock {
namespace {

Detection removal_on(const Graph& graph, Options options) {
  Runtime runtime;
  options.refine = Refine::kNone;
  return detect(graph, options, runtime, RecordEdges::kYes);
}

std::vector<double> modularity_by_round(const Detection& detection) {
  std::vector<double> values;
  for (const Round& round : detection.rounds) values.push_back(round.modularity.value_or(NAN));
  return values;
}

TEST(Cut, RemovesExactlyTheMostMisalignedEdgesAlsoAmongTies) {
  Runtime runtime(2);
  const Graph graph = test::random_graph(5000, 20000, 1);
  for (const std::uint64_t distinct : {1, 7, 1000000}) {
    const auto value_of = [&](Vertex u, Vertex v) {
      return static_cast<float>(scramble(std::uint64_t{u} * v + u + v) % distinct) / distinct;
    };
    std::vector<float> by_end;
    for (Vertex v = 0; v < graph.vertex_count(); ++v) {
      for (const Vertex other : graph.neighbours(v)) by_end.push_back(value_of(v, other));
    }
    std::vector<float> sorted = by_end;
    std::ranges::sort(sorted);

    for (const std::size_t count : {std::size_t{1}, std::size_t{2500}, graph.edge_count()}) {
      Subgraph edges(graph, false, runtime);
      const CutResult result = cut_most_misaligned<float>(edges, by_end, count, {}, runtime);
      std::vector<float> kept;
      std::set<std::pair<Vertex, Vertex>> pairs;
      for (std::size_t index = 0; index < edges.chunk_count(); ++index) {
        const ChunkView chunk = edges.chunk(index);
        chunk.for_each_list([&](Vertex v, End first, End last) {
          for (End end = first; end < last; ++end) {
            kept.push_back(value_of(v, chunk.neighbours[end]));
            pairs.insert(std::minmax(v, chunk.neighbours[end]));
          }
        });
      }
      std::ranges::sort(kept);
      ASSERT_EQ(kept.size(), sorted.size() - 2 * count);
      EXPECT_EQ(2 * pairs.size(), kept.size());
      EXPECT_TRUE(std::equal(kept.begin(), kept.end(), sorted.begin()));
      EXPECT_EQ(result.cut_misalignment, sorted[kept.size()]);
    }
  }
}

TEST(Removal, EachRoundReportsWhatIgraphFindsInTheEdgesThatRemain) {
  Runtime runtime;
  for (const Method method : {Method::kPaper, Method::kFlock}) {
    for (std::uint64_t seed = 0; seed < 4; ++seed) {
      const Graph graph = test::random_graph(60, 110, seed, seed % 2 == 1);
      Options options;
      options.method = method;
      options.remove_edges = 9;
      options.stop = Stop::kExhaust;
      const Detection detection = removal_on(graph, options);
      ASSERT_EQ(detection.rounds.size(), 1 + (graph.edge_count() + 8) / 9);

      for (std::size_t number = 0; number < detection.rounds.size(); ++number) {
        std::vector<Edge> left;
        std::size_t index = 0;
        for (const Edge edge : test::edges_of(graph)) {
          if (detection.edges->removed_round[index++] > number) left.push_back(edge);
        }
        const Partition expected =
            number_by_size(igraph::components(test::make_graph(60, left), runtime));
        const Round& round = detection.rounds[number];
        EXPECT_EQ(round.remaining, left.size());
        EXPECT_EQ(round.communities, expected.sizes.size());
        EXPECT_EQ(round.largest, expected.sizes[0]);
        EXPECT_NEAR(*round.modularity, *igraph::modularity(graph, expected.community, runtime),
                    1e-12);
        options.round = number;
        EXPECT_EQ(removal_on(graph, options).partition.community, expected.community);
      }
    }
  }
}

TEST(Removal, TheStopRulesEndTheSameSeriesOfRoundsAtDifferentPoints) {
  const Graph graph = test::random_graph(200, 500, 3);
  Options options;
  options.method = Method::kPaper;
  options.steps = 20;
  const Detection whole = removal_on(graph, options);
  const std::vector<double> all = modularity_by_round(whole);
  EXPECT_EQ(whole.rounds.back().remaining, 0);
  EXPECT_EQ(whole.best_round, std::ranges::max_element(all) - all.begin());
  EXPECT_EQ(whole.modularity, all[whole.best_round]);

  options.stop = Stop::kDecline;
  const auto first_fall = std::is_sorted_until(all.begin(), all.end());
  EXPECT_EQ(modularity_by_round(removal_on(graph, options)),
            std::vector(all.begin(), first_fall + 1));

  options.stop = Stop::kPeak;
  const auto well_past = std::find_if(all.begin() + whole.best_round, all.end(),
                                      [&](double q) { return q < 0.75 * all[whole.best_round]; });
  EXPECT_EQ(modularity_by_round(removal_on(graph, options)),
            std::vector(all.begin(), well_past + 1));

  options.max_rounds = 3;
  EXPECT_EQ(removal_on(graph, options).rounds.size(), 4);
}

TEST(Removal, EdgesThatAlignPerfectlyStillGoOneByOne) {
  const Graph graph = test::make_graph(4, {{0, 1}, {2, 3}});
  for (const Method method : {Method::kPaper, Method::kFlock}) {
    Options options;
    options.method = method;
    options.alpha = method == Method::kPaper ? 0.499 : 0.5;
    options.stop = Stop::kExhaust;
    const Detection detection = removal_on(graph, options);
    EXPECT_EQ(detection.rounds.size(), 3);
    EXPECT_THAT(detection.partition.sizes, testing::ElementsAre(2, 2));
  }
}

TEST(TreeCut, BeatsEveryRoundAndReportsItsOwnModularity) {
  Runtime runtime;
  for (std::uint64_t seed = 0; seed < 6; ++seed) {
    const Graph graph = test::random_graph(150, 260, seed, seed % 2 == 1);
    Options options;
    options.stop = Stop::kExhaust;
    const Removal removal =
        remove_edges<CompactFlock>(graph, plan_removal(options, graph.edge_count()), runtime);
    TreeCut cut(graph, removal.tree);
    for (const double resolution : {0.3, 1.0, 4.0}) {
      const double reported = cut.choose(resolution, runtime).modularity(graph, resolution);
      EXPECT_NEAR(reported, *igraph::modularity(graph, cut.labels(), runtime, resolution), 1e-12);
      for (std::size_t round = 0; round < removal.rounds.size(); ++round) {
        const Labels labels = removal.tree.after_round(round);
        EXPECT_GE(reported + 1e-12, *modularity(graph, labels, runtime, resolution));
      }
    }
  }
}

}  // namespace
}  // namespace flock
