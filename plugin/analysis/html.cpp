// flock_html(graph [, options]): a page on which to explore the communities.

#include <string_view>
#include <utility>

#include "core/drawing/atlas.h"
#include "core/drawing/text.h"
#include "plugin/analysis/functions.h"
#include "plugin/analysis/subject.h"
#include "plugin/page/page_data.h"

namespace flock::plugin {
namespace {

/// Made from page/ by cmake/Page.cmake.
constexpr char kPageTemplate[] =
#include "page.inc"
    ;

std::string fill_in_page(std::string_view title, std::string_view data) {
  std::string_view rest = kPageTemplate;
  std::string page;
  const auto fill = [&](std::string_view mark, std::string_view text) {
    const std::size_t at = rest.find(mark);
    page.append(rest.substr(0, at)).append(text);
    rest.remove_prefix(at + mark.size());
  };
  fill("@TITLE@", drawing::escape_xml(title));
  fill("\"@DATA@\"", data);
  return page.append(rest);
}

void run_html(Call& call, sqlite3_context* result) {
  constexpr double kBytesPerVertexAndLevel = 32;
  OptionSet options = call.options(1);
  const PictureOptions picture = PictureOptions::take(options);
  const Subject subject(call, picture, std::move(options));
  const Analysis& analysis = subject.analysis;
  const Options& method = analysis.request.method;
  const Graph& graph = subject.graph();
  double bytes = estimate_bytes(size_of(graph), method) + analysis.input.ids.bytes() +
                 kBytesPerVertexAndLevel * Levels::kMost * graph.vertex_count();
  for (const Features& features : subject.features) bytes += features.bytes();
  call.require_memory(bytes, "the page");

  const Levels levels = picture.membership ? drawing::single_level(subject.partition())
                                           : find_levels(graph, method, *analysis.detection,
                                                         analysis.previous.get(), call.runtime());
  const drawing::Atlas atlas =
      drawing::make_atlas(graph, subject.partition(), levels, method.seed, call.runtime());
  const std::string title = picture.title.empty() ? "Communities" : picture.title;
  set_result(result, fill_in_page(title, page_data(call, subject, atlas, title)));
}

}  // namespace

constinit const ScalarFunction kHtmlFunction = {"flock_html", 1, 2, Access::kReadsTables, run_html};

}  // namespace flock::plugin
