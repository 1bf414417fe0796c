// Greedy agglomeration with average linkage. Each community starts as a family by itself, and the
// two families with the most links for their boundaries merge, until one is left. A family is a row
// of communities, and two rows join at the ends that are linked best. The gap at a joint grows with
// the smaller family and with the weakness of the link, so that families stand apart as wholes.

#include "core/drawing/kinship.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

namespace flock::drawing {
namespace {

class Families {
 public:
  Families(std::span<const Mass> between, std::span<const double> sizes)
      : count_(sizes.size()), between_(between), links_(between.begin(), between.end()) {
    for (std::size_t c = 0; c < count_; ++c) {
      const auto row = between.subspan(c * count_, count_);
      families_.push_back({{c}, {}, sizes[c], std::accumulate(row.begin(), row.end(), 1.0)});
      boundaries_.push_back(families_.back().boundary);
    }
  }

  void merge_closest() {
    std::pair<std::size_t, std::size_t> best;
    double most = -1;
    for (std::size_t a = 0; a < count_; ++a) {
      if (families_[a].row.empty()) continue;
      for (std::size_t b = a + 1; b < count_; ++b) {
        if (families_[b].row.empty()) continue;
        const double affinity =
            links_[a * count_ + b] / (families_[a].boundary * families_[b].boundary);
        if (affinity <= most) continue;
        most = affinity;
        best = {a, b};
      }
    }
    join(best.first, best.second, most);
  }

  /// Once all are one family.
  [[nodiscard]] std::vector<double> places() const {
    const Family& all = families_.front();
    // At an affinity of 1 / boundary, two families have the links that chance would give them.
    const auto width = [&](const Joint& joint) {
      constexpr double kMostStretch = 3;
      const double weakness = -std::log(std::max(joint.affinity * all.boundary, 1e-9));
      return std::sqrt(joint.size) * std::clamp(1.5 + weakness, 1.0, kMostStretch);
    };
    std::vector<double> places(count_, 0);
    double total = 0;
    double widest = 1;
    for (std::size_t i = 0; i < all.joints.size(); ++i) {
      widest = std::max(widest, width(all.joints[i]));
      places[all.row[i + 1]] = total += width(all.joints[i]);
    }
    for (double& place : places) place /= total + widest;
    return places;
  }

 private:
  struct Joint {
    double size;  ///< Of the smaller side.
    double affinity;
  };

  struct Family {
    std::vector<std::size_t> row;
    std::vector<Joint> joints;  ///< Between the neighbours in the row.
    double size;
    double boundary;  ///< The sum over its communities.

    void reverse() {
      std::reverse(row.begin(), row.end());
      std::reverse(joints.begin(), joints.end());
    }
  };

  void join(std::size_t a, std::size_t b, double affinity) {
    Family& left = families_[a];
    Family right = std::exchange(families_[b], {});
    const auto pull = [&](std::size_t community, const Family& family) {
      double sum = 0;
      for (const std::size_t other : family.row) sum += between_[community * count_ + other];
      return sum / boundaries_[community];
    };
    if (pull(left.row.front(), right) > pull(left.row.back(), right)) left.reverse();
    if (pull(right.row.back(), left) > pull(right.row.front(), left)) right.reverse();
    left.joints.push_back({std::min(left.size, right.size), affinity});
    left.joints.insert(left.joints.end(), right.joints.begin(), right.joints.end());
    left.row.insert(left.row.end(), right.row.begin(), right.row.end());
    left.size += right.size;
    left.boundary += right.boundary;
    for (std::size_t c = 0; c < count_; ++c) {
      links_[c * count_ + a] = links_[a * count_ + c] += links_[b * count_ + c];
    }
  }

  std::size_t count_;
  std::span<const Mass> between_;
  std::vector<double> links_;  ///< Between families, each under the number of its first community.
  std::vector<double> boundaries_;
  std::vector<Family> families_;
};

}  // namespace

std::vector<double> places_by_kinship(std::span<const Mass> between, std::span<const double> sizes,
                                      Runtime& runtime) {
  if (sizes.empty()) return {};
  Families families(between, sizes);
  for (std::size_t left = sizes.size(); left > 1; --left) {
    runtime.checkpoint();
    families.merge_closest();
  }
  return families.places();
}

}  // namespace flock::drawing
