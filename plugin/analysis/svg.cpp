// flock_svg(graph [, options]): a picture of the communities or of the rounds.

#include <array>
#include <functional>
#include <utility>

#include "core/drawing/graph_plot.h"
#include "core/drawing/rounds_plot.h"
#include "plugin/analysis/functions.h"
#include "plugin/analysis/vertex_names.h"
#include "plugin/detection/request.h"

namespace flock::plugin {
namespace {

enum class Plot { kGraph, kCommunities, kRounds };

constexpr std::array<Choice<Plot>, 3> kPlots{
    {{"graph", Plot::kGraph}, {"communities", Plot::kCommunities}, {"rounds", Plot::kRounds}}};

void run_svg(Call& call, sqlite3_context* result) {
  OptionSet options = call.options(1);
  const Plot plot = options.choice("plot", kPlots).value_or(Plot::kGraph);
  const auto labels = options.text("labels");
  if (labels && plot == Plot::kRounds) {
    throw Error("plot=rounds shows no vertices to name; leave out the option labels");
  }
  const Analysis analysis = analyse(call, std::move(options), {.rounds = plot == Plot::kRounds});
  const InputGraph& input = analysis.input;
  if (plot == Plot::kRounds) {
    return set_result(result, drawing::draw_rounds(input.graph, *analysis.detection));
  }
  VertexNames names(input);
  if (labels) names.read(call, *labels, analysis.request.input);
  call.begin_phase("drawing");
  const auto kind =
      plot == Plot::kGraph ? drawing::Scene::Kind::kVertices : drawing::Scene::Kind::kCommunities;
  set_result(result, drawing::draw_graph(input.graph, *analysis.detection, std::cref(names),
                                         analysis.request.method.seed, call.runtime(), kind));
}

}  // namespace

constinit const ScalarFunction kSvgFunction = {"flock_svg", 1, 2, Access::kReadsTables, run_svg};

}  // namespace flock::plugin
