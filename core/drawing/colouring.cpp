// A few communities get the palette's colours, in the order of their kinship. More of them get a
// hue each. Related ones are also drawn side by side, so from the largest down, each takes the tone
// and the shape that set it apart best from those that are near it on the page and in hue.

#include "core/drawing/colouring.h"

#include <array>
#include <numeric>
#include <vector>

#include "core/drawing/oklab.h"

namespace flock::drawing {
namespace {

struct Tone {
  double lightness;
  double chroma;
};

constexpr std::array<Tone, 4> kTones{{{0.64, 0.16}, {0.77, 0.14}, {0.50, 0.14}, {0.87, 0.09}}};
constexpr std::array kShapes{Shape::kCircle, Shape::kSquare, Shape::kDiamond, Shape::kHexagon};
constexpr double kHueOfLargest = 0.70;  // Blue.

std::vector<Disc> community_rings(const Scene& scene, std::span<const Disc> discs) {
  std::vector<std::vector<Disc>> members(scene.communities.size());
  for (std::size_t i = 0; i < discs.size(); ++i) {
    members[scene.nodes[i].community].push_back(discs[i]);
  }
  std::vector<Disc> rings(members.size());
  std::transform(members.begin(), members.end(), rings.begin(), enclosing_disc);
  return rings;
}

/// How far the community's hue is from the largest one's, in [0, 1).
double turn_of(const Scene& scene, std::size_t community) {
  const double turn = scene.communities[community].kinship - scene.communities[0].kinship;
  return turn - std::floor(turn);
}

void use_palette(Scene& scene, std::size_t count) {
  // The palette's places around the colour circle, from its blue.
  constexpr std::array<std::size_t, kPalette.size()> kByHue{0, 3, 5, 1, 6, 2, 4};
  std::vector<std::size_t> order(count);
  std::iota(order.begin(), order.end(), 0);
  std::stable_sort(order.begin(), order.end(),
                   [&](auto a, auto b) { return turn_of(scene, a) < turn_of(scene, b); });
  auto next = order.begin();
  for (const std::size_t colour : kByHue) {
    if (colour >= count) continue;
    scene.communities[*next++].marker = circle_in(kPalette[colour]);
  }
}

template <std::size_t N>
std::size_t least_of(const std::array<double, N>& costs) {
  return std::min_element(costs.begin(), costs.end()) - costs.begin();
}

void use_hues(Scene& scene, std::size_t count, std::span<const Disc> rings, Runtime& runtime) {
  constexpr double kPlainlyDifferent = 0.1;  // In Oklab.
  // Areas are compared best as discs, and tiny shapes all look alike.
  const bool has_shapes =
      scene.kind == Scene::Kind::kVertices && scene.nodes.size() <= kMostVerticesInDetail;
  std::vector<Oklab> fills;
  for (std::size_t c = 0; c < count; ++c) {
    runtime.checkpoint();
    const double hue = kHueOfLargest + turn_of(scene, c);
    std::array<Oklab, kTones.size()> choices{};
    std::array<double, kTones.size()> tone_costs{};
    for (std::size_t t = 0; t < kTones.size(); ++t) {
      choices[t] = Oklab::from_hue(kTones[t].lightness, kTones[t].chroma, hue);
      tone_costs[t] = 0.002 * t * t;
    }
    // The legend puts the largest side by side, wherever they lie.
    const auto nearness = [&](std::size_t other) {
      const double ratio = (rings[c].radius + rings[other].radius + 6) /
                           (length(rings[c].centre - rings[other].centre) + 1e-9);
      return std::pow(std::min(ratio, 1.0), 4) + (c < kMostLegendRows ? 0.2 : 0);
    };
    const auto likeness = [&](const Oklab& colour, std::size_t other) {
      const double apart = distance(colour, fills[other]) / kPlainlyDifferent;
      return std::exp(-2 * apart * apart);
    };
    const std::size_t compared = std::min(c, kMostCommunitiesDrawn);
    for (std::size_t other = 0; other < compared; ++other) {
      const double near = nearness(other);
      for (std::size_t t = 0; t < kTones.size(); ++t)
        tone_costs[t] += near * likeness(choices[t], other);
    }
    const std::size_t tone = least_of(tone_costs);
    fills.push_back(choices[tone]);

    Marker& marker = scene.communities[c].marker;
    const double lightness = kTones[tone].lightness;
    marker.colour = {fills.back().code(), Oklab::from_hue(0.8 * lightness, 0.13, hue).code(),
                     lightness < 0.6 ? kPaper : kInk};
    if (!has_shapes) continue;
    std::array<double, kShapes.size()> shape_costs{0, 1e-3, 2e-3, 3e-3};
    for (std::size_t other = 0; other < compared; ++other) {
      shape_costs[static_cast<std::size_t>(scene.communities[other].marker.shape)] +=
          nearness(other) * likeness(fills.back(), other);
    }
    marker.shape = kShapes[least_of(shape_costs)];
  }
}

}  // namespace

void choose_markers(Scene& scene, std::span<const Disc> discs, Runtime& runtime) {
  const std::size_t count = std::count_if(scene.communities.begin(), scene.communities.end(),
                                          [](const auto& community) { return community.size > 1; });
  if (count <= kPalette.size()) return use_palette(scene, count);
  use_hues(scene, count, community_rings(scene, discs), runtime);
}

}  // namespace flock::drawing
