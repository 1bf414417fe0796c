#include "core/drawing/oklab.h"

#include <array>
#include <numbers>
#include <string_view>

#include "core/drawing/geometry.h"

namespace flock::drawing {
namespace {

std::array<double, 3> linear_rgb(const Oklab& colour) {
  const auto cone = [&](double from_a, double from_b) {
    const double root = colour.lightness + from_a * colour.a + from_b * colour.b;
    return root * root * root;
  };
  const double l = cone(0.3963377774, 0.2158037573);
  const double m = cone(-0.1055613458, -0.0638541728);
  const double s = cone(-0.0894841775, -1.2914855480);
  return {4.0767416621 * l - 3.3077115913 * m + 0.2309699292 * s,
          -1.2684380046 * l + 2.6097574011 * m - 0.3413193965 * s,
          -0.0041960863 * l - 0.7034186147 * m + 1.7076147010 * s};
}

}  // namespace

Oklab Oklab::from_hue(double lightness, double chroma, double hue) {
  const Point towards = direction(2 * std::numbers::pi * hue);
  for (; chroma > 0.01; chroma *= 0.95) {
    const Oklab colour{lightness, chroma * towards.x, chroma * towards.y};
    const auto rgb = linear_rgb(colour);
    if (std::all_of(rgb.begin(), rgb.end(), [](double c) { return c >= 0 && c <= 1; }))
      return colour;
  }
  return {lightness, 0, 0};
}

std::string Oklab::code() const {
  constexpr std::string_view kDigits = "0123456789abcdef";
  std::string code = "#";
  for (const double linear : linear_rgb(*this)) {
    const double encoded =
        linear < 0.0031308 ? 12.92 * linear : 1.055 * std::pow(linear, 1 / 2.4) - 0.055;
    const long level = std::lround(255 * std::clamp(encoded, 0.0, 1.0));
    code.append({kDigits[level / 16], kDigits[level % 16]});
  }
  return code;
}

double distance(const Oklab& first, const Oklab& second) {
  return std::hypot(first.lightness - second.lightness, first.a - second.a, first.b - second.b);
}

}  // namespace flock::drawing
