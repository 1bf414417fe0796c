#include "core/drawing/labels.h"

#include <array>
#include <numeric>
#include <optional>

#include "core/drawing/text.h"

namespace flock::drawing {
namespace {

constexpr double kLeastFontSize = 8.5;
constexpr double kPlainLabelSize = 10;
constexpr double kWidestLabel = 140;
constexpr std::size_t kMostHubLabels = 42;
constexpr std::size_t kMostPlainLabels = 150;

/// From the node towards its label, the clearest first.
constexpr std::array<Point, 8> kLabelSides{
    {{0, -1}, {0, 1}, {1, 0}, {-1, 0}, {1, -1}, {-1, -1}, {1, 1}, {-1, 1}}};

/// Finds room for labels, first come first served. They never overlap or leave the frame.
class LabelPlacer {
 public:
  LabelPlacer(std::span<const Disc> nodes, const Box& frame) : nodes_(nodes), frame_(frame) {}

  /// Takes the least crowded place beside a node. Only a hub's label may cover other nodes.
  std::optional<Box> place(std::size_t node, Point size, bool is_hub) {
    std::optional<Box> best;
    double least = is_hub ? std::numeric_limits<double>::max() : 0.5;
    for (const Point& side : kLabelSides) {
      const Point touch = nodes_[node].centre + side * ((nodes_[node].radius + 1.5) / length(side));
      const Box box = Box::around(touch + Point{side.x * size.x, side.y * size.y} * 0.5, size);
      if (!is_free(box)) continue;
      const double cost = crowding(box, node);
      if (cost >= least) continue;
      least = cost;
      best = box;
    }
    if (best) taken_.push_back(*best);
    return best;
  }

  /// Takes the first of these places that is free, whatever nodes lie there.
  std::optional<Box> place_at(std::initializer_list<Point> centres, Point size) {
    for (const Point centre : centres) {
      if (is_free(Box::around(centre, size))) return taken_.emplace_back(Box::around(centre, size));
    }
    return std::nullopt;
  }

 private:
  [[nodiscard]] bool is_free(const Box& box) const {
    const auto collides = [&](const Box& other) { return box.overlaps(other); };
    return frame_.contains(box) && std::none_of(taken_.begin(), taken_.end(), collides);
  }

  /// One for each node that the box covers, and less for each that it might be taken to name.
  [[nodiscard]] double crowding(const Box& box, std::size_t own_node) const {
    double cost = 0;
    for (std::size_t node = 0; node < nodes_.size(); ++node) {
      const Disc& disc = nodes_[node];
      if (node == own_node || !box.overlaps(Disc{disc.centre, disc.radius + 5})) continue;
      cost += box.overlaps(disc) ? 1 : 0.3;
    }
    return cost;
  }

  std::span<const Disc> nodes_;
  Box frame_;
  std::vector<Box> taken_;
};

/// The size at which the name fits on the disc.
double size_on_disc(const Scene::Node& node, const Disc& disc) {
  const double ems = std::hypot(text_width(node.name, node.is_hub ? 1.1 : 1), 0.7);
  return std::min({1.9 * disc.radius / ems, 1.25 * disc.radius, node.is_hub ? 17.0 : 13.0});
}

bool all_fit_on_discs(const Scene& scene, std::span<const Disc> discs) {
  return std::equal(scene.nodes.begin(), scene.nodes.end(), discs.begin(),
                    [](const auto& node, const Disc& disc) {
                      return size_on_disc(node, disc) >= kLeastFontSize;
                    });
}

/// The name's phrases, as many as fit the width. The first is shortened if it must be.
std::string name_within(std::string_view name, double font_size, double width) {
  while (text_width(name, font_size) > width && name.rfind(", ") != std::string_view::npos)
    name = name.substr(0, name.rfind(", "));
  return shorten(name, font_size, width);
}

/// Each disc of an overview gets its number if that fits, and below it its name or hub.
void label_communities(Svg& svg, const Scene& scene, std::span<const Disc> discs) {
  for (std::size_t i = 0; i < discs.size(); ++i) {
    Scene::Node node = scene.nodes[i];
    const double width = 2 * std::sqrt(std::max(discs[i].radius * discs[i].radius - 11 * 11, 0.0));
    if (width > 50) node.name = shorten(node.name, kPlainLabelSize, 0.8 * width);
    const double size = size_on_disc(node, discs[i]);
    if (size < kLeastFontSize) continue;
    const Scene::Community& community = scene.communities[i];
    const Attribute ink{"fill", community.marker.colour.text};
    Point at = discs[i].centre;
    // A bare number would be taken for the size.
    std::string text =
        (community.hub.find_first_of("0123456789") == 0 ? "hub " : "") + community.hub;
    if (!community.name.empty())
      text = name_within(community.name, kPlainLabelSize, std::max(width, 50.0));
    if ((i < kMostLegendRows || !community.name.empty()) &&
        text_width(text, kPlainLabelSize) <= width) {
      svg.text(at + Point{0, 8}, text, kPlainLabelSize, {ink});
      at.y -= 6;
    }
    svg.text(at, node.name, size, {ink, {"font-weight", i < kMostLegendRows ? "bold" : "normal"}});
  }
}

void label_on_discs(Svg& svg, const Scene& scene, std::span<const Disc> discs) {
  for (std::size_t i = 0; i < discs.size(); ++i) {
    const Scene::Node& node = scene.nodes[i];
    svg.text(discs[i].centre, node.name, size_on_disc(node, discs[i]),
             {{"fill", scene.communities[node.community].marker.colour.text},
              {"font-weight", node.is_hub ? "bold" : "normal"}});
  }
}

/// Whether the community is one that a reader looks for, unlike the pairs and triples around them.
bool is_main_group(const Scene& scene, Label c) {
  constexpr Vertex kLargestToLeast = 8;
  constexpr Vertex kSizeable = 100;  // One in so many vertices.
  const Vertex size = scene.communities[c].size;
  return c < kMostHubLabels && (size * kLargestToLeast >= scene.communities.front().size ||
                                (size > 5 && size * kSizeable >= scene.nodes.size()));
}

bool leads(const Scene& scene, const Scene::Node& node) {
  return node.is_hub && is_main_group(scene, node.community);
}

/// The hubs of the main groups, then their other nodes from the largest down, then the rest.
std::vector<std::size_t> nodes_worth_naming(const Scene& scene) {
  std::vector<std::size_t> order(scene.nodes.size());
  std::iota(order.begin(), order.end(), 0);
  const auto rank = [&](std::size_t i) {
    const Scene::Node& node = scene.nodes[i];
    const std::size_t tier = kMostHubLabels + (is_main_group(scene, node.community) ? 0 : 1);
    return std::pair(leads(scene, node) ? node.community : tier, -node.radius);
  };
  std::stable_sort(order.begin(), order.end(), [&](auto a, auto b) { return rank(a) < rank(b); });
  // In a large picture, only the few most prominent are worth the clutter.
  if (order.size() > kMostPlainLabels) order.resize(kMostHubLabels);
  return order;
}

/// A name goes on a large community, and above or below a small one.
void label_regions(Svg& svg, const Scene& scene, std::span<const Disc> discs, LabelPlacer& placer) {
  constexpr double kSize = 14;
  std::vector<Box> regions(std::min(scene.communities.size(), kMostHubLabels));
  for (std::size_t i = 0; i < discs.size(); ++i) {
    if (scene.nodes[i].community < regions.size())
      regions[scene.nodes[i].community].include(discs[i]);
  }
  for (Label c = 0; c < regions.size(); ++c) {
    if (scene.communities[c].name.empty() || !is_main_group(scene, c)) continue;
    const std::string text = name_within(scene.communities[c].name, 1.1 * kSize,
                                         std::max(kWidestLabel, regions[c].size().x));
    const Point middle = regions[c].centre();
    const Point up{0, regions[c].size().y / 2 + kSize};
    const Point first = discs.size() > kMostPlainLabels ? middle : middle - up;
    if (const auto box = placer.place_at({first, middle - up, middle + up},
                                         {text_width(text, 1.1 * kSize), 1.2 * kSize})) {
      svg.text(box->centre(), text, kSize, {{"font-weight", "bold"}});
    }
  }
}

void label_beside_discs(Svg& svg, const Scene& scene, LabelPlacer& placer) {
  for (const std::size_t i : nodes_worth_naming(scene)) {
    const Scene::Node& node = scene.nodes[i];
    const bool is_bold = leads(scene, node) && scene.communities[node.community].name.empty();
    const double size = is_bold ? 13 : kPlainLabelSize;
    const std::string text = shorten(node.name, size, kWidestLabel);
    const Point room{text_width(text, is_bold ? 1.1 * size : size) + 2, 1.1 * size};
    if (const auto box = placer.place(i, room, leads(scene, node))) {
      svg.text(box->centre(), text, size, {{"font-weight", is_bold ? "bold" : "normal"}});
    }
  }
}

void label_vertices(Svg& svg, const Scene& scene, std::span<const Disc> discs, const Box& frame) {
  const bool fit_on_discs = all_fit_on_discs(scene, discs);
  if (fit_on_discs) label_on_discs(svg, scene, discs);
  if (fit_on_discs &&
      std::ranges::all_of(scene.communities, [](const auto& c) { return c.name.empty(); }))
    return;
  svg.open_group({{"stroke", kPaper},
                  {"stroke-width", 3},
                  {"stroke-opacity", 0.85},
                  {"stroke-linejoin", "round"},
                  {"paint-order", "stroke"}});
  LabelPlacer placer(discs, frame);
  label_regions(svg, scene, discs, placer);
  if (!fit_on_discs) label_beside_discs(svg, scene, placer);
  svg.close_group();
}

}  // namespace

double spread_for_labels(const Scene& scene, std::span<const Disc> discs) {
  if (scene.kind == Scene::Kind::kCommunities || discs.size() > kMostPlainLabels ||
      all_fit_on_discs(scene, discs))
    return 1;
  double width = 0;
  for (const Scene::Node& node : scene.nodes) width += text_width(node.name, kPlainLabelSize);
  return std::clamp(0.8 + width / discs.size() / 110, 1.0, 1.4);
}

void draw_labels(Svg& svg, const Scene& scene, std::span<const Disc> discs, const Box& frame) {
  // The pointer passes through labels to the tooltips beneath.
  svg.open_group({{"class", "labels"}, {"text-anchor", "middle"}, {"pointer-events", "none"}});
  if (scene.kind == Scene::Kind::kCommunities) {
    label_communities(svg, scene, discs);
  } else {
    label_vertices(svg, scene, discs, frame);
  }
  svg.close_group();
}

}  // namespace flock::drawing
