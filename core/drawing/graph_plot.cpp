#include "core/drawing/graph_plot.h"

#include <utility>

#include "core/drawing/arrange.h"
#include "core/drawing/labels.h"
#include "core/drawing/legend.h"

namespace flock::drawing {
namespace {

constexpr double kMostPixelsPerUnit = 11;
constexpr double kLegendGap = 36;

/// The nodes on the page.
struct Stage {
  std::vector<Disc> discs;
  double pixels_per_unit = 1;
  Point size;
};

/// Scales the nodes to a page that grows with their number, and centres them in at least `least`.
Stage fit_to_page(const Scene& scene, std::vector<Disc> discs, Point top_left, Point least) {
  if (discs.empty()) return {.discs = {}, .size = {}};
  const Point margins = Point{2, 2} * (kCommunityMargin + 0.5);
  const Point extent = bounds(discs).size() + margins;
  const double root = std::sqrt(discs.size());
  const double side = std::clamp(540 + 26 * root, 700.0, std::max(1300.0, 1000 + 7 * root));
  const double scale = std::min({side / extent.x, 0.85 * side / extent.y, kMostPixelsPerUnit});
  for (Disc& disc : discs) disc = {disc.centre * scale, disc.radius * scale};
  const double spread = spread_for_labels(scene, discs);
  for (Disc& disc : discs) disc.centre = disc.centre * spread;

  const Box box = bounds(discs);
  const Point needed = box.size() + margins * (scale * spread);
  const Point size{std::max(needed.x, least.x), std::max(needed.y, least.y)};
  for (Disc& disc : discs) disc.centre += top_left + size * 0.5 - box.centre();
  return {std::move(discs), scale, size};
}

void draw_regions(Svg& svg, const Scene& scene, const Stage& stage) {
  std::vector<std::vector<Disc>> members(scene.communities.size());
  for (std::size_t i = 0; i < scene.nodes.size(); ++i) {
    members[scene.nodes[i].community].push_back(stage.discs[i]);
  }
  svg.open_group({{"class", "regions"}, {"fill-opacity", 0.13}});
  for (Label label = 0; label < members.size(); ++label) {
    if (members[label].size() < 2) continue;
    const Scene::Community& community = scene.communities[label];
    const auto corners = outline(members[label], kCommunityMargin * stage.pixels_per_unit);
    svg.shape("polygon", {{"points", point_list(corners)}, {"fill", community.marker.colour.fill}},
              community.tooltip);
  }
  svg.close_group();
}

/// Lines get paler as they crowd, so that they never become a solid patch.
double line_opacity(double lines, double clear_up_to) {
  return std::clamp(clear_up_to / std::max(lines, 1.0), 0.12, 1.0);
}

void draw_links(Svg& svg, const Scene& scene, const Stage& stage) {
  const auto is_cut = [&](const Scene::Link& link) { return scene.is_cut(link); };
  const auto is_weaker = [](const Scene::Link& link) { return link.strength < 1; };
  const bool is_overview = scene.kind == Scene::Kind::kCommunities;
  const bool varies = std::any_of(scene.links.begin(), scene.links.end(), is_weaker);
  const double thin = std::clamp(0.13 * stage.pixels_per_unit, 0.6, 1.4);
  const double swell = is_overview ? 9 : 3.2;
  const auto draw = [&](const Scene::Link& link, std::string_view colour) {
    const double width = varies ? thin * (0.6 + swell * std::pow(link.strength, 0.7)) : thin;
    svg.line(stage.discs[link.source].centre, stage.discs[link.target].centre,
             {{"stroke", colour}, {"stroke-width", width}}, link.tooltip);
  };

  const double cut = std::count_if(scene.links.begin(), scene.links.end(), is_cut);
  const double faint = 0.42 * line_opacity(std::sqrt(cut), 9);
  svg.open_group({{"class", "cut-edges"}, {"stroke-opacity", is_overview ? 0.55 : faint}});
  for (const Scene::Link& link : scene.links) {
    if (is_cut(link)) draw(link, kFaintInk);
  }
  svg.close_group();

  const double inside_per_node = (scene.links.size() - cut) / (scene.nodes.size() + 1);
  svg.open_group({{"class", "edges"}, {"stroke-opacity", 0.5 * line_opacity(inside_per_node, 3)}});
  for (const Scene::Link& link : scene.links) {
    const Label community = scene.nodes[link.source].community;
    if (!is_cut(link)) draw(link, scene.communities[community].marker.colour.stroke);
  }
  svg.close_group();
}

void draw_nodes(Svg& svg, const Scene& scene, const Stage& stage) {
  const double stroke_width = std::min(1.0, stage.pixels_per_unit / 5);
  svg.open_group({{"class", "nodes"}, {"stroke-width", stroke_width}});
  for (std::size_t i = 0; i < scene.nodes.size(); ++i) {
    const Scene::Node& node = scene.nodes[i];
    Marker marker = scene.communities[node.community].marker;
    if (node.is_hub) {
      marker.colour.stroke = kInk;
      svg.open_group({{"class", "hub"}, {"stroke-width", 2 * stroke_width}});
    }
    draw_marker(svg, marker, stage.discs[i], node.tooltip);
    if (node.is_hub) svg.close_group();
  }
  svg.close_group();
}

}  // namespace

std::string draw_graph(const Graph& graph, const Detection& detection, const Captions& captions,
                       std::int64_t seed, Runtime& runtime, Scene::Kind kind) {
  runtime.progress().phase = "drawing";
  const Scene scene = compose_scene(graph, detection, captions, runtime, kind);
  const Point heading = scene.heading.size();
  const Point legend = legend_size(scene);
  const Point top_left{kPageMargin, heading.y + 4};
  const Stage stage = fit_to_page(scene, arrange(scene, seed, runtime), top_left, {320, legend.y});

  const Point legend_corner = top_left + Point{stage.size.x + kLegendGap, 0};
  const Point page{std::max(heading.x, legend_corner.x + legend.x + kPageMargin),
                   top_left.y + stage.size.y + kPageMargin};
  Svg svg = scene.heading.start_page(page);
  draw_regions(svg, scene, stage);
  draw_links(svg, scene, stage);
  draw_nodes(svg, scene, stage);
  draw_labels(svg, scene, stage.discs, {{4, heading.y - 8}, {legend_corner.x - 4, page.y - 4}});
  draw_legend(svg, scene, legend_corner);
  return std::move(svg).finish();
}

}  // namespace flock::drawing
