// The parts of the default's refinement, each against a plain computation.

#include <gmock/gmock.h>

#include "core/detect.h"
#include "core/graph/components.h"
#include "core/refine/ladder.h"
#include "tests/support/graphs.h"

namespace flock {
namespace {

TEST(Optimiser, LeavesNoVertexThatCouldRaiseModularityByMoving) {
  Runtime runtime;
  for (std::uint64_t seed = 0; seed < 20; ++seed) {
    const Graph graph = test::random_graph(40, 100, seed, seed % 2 == 1);
    const double resolution = 0.5 + 0.2 * static_cast<double>(seed);
    const PairRule rule = modularity_rule(graph, resolution);
    Labels labels = cluster_nodes(VertexGraph{graph}, {}, rule, runtime);
    // Volumes change also where no neighbour moves, which a further call takes up.
    for (int again = 0; again < 5; ++again)
      labels = move_nodes(VertexGraph{graph}, labels, rule, runtime);
    const double reached = modularity(graph, labels, runtime, resolution).value_or(0);
    graph.for_each_edge([&](Vertex u, Vertex v, End /*end*/) {
      Labels moved = labels;
      moved[u] = labels[v];
      EXPECT_LE(modularity(graph, moved, runtime, resolution), reached + 1e-7) << seed;
    });
  }
}

TEST(Ladder, HasEverFewerConnectedCommunitiesAndEndsAtTheComponents) {
  Runtime runtime;
  for (const std::size_t base : {10, 1000}) {
    const Graph graph = test::random_graph(300, 400, base, true);
    const Tuning tuning{.ladder_base = base};
    const Sets atoms(graph, every_vertex_alone(300), runtime);
    Ladder ladder(graph, atoms, tuning, runtime);
    for (Label before = 300; ladder.climb(); before = ladder.communities().size()) {
      ASSERT_LT(ladder.communities().size(), before);
      ASSERT_EQ(connected_parts(graph, ladder.labels(), runtime), named_by_first(ladder.labels()));
      ASSERT_EQ(ladder.communities().tally().modularity(graph),
                modularity(graph, ladder.labels(), runtime));
    }
    EXPECT_EQ(named_by_first(ladder.labels()), components_of(graph, runtime));
  }
}

TEST(Ladder, ThreadsThatMakeRungsAheadChangeNoneOfThem) {
  const Graph graph = test::random_graph(1500, 4000, 1, true);
  const auto rungs = [&](unsigned threads) {
    Runtime runtime(threads);
    const Tuning tuning{.ladder_base = 1000};
    const Sets atoms(graph, every_vertex_alone(1500), runtime);
    Ladder ladder(graph, atoms, tuning, runtime);
    std::vector<std::pair<double, Labels>> all;
    // Changing steps leave some of the rungs that were made ahead unused.
    while (ladder.climb(all.size() % 4 == 3 ? 2 : 1.2)) {
      all.emplace_back(ladder.resolution(), ladder.labels());
    }
    return all;
  };
  const auto alone = rungs(1);
  EXPECT_GT(alone.size(), 8);
  EXPECT_TRUE(rungs(2) == alone);
  EXPECT_TRUE(rungs(5) == alone);
}

TEST(CommunityGraph, ListsItsNodesFromTheLeastVolumeOn) {
  Runtime runtime;
  for (const Vertex vertices : {100, 3000}) {
    for (const bool weighted : {false, true}) {
      const Graph graph = test::random_graph(vertices, std::size_t{3} * vertices, 1, weighted);
      Labels expected = every_vertex_alone(vertices);
      const Sets sets(graph, expected, runtime);
      std::ranges::stable_sort(expected, {}, [&](Vertex v) { return graph.volume(v); });
      EXPECT_EQ(sets.level.order(), expected);
    }
  }
}

TEST(Judge, ASampleOfALargeGraphGivesAboutTheSameVerdictAndMissesNoLooseCommunity) {
  Runtime runtime;
  // Runs of 8 triangles hang on by a thread, and single ones do not.
  const Graph graph = test::ring_of_cliques(8000, 3);
  Labels labels = test::runs_of(8000, 3);
  for (Label& label : labels) label = label < 4000 ? label : label / 8 * 8;
  const Sets sets(graph, labels, runtime);
  const auto verdict = [&](const Tuning& tuning) {
    return Judge(graph, tuning, runtime).judge(sets.labels, sets.level);
  };
  const Verdict full = verdict({});
  const Verdict sampled = verdict({.cheap = 0});
  EXPECT_NEAR(sampled.mean.separation, full.mean.separation, 0.01);
  const auto unjudged = [&](Label label) { return sampled.communities[label].rate == 0; };
  EXPECT_GT(std::ranges::count_if(every_vertex_alone(4000), unjudged), 3500);
  for (Label label = 4000; label < sets.level.size(); ++label) {
    EXPECT_EQ(sampled.communities[label].rate, full.communities[label].rate);
  }
}

TEST(Judge, FindsTheSpectralGapOfCliquesAndSeesTheSeamBetweenTwo) {
  Runtime runtime;
  const Tuning tuning;
  const Graph graph = test::ring_of_cliques(12, 8);
  Judge judge(graph, tuning, runtime);
  Labels cliques = test::runs_of(12, 8);
  const Verdict verdict = judge.judge(cliques, CommunityGraph(graph, cliques, runtime));
  const double leak = 2.0 / 58 / (11.0 / 12);
  EXPECT_NEAR(verdict.mean.rate, 8.0 / 7, 1e-3);
  EXPECT_NEAR(verdict.mean.separation, 8.0 / 7 / (8.0 / 7 + leak), 1e-3);
  judge.note(cliques);
  Labels pairs = test::runs_of(6, 16);
  EXPECT_LT(judge.judge(pairs, CommunityGraph(graph, pairs, runtime)).mean.rate, 2.0 / 57);
}

TEST(Contest, JudgingEveryCandidateChangesNoAnswer) {
  Runtime runtime;
  for (std::uint64_t seed = 0; seed < 20; ++seed) {
    const Graph graph = test::random_graph(200, 220 + 30 * seed, seed, seed % 2 == 1);
    Tuning tuning{.cheap = seed < 10 ? 0U : 1000U};
    const Detection pruned = detect(graph, {}, runtime, RecordEdges::kNo, nullptr, tuning);
    tuning.judge_all = true;
    const Detection all = detect(graph, {}, runtime, RecordEdges::kNo, nullptr, tuning);
    EXPECT_EQ(all.partition.community, pruned.partition.community) << seed;
    EXPECT_GE(all.scales.size(), pruned.scales.size());
  }
}

}  // namespace
}  // namespace flock
