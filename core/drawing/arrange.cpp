#include "core/drawing/arrange.h"

#include <algorithm>
#include <numbers>
#include <span>
#include <utility>

#include "core/drawing/line_clearance.h"
#include "core/drawing/packing.h"
#include "core/drawing/placement.h"
#include "core/igraph/layout.h"
#include "core/igraph/measures.h"

namespace flock::drawing {
namespace {

constexpr double kNodeGap = 2.4;
constexpr double kDotGap = 1.3;
constexpr double kCommunityGap = 3;
constexpr double kPieceGap = 1.6;
constexpr double kPageAspect = 1.3;
/// With more links than this, lines pass behind nodes wherever those are.
constexpr std::size_t kMostLinksCleared = 400;
/// The cost of a line's squared length, where passing right behind a node costs 1.
constexpr double kInnerTension = 0.008;
constexpr double kCutTension = 0.0008;

/// Items sorted into numbered sets.
struct Sets {
  std::vector<std::vector<Vertex>> members;
  std::vector<Vertex> rank;  ///< Each item's place among the members of its set.

  void add(Label set) {
    if (set >= members.size()) members.resize(set + 1);
    rank.push_back(members[set].size());
    members[set].push_back(rank.size() - 1);
  }
};

std::vector<Disc> pick(std::span<const Disc> discs, std::span<const Vertex> indices) {
  std::vector<Disc> picked;
  picked.reserve(indices.size());
  for (const Vertex index : indices) picked.push_back(discs[index]);
  return picked;
}

Point mean_centre(std::span<const Disc> discs) {
  Point sum;
  for (const Disc& disc : discs) sum += disc.centre;
  return sum * (1.0 / discs.size());
}

/// Scales a layout until the discs have room in all, and a typical spring is as long as it must be.
void scale_to_make_room(std::span<Disc> discs, const Graph& springs, double gap) {
  const Point middle = mean_centre(discs);
  double spread = 0;
  double area = 0;
  for (Disc& disc : discs) {
    disc.centre -= middle;
    spread += dot(disc.centre, disc.centre) / discs.size();
    area += (disc.radius + gap / 2) * (disc.radius + gap / 2);
  }
  if (spread < 1e-12) return;
  double scale = std::sqrt(0.55 * area / spread);

  std::vector<double> needs;
  springs.for_each_edge([&](Vertex a, Vertex b, End /*end*/) {
    const double distance = length(discs[a].centre - discs[b].centre);
    needs.push_back((discs[a].radius + discs[b].radius + gap) / std::max(distance, 1e-3));
  });
  if (!needs.empty()) {
    const auto median = needs.begin() + needs.size() / 2;
    std::nth_element(needs.begin(), median, needs.end());
    scale = std::max(scale, *median);
  }
  for (Disc& disc : discs) disc.centre = disc.centre * scale;
}

void lay_out(std::span<Disc> discs, const Graph& springs, double gap, std::int64_t seed,
             Runtime& runtime) {
  const auto places = igraph::layout(springs, seed, runtime);
  for (std::size_t i = 0; i < discs.size(); ++i) discs[i].centre = {places[i][0], places[i][1]};
  scale_to_make_room(discs, springs, gap);
}

/// Turns the discs about their middle so that they lie along the page's long side.
void level(std::span<Disc> discs) {
  const Point middle = mean_centre(discs);
  Point doubled;  // The principal axis, at twice its angle.
  for (const Disc& disc : discs) doubled += rotated(disc.centre - middle, disc.centre - middle);
  const Point turn = direction(-std::atan2(doubled.y, doubled.x) / 2);
  for (Disc& disc : discs) disc.centre = rotated(disc.centre - middle, turn);
}

/// Moves each disc towards the weighted middle of those that it is tied to, if the ties are long.
void pull_ties(std::span<Disc> discs, std::span<const Spring> ties, double gap, double rate) {
  std::vector<Point> pull(discs.size());
  std::vector<double> tension(discs.size());
  for (const Spring& tie : ties) {
    const Point offset = discs[tie.target].centre - discs[tie.source].centre;
    const double rest = discs[tie.source].radius + discs[tie.target].radius + gap;
    const Point force = offset * (tie.tension * (1 - rest / std::max(rest, length(offset))));
    pull[tie.source] += force;
    pull[tie.target] -= force;
    tension[tie.source] += tie.tension;
    tension[tie.target] += tie.tension;
  }
  const double weak = 0.01 * *std::max_element(tension.begin(), tension.end());
  for (std::size_t i = 0; i < discs.size(); ++i) {
    if (tension[i] > 0) discs[i].centre += pull[i] * (rate / std::max(tension[i], weak));
  }
}

/// Closes the holes that a layout of points leaves between discs of very different sizes, and lets
/// strong ties win over weak ones.
void draw_together(std::span<Disc> discs, std::span<const Spring> ties, double gap,
                   Runtime& runtime) {
  constexpr int kSteps = 150;
  level(discs);
  double largest = 0;
  for (const Disc& disc : discs) largest = std::max(largest, disc.radius);
  for (int step = 0; step < kSteps && discs.size() > 1; ++step) {
    runtime.checkpoint();
    const double pull = 0.02 * (kSteps - step) / kSteps;
    const Point size = bounds(discs).size();
    const double squash = std::clamp(std::pow(kPageAspect * size.y / size.x, 4), 0.3, 3.0);
    const Point middle = bounds(discs).centre();
    for (Disc& disc : discs) {
      const Point offset = disc.centre - middle;
      disc.centre -=
          Point{offset.x / squash, offset.y * squash} * (pull * std::sqrt(disc.radius / largest));
    }
    pull_ties(discs, ties, gap, 6 * pull);
    for (int pass = 0; pass < 8; ++pass) push_apart(discs, gap);
  }
}

class Arranger {
 public:
  Arranger(const Scene& scene, std::int64_t seed, Runtime& runtime)
      : scene_(scene), seed_(seed), runtime_(runtime) {
    for (const Scene::Node& node : scene.nodes) {
      nodes_.push_back({{}, node.radius});
      communities_.add(node.community);
    }
  }

  std::vector<Disc> run() && {
    lay_out_each_community();
    const Graph ties = ties_between_communities();
    Sets pieces;
    for (const Label piece : igraph::components(ties, runtime_)) pieces.add(piece);
    for (const auto& piece : pieces.members) lay_out_piece(piece, pieces.rank, ties);
    face_neighbours();
    for (Vertex v = 0; v < nodes_.size(); ++v) nodes_[v].centre += rings_[community_of(v)].centre;
    if (scene_.kind == Scene::Kind::kVertices && !scene_.is_dotted &&
        scene_.links.size() <= kMostLinksCleared) {
      for (const auto& piece : pieces.members) clear_lines(piece);
    }
    pack(pieces);
    return std::move(nodes_);
  }

 private:
  [[nodiscard]] Label community_of(Vertex v) const { return scene_.nodes[v].community; }

  [[nodiscard]] double margin() const {
    return scene_.kind == Scene::Kind::kVertices ? kCommunityMargin : 0;
  }

  /// A community drawn as one node keeps room around it in which its links can be seen.
  [[nodiscard]] double ring_radius(double radius) const {
    return scene_.kind == Scene::Kind::kVertices ? radius + kCommunityMargin : 1.3 * radius;
  }

  /// Leaves each node's centre relative to that of its community's ring.
  void lay_out_each_community() {
    std::vector<EdgeList> inside(communities_.members.size());
    for (const Scene::Link& link : scene_.links) {
      if (scene_.is_cut(link)) continue;
      inside[community_of(link.source)].edges.push_back(
          {communities_.rank[link.source], communities_.rank[link.target]});
    }
    for (Label label = 0; label < inside.size(); ++label) {
      const auto& members = communities_.members[label];
      std::vector<Disc> discs = pick(nodes_, members);
      const Graph graph(discs.size(), std::move(inside[label]), runtime_);
      const double gap = scene_.is_dotted ? kDotGap : kNodeGap;
      (scene_.is_dotted ? place_evenly : lay_out)(discs, graph, gap, seed_, runtime_);
      separate(discs, gap, runtime_);
      level(discs);
      const Disc ring = enclosing_disc(discs);
      for (std::size_t i = 0; i < members.size(); ++i) {
        nodes_[members[i]].centre = discs[i].centre - ring.centre;
      }
      rings_.push_back({{}, ring_radius(ring.radius)});
    }
  }

  [[nodiscard]] Graph ties_between_communities() const {
    EdgeList list;
    for (const Scene::Link& link : scene_.links) {
      if (!scene_.is_cut(link)) continue;
      list.edges.push_back({community_of(link.source), community_of(link.target)});
      list.weights.push_back(link.strength);
    }
    return {rings_.size(), std::move(list), runtime_};
  }

  /// A community's strongest tie wants the two rings to touch; weaker ones allow more distance.
  void lay_out_piece(std::span<const Label> piece, std::span<const Vertex> rank,
                     const Graph& ties) {
    EdgeList list;
    std::vector<Spring> springs;
    for (const Label a : piece) {
      for (End end = ties.first_end(a); end < ties.first_end(a + 1); ++end) {
        const Label b = ties.neighbour(end);
        if (b < a) continue;
        const double share =
            static_cast<double>(ties.mass(end)) / std::min(ties.volume(a), ties.volume(b));
        springs.push_back({rank[a], rank[b], ties.relative_weight(end)});
        list.edges.push_back({rank[a], rank[b]});
        list.weights.push_back((rings_[a].radius + rings_[b].radius + kCommunityGap) /
                               std::sqrt(share + 0.02));
      }
    }
    std::vector<Disc> discs = pick(rings_, piece);
    const Graph graph(discs.size(), std::move(list), runtime_);
    if (scene_.is_dotted && discs.size() > kMostCommunitiesDrawn) {
      place_evenly(discs, graph, kCommunityGap, seed_, runtime_);
    } else {
      lay_out(discs, graph, kCommunityGap, seed_, runtime_);
      draw_together(discs, springs, kCommunityGap, runtime_);
    }
    separate(discs, kCommunityGap, runtime_);
    for (std::size_t i = 0; i < piece.size(); ++i) rings_[piece[i]] = discs[i];
  }

  /// Turns or mirrors each community in its ring so that its cut edges are short.
  void face_neighbours() {
    const auto mirrored = [](Point p) { return Point{p.x, -p.y}; };
    std::vector<Point> turn(rings_.size());
    std::vector<Point> turn_if_mirrored(rings_.size());
    for (const Scene::Link& link : scene_.links) {
      if (!scene_.is_cut(link)) continue;
      for (const auto& [v, other] :
           {std::pair(link.source, link.target), std::pair(link.target, link.source)}) {
        const Point towards = rings_[community_of(other)].centre - rings_[community_of(v)].centre;
        turn[community_of(v)] += rotated(towards, mirrored(nodes_[v].centre));
        turn_if_mirrored[community_of(v)] += rotated(towards, nodes_[v].centre);
      }
    }
    for (Vertex v = 0; v < nodes_.size(); ++v) {
      const Label label = community_of(v);
      const bool mirror = length(turn_if_mirrored[label]) > length(turn[label]);
      const Point best = mirror ? turn_if_mirrored[label] : turn[label];
      if (length(best) < 1e-9) continue;
      Point& centre = nodes_[v].centre;
      centre = rotated(mirror ? mirrored(centre) : centre, best * (1 / length(best)));
    }
  }

  /// Moves the nodes of a piece, within their rings, off the lines between others.
  void clear_lines(std::span<const Label> piece) {
    std::vector<Vertex> members;
    std::vector<Disc> room;
    for (const Label label : piece) {
      members.insert(members.end(), communities_.members[label].begin(),
                     communities_.members[label].end());
      room.resize(members.size(), {rings_[label].centre, rings_[label].radius - kCommunityMargin});
    }
    if (members.size() < 3) return;
    const auto place = [&](Vertex v) -> Vertex {
      return std::find(members.begin(), members.end(), v) - members.begin();
    };
    std::vector<Spring> springs;
    for (const Scene::Link& link : scene_.links) {
      if (place(link.source) == members.size()) continue;
      springs.push_back({place(link.source), place(link.target),
                         scene_.is_cut(link) ? kCutTension : kInnerTension});
    }
    std::vector<Disc> discs = pick(nodes_, members);
    move_off_lines(discs, room, springs, 0.9 * kNodeGap, runtime_);
    for (std::size_t i = 0; i < members.size(); ++i) nodes_[members[i]] = discs[i];
  }

  void pack(const Sets& pieces) {
    const auto for_each_node = [&](std::size_t piece, const auto& visit) {
      for (const Label label : pieces.members[piece]) {
        for (const Vertex v : communities_.members[label]) visit(nodes_[v]);
      }
    };
    std::vector<Box> boxes(pieces.members.size());
    std::vector<Point> sizes;
    for (std::size_t piece = 0; piece < boxes.size(); ++piece) {
      for_each_node(piece, [&](const Disc& node) {
        boxes[piece].include({node.centre, node.radius + margin() + kPieceGap / 2});
      });
      sizes.push_back(boxes[piece].size());
    }
    const std::vector<Point> corners = pack_boxes(sizes, kPageAspect);
    for (std::size_t piece = 0; piece < boxes.size(); ++piece) {
      for_each_node(piece, [&](Disc& node) { node.centre += corners[piece] - boxes[piece].low; });
    }
  }

  const Scene& scene_;
  std::int64_t seed_;
  Runtime& runtime_;
  Sets communities_;
  std::vector<Disc> nodes_;
  std::vector<Disc> rings_;  ///< The room of each community.
};

}  // namespace

std::vector<Disc> arrange(const Scene& scene, std::int64_t seed, Runtime& runtime) {
  if (scene.nodes.empty()) return {};
  return Arranger(scene, seed, runtime).run();
}

}  // namespace flock::drawing
