#pragma once

#include <string>
#include <vector>

#include "core/detect.h"
#include "core/drawing/svg.h"

namespace flock::drawing {

/// The lines at the top of a page.
struct Heading {
  std::string title;
  std::vector<std::string> notes;

  /// The room that it needs from the top left of the page, with margins.
  [[nodiscard]] Point size() const;

  /// Starts a page with this heading.
  [[nodiscard]] Svg start_page(Point page_size) const;
};

/// With the user's title, if there is one, above the heading's own.
Heading titled(Heading heading, std::string_view title);

/// As in "34 vertices, 78 edges, modularity 0.420".
std::string describe_graph(const Graph& graph, const Detection& detection);

}  // namespace flock::drawing
