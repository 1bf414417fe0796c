#include "core/traits/chance.h"

#include <algorithm>
#include <array>
#include <functional>
#include <limits>
#include <numbers>

#include "core/base/logarithm.h"

namespace flock::chance {
namespace {

double ln_factorial(std::uint64_t n) {
  static constexpr auto kSmall = [] {
    std::array<double, 256> table{};
    for (std::size_t i = 2; i < table.size(); ++i) table[i] = table[i - 1] + ln(i);
    return table;
  }();
  if (n < kSmall.size()) return kSmall[n];
  const double x = n;  // Stirling's series.
  return (x + 0.5) * ln(x) - x + ln(2 * std::numbers::pi) / 2 + 1 / (12 * x);
}

double ln_choose(std::uint64_t n, std::uint64_t k) {
  return ln_factorial(n) - ln_factorial(k) - ln_factorial(n - k);
}

}  // namespace

bool Draw::has_odds_above(double ratio) const {
  const double misses = drawn - hits;
  const double other_hits = marked - hits;
  const double other_misses = all - drawn - (marked - hits);
  return hits * other_misses > ratio * misses * other_hits;
}

double Draw::surprise() const {
  // The chance of each further hit, relative to that of exactly `hits`. The terms only fall.
  double sum = 1;
  double term = 1;
  for (std::uint64_t k = hits; k < std::min(drawn, marked) && term > 1e-12 * sum; ++k) {
    term *= static_cast<double>(drawn - k) * static_cast<double>(marked - k) /
            (static_cast<double>(k + 1) * static_cast<double>(all - drawn - (marked - k) + 1));
    sum += term;
  }
  return ln_choose(all, drawn) - ln_choose(marked, hits) - ln_choose(all - marked, drawn - hits) -
         ln(sum);
}

double least_credible_surprise(std::vector<double> surprises, double tests, double rate) {
  std::sort(surprises.begin(), surprises.end(), std::greater());
  for (std::size_t rank = surprises.size(); rank > 0; --rank) {
    if (surprises[rank - 1] >= ln(tests / (rate * rank))) return surprises[rank - 1];
  }
  return std::numeric_limits<double>::infinity();
}

}  // namespace flock::chance
