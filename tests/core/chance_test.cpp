#include "core/traits/chance.h"

#include <gtest/gtest.h>

#include <cmath>

#include "core/base/random.h"

namespace flock::chance {
namespace {

TEST(TraitChance, SurpriseIsTheHypergeometricTail) {
  EXPECT_NEAR((Draw{4, 4, 4, 8}.surprise()), std::log(70), 1e-9) << "Fisher's cups of tea";
  const auto ln_ways = [](double n, double k) {
    return std::lgamma(n + 1) - std::lgamma(k + 1) - std::lgamma(n - k + 1);
  };
  Random random(1);
  int compared = 0;
  while (compared < 200) {
    const std::uint64_t all = 20 + random.below(compared % 2 == 0 ? 100 : 5000);
    const std::uint64_t drawn = 1 + random.below(all / 2);
    const std::uint64_t marked = 1 + random.below(all / 2);
    const std::uint64_t most = std::min(drawn, marked);
    const Draw draw{std::min(most, drawn * marked / all + random.below(30)), drawn, marked, all};
    if (!draw.has_odds_above(1)) continue;
    double tail = 0;
    for (std::uint64_t k = draw.hits; k <= most; ++k)
      tail += std::exp(ln_ways(marked, k) + ln_ways(all - marked, drawn - k) - ln_ways(all, drawn));
    ASSERT_NEAR(draw.surprise(), -std::log(tail), 1e-6);
    ++compared;
  }
}

TEST(TraitChance, TheBarFallsAsMoreTestsPassIt) {
  const double slight = -std::log(0.012);
  EXPECT_TRUE(std::isinf(least_credible_surprise({slight}, 10, 0.05)));
  EXPECT_EQ(least_credible_surprise({9, 1, slight, 8}, 10, 0.05), slight);
}

}  // namespace
}  // namespace flock::chance
