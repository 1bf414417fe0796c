// flock_svg(graph [, options]): a picture of the communities or of the rounds.

#include <array>
#include <functional>
#include <utility>

#include "core/drawing/graph_plot.h"
#include "core/drawing/rounds_plot.h"
#include "plugin/analysis/functions.h"
#include "plugin/analysis/subject.h"
#include "plugin/describe/traits.h"

namespace flock::plugin {
namespace {

enum class Plot { kGraph, kCommunities, kRounds };

constexpr std::array<Choice<Plot>, 3> kPlots{
    {{"graph", Plot::kGraph}, {"communities", Plot::kCommunities}, {"rounds", Plot::kRounds}}};

std::string rounds_picture(Call& call, const PictureOptions& picture, OptionSet options) {
  if (picture.labels || picture.attributes) {
    throw Error(std::string("plot=rounds shows no vertices to name; leave out the option ") +
                (picture.labels ? "labels" : "attributes"));
  }
  if (picture.membership) {
    throw Error("plot=rounds contradicts membership, which has no rounds; give one of them");
  }
  const Analysis analysis = analyse(call, std::move(options), {.rounds = true});
  return drawing::draw_rounds(analysis.input.graph, *analysis.detection, picture.title);
}

std::vector<std::string> community_names(const Subject& subject, Runtime& runtime) {
  std::vector<std::string> names;
  if (subject.features.empty()) return names;
  const Partition& partition = subject.partition();
  for (const auto& traits : find_traits(subject.features, partition.community,
                                        partition.sizes.size(), kTraitsForAName, runtime)) {
    std::vector<std::string> taken;
    names.push_back(name_by_traits(traits, subject.features, taken));
  }
  return names;
}

void run_svg(Call& call, sqlite3_context* result) {
  OptionSet options = call.options(1);
  const Plot plot = options.choice("plot", kPlots).value_or(Plot::kGraph);
  const PictureOptions picture = PictureOptions::take(options);
  if (plot == Plot::kRounds)
    return set_result(result, rounds_picture(call, picture, std::move(options)));
  const Subject subject(call, picture, std::move(options));
  const drawing::Captions captions{std::cref(subject.names), subject.given_labels,
                                   community_names(subject, call.runtime()), picture.title};
  call.begin_phase("drawing");
  const auto kind =
      plot == Plot::kGraph ? drawing::Scene::Kind::kVertices : drawing::Scene::Kind::kCommunities;
  set_result(result,
             drawing::draw_graph(subject.graph(), *subject.analysis.detection, captions,
                                 subject.analysis.request.method.seed, call.runtime(), kind));
}

}  // namespace

constinit const ScalarFunction kSvgFunction = {"flock_svg", 1, 2, Access::kReadsTables, run_svg};

}  // namespace flock::plugin
