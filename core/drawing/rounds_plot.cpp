#include "core/drawing/rounds_plot.h"

#include <functional>
#include <set>
#include <utility>

#include "core/drawing/axis.h"
#include "core/drawing/heading.h"
#include "core/drawing/markers.h"
#include "core/drawing/text.h"

namespace flock::drawing {
namespace {

constexpr double kChartLeft = 84;
constexpr double kChartRight = 820;
constexpr double kPanelHeight = 190;
constexpr double kPanelSpacing = 66;
constexpr std::size_t kMostDots = 60;
constexpr Colour kBestColour = kPalette[5];

/// One quantity by round.
struct Series {
  std::string name;
  Colour colour;
  std::function<double(const Round&)> value;
  std::function<std::string(double)> format;
  double answer;  ///< The value for the final partition.
  Axis axis;
};

struct Panel {
  double top;
  const Axis& rounds;
  const Axis& values;

  [[nodiscard]] double bottom() const { return top + kPanelHeight; }
  [[nodiscard]] double x(double round) const {
    return kChartLeft + (kChartRight - kChartLeft) * rounds.share(round);
  }
  [[nodiscard]] double y(double value) const {
    return bottom() - kPanelHeight * values.share(value);
  }
};

Series modularity_series(const Detection& detection) {
  const auto value = [](const Round& round) { return round.modularity.value_or(0); };
  const double answer = detection.modularity.value_or(0);
  double low = std::min(0.0, answer);
  double high = std::max(0.0, answer);
  for (const Round& round : detection.rounds) {
    low = std::min(low, value(round));
    high = std::max(high, value(round));
  }
  const auto format = [](double modularity) { return format_fixed(modularity, 3); };
  return {"Modularity", kPalette[0], value, format, answer, Axis::linear(low, high * 1.04, 0.01)};
}

Series community_series(const Detection& detection) {
  const auto value = [](const Round& round) { return static_cast<double>(round.communities); };
  const auto format = [](double count) { return format_count(static_cast<std::size_t>(count)); };
  const auto answer = static_cast<double>(detection.partition.sizes.size());
  const double most = std::max(answer, value(detection.rounds.back()));
  // The count runs up to the number of vertices, which would flatten the rounds that matter.
  const bool wide = most > 20 * std::min(answer, value(detection.rounds[detection.best_round]));
  return {
      wide ? "Communities (log scale)" : "Communities",         kPalette[2], value, format, answer,
      wide ? Axis::logarithmic(most) : Axis::linear(0, most, 1)};
}

/// Every round, or as many evenly spread ones as the chart can show, and always the best.
std::vector<std::size_t> rounds_to_show(const Detection& detection) {
  constexpr std::size_t kMostPoints = 400;
  const std::size_t last = detection.rounds.size() - 1;
  std::set<std::size_t> shown{detection.best_round};
  for (std::size_t point = 0; point <= kMostPoints; ++point) {
    shown.insert(point * last / kMostPoints);
  }
  return {shown.begin(), shown.end()};
}

void draw_grid(Svg& svg, const Panel& panel) {
  for (const auto& [value, label] : panel.values.ticks()) {
    const double y = panel.y(value);
    svg.line({kChartLeft, y}, {kChartRight, y}, {{"stroke", kGridInk}});
    svg.text({kChartLeft - 10, y}, label, kTextSize, {{"text-anchor", "end"}, {"fill", kMutedInk}});
  }
  svg.line({kChartLeft, panel.bottom()}, {kChartRight, panel.bottom()}, {{"stroke", kFaintInk}});
  for (const auto& [round, label] : panel.rounds.ticks()) {
    const Point foot{panel.x(round), panel.bottom()};
    svg.line(foot, foot + Point{0, 4}, {{"stroke", kFaintInk}});
    svg.text(foot + Point{0, 14}, label, kTextSize,
             {{"text-anchor", "middle"}, {"fill", kMutedInk}});
  }
}

/// Draws a line of the key at the right of the panel's name, ending at `right`. Returns its start.
double draw_key_text(Svg& svg, const Panel& panel, double right, const std::string& text) {
  const double left = right - text_width(text, kTextSize);
  svg.text({left, panel.top - 16}, text, kTextSize);
  return left;
}

void mark_best_and_answer(Svg& svg, const Panel& panel, const Series& series,
                          const Detection& detection) {
  const double key_y = panel.top - 16;
  const double best = series.value(detection.rounds[detection.best_round]);
  double left = kChartRight;
  if (series.format(series.answer) != series.format(best)) {
    const double y = panel.y(series.answer);
    left = draw_key_text(svg, panel, left, "final answer: " + series.format(series.answer));
    svg.open_group({{"class", "answer"}, {"stroke", kInk}, {"stroke-dasharray", "5 3"}});
    svg.line({kChartLeft, y}, {kChartRight, y});
    svg.line({left - 27, key_y}, {left - 6, key_y});
    svg.close_group();
    left -= 40;
  }
  const double x = panel.x(detection.best_round);
  left = draw_key_text(
      svg, panel, left,
      "best round (" + format_count(detection.best_round) + "): " + series.format(best));
  svg.open_group({{"class", "best"}});
  svg.line({x, panel.top}, {x, panel.bottom()}, {{"stroke", kBestColour.fill}, {"opacity", 0.5}});
  draw_marker(svg, circle_in(kBestColour), {{x, panel.y(best)}, 5});
  draw_marker(svg, circle_in(kBestColour), {{left - 11, key_y}, 5});
  svg.close_group();
}

void draw_series(Svg& svg, const Panel& panel, const Series& series, const Detection& detection) {
  svg.text({kChartLeft, panel.top - 16}, series.name, 13, {{"font-weight", "bold"}});
  draw_grid(svg, panel);
  std::vector<Point> points;
  for (const std::size_t round : rounds_to_show(detection)) {
    points.push_back({panel.x(round), panel.y(series.value(detection.rounds[round]))});
  }
  svg.shape("polyline", {{"points", point_list(points)},
                         {"fill", "none"},
                         {"stroke", series.colour.fill},
                         {"stroke-width", 2},
                         {"stroke-linejoin", "round"}});
  if (points.size() <= kMostDots) {
    for (const Point& point : points) draw_marker(svg, circle_in(series.colour), {point, 2.5});
  }
  mark_best_and_answer(svg, panel, series, detection);
}

std::vector<std::string> round_tooltip(std::size_t number, const Round& round) {
  std::vector<std::string> lines{"Round " + format_count(number),
                                 format_count(round.communities, "community", "communities"),
                                 format_count(round.remaining, "edge left", "edges left")};
  if (round.modularity) lines.push_back("modularity " + format_fixed(*round.modularity, 4));
  return lines;
}

/// Invisible columns, so that pointing anywhere above a round tells its figures.
void add_round_tooltips(Svg& svg, const Panel& panel, double top, const Detection& detection) {
  const std::vector<std::size_t> shown = rounds_to_show(detection);
  svg.open_group({{"fill-opacity", 0.0}});
  double left = kChartLeft - 6;
  for (std::size_t i = 0; i < shown.size(); ++i) {
    const double right =
        i + 1 < shown.size() ? panel.x(0.5 * (shown[i] + shown[i + 1])) : panel.x(shown[i]) + 6;
    svg.shape("rect",
              {{"x", left}, {"y", top}, {"width", right - left}, {"height", panel.bottom() - top}},
              round_tooltip(shown[i], detection.rounds[shown[i]]));
    left = right;
  }
  svg.close_group();
}

}  // namespace

std::string draw_rounds(const Graph& graph, const Detection& detection, std::string_view title) {
  const std::size_t last = detection.rounds.size() - 1;
  const Heading heading = titled({format_count(last, "round", "rounds") + " of edge removal",
                                  {describe_graph(graph, detection)}},
                                 title);
  std::vector<Series> all_series;
  if (detection.modularity) all_series.push_back(modularity_series(detection));
  all_series.push_back(community_series(detection));

  const double top = heading.size().y + 32;
  const double pitch = kPanelHeight + kPanelSpacing;
  Svg svg = heading.start_page(
      {std::max(kChartRight + 40, heading.size().x), top + pitch * all_series.size() - 10});
  const Axis rounds = Axis::counting(last);
  for (std::size_t i = 0; i < all_series.size(); ++i) {
    const Panel panel{top + pitch * i, rounds, all_series[i].axis};
    draw_series(svg, panel, all_series[i], detection);
    if (i + 1 < all_series.size()) continue;
    svg.text({(kChartLeft + kChartRight) / 2, panel.bottom() + 36}, "Round", 13,
             {{"text-anchor", "middle"}});
    add_round_tooltips(svg, panel, top, detection);
  }
  return std::move(svg).finish();
}

}  // namespace flock::drawing
