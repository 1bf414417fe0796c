#pragma once

#include <array>
#include <string_view>

namespace flock::drawing {

inline constexpr std::string_view kPaper = "#ffffff";
inline constexpr std::string_view kInk = "#1f2328";
inline constexpr std::string_view kMutedInk = "#59636e";
inline constexpr std::string_view kFaintInk = "#8c959f";
inline constexpr std::string_view kGridInk = "#e4e8ec";

inline constexpr double kPageMargin = 24;
inline constexpr double kTextSize = 12;

struct Colour {
  std::string_view fill;
  std::string_view stroke;  ///< A darker shade, for lines on white.
  std::string_view text;    ///< Legible on the fill.
};

/// Okabe and Ito's colours, which stay distinct under the common kinds of colour blindness.
inline constexpr std::array<Colour, 7> kPalette{{
    {"#0072b2", "#005a8d", kPaper},
    {"#e69f00", "#b37b00", kInk},
    {"#009e73", "#007a59", kPaper},
    {"#cc79a7", "#a8507f", kInk},
    {"#56b4e9", "#2a8cc4", kInk},
    {"#d55e00", "#a84a00", kPaper},
    {"#f0e442", "#a89e12", kInk},
}};

}  // namespace flock::drawing
