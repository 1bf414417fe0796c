#pragma once

// What a page to explore shows: communities within communities, each with a layout of its own.

#include <string>
#include <vector>

#include "core/drawing/geometry.h"
#include "core/drawing/scene.h"
#include "core/levels.h"

namespace flock::drawing {

/// Beyond kMostVerticesDrawn, an atlas has this many communities of the answer at most.
inline constexpr std::size_t kMostAnswersInAtlas = 3000;
inline constexpr std::size_t kMostEdgesInAtlas = 300'000;

struct Atlas {
  struct Link {
    Label a;
    Label b;
    double strength;  ///< In (0, 1].
  };

  /// Areas side by side.
  struct Map {
    std::vector<Label> areas;  ///< Largest first.
    std::vector<Disc> discs;
    std::vector<Link> links;  ///< Between areas.
  };

  struct Neighbour {
    Label area;
    double share;  ///< Of the weight that leaves.
  };

  /// A community of any level. It opens into its parts, or else into its members.
  struct Area {
    Label parent;
    Label answer;  ///< The partition's label, if it is one of those.
    std::size_t cut;
    std::int64_t number;
    Vertex size;
    double inside = 0;  ///< The share of its vertices' weight that stays in it.
    Marker marker{};
    Map parts{};                          ///< Within a disc of radius 1.
    std::vector<Vertex> leaders{};        ///< Places in `members`, the most central first.
    std::vector<Neighbour> neighbours{};  ///< In its cut, the closest first.
  };

  struct Member {
    Vertex vertex;
    Label area;
    Disc disc;  ///< Within a disc of radius 1.
  };

  struct Edge {
    Vertex a;  ///< A place in `members`, as is `b`.
    Vertex b;
    double weight;
  };

  std::vector<Area> areas;  ///< Largest first, and so each after its parent.
  std::vector<Member> members;
  std::vector<Edge> edges;
  /// Partitions from coarse to fine. A vertex of an area that is left out has `areas.size()`.
  std::vector<Labels> cuts;
  std::vector<Map> maps;               ///< Of the cuts down to the answer, which is the last.
  std::vector<std::string> omissions;  ///< Sentences about what is left out.
};

/// The levels of a partition that has no others.
Levels single_level(const Partition& partition);

Atlas make_atlas(const Graph& graph, const Partition& partition, const Levels& levels,
                 std::int64_t seed, Runtime& runtime);

}  // namespace flock::drawing
