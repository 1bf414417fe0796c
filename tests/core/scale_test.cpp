// The parts of core/scale and core/refresh, from partitions that the tests give them.

#include <gmock/gmock.h>

#include <algorithm>

#include "core/detect.h"
#include "core/refresh/numbering.h"
#include "core/refresh/reconcile.h"
#include "core/scale/balance.h"
#include "core/scale/size_limit.h"
#include "core/scale/tree.h"
#include "tests/support/graphs.h"

namespace flock {
namespace {

TEST(Balance, HandsVerticesAlongAChainOfCommunitiesWhileItHasWorkLeft) {
  Runtime runtime;
  const Graph path = test::grid_graph(1, 9);
  const auto balanced = [&](std::int64_t work) {
    Labels labels{0, 0, 0, 0, 0, 1, 1, 1, 2};
    return balance_sizes(path, {3, 3}, labels, work, runtime) ? labels : Labels{};
  };
  EXPECT_EQ(balanced(1000), test::runs_of(3, 3));
  EXPECT_EQ(balanced(0), Labels{});
}

TEST(SizeLimit, DividesOnlyTheLargeCommunitiesAndAtTheirSeams) {
  Runtime runtime;
  Labels labels{0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1, 1, 1, 1, 1, 1};
  limit_sizes(test::ring_of_cliques(6, 3), {1, 6}, {}, labels, runtime);
  EXPECT_EQ(number_by_size(labels).sizes, (Buffer<Vertex>{6, 3, 3, 3, 3}));
}

TEST(Levels, OfCliquesInARingAreFoundOnlyWhereThereAreSeveral) {
  Runtime runtime;
  EXPECT_EQ(evident_parts(test::ring_of_cliques(4, 6), 2, {}, runtime), test::runs_of(4, 6));
  EXPECT_EQ(evident_parts(test::ring_of_cliques(1, 24), 2, {}, runtime), Labels{});
}

TEST(Reconcile, MakesTheClearEditsAndNoOthers) {
  Runtime runtime;
  const auto held = [&](const Graph& graph, const Labels& earlier, const Labels& fresh) {
    return as_labels(reconcile(graph, earlier, fresh, {}, 1, {}, runtime));
  };
  // A stray vertex, a new one, two cliques as one, and one clique in halves.
  const Labels cliques = test::runs_of(4, 4);
  for (const Labels& earlier : {Labels{0, 0, 0, 1, 1, 1, 1, 1, 2, 2, kNoLabel, 2, 3, 3, 3, 3},
                                Labels{0, 0, 0, 0, 0, 0, 0, 0, 1, 1, 2, 2, 3, 3, 3, 3}}) {
    EXPECT_EQ(held(test::ring_of_cliques(4, 4), earlier, cliques), cliques);
  }
  // On a cycle, arcs that have turned by one vertex are no better.
  Labels turned = cliques;
  std::rotate(turned.begin(), turned.begin() + 1, turned.end());
  EXPECT_EQ(held(test::ring_of_cliques(16, 1), cliques, turned), cliques);
}

TEST(EarlierScale, IsKeptUnlessAnotherScoresFarHigher) {
  Runtime runtime;
  Previous previous;
  previous.numbers = {0, 1, 2, 3, 4, 5};
  previous.answer = test::runs_of(6, 50);
  const auto count = [&](double counted) {
    const Tuning tuning{.score_at_other_scale = counted};
    return detect(test::ring_of_cliques(60, 5), {}, runtime, RecordEdges::kNo, &previous, tuning)
        .partition.sizes.size();
  };
  EXPECT_LT(count(0.1), 25);
  EXPECT_EQ(count(Tuning().score_at_other_scale), 60);
}

TEST(Numbering, TheLargestOverlapKeepsANumberAndNewOnesAreAboveAll) {
  Previous previous;
  previous.numbers = {10, 20};
  previous.highest = 30;
  previous.answer = {0, 1, 0, 0, 1, 1, kNoLabel, kNoLabel, kNoLabel};
  Partition partition = number_by_size({0, 0, 1, 1, 2, 2, 2, 0, 0});
  keep_numbers(previous, partition);
  EXPECT_EQ(partition.kept_numbers, (Buffer<std::int64_t>{31, 20, 10}));
}

}  // namespace
}  // namespace flock
