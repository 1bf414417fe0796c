#include "core/scores/agreement.h"

#include <gtest/gtest.h>

#include <algorithm>
#include <random>

#include "core/igraph/measures.h"

namespace flock {
namespace {

TEST(Agreement, MatchesIgraphAndIgnoresTheOrderOfTheItems) {
  std::mt19937 random(1);
  Runtime runtime;
  for (int trial = 0; trial < 300; ++trial) {
    const std::size_t items = 1 + random() % (trial % 2 == 0 ? 5 : 300);
    const std::size_t groups = 1 + random() % items;
    Labels first(items);
    Labels second(items);
    for (std::size_t i = 0; i < items; ++i) {
      first[i] = random() % groups;
      second[i] = random() % 3 == 0 ? random() % items : first[i];
    }
    const double ari = adjusted_rand_index(first, second, runtime);
    const double nmi = normalised_mutual_information(first, second, runtime);
    EXPECT_NEAR(ari, igraph::ari(first, second, runtime), 1e-11) << trial;
    EXPECT_NEAR(nmi, igraph::nmi(first, second, runtime), 1e-11) << trial;
    std::reverse(first.begin(), first.end());
    std::reverse(second.begin(), second.end());
    EXPECT_EQ(adjusted_rand_index(second, first, runtime), ari);
    EXPECT_EQ(normalised_mutual_information(second, first, runtime), nmi);
  }
}

}  // namespace
}  // namespace flock
