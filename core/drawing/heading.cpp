#include "core/drawing/heading.h"

#include "core/drawing/style.h"
#include "core/drawing/text.h"

namespace flock::drawing {
namespace {

constexpr double kTitleSize = 18;
constexpr double kNoteSize = 13;
constexpr double kNotePitch = 19;
constexpr double kFirstNoteY = kPageMargin + 30;

}  // namespace

Point Heading::size() const {
  double width = text_width(title, kTitleSize * 1.1);
  for (const std::string& note : notes) width = std::max(width, text_width(note, kNoteSize));
  return {width + 2 * kPageMargin, kFirstNoteY + kNotePitch * notes.size()};
}

Svg Heading::start_page(Point page_size) const {
  std::string description = title;
  for (const std::string& note : notes) description.append(". ").append(note);
  Svg svg(page_size, description);
  svg.text({kPageMargin, kPageMargin + 7}, title, kTitleSize, {{"font-weight", "bold"}});
  for (std::size_t line = 0; line < notes.size(); ++line) {
    svg.text({kPageMargin, kFirstNoteY + kNotePitch * line}, notes[line], kNoteSize,
             {{"fill", kMutedInk}});
  }
  return svg;
}

Heading titled(Heading heading, std::string_view title) {
  constexpr double kWidestTitle = 1100;
  if (title.empty()) return heading;
  heading.notes.front() = heading.title + "; " + heading.notes.front();
  heading.title = shorten(title, kTitleSize, kWidestTitle);
  return heading;
}

std::string describe_graph(const Graph& graph, const Detection& detection) {
  std::string text = format_count(graph.vertex_count(), "vertex", "vertices") + ", " +
                     format_count(graph.edge_count(), "edge", "edges");
  if (detection.modularity) text += ", modularity " + format_fixed(*detection.modularity, 3);
  return text;
}

}  // namespace flock::drawing
