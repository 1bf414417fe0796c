#include "plugin/analysis/subject.h"

#include <utility>

#include "plugin/evaluation/membership.h"

namespace flock::plugin {

PictureOptions PictureOptions::take(OptionSet& options) {
  PictureOptions taken{options.text("labels"), options.text("membership"),
                       options.text("attributes"), KindOptions::take(options),
                       options.text("title").value_or("")};
  for (std::size_t i = 0; i < KindOptions::kKeys.size(); ++i) {
    if (!taken.kinds.columns[i] || taken.attributes) continue;
    throw Error(std::string(KindOptions::kKeys[i]) +
                " names columns of the attributes; add attributes=TABLE, or leave it out");
  }
  return taken;
}

Subject::Subject(Call& call, const PictureOptions& options, OptionSet others) {
  // Opened first, so that a misspelt name is reported before a large graph is read.
  std::optional<Source> attributes;
  if (options.attributes) attributes.emplace(call, *options.attributes, "attributes");
  if (options.membership) {
    read_membership(call, Source(call, *options.membership, "membership"), std::move(others));
  } else {
    analysis = analyse(call, std::move(others));
  }
  const InputOptions& reading = analysis.request.input;
  if (options.labels) names.read(call, *options.labels, reading);
  if (!attributes) return;
  const VertexIds& ids = analysis.input.ids;
  const KnownVertices vertices{ids.all(), [&](const Id& id) { return ids.find(id); },
                               analysis.bytes()};
  features =
      extract_features(call, read_attributes(call, std::move(*attributes), vertices, reading),
                       options.kinds, analysis.bytes());
}

void Subject::read_membership(Call& call, Source rows, OptionSet others) {
  const Request& request = analysis.request = take_request(call, std::move(others));
  Options layout;
  layout.seed = request.method.seed;
  if (request.previous || request.method != layout) {
    throw Error(
        "membership contradicts the options that choose a partition, such as method, resolution "
        "and previous; give one or the other");
  }
  analysis.input = read_requested_graph(call, request);
  const Grouping grouping = read_grouping(call, std::move(rows), analysis.input, request.input);
  auto given = std::make_shared<Detection>();
  given->partition = number_by_size(grouping.by_first_vertex());
  given->modularity = modularity(graph(), given->partition.community, call.runtime());
  given_labels.resize(given->partition.sizes.size());
  for (Vertex v = 0; v < graph().vertex_count(); ++v) {
    call.runtime().checkpoint_at(v);
    std::string& label = given_labels[given->partition.community[v]];
    if (label.empty()) label = text_of_id(grouping.names.ids()[grouping.labels[v]]);
  }
  analysis.detection = std::move(given);
}

}  // namespace flock::plugin
