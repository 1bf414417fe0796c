#include "core/drawing/legend.h"

#include "core/drawing/text.h"

namespace flock::drawing {
namespace {

constexpr double kRowPitch = 22;
constexpr double kWidestNumber = 130;
constexpr double kWidestHub = 150;
constexpr double kWidestName = 220;

std::span<const Scene::Community> listed(const Scene& scene) {
  const auto rows =
      std::span(scene.communities).first(std::min(scene.communities.size(), kMostLegendRows));
  // Lone vertices all look the same, so the first stands for the rest.
  const auto lone =
      std::find_if(rows.begin(), rows.end(), [](const auto& c) { return c.size == 1; });
  return {rows.begin(), lone == rows.end() ? lone : lone + 1};
}

std::string hub_label(const Scene::Community& community) {
  return shorten(community.hub, kTextSize, kWidestHub);
}

bool has_names(const Scene& scene) {
  return std::ranges::any_of(listed(scene), [](const auto& c) { return !c.name.empty(); });
}

std::string legend_text(const Scene& scene, const Scene::Community& community) {
  if (!community.name.empty()) return shorten(community.name, kTextSize, kWidestName);
  return (has_names(scene) ? "hub " : "") + hub_label(community);
}

std::string number_label(const Scene::Community& community) {
  return shorten(community.number, kTextSize, kWidestNumber);
}

/// Where the column after the numbers starts. A membership may have words in their place.
double text_column(const Scene& scene) {
  double widest = 18;
  for (const Scene::Community& community : listed(scene))
    widest = std::max(widest, text_width(number_label(community), kTextSize));
  return widest + 32;
}

bool has_cut_edges(const Scene& scene) {
  return scene.kind == Scene::Kind::kVertices &&
         std::any_of(scene.links.begin(), scene.links.end(),
                     [&](const Scene::Link& link) { return scene.is_cut(link); });
}

}  // namespace

Point legend_size(const Scene& scene) {
  if (scene.communities.empty()) return {};
  double widest_hub = 48;
  for (const Scene::Community& community : listed(scene)) {
    widest_hub = std::max(widest_hub, text_width(legend_text(scene, community), kTextSize));
  }
  const double widest_size = text_width(format_count(scene.communities.front().size), kTextSize);
  return {text_column(scene) + widest_hub + 16 + std::max(widest_size, 28.0),
          kRowPitch * (listed(scene).size() + 3.5)};
}

void draw_legend(Svg& svg, const Scene& scene, Point top_left) {
  if (scene.communities.empty()) return;
  const double width = legend_size(scene).x;
  const double column = text_column(scene);
  const Attribute muted{"fill", kMutedInk};
  const Attribute to_the_right{"text-anchor", "end"};
  Point row = top_left + Point{0, kRowPitch / 2};
  const auto cell = [&](double x, std::string_view text, Attributes attributes) {
    svg.text(row + Point{x, 0}, text, kTextSize, attributes);
  };

  svg.open_group({{"class", "legend"}});
  cell(column - 14, "#", {muted, to_the_right});
  cell(column, has_names(scene) ? "About" : "Hub", {muted});
  cell(width, "Size", {muted, to_the_right});
  svg.line(row + Point{0, 11}, row + Point{width, 11}, {{"stroke", kGridInk}});
  row.y += 3;
  for (Label label = 0; label < listed(scene).size(); ++label) {
    const Scene::Community& community = scene.communities[label];
    row.y += kRowPitch;
    draw_marker(svg, community.marker, {row + Point{7, 0}, 6}, community.tooltip);
    cell(column - 14, number_label(community), {muted, to_the_right});
    cell(column, legend_text(scene, community), {});
    cell(width, format_count(community.size), {to_the_right});
  }
  if (const std::size_t more = scene.community_count - listed(scene).size(); more > 0) {
    row.y += kRowPitch;
    cell(0, "and " + format_count(more) + " more", {muted});
  }
  if (has_cut_edges(scene)) {
    row.y += 1.4 * kRowPitch;
    svg.line(row, row + Point{column - 14, 0}, {{"stroke", kFaintInk}, {"opacity", 0.5}});
    cell(column, "cut edge", {muted});
  }
  svg.close_group();
}

}  // namespace flock::drawing
