#pragma once

// What a picture of a graph shows, before anything has a place.

#include <cstddef>
#include <functional>
#include <string>
#include <vector>

#include "core/detect.h"
#include "core/drawing/heading.h"
#include "core/drawing/markers.h"
#include "core/drawing/ties.h"

namespace flock::drawing {

/// Gives a vertex's id as text: any bytes.
using VertexNames = std::function<std::string(Vertex)>;

/// What a picture calls things. All but `vertex` may be empty.
struct Captions {
  VertexNames vertex;
  std::vector<std::string> labels{};  ///< By community, in place of its number.
  std::vector<std::string> names{};   ///< By community: what it is about, or "".
  std::string title{};
};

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
    std::string name;  ///< What it is about; may be empty.
    std::vector<std::string> tooltip;
  };

  Kind kind = Kind::kVertices;
  bool is_dotted = false;  ///< Laid out for speed.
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
Scene compose_scene(const Graph& graph, const Detection& detection, const Captions& captions,
                    Runtime& runtime, Scene::Kind kind = Scene::Kind::kVertices);

/// Only the nodes and links for communities of these falling sizes, which is all that a layout
/// needs.
Scene bare_overview(std::span<const Vertex> sizes, std::span<const Tie> ties, Runtime& runtime);

/// The radius of each vertex's node, which grows with its weighted degree.
std::vector<double> vertex_radii(const Graph& graph);

}  // namespace flock::drawing
