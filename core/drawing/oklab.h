#pragma once

// Colours in Ottosson's Oklab space, where equal distances look about equally different.

#include <string>

namespace flock::drawing {

struct Oklab {
  double lightness;  ///< From 0 to 1.
  double a;
  double b;

  /// `hue` is a share of the full turn. The chroma is lowered until screens can show the colour.
  static Oklab from_hue(double lightness, double chroma, double hue);

  /// As "#rrggbb".
  [[nodiscard]] std::string code() const;
};

double distance(const Oklab& first, const Oklab& second);

}  // namespace flock::drawing
