// A few communities get the palette's colours, in the order of their kinship. More of them get a
// hue each. Related ones are also drawn side by side, so from the largest down, each takes the tone
// and the shape that set it apart best from those that are tied to it and near it in hue.

#include "core/drawing/colouring.h"

#include <array>
#include <numeric>
#include <vector>

#include "core/drawing/kinship.h"
#include "core/drawing/oklab.h"
#include "core/drawing/scene.h"

namespace flock::drawing {
namespace {

struct Tone {
  double lightness;
  double chroma;
};

constexpr std::array<Tone, 4> kTones{{{0.64, 0.16}, {0.77, 0.14}, {0.50, 0.14}, {0.87, 0.09}}};
constexpr std::array kShapes{Shape::kCircle, Shape::kSquare, Shape::kDiamond, Shape::kHexagon};
constexpr double kHueOfLargest = 0.70;  // Blue.

/// By community, its ties to those before it.
using TiesToLarger = std::vector<std::vector<Tie>>;

/// How far each one's hue is from the largest one's, in [0, 1). Beyond the first few hundred each
/// goes with a larger one that it is tied to. Those without ties are scattered.
std::vector<double> turns_by_kinship(std::span<const Vertex> sizes, const TiesToLarger& ties,
                                     std::span<const double> boundary, Runtime& runtime) {
  constexpr double kGoldenTurn = 0.381966;
  std::vector<double> turns(sizes.size());
  for (Label c = 0; c < turns.size(); ++c) turns[c] = std::fmod(c * kGoldenTurn, 1);

  std::vector<Label> linked;
  std::vector<Label> place(boundary.size());
  std::vector<double> linked_sizes;
  for (Label c = 0; c < boundary.size(); ++c) {
    if (boundary[c] == 0) continue;
    place[c] = linked.size();
    linked.push_back(c);
    linked_sizes.push_back(sizes[c]);
  }
  std::vector<Mass> table(linked.size() * linked.size(), 0);
  for (const Label c : linked) {
    for (const auto& [a, b, mass] : ties[c])
      table[place[a] * linked.size() + place[b]] = table[place[b] * linked.size() + place[a]] =
          mass;
  }
  const std::vector<double> places = places_by_kinship(table, linked_sizes, runtime);
  for (const Label c : linked) turns[c] = places[place[c]];
  for (Label c = boundary.size(); c < turns.size(); ++c) {
    if (!ties[c].empty()) turns[c] = turns[std::ranges::max(ties[c], {}, &Tie::mass).a];
  }
  const double first = turns.front();
  for (double& turn : turns) turn = turn - first - std::floor(turn - first);
  return turns;
}

void use_palette(std::span<Marker> markers, std::span<const double> turns) {
  const std::size_t count = turns.size();
  // The palette's places around the colour circle, from its blue.
  constexpr std::array<std::size_t, kPalette.size()> kByHue{0, 3, 5, 1, 6, 2, 4};
  std::vector<std::size_t> order(count);
  std::iota(order.begin(), order.end(), 0);
  std::stable_sort(order.begin(), order.end(), [&](auto a, auto b) { return turns[a] < turns[b]; });
  auto next = order.begin();
  for (const std::size_t colour : kByHue) {
    if (colour >= count) continue;
    markers[*next++] = circle_in(kPalette[colour]);
  }
}

template <std::size_t N>
std::size_t least_of(const std::array<double, N>& costs) {
  return std::min_element(costs.begin(), costs.end()) - costs.begin();
}

void use_hues(std::span<Marker> markers, std::span<const double> turns, const TiesToLarger& ties,
              std::span<const double> boundary, Runtime& runtime) {
  constexpr double kPlainlyDifferent = 0.1;  // In Oklab.
  std::vector<Oklab> fills;
  std::vector<std::pair<Label, double>> nearness;
  for (Label c = 0; c < turns.size(); ++c) {
    runtime.checkpoint();
    const double hue = kHueOfLargest + turns[c];
    std::array<Oklab, kTones.size()> choices{};
    std::array<double, kTones.size()> tone_costs{};
    for (std::size_t t = 0; t < kTones.size(); ++t) {
      choices[t] = Oklab::from_hue(kTones[t].lightness, kTones[t].chroma, hue);
      tone_costs[t] = 0.002 * t * t;
    }
    // The legend puts the largest side by side, wherever they lie.
    nearness.clear();
    for (Label other = 0; other < c && c < boundary.size(); ++other)
      nearness.emplace_back(other, c < kMostLegendRows ? 0.2 : 0.01);
    for (const Tie& tie : ties[c])
      nearness.emplace_back(tie.a, c < boundary.size() ? std::sqrt(tie.mass / boundary[c]) : 1);
    const auto likeness = [&](const Oklab& colour, std::size_t other) {
      const double apart = distance(colour, fills[other]) / kPlainlyDifferent;
      return std::exp(-2 * apart * apart);
    };
    for (const auto& [other, weight] : nearness) {
      for (std::size_t t = 0; t < kTones.size(); ++t)
        tone_costs[t] += weight * likeness(choices[t], other);
    }
    const std::size_t tone = least_of(tone_costs);
    fills.push_back(choices[tone]);

    Marker& marker = markers[c];
    const double lightness = kTones[tone].lightness;
    marker.colour = {fills.back().code(), Oklab::from_hue(0.8 * lightness, 0.13, hue).code(),
                     lightness < 0.6 ? kPaper : kInk};
    std::array<double, kShapes.size()> shape_costs{0, 1e-3, 2e-3, 3e-3};
    for (const auto& [other, weight] : nearness) {
      shape_costs[static_cast<std::size_t>(markers[other].shape)] +=
          weight * likeness(fills.back(), other);
    }
    marker.shape = kShapes[least_of(shape_costs)];
  }
}

}  // namespace

std::vector<Marker> choose_markers(std::span<const Vertex> sizes, std::span<const Tie> ties,
                                   Runtime& runtime) {
  std::vector<Marker> markers(sizes.size());
  sizes = sizes.first(std::ranges::count_if(sizes, [](Vertex size) { return size > 1; }));
  if (sizes.empty()) return markers;
  TiesToLarger to_larger(sizes.size());
  std::vector<double> boundary(std::min(sizes.size(), kMostCommunitiesDrawn), 0);
  for (const Tie& tie : ties) {
    if (tie.b < sizes.size()) to_larger[tie.b].push_back(tie);
    if (tie.b >= boundary.size()) continue;
    boundary[tie.a] += tie.mass;
    boundary[tie.b] += tie.mass;
  }
  const std::vector<double> turns = turns_by_kinship(sizes, to_larger, boundary, runtime);
  if (sizes.size() <= kPalette.size()) {
    use_palette(markers, turns);
  } else {
    use_hues(markers, turns, to_larger, boundary, runtime);
  }
  return markers;
}

}  // namespace flock::drawing
