#include "formats/structured/elements.h"

#include "formats/columns/names.h"
#include "formats/readers.h"
#include "formats/text/numbers.h"
#include "formats/text/strings.h"

namespace flock::formats {
namespace {

bool is_called(std::string_view name, const std::optional<std::string>& option) {
  return option && fold(name) == fold(*option);
}

/// Keeps the first few, for a message.
void remember(std::string_view name, std::vector<std::string>& names) {
  constexpr std::size_t kMostKept = 20;
  if (names.size() < kMostKept && std::ranges::count(names, name) == 0) names.emplace_back(name);
}

[[noreturn]] void refuse_option(const std::string& key, const std::string& name, const char* kind,
                                const std::vector<std::string>& names) {
  throw Error(key + "=" + shown(name) + " is not an attribute of any " + kind + "; " +
              (names.empty() ? "leave the option out" : "the file has " + shown_list(names)));
}

}  // namespace

bool Ranked::offer(std::size_t offered_rank, std::string_view offered) {
  offered = trim(offered);
  if (offered_rank > rank || offered.empty()) return false;
  rank = offered_rank;
  value = offered;
  return true;
}

void ElementReader::set_vertex_attribute(Element& vertex, std::string_view name,
                                         std::string_view value) {
  remember(name, vertex_attributes_);
  const std::optional<std::string>& option = file_.options.label;
  if (is_called(name, option)) {
    has_label_ = true;
    vertex.label.offer(name != *option, value);
  }
  const std::string word = fold(name);
  const std::size_t rank = word == "label" ? 2 : word == "name" ? 4 : word == "title" ? 6 : 0;
  if (!option && rank > 0) vertex.label.offer(rank + (name != word), value);
}

void ElementReader::set_edge_attribute(Element& edge, std::string_view name,
                                       std::string_view value) {
  const ReadOptions& options = file_.options;
  remember(name, edge_attributes_);
  for (const int end : {0, 1}) {
    const std::optional<std::string>& option = end == 0 ? options.source : options.target;
    if (is_called(name, option)) return void(edge.ends[end].offer(name != *option, value));
  }
  const auto rank = !options.weight                   ? weight_rank(name)
                    : is_called(name, options.weight) ? std::optional<std::size_t>(0)
                                                      : std::nullopt;
  if (!rank || options.unweighted) return;
  const std::string bare = bare_name(name);
  // An attribute such as "value" that holds words is no weight, unless other edges made it one.
  if (*rank > 0 && bare != weight_.value && !parse_real(value)) return;
  if (*rank == weight_.rank && bare != weight_.value) return void(rival_ = name);
  if (edge.weight.rank / 2 == *rank && bare != edge.weight_name) rival_ = edge.weight_name;
  if (edge.weight.offer(2 * *rank + (name != options.weight.value_or(fold(name))), value))
    edge.weight_name = bare;
}

void ElementReader::set_end(Element& edge, int end, std::string_view value,
                            std::size_t rank) const {
  const std::optional<std::string>& option = end == 0 ? file_.options.source : file_.options.target;
  if (!option || is_called(end == 0 ? "source" : "target", option))
    edge.ends[end].offer(rank, value);
}

Vertex ElementReader::add_vertex(const Element& vertex) {
  const std::string& id = vertex.id.value.empty() ? vertex.label.value : vertex.id.value;
  if (id.empty()) file_.refuse(vertex.place, "has a vertex without an id; give it one");
  const Vertex added = graph_.add_vertex(id);
  graph_.set_label(added, vertex.label.value);
  undeclared.resize(graph_.ids().size(), nullptr);
  undeclared[added] = nullptr;
  return added;
}

void ElementReader::add_edge(const Element& edge) {
  const auto& [source, target] = edge.ends;
  if (source.value.empty() || target.value.empty()) {
    file_.refuse(
        edge.place,
        "has an edge without a " + std::string(source.value.empty() ? "source" : "target") +
            "; give it one, or name the attributes of the ends with the options source and target" +
            (edge_attributes_.empty() ? "" : "; the file has " + shown_list(edge_attributes_)));
  }
  const bool has_weight = edge.weight.rank != Ranked::kNone;
  if (has_weight && edge.weight_name != weight_.value) {
    const bool is_better = edge.weight.rank / 2 < weight_.rank;
    if (!is_better || !weight_.value.empty()) rival_ = is_better ? weight_.value : edge.weight_name;
    if (is_better) weight_ = {edge.weight.rank / 2, edge.weight_name};
    if (is_better) graph_.forget_weights();
  }
  const bool is_weighed = has_weight && edge.weight_name == weight_.value;
  const Vertex from = graph_.add_vertex(source.value);
  graph_.add_edge(
      from, graph_.add_vertex(target.value),
      is_weighed ? std::optional(weight_at(file_, edge.place, edge.weight.value)) : std::nullopt);
  undeclared.resize(graph_.ids().size(), edge.place);
  file_.reserve(Use::kPlaces, 3.0 * sizeof edge.place * undeclared.size());
}

void ElementReader::finish() const {
  const ReadOptions& options = file_.options;
  if (options.weight && weight_.rank == Ranked::kNone)
    refuse_option("weight", *options.weight, "edge", edge_attributes_);
  if (options.label && !has_label_)
    refuse_option("label", *options.label, "vertex", vertex_attributes_);
  if (rival_.empty()) return;
  const auto spelt = [&](const std::string& name) {
    const auto found = std::ranges::find(edge_attributes_, bare_name(name), bare_name);
    return shown(found == edge_attributes_.end() ? name : *found);
  };
  file_.warnings.push_back("the weight is the attribute " + spelt(weight_.value) + ", and " +
                           spelt(rival_) + " is not read; choose one with the option weight");
}

}  // namespace flock::formats
