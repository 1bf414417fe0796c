#include "core/drawing/atlas.h"

#include <algorithm>
#include <utility>

#include "core/drawing/arrange.h"
#include "core/drawing/atlas_selection.h"
#include "core/drawing/colouring.h"
#include "core/drawing/text.h"

namespace flock::drawing {
namespace {

constexpr std::size_t kMostListed = 8;

/// Scales the discs into one of radius 1, as if they reached at least `least` from their middle.
void fit_to_unit_disc(std::span<Disc> discs, double margin, double least) {
  const Disc ring = enclosing_disc(discs);
  const double scale = 1 / std::max(ring.radius + margin, least);
  for (Disc& disc : discs) disc = {(disc.centre - ring.centre) * scale, disc.radius * scale};
}

class AtlasMaker {
 public:
  AtlasMaker(Atlas& atlas, const Graph& graph, std::int64_t seed, Runtime& runtime)
      : atlas_(atlas), areas_(atlas.areas), graph_(graph), seed_(seed), runtime_(runtime) {}

  void run() && {
    for (Label a = 0; a < areas_.size(); ++a) {
      if (areas_[a].parent != kNoLabel) areas_[areas_[a].parent].parts.areas.push_back(a);
    }
    for (std::size_t cut = 0; cut < atlas_.cuts.size(); ++cut) {
      const auto ties = ties_between(graph_, atlas_.cuts[cut], areas_.size(), runtime_);
      profile_areas(cut, ties);
      if (cut < atlas_.maps.size()) draw_map(cut, ties);
      lay_out_parts(cut, ties);
    }
    pass_on_markers();
    add_edges();
    lay_out_members();
  }

 private:
  void profile_areas(std::size_t cut, std::span<const Tie> ties) {
    const Labels& labels = atlas_.cuts[cut];
    std::vector<Mass> volume(areas_.size() + 1, 0);
    std::vector<Mass> inside(areas_.size() + 1, 0);
    for (const auto [begin, end] : graph_.chunks()) {
      runtime_.checkpoint();
      for (Vertex v = begin; v < end; ++v) {
        volume[labels[v]] += graph_.volume(v);
        inside[labels[v]] += mass_inside(graph_, labels, v);
      }
    }
    using Ranking = std::vector<std::pair<Mass, Label>>;
    std::vector<Ranking> members(areas_.size());
    std::vector<Ranking> neighbours(areas_.size());
    for (Vertex m = 0; m < atlas_.members.size(); ++m) {
      runtime_.checkpoint_at(m);
      const Vertex v = atlas_.members[m].vertex;
      members[labels[v]].emplace_back(-mass_inside(graph_, labels, v), m);
    }
    for (const auto& [a, b, mass] : ties) {
      neighbours[a].emplace_back(-mass, b);
      neighbours[b].emplace_back(-mass, a);
    }
    const auto best_of = [](Ranking& ranking) {
      const auto end = ranking.begin() + std::min(ranking.size(), kMostListed);
      std::partial_sort(ranking.begin(), end, ranking.end());
      return std::span(ranking.begin(), end);
    };
    for (Label a = 0; a < areas_.size(); ++a) {
      Atlas::Area& area = areas_[a];
      if (area.cut != cut) continue;
      runtime_.checkpoint();
      area.inside = static_cast<double>(inside[a]) / std::max<Mass>(volume[a], 1);
      for (const auto& [mass, m] : best_of(members[a])) area.leaders.push_back(m);
      for (const auto& [mass, b] : best_of(neighbours[a]))
        area.neighbours.push_back({b, static_cast<double>(-mass) / (volume[a] - inside[a])});
    }
  }

  [[nodiscard]] std::vector<Vertex> sizes_in(const Atlas::Map& map) const {
    std::vector<Vertex> sizes;
    sizes.reserve(map.areas.size());
    for (const Label a : map.areas) sizes.push_back(areas_[a].size);
    return sizes;
  }

  /// Renumbers the ties by their areas' places in the map, and lays that out.
  void lay_out(Atlas::Map& map, std::vector<Tie>& ties) {
    const auto place = [&](Label a) -> Label {
      return std::ranges::lower_bound(map.areas, a) - map.areas.begin();
    };
    for (Tie& tie : ties) tie = {place(tie.a), place(tie.b), tie.mass};
    const Scene scene = bare_overview(sizes_in(map), ties, runtime_);
    map.discs = arrange(scene, seed_, runtime_);
    for (const Scene::Link& link : scene.links)
      map.links.push_back({map.areas[link.source], map.areas[link.target], link.strength});
  }

  void draw_map(std::size_t cut, std::vector<Tie> ties) {
    Atlas::Map& map = atlas_.maps[cut];
    std::vector<bool> is_in_cut(areas_.size() + 1, false);
    for (const Label a : atlas_.cuts[cut]) is_in_cut[a] = true;
    for (Label a = 0; a < areas_.size(); ++a) {
      if (is_in_cut[a]) map.areas.push_back(a);
    }
    lay_out(map, ties);
    if (cut + 1 < atlas_.maps.size()) return;
    const std::vector<Marker> markers = choose_markers(sizes_in(map), ties, runtime_);
    for (std::size_t i = 0; i < markers.size(); ++i) areas_[map.areas[i]].marker = markers[i];
  }

  /// Those of the areas in the cut before this one.
  void lay_out_parts(std::size_t cut, std::span<const Tie> ties) {
    constexpr double kSwell = 1.15;  // Parts need less room for their links than a whole map.
    std::vector<std::vector<Tie>> within(areas_.size());
    for (const Tie& tie : ties) {
      const Label parent = areas_[tie.a].parent;
      if (parent != kNoLabel && parent == areas_[tie.b].parent) within[parent].push_back(tie);
    }
    for (Label a = 0; a < areas_.size(); ++a) {
      Atlas::Map& parts = areas_[a].parts;
      if (areas_[a].cut + 1 != cut || parts.areas.empty()) continue;
      lay_out(parts, within[a]);
      for (Disc& disc : parts.discs) disc.radius *= kSwell;
      fit_to_unit_disc(parts.discs, 2, 0);
    }
  }

  /// A part has the colour of its answer, and a coarser area that of its largest part.
  void pass_on_markers() {
    const std::size_t answer_cut = atlas_.maps.size() - 1;
    for (Atlas::Area& area : areas_) {
      if (area.cut > answer_cut) area.marker = areas_[area.parent].marker;
    }
    for (std::size_t a = areas_.size(); a-- > 0;) {
      if (areas_[a].cut < answer_cut)
        areas_[a].marker = areas_[areas_[a].parts.areas.front()].marker;
    }
  }

  void add_edges() {
    std::vector<Vertex> vertices;
    Buffer<Vertex> place(graph_.vertex_count(), 0);
    for (const Atlas::Member& member : atlas_.members) {
      place[member.vertex] = vertices.size();
      vertices.push_back(member.vertex);
    }
    const Graph shown(graph_, vertices, place, runtime_);
    for (const auto& [source, end] : heaviest_edges(shown, kMostEdgesInAtlas, runtime_))
      atlas_.edges.push_back({source, shown.neighbour(end), shown.weight(end)});
  }

  void lay_out_members() {
    constexpr double kLeastReach = 7;  // So that a pair does not fill its area.
    const std::vector<double> radii = vertex_radii(graph_);
    std::vector<std::vector<Vertex>> members(areas_.size());
    std::vector<std::vector<Scene::Link>> links(areas_.size());
    std::vector<Vertex> place;
    for (const Atlas::Member& member : atlas_.members) {
      place.push_back(members[member.area].size());
      members[member.area].push_back(place.size() - 1);
    }
    for (const auto& [a, b, weight] : atlas_.edges) {
      const Label area = atlas_.members[a].area;
      if (area == atlas_.members[b].area) links[area].push_back({place[a], place[b], 1, {}});
    }
    for (Label a = 0; a < areas_.size(); ++a) {
      if (members[a].empty()) continue;
      runtime_.checkpoint();
      Scene scene;
      scene.is_dotted = atlas_.members.size() > kMostVerticesInDetail;
      scene.links = std::move(links[a]);
      for (const Vertex m : members[a])
        scene.nodes.push_back({0, radii[atlas_.members[m].vertex], false, {}, {}});
      std::vector<Disc> discs = arrange(scene, seed_, runtime_);
      fit_to_unit_disc(discs, kCommunityMargin, discs.size() > 1 ? kLeastReach : 0);
      for (const Vertex m : members[a]) atlas_.members[m].disc = discs[place[m]];
    }
  }

  Atlas& atlas_;
  std::vector<Atlas::Area>& areas_;
  const Graph& graph_;
  std::int64_t seed_;
  Runtime& runtime_;
};

std::vector<std::string> omissions_of(const Atlas& atlas, const Graph& graph,
                                      const Partition& partition, const Levels& levels) {
  std::vector<std::string> notes;
  const std::vector<Label>& answers = atlas.maps.back().areas;
  if (answers.size() < partition.sizes.size()) {
    std::size_t covered = 0;
    for (const Label a : answers) covered += atlas.areas[a].size;
    notes.push_back("The " + format_count(answers.size()) + " largest communities are here, with " +
                    format_count(covered) + " vertices; " +
                    format_count(partition.sizes.size() - answers.size(), "smaller one is",
                                 "smaller ones are") +
                    " left out.");
  }
  if (atlas.members.size() < graph.vertex_count()) {
    notes.push_back(
        "Of " + format_count(graph.vertex_count()) + " vertices, the " +
        format_count(atlas.members.size()) +
        " that lead their communities are here; the others are left out" +
        (atlas.areas.size() < levels.communities.size() ? ", as are the finest parts." : "."));
  }
  if (atlas.edges.size() < graph.edge_count()) {
    notes.push_back("Of " + format_count(graph.edge_count()) + " edges, " +
                    format_count(atlas.edges.size()) +
                    " are here. Sizes, links and traits count everything.");
  }
  return notes;
}

}  // namespace

Levels single_level(const Partition& partition) {
  Levels levels{.communities = {}, .leaf_of = partition.community};
  for (Label c = 0; c < partition.sizes.size(); ++c) {
    levels.communities.push_back({.number = partition.number(c),
                                  .parent = kNoLabel,
                                  .size = partition.sizes[c],
                                  .level = 0,
                                  .is_leaf = true,
                                  .is_answer = true});
  }
  return levels;
}

Atlas make_atlas(const Graph& graph, const Partition& partition, const Levels& levels,
                 std::int64_t seed, Runtime& runtime) {
  runtime.enter_phase("drawing");
  Atlas atlas = select_for_atlas(graph, partition, levels, runtime);
  AtlasMaker(atlas, graph, seed, runtime).run();
  atlas.omissions = omissions_of(atlas, graph, partition, levels);
  return atlas;
}

}  // namespace flock::drawing
