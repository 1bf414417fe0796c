#include <gmock/gmock.h>

#include <utility>

#include "core/dynamics/compact_flock.h"
#include "tests/support/graphs.h"
#include "tests/support/targets.h"
#include "tests/support/verifier.h"

namespace flock {
namespace {

struct CompactRig {
  CompactRig(Graph input, const Dynamics& settings)
      : graph(std::move(input)),
        dynamics(settings),
        edges(graph, false, runtime),
        flock(edges, settings) {
    flock.start_round(Random(1), runtime);
  }

  [[nodiscard]] std::vector<test::PlainRun> runs() const {
    std::vector<test::PlainRun> all;
    for (unsigned index = 0; index < dynamics.runs; ++index) {
      all.push_back(test::copy_run(flock, graph.vertex_count(), dynamics.dimensions, index));
    }
    return all;
  }

  /// Takes one step, and holds every run against `plain_step(graph, alpha, run)`.
  template <class PlainStep>
  void expect_step(const PlainStep& plain_step) {
    const std::vector<test::PlainRun> before = runs();
    ASSERT_TRUE(flock.advance(runtime));
    const std::vector<test::PlainRun> after = runs();
    for (unsigned index = 0; index < dynamics.runs; ++index) {
      EXPECT_THAT(after[index].coordinates,
                  testing::Pointwise(testing::DoubleNear(1e-4),
                                     plain_step(graph, dynamics.alpha, before[index]).coordinates));
    }
  }

  std::vector<float> misalignment() {
    std::vector<float> values(graph.neighbours().size());
    flock.measure(runtime, values);
    return values;
  }

  std::uint32_t finish_round() {
    while (flock.advance(runtime)) {
    }
    return flock.steps_taken();
  }

  Runtime runtime;
  Graph graph;
  Dynamics dynamics;
  Subgraph edges;
  CompactFlock flock;
};

std::vector<float> plain_misalignments(const CompactRig& rig) {
  std::vector<float> values(rig.graph.neighbours().size());
  for (const test::PlainRun& run : rig.runs()) {
    for (Vertex v = 0; v < rig.graph.vertex_count(); ++v) {
      for (End end = rig.graph.first_end(v); end < rig.graph.first_end(v + 1); ++end) {
        values[end] += plain_misalignment(run, v, rig.graph.neighbour(end)) / rig.dynamics.runs;
      }
    }
  }
  return values;
}

TEST(CompactDynamics, EveryVectorTargetMatchesTheVerifierAndGivesTheSameBits) {
  for (const bool weighted : {false, true}) {
    for (const auto& [dimensions, runs] : {std::pair{4U, 8U}, {2U, 1U}, {3U, 11U}, {64U, 2U}}) {
      const Graph graph = test::random_graph(50, 90, dimensions, weighted);
      const Dynamics dynamics{0.8, dimensions, runs, 3, {}};
      std::vector<float> first_target;
      test::for_each_target([&] {
        CompactRig rig(graph, dynamics);
        rig.expect_step(test::plain_step);
        rig.expect_step(test::plain_centred_step);
        rig.expect_step(test::plain_centred_step);
        EXPECT_FALSE(rig.flock.advance(rig.runtime));

        rig.flock.start_round(Random(2), rig.runtime);
        rig.expect_step(test::plain_step);
        EXPECT_FALSE(rig.flock.advance(rig.runtime));

        const std::vector<float> actual = rig.misalignment();
        EXPECT_THAT(actual, testing::Pointwise(testing::FloatNear(1e-4), plain_misalignments(rig)));
        if (first_target.empty()) first_target = actual;
        EXPECT_EQ(actual, first_target);
      });
    }
  }
}

TEST(CompactDynamics, WeightsBeyondTheRangeOfAFloatGiveTheVerifiersStep) {
  for (const double unit : {1e-200, 1e-20, 1e20, 1e200}) {
    CompactRig rig(test::make_graph(5, {{0, 1}, {1, 2}, {0, 2}, {2, 3}, {3, 4}},
                                    {unit, 3 * unit, 2 * unit, 1, 2}),
                   {0.9, 4, 8, 5, {}});
    rig.expect_step(test::plain_step);
  }
}

TEST(CompactDynamics, VectorsHaveUnitLengthThroughout) {
  for (std::uint64_t seed = 0; seed < 6; ++seed) {
    CompactRig rig(test::random_graph(30, 20 * seed, seed, seed % 2 == 1), {0.5, 3, 4, 20, {}});
    do {
      for (const test::PlainRun& run : rig.runs()) {
        for (Vertex v = 0; v < 30; ++v) {
          EXPECT_NEAR(std::hypot(run.at(v, 0), run.at(v, 1), run.at(v, 2)), 1, 1e-4);
        }
      }
    } while (rig.flock.advance(rig.runtime));
  }
}

TEST(CompactDynamics, GroupsStayApartHoweverLongTheFirstRoundIs) {
  CompactRig rig(test::ring_of_cliques(2, 10), {0.9, 4, 8, 2000, {}});
  rig.finish_round();
  const std::vector<float> misalignment = rig.misalignment();
  rig.graph.for_each_edge([&](Vertex u, Vertex v, End end) {
    EXPECT_EQ(misalignment[end] > 1, u / 10 != v / 10) << u << " - " << v;
  });
}

TEST(CompactDynamics, TheFirstRoundIsShortOnClearGroupsAndLongerWithoutAny) {
  const Dynamics automatic{0.9, 4, 8, {}, {}};
  EXPECT_EQ(CompactRig(test::ring_of_cliques(20, 8), automatic).finish_round(), 4);
  const std::uint32_t steps =
      CompactRig(test::random_graph(1000, 5000, 1), automatic).finish_round();
  EXPECT_GT(steps, 9);
  EXPECT_LE(steps, 32);
}

TEST(CompactDynamics, ATighterToleranceTakesMoreSteps) {
  const Graph graph = test::ring_of_cliques(6, 6);
  const std::uint32_t loose = CompactRig(graph, {0.5, 4, 8, 1000, 0.1}).finish_round();
  const std::uint32_t tight = CompactRig(graph, {0.5, 4, 8, 1000, 0.01}).finish_round();
  EXPECT_LT(loose, tight);
  EXPECT_LT(tight, 1000);
}

}  // namespace
}  // namespace flock
