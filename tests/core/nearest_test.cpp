#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

#include "core/base/random.h"
#include "core/nearest/search.h"
#include "tests/support/targets.h"

namespace flock::nearest {
namespace {

constexpr std::size_t kNeighbours = 15;

using Found = std::vector<std::pair<float, Vertex>>;

struct Cloud {
  std::size_t size;
  std::size_t dimensions;
  double (*coordinate)(std::size_t point, std::size_t dimension, Random& random);
};

class Searched {
 public:
  explicit Searched(const Cloud& cloud) : dimensions_(cloud.dimensions) {
    Random random(1);
    numbers_.resize(cloud.size * dimensions_);
    for (std::size_t at = 0; at < numbers_.size(); ++at) {
      numbers_[at] = cloud.coordinate(at / dimensions_, at % dimensions_, random);
      if (at % dimensions_ == 0) rows_.push_back(&numbers_[at]);
    }
  }

  [[nodiscard]] Found found(bool exact, unsigned threads) const {
    Runtime runtime(threads);
    const Shortlists lists = search({rows_, dimensions_, runtime}, kNeighbours, exact, runtime);
    Found all;
    for (Vertex v = 0; v < rows_.size(); ++v) {
      for (const Neighbour other : lists[v]) all.emplace_back(other.distance, other.point);
    }
    return all;
  }

  /// Of every `step`-th point, by measuring each pair.
  [[nodiscard]] Found truth(std::size_t step = 1) const {
    Runtime runtime;
    const Points points(rows_, dimensions_, runtime);
    Found all;
    for (Vertex v = 0; v < points.size(); v += step) {
      Found others;
      for (Vertex u = 0; u < points.size(); ++u) {
        if (u != v) others.emplace_back(points.distance(v, u), u);
      }
      const auto last = others.begin() + std::min(kNeighbours, others.size());
      std::partial_sort(others.begin(), last, others.end());
      all.insert(all.end(), others.begin(), last);
      double square = 0;
      for (std::size_t d = 0; d < dimensions_; ++d) {
        square += std::pow(double{rows_[v][d]} - rows_[others[0].second][d], 2);
      }
      EXPECT_NEAR(others[0].first, square, 1e-5 * square);
    }
    return all;
  }

 private:
  std::size_t dimensions_;
  std::vector<float> numbers_;
  std::vector<const float*> rows_;
};

double scattered(std::size_t /*point*/, std::size_t /*dimension*/, Random& random) {
  return random.uniform();
}

TEST(Nearest, IsExactIfAskedAndAlikeOnAnyTargetAndThreads) {
  const std::vector<Cloud> clouds = {
      {2, 1, scattered},
      {17, 3, scattered},
      {300, 85, scattered},
      // All distances tie.
      {200, 200, [](auto v, auto d, Random&) { return v == d ? 1.0 : 0.0; }},
      // The grid is about as coarse as the distances, and then far coarser.
      {400, 2, [](auto v, auto, Random& r) { return r.uniform() + (v == 7 ? 500 : 0); }},
      {300, 33, [](auto v, auto, Random& r) { return r.uniform() + (v == 7 ? 2000 : 0); }},
      {300, 2, [](auto v, auto, Random& r) { return r.uniform() * (v % 2 == 0 ? 1e-9 : 1e9); }},
  };
  for (const Cloud& cloud : clouds) {
    SCOPED_TRACE(&cloud - clouds.data());
    const Searched searched(cloud);
    const Found truth = searched.truth();
    const Found approximate = searched.found(false, 1);
    EXPECT_EQ(approximate.size(), truth.size());
    test::for_each_target([&] {
      EXPECT_TRUE(searched.found(true, 3) == truth);
      EXPECT_TRUE(searched.found(false, 3) == approximate);
    });
  }
}

TEST(Nearest, TheApproximateSearchFindsNearlyAllAndTheSameOnAnyThreads) {
  constexpr std::size_t kStep = 20;
  const Searched searched({6000, 10, scattered});
  const Found found = searched.found(false, 1);
  ASSERT_EQ(found.size(), 6000 * kNeighbours);
  EXPECT_TRUE(searched.found(false, 3) == found);
  const Found truth = searched.truth(kStep);
  std::size_t hits = 0;
  for (std::size_t i = 0; i < truth.size(); ++i) {
    const auto list = found.begin() + i / kNeighbours * kStep * kNeighbours;
    hits += std::count(list, list + kNeighbours, truth[i]);
  }
  EXPECT_GE(hits, 0.95 * truth.size());
  EXPECT_LT(hits, truth.size()) << "it compared all pairs";
}

}  // namespace
}  // namespace flock::nearest
