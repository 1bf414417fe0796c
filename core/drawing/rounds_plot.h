#pragma once

#include <string>

#include "core/detect.h"

namespace flock::drawing {

/// An SVG chart of modularity and the community count by round. It marks the best round, and the
/// final answer where that differs. The detection must have rounds.
std::string draw_rounds(const Graph& graph, const Detection& detection,
                        std::string_view title = {});

}  // namespace flock::drawing
