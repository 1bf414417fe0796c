// A layout for large graphs, in the manner of the quadratic placers of chip design. Two steps take
// turns. Smoothing moves each vertex towards its neighbours, which shortens the edges and would end
// with all vertices in one point. Spreading gives each vertex its share of a square again, by
// halving the square and the vertices alike, and so keeps their order. The square is then bent into
// a disc, and a few steps of smoothing against the discs' own repulsion break up the rows.

#include "core/drawing/placement.h"

#include <numbers>
#include <numeric>
#include <tuple>
#include <vector>

#include "core/base/random.h"
#include "core/drawing/packing.h"

namespace flock::drawing {
namespace {

constexpr int kPlacementRounds = 40;
constexpr int kSettlingSteps = 24;
constexpr double kRoomPerDisc = 1.55;

/// Shirley and Chiu's map from the square around the origin to its inner disc. It keeps areas.
Point bent_to_disc(Point p) {
  constexpr double kEighth = std::numbers::pi / 4;
  if (p.x == 0 && p.y == 0) return p;
  return std::abs(p.x) > std::abs(p.y) ? direction(kEighth * p.y / p.x) * p.x
                                       : direction(kEighth * (2 - p.x / p.y)) * p.y;
}

class Placer {
 public:
  Placer(std::span<Disc> discs, const Graph& graph, double gap, Runtime& runtime)
      : discs_(discs),
        graph_(graph),
        gap_(gap),
        runtime_(runtime),
        order_(discs.size()),
        moved_(discs.size()) {
    std::iota(order_.begin(), order_.end(), 0);
  }

  void run(std::int64_t seed) {
    start_from_distances(seed);
    const Box square = Box::around({}, {2, 2});
    for (int round = kPlacementRounds; round > 0; --round) {
      for (int step = 0; step < round; ++step) smooth(0.7);
      spread(order_, square);
    }
    const double radius = std::sqrt(kRoomPerDisc * area_of(order_));
    for (Disc& disc : discs_) disc.centre = bent_to_disc(disc.centre) * radius;
    for (int step = 0; step < kSettlingSteps; ++step) {
      shorten_edges(0.5 * (kSettlingSteps - step) / kSettlingSteps);
      for (int pass = 0; pass < 2; ++pass) push_apart(discs_, gap_);
    }
  }

 private:
  /// Over pi.
  [[nodiscard]] double area_of(std::span<const Vertex> vertices) const {
    double area = 0;
    for (const Vertex v : vertices)
      area += (discs_[v].radius + gap_ / 2) * (discs_[v].radius + gap_ / 2);
    return area;
  }

  /// In edges; 0 for a vertex that cannot be reached.
  [[nodiscard]] std::vector<double> distances_from(Vertex start) const {
    std::vector<double> distance(discs_.size(), 0);
    std::vector<Vertex> queue{start};
    distance[start] = 1;
    for (std::size_t i = 0; i < queue.size(); ++i) {
      for (const Vertex next : graph_.neighbours(queue[i])) {
        if (distance[next] > 0) continue;
        distance[next] = distance[queue[i]] + 1;
        queue.push_back(next);
      }
    }
    return distance;
  }

  /// Smoothing cannot undo a fold in a long graph. So each axis starts as the difference between
  /// the distances from two vertices that are far from each other and from those before them.
  void start_from_distances(std::int64_t seed) {
    Random random(seed);
    const auto farthest = [](const std::vector<double>& distance) -> Vertex {
      return std::max_element(distance.begin(), distance.end()) - distance.begin();
    };
    std::vector<double> nearest = distances_from(random.below(discs_.size()));
    for (Disc& disc : discs_) disc.centre = {random.uniform(), random.uniform()};
    bool is_first = true;
    for (const Point pull : {Point{1, 0}, {-1, 0}, {0, 1}, {0, -1}}) {
      const std::vector<double> distance = distances_from(farthest(nearest));
      for (Vertex v = 0; v < discs_.size(); ++v) {
        discs_[v].centre += pull * distance[v];
        nearest[v] = is_first ? distance[v] : std::min(nearest[v], distance[v]);
      }
      is_first = false;
    }
  }

  /// From the vertex to the middle of its neighbours.
  [[nodiscard]] Point pull_on(Vertex v) const {
    Point sum;
    for (const Vertex other : graph_.neighbours(v)) sum += discs_[other].centre - discs_[v].centre;
    return sum * (1.0 / std::max<End>(graph_.degree(v), 1));
  }

  void smooth(double rate) {
    for (Vertex v = 0; v < discs_.size(); ++v) moved_[v] = discs_[v].centre + pull_on(v) * rate;
    for (Vertex v = 0; v < discs_.size(); ++v) discs_[v].centre = moved_[v];
    if (discs_.size() > 256) runtime_.checkpoint();
  }

  /// By at most this share of the gap, so that a crowd has time to make way.
  void shorten_edges(double share) {
    runtime_.checkpoint();
    for (Vertex v = 0; v < discs_.size(); ++v) {
      const Point pull = pull_on(v);
      discs_[v].centre += pull * (share * gap_ / (length(pull) + 2 * gap_));
    }
  }

  void spread(std::span<Vertex> vertices, const Box& box) {
    if (vertices.size() == 1) {
      discs_[vertices[0]].centre = box.centre();
      return;
    }
    double Point::*const axis = box.size().x >= box.size().y ? &Point::x : &Point::y;
    const std::size_t half = vertices.size() / 2;
    std::nth_element(
        vertices.begin(), vertices.begin() + half, vertices.end(), [&](Vertex a, Vertex b) {
          return std::tie(discs_[a].centre.*axis, a) < std::tie(discs_[b].centre.*axis, b);
        });
    const double first = area_of(vertices.first(half));
    const double share = first / (first + area_of(vertices.subspan(half)));
    Box low = box;
    Box high = box;
    low.high.*axis = high.low.*axis = box.low.*axis + share * box.size().*axis;
    spread(vertices.first(half), low);
    spread(vertices.subspan(half), high);
  }

  std::span<Disc> discs_;
  const Graph& graph_;
  double gap_;
  Runtime& runtime_;
  std::vector<Vertex> order_;
  std::vector<Point> moved_;
};

}  // namespace

void place_evenly(std::span<Disc> discs, const Graph& graph, double gap, std::int64_t seed,
                  Runtime& runtime) {
  if (discs.size() > 1) Placer(discs, graph, gap, runtime).run(seed);
}

}  // namespace flock::drawing
