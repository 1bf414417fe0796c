#pragma once

// What a picture of a graph shows, before anything has a place.

#include <cstddef>
#include <functional>
#include <string>
#include <vector>

#include "core/detect.h"
#include "core/drawing/heading.h"
#include "core/drawing/markers.h"

namespace flock::drawing {

/// Gives a vertex's id as text: any bytes.
using VertexNames = std::function<std::string(Vertex)>;

/// Beyond this, vertices are dots in a layout that is made for speed.
inline constexpr Vertex kMostVerticesInDetail = 2000;
/// Beyond this, a picture has a node per community instead of one per vertex.
inline constexpr Vertex kMostVerticesDrawn = 20'000;
inline constexpr std::size_t kMostCommunitiesDrawn = 300;
/// Or three for each vertex, if that is more.
inline constexpr std::size_t kMostEdgesDrawn = 20'000;
inline constexpr std::size_t kMostLegendRows = 21;

struct Scene {
  enum class Kind { kVertices, kCommunities };

  struct Node {
    Label community;
    double radius;  ///< Around 1.
    bool is_hub;
    std::string name;
    std::vector<std::string> tooltip;
  };

  struct Link {
    Vertex source;  ///< An index into `nodes`, as is the target.
    Vertex target;
    double strength;  ///< In (0, 1].
    std::vector<std::string> tooltip;
  };

  struct Community {
    std::string number;  ///< As the tables have it.
    Marker marker;
    Vertex size;
    std::string hub;
    std::vector<std::string> tooltip;
    /// A place on a circle of length 1, near the communities that it is linked with.
    double kinship = 0;
  };

  Kind kind = Kind::kVertices;
  Heading heading;
  std::vector<Node> nodes;
  std::vector<Link> links;
  std::vector<Community> communities;  ///< Those that are drawn, largest first.
  std::size_t community_count = 0;     ///< Drawn or not.

  [[nodiscard]] bool is_cut(const Link& link) const {
    return nodes[link.source].community != nodes[link.target].community;
  }
};

/// Too large a graph is shown as its communities, whatever the `kind`.
Scene compose_scene(const Graph& graph, const Detection& detection, const VertexNames& names,
                    Runtime& runtime, Scene::Kind kind = Scene::Kind::kVertices);

}  // namespace flock::drawing
