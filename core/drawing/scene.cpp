#include "core/drawing/scene.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "core/drawing/colouring.h"
#include "core/drawing/text.h"
#include "core/graph/profiles.h"

namespace flock::drawing {
namespace {

constexpr double kLongestName = 120;  // In ems, for tooltips. Labels are shortened further.
constexpr std::size_t kMostEdgeTooltips = 3000;

std::string percentage(double share) {
  return format_fixed(100 * share, 0) + "%";
}

Scene::Community describe_community(std::string number, const Profile& profile, std::string hub,
                                    std::string name) {
  std::vector<std::string> tooltip{"Community " + number + (name.empty() ? "" : ": " + name),
                                   format_count(profile.size, "vertex", "vertices"), "hub: " + hub};
  if (profile.conductance)
    tooltip.push_back("conductance " + format_fixed(*profile.conductance, 3));
  return {std::move(number), Marker{},        profile.size,
          std::move(hub),    std::move(name), std::move(tooltip)};
}

void add_vertex_nodes(Scene& scene, const Graph& graph, const Labels& community,
                      std::span<const Profile> profiles, const VertexNames& names) {
  const std::vector<double> radii = vertex_radii(graph);
  for (Vertex v = 0; v < graph.vertex_count(); ++v) {
    const Profile& profile = profiles[community[v]];
    std::string name = names(v);
    std::vector<std::string> tooltip{name, "community " + scene.communities[community[v]].number,
                                     format_count(graph.degree(v), "edge", "edges")};
    if (const auto share = belonging(graph, community, v)) {
      tooltip.push_back("belonging " + percentage(*share));
    }
    scene.nodes.push_back({community[v], radii[v], profile.size > 1 && profile.hub == v,
                           std::move(name), std::move(tooltip)});
  }
}

void add_edge_links(Scene& scene, const Graph& graph, Runtime& runtime) {
  const std::size_t most = std::max<std::size_t>(kMostEdgesDrawn, 3 * graph.vertex_count());
  const auto edges = heaviest_edges(graph, most, runtime);
  double heaviest = 0;
  for (const auto& edge : edges) heaviest = std::max(heaviest, graph.relative_weight(edge.second));
  for (const auto& [source, end] : edges) {
    Scene::Link link{source, graph.neighbour(end), graph.relative_weight(end) / heaviest, {}};
    if (edges.size() <= kMostEdgeTooltips) {
      link.tooltip = {scene.nodes[source].name + " – " + scene.nodes[link.target].name};
      if (graph.is_weighted()) link.tooltip.push_back("weight " + format_brief(graph.weight(end)));
    }
    scene.links.push_back(std::move(link));
  }
  if (edges.size() < graph.edge_count()) {
    scene.heading.notes.push_back((graph.is_weighted() ? "The heaviest " : "A random ") +
                                  format_count(edges.size()) + " edges are drawn");
  }
}

void add_overview(Scene& scene, Scene bare, const Graph& graph, std::span<const Tie> ties) {
  scene.kind = bare.kind;
  scene.nodes = std::move(bare.nodes);
  scene.links = std::move(bare.links);
  for (Scene::Node& node : scene.nodes) {
    node.name = scene.communities[node.community].number;
    node.tooltip = scene.communities[node.community].tooltip;
  }
  auto tie = ties.begin();  // The links are some of the ties, in their order.
  for (Scene::Link& link : scene.links) {
    while (tie->a != link.source || tie->b != link.target) ++tie;
    link.tooltip = {"Communities " + scene.communities[tie->a].number + " and " +
                    scene.communities[tie->b].number};
    if (!graph.is_weighted()) link.tooltip.push_back(format_count(tie->mass, "edge", "edges"));
  }
}

void note_overview(Scene& scene, const Graph& graph) {
  scene.heading.notes.emplace_back(
      "Each disc is a community, with its size as the area and lines for its strongest links");
  if (scene.communities.size() == scene.community_count) return;
  std::size_t covered = 0;
  for (const Scene::Community& community : scene.communities) covered += community.size;
  scene.heading.notes.push_back("The largest " + format_count(scene.communities.size()) +
                                " are drawn; they hold " + format_count(covered) + " vertices (" +
                                percentage(static_cast<double>(covered) / graph.vertex_count()) +
                                ")");
}

}  // namespace

std::vector<double> vertex_radii(const Graph& graph) {
  Mass least = graph.total_volume();
  Mass most = 0;
  for (Vertex v = 0; v < graph.vertex_count(); ++v) {
    least = std::min(least, graph.volume(v));
    most = std::max(most, graph.volume(v));
  }
  std::vector<double> radii(graph.vertex_count());
  for (Vertex v = 0; v < radii.size(); ++v)
    radii[v] = std::sqrt(1 + 3.5 * (static_cast<double>(graph.volume(v) - least) / (most + 1.0)));
  return radii;
}

Scene bare_overview(std::span<const Vertex> sizes, std::span<const Tie> ties, Runtime& runtime) {
  Scene scene;
  scene.kind = Scene::Kind::kCommunities;
  scene.is_dotted = sizes.size() > kMostCommunitiesDrawn;
  for (Label c = 0; c < sizes.size(); ++c) {
    const double share = static_cast<double>(sizes[c]) / sizes.front();
    scene.nodes.push_back({c, std::max(0.8, 12 * std::sqrt(share)), false, {}, {}});
  }
  double most = 0;
  for (const Tie& tie : ties) most = std::max<double>(most, tie.mass);
  for (const auto& [a, b, mass] : strongest_ties(ties, sizes.size(), runtime))
    scene.links.push_back({a, b, mass / most, {}});
  return scene;
}

Scene compose_scene(const Graph& graph, const Detection& detection, const Captions& captions,
                    Runtime& runtime, Scene::Kind kind) {
  const Partition& partition = detection.partition;
  const std::vector<Profile> profiles = profile_communities(graph, partition, runtime);
  const auto shown = [](std::string_view text) { return shorten(text, 1, kLongestName); };
  const auto shown_name = [&](Vertex v) { return shown(captions.vertex(v)); };

  Scene scene;
  scene.community_count = profiles.size();
  scene.heading = titled({format_count(profiles.size(), "community", "communities"),
                          {describe_graph(graph, detection)}},
                         captions.title);
  const bool is_overview =
      graph.vertex_count() > (kind == Scene::Kind::kVertices ? kMostVerticesDrawn : 0);
  const std::size_t drawn =
      is_overview ? std::min(profiles.size(), kMostCommunitiesDrawn) : profiles.size();
  const auto sizes = std::span(partition.sizes).first(drawn);
  const std::vector<Tie> ties = ties_between(graph, partition.community, drawn, runtime);
  const std::vector<Marker> markers = choose_markers(sizes, ties, runtime);
  scene.is_dotted = !is_overview && graph.vertex_count() > kMostVerticesInDetail;
  for (Label c = 0; c < drawn; ++c) {
    scene.communities.push_back(describe_community(
        captions.labels.empty() ? std::to_string(partition.number(c)) : shown(captions.labels[c]),
        profiles[c], shown_name(profiles[c].hub),
        captions.names.empty() ? "" : shown(captions.names[c])));
    scene.communities.back().marker = markers[c];
    // Areas are compared best as discs, and tiny shapes all look alike.
    if (is_overview || scene.is_dotted) scene.communities.back().marker.shape = Shape::kCircle;
  }

  if (is_overview) {
    add_overview(scene, bare_overview(sizes, ties, runtime), graph, ties);
    note_overview(scene, graph);
  } else {
    add_vertex_nodes(scene, graph, partition.community, profiles, shown_name);
    add_edge_links(scene, graph, runtime);
  }
  return scene;
}

}  // namespace flock::drawing
