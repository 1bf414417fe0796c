#include "plugin/parse/elements.h"

#include <algorithm>
#include <array>

#include "plugin/input/column_names.h"
#include "plugin/parse/formats.h"
#include "plugin/parse/names.h"
#include "plugin/text/numbers.h"
#include "plugin/text/strings.h"

namespace flock::plugin::parse {
namespace {

constexpr auto kLabelWords = std::to_array<std::string_view>({"label", "name", "title"});

bool is_called(std::string_view name, const std::optional<std::string>& option) {
  return option && fold(name) == fold(*option);
}

/// Keeps the first few, for a message.
void remember(std::string_view name, std::vector<std::string>& names) {
  constexpr std::size_t kMostKept = 20;
  if (names.size() < kMostKept && std::find(names.begin(), names.end(), name) == names.end()) {
    names.emplace_back(name);
  }
}

std::string attributes_are(const std::vector<std::string>& names) {
  return names.empty() ? "leave the option out" : "the file has " + shown_list(names);
}

}  // namespace

void Ranked::offer(std::size_t offered_rank, std::string_view offered) {
  offered = trim(offered);
  if (offered_rank > rank || offered.empty()) return;
  rank = offered_rank;
  value = offered;
}

void ElementReader::set_vertex_attribute(Element& vertex, std::string_view name,
                                         std::string_view value) {
  remember(name, vertex_attributes_);
  if (const auto& option = file_.options().label) {
    if (!is_called(name, option)) return;
    has_label_ = true;
    return vertex.label.offer(0, value);
  }
  const auto word = std::find(kLabelWords.begin(), kLabelWords.end(), fold(name));
  if (word != kLabelWords.end()) vertex.label.offer(word - kLabelWords.begin(), value);
}

void ElementReader::set_edge_attribute(Element& edge, std::string_view name,
                                       std::string_view value) {
  const ParseOptions& options = file_.options();
  remember(name, edge_attributes_);
  if (is_called(name, options.source)) return edge.source.offer(0, value);
  if (is_called(name, options.target)) return edge.target.offer(0, value);
  if (options.weight) {
    if (is_called(name, options.weight)) edge.weight.offer(0, value);
  } else if (const auto rank = weight_rank(name)) {
    // An attribute such as "value" that holds words is no weight, unless other edges made it one.
    if (*rank == 0 || *rank == weight_rank_ || parse_real(value)) edge.weight.offer(*rank, value);
  }
}

void ElementReader::set_source(Element& edge, std::string_view value, std::size_t rank) const {
  if (!file_.options().source || is_called("source", file_.options().source))
    edge.source.offer(rank, value);
}

void ElementReader::set_target(Element& edge, std::string_view value, std::size_t rank) const {
  if (!file_.options().target || is_called("target", file_.options().target))
    edge.target.offer(rank, value);
}

EdgeList::Index ElementReader::add_vertex(const Element& vertex) {
  const std::string& id = vertex.id.value.empty() ? vertex.label.value : vertex.id.value;
  if (id.empty()) file_.refuse(vertex.place, "has a vertex without an id; give it one");
  const EdgeList::Index index = edges_.add_vertex(id);
  edges_.set_label(index, vertex.label.value);
  return index;
}

void ElementReader::require_ends(const Element& edge) const {
  if (!edge.source.value.empty() && !edge.target.value.empty()) return;
  file_.refuse(
      edge.place,
      "has an edge without a " + std::string(edge.source.value.empty() ? "source" : "target") +
          "; give it one, or name the attributes of the ends with the options source and target" +
          (edge_attributes_.empty() ? "" : "; " + attributes_are(edge_attributes_)));
}

void ElementReader::add_edge(const Element& edge) {
  require_ends(edge);
  const EdgeList::Index source = edges_.add_vertex(edge.source.value);
  add_edge(edge, source, edges_.add_vertex(edge.target.value));
}

void ElementReader::add_edge(const Element& edge, EdgeList::Index source, EdgeList::Index target) {
  // One attribute is the weight of all edges, and a better one may turn up late.
  if (edge.weight.rank < weight_rank_) {
    weight_rank_ = edge.weight.rank;
    edges_.forget_weights();
  }
  std::optional<double> weight;
  if (edge.weight.rank == weight_rank_ && weight_rank_ != Ranked::kNone) {
    weight = weight_at(file_, edge.place, edge.weight.value);
  }
  edges_.add_edge(source, target, weight);
}

void ElementReader::finish() const {
  const ParseOptions& options = file_.options();
  if (options.weight && weight_rank_ == Ranked::kNone) {
    throw Error("weight=" + shown(*options.weight) + " is not an attribute of any edge; " +
                attributes_are(edge_attributes_));
  }
  if (options.label && !has_label_) {
    throw Error("label=" + shown(*options.label) + " is not an attribute of any vertex; " +
                attributes_are(vertex_attributes_));
  }
}

}  // namespace flock::plugin::parse
