#include "core/drawing/scene.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>
#include <set>
#include <tuple>
#include <utility>

#include "core/base/random.h"
#include "core/drawing/kinship.h"
#include "core/drawing/text.h"
#include "core/graph/disjoint_sets.h"
#include "core/graph/profiles.h"

namespace flock::drawing {
namespace {

constexpr double kLongestName = 120;  // In ems, for tooltips. Labels are shortened further.
constexpr std::size_t kMostEdgeTooltips = 3000;
constexpr std::size_t kLinksPerCommunity = 3;
constexpr std::size_t kMostFullyLinked = 70;  // Smaller communities are only kept connected.

std::string percentage(double share) {
  return format_fixed(100 * share, 0) + "%";
}

Scene::Community describe_community(std::int64_t number, const Profile& profile, std::string hub) {
  std::vector<std::string> tooltip{"Community " + std::to_string(number),
                                   format_count(profile.size, "vertex", "vertices"), "hub: " + hub};
  if (profile.conductance)
    tooltip.push_back("conductance " + format_fixed(*profile.conductance, 3));
  return {std::to_string(number), Marker{}, profile.size, std::move(hub), std::move(tooltip)};
}

void add_vertex_nodes(Scene& scene, const Graph& graph, const Labels& community,
                      std::span<const Profile> profiles, const VertexNames& names) {
  Mass least = graph.total_volume();
  Mass most = 0;
  for (Vertex v = 0; v < graph.vertex_count(); ++v) {
    least = std::min(least, graph.volume(v));
    most = std::max(most, graph.volume(v));
  }
  for (Vertex v = 0; v < graph.vertex_count(); ++v) {
    const double prominence = static_cast<double>(graph.volume(v) - least) / (most + 1.0);
    const Profile& profile = profiles[community[v]];
    std::string name = names(v);
    std::vector<std::string> tooltip{name, "community " + scene.communities[community[v]].number,
                                     format_count(graph.degree(v), "edge", "edges")};
    if (const auto share = belonging(graph, community, v)) {
      tooltip.push_back("belonging " + percentage(*share));
    }
    scene.nodes.push_back({community[v], std::sqrt(1 + 3.5 * prominence),
                           profile.size > 1 && profile.hub == v, std::move(name),
                           std::move(tooltip)});
  }
}

/// All edges, or else the heaviest, with equals sampled evenly.
std::vector<std::pair<Vertex, End>> edges_to_draw(const Graph& graph, Runtime& runtime) {
  const std::size_t most = std::max<std::size_t>(kMostEdgesDrawn, 3 * graph.vertex_count());
  std::vector<std::pair<Vertex, End>> edges;
  const auto keep_heaviest = [&] {
    if (edges.size() <= most) return;
    const auto rank = [&](End end) { return std::pair(graph.weight(end), scramble(end)); };
    std::nth_element(edges.begin(), edges.begin() + most, edges.end(),
                     [&](const auto& a, const auto& b) { return rank(a.second) > rank(b.second); });
    edges.resize(most);
    runtime.checkpoint();
  };
  graph.for_each_edge([&](Vertex source, Vertex /*target*/, End end) {
    edges.emplace_back(source, end);
    if (edges.size() == 4 * most) keep_heaviest();
  });
  keep_heaviest();
  std::sort(edges.begin(), edges.end());
  return edges;
}

void add_edge_links(Scene& scene, const Graph& graph, Runtime& runtime) {
  const auto edges = edges_to_draw(graph, runtime);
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

void add_community_nodes(Scene& scene) {
  const double largest = scene.communities.front().size;
  for (Label label = 0; label < scene.communities.size(); ++label) {
    const Scene::Community& community = scene.communities[label];
    scene.nodes.push_back({label, std::max(0.8, 12 * std::sqrt(community.size / largest)), false,
                           community.number, community.tooltip});
  }
}

/// The mass between each two of the first `count` communities, as a square table.
std::vector<Mass> mass_between(const Graph& graph, const Labels& community, std::size_t count,
                               Runtime& runtime) {
  std::vector<Mass> between(count * count, 0);
  for (const auto [begin, end] : graph.chunks()) {
    runtime.checkpoint();
    for (Vertex v = begin; v < end; ++v) {
      if (community[v] >= count) continue;
      for (End e = graph.first_end(v); e < graph.first_end(v + 1); ++e) {
        const Label other = community[graph.neighbour(e)];
        if (other < count && other != community[v]) {
          between[community[v] * count + other] += graph.mass(e);
        }
      }
    }
  }
  return between;
}

/// Nearly any two large communities share some edge, so only each one's strongest links are drawn,
/// and whatever else it takes for connected communities to look connected. Links are ranked against
/// both boundaries, or else all would lead to the largest.
std::set<std::pair<Label, Label>> strongest_links(std::span<const Mass> between, Label count) {
  std::vector<double> boundary(count);
  for (Label a = 0; a < count; ++a) {
    const auto row = between.subspan(a * count, count);
    boundary[a] = std::accumulate(row.begin(), row.end(), 0.0);
  }
  std::vector<std::tuple<double, Label, Label>> ranked;
  for (Label a = 0; a < count; ++a) {
    for (Label b = a + 1; b < count; ++b) {
      const double mass = between[a * count + b];
      if (mass > 0) ranked.emplace_back(-mass / std::sqrt(boundary[a] * boundary[b]), a, b);
    }
  }
  std::sort(ranked.begin(), ranked.end());

  std::vector<std::size_t> links(count, 0);
  const auto wants_more = [&](Label c) {
    return c < kMostFullyLinked && links[c] < kLinksPerCommunity;
  };
  Labels parents(count);
  DisjointSets connected(parents);
  std::set<std::pair<Label, Label>> pairs;
  for (const auto& [rank, a, b] : ranked) {
    if (!wants_more(a) && !wants_more(b) && connected.find(a) == connected.find(b)) continue;
    pairs.emplace(a, b);
    connected.unite(a, b);
    ++links[a];
    ++links[b];
  }
  return pairs;
}

void add_community_links(Scene& scene, const Graph& graph, std::span<const Mass> between) {
  const std::size_t count = scene.nodes.size();
  const double most = *std::max_element(between.begin(), between.end());
  for (const auto& [a, b] : strongest_links(between, count)) {
    const Mass mass = between[a * count + b];
    scene.links.push_back(
        {a,
         b,
         mass / most,
         {"Communities " + scene.communities[a].number + " and " + scene.communities[b].number}});
    if (!graph.is_weighted()) {
      scene.links.back().tooltip.push_back(format_count(mass, "edge", "edges"));
    }
  }
}

/// `between` covers the first `count` communities. Each of the rest goes with a larger one that it
/// is linked to, and those without links are scattered.
void add_kinship(Scene& scene, std::span<const Mass> between, std::size_t count, Runtime& runtime) {
  constexpr double kGoldenTurn = 0.381966;
  std::vector<std::size_t> linked;
  std::vector<double> sizes;
  for (std::size_t c = 0; c < count && scene.communities[c].size > 1; ++c) {
    const auto row = between.subspan(c * count, count);
    if (*std::max_element(row.begin(), row.end()) == 0) continue;
    linked.push_back(c);
    sizes.push_back(scene.communities[c].size);
  }
  std::vector<Mass> table;
  for (const std::size_t a : linked) {
    for (const std::size_t b : linked) table.push_back(between[a * count + b]);
  }
  for (std::size_t c = 0; c < scene.communities.size(); ++c) {
    scene.communities[c].kinship = std::fmod(c * kGoldenTurn, 1);
  }
  const std::vector<double> places = places_by_kinship(table, sizes, runtime);
  for (std::size_t i = 0; i < linked.size(); ++i) scene.communities[linked[i]].kinship = places[i];

  std::map<std::pair<Label, Label>, double> ties;  // From the smaller community.
  for (const Scene::Link& link : scene.links) {
    const auto [larger, smaller] =
        std::minmax(scene.nodes[link.source].community, scene.nodes[link.target].community);
    if (smaller >= count && larger != smaller) ties[{smaller, larger}] += link.strength;
  }
  std::vector<double> strongest(scene.communities.size(), 0);
  for (const auto& [pair, strength] : ties) {
    if (strength <= strongest[pair.first]) continue;
    strongest[pair.first] = strength;
    scene.communities[pair.first].kinship = scene.communities[pair.second].kinship;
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

Scene compose_scene(const Graph& graph, const Detection& detection, const VertexNames& names,
                    Runtime& runtime, Scene::Kind kind) {
  const std::vector<Profile> profiles = profile_communities(graph, detection.partition, runtime);
  const Labels& community = detection.partition.community;
  const auto shown_name = [&](Vertex v) { return shorten(names(v), 1, kLongestName); };

  Scene scene;
  scene.community_count = profiles.size();
  scene.heading = {format_count(profiles.size(), "community", "communities"),
                   {describe_graph(graph, detection)}};
  const bool is_overview =
      graph.vertex_count() > (kind == Scene::Kind::kVertices ? kMostVerticesDrawn : 0);
  const std::size_t drawn =
      is_overview ? std::min(profiles.size(), kMostCommunitiesDrawn) : profiles.size();
  for (Label label = 0; label < drawn; ++label) {
    scene.communities.push_back(describe_community(
        detection.partition.number(label), profiles[label], shown_name(profiles[label].hub)));
  }

  const std::size_t related = std::min(drawn, kMostCommunitiesDrawn);
  const std::vector<Mass> between = mass_between(graph, community, related, runtime);
  if (is_overview) {
    scene.kind = Scene::Kind::kCommunities;
    add_community_nodes(scene);
    add_community_links(scene, graph, between);
    note_overview(scene, graph);
  } else {
    add_vertex_nodes(scene, graph, community, profiles, shown_name);
    add_edge_links(scene, graph, runtime);
  }
  add_kinship(scene, between, related, runtime);
  return scene;
}

}  // namespace flock::drawing
