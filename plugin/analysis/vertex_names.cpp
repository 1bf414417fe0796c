#include "plugin/analysis/vertex_names.h"

#include <algorithm>
#include <optional>
#include <utility>
#include <vector>

#include "plugin/input/source.h"
#include "plugin/text/strings.h"

namespace flock::plugin {
namespace {

/// The positions of a vertex and its name, once or twice.
std::vector<std::size_t> label_columns(const std::vector<std::string>& columns) {
  const auto first_of =
      [&](std::initializer_list<std::string_view> names) -> std::optional<std::size_t> {
    for (const std::string_view name : names) {
      const auto found =
          std::find_if(columns.begin(), columns.end(),
                       [&](const std::string& column) { return fold(column) == name; });
      if (found != columns.end()) return found - columns.begin();
    }
    return std::nullopt;
  };
  const auto vertex = first_of({"vertex", "id"});
  const auto name = first_of({"name", "label"});
  if (vertex && name) return {*vertex, *name};
  if (columns.size() == 2) {
    return vertex == 1U || name == 0U ? std::vector<std::size_t>{1, 0}
                                      : std::vector<std::size_t>{0, 1};
  }
  std::vector<std::size_t> parsed;
  for (const std::string_view column : {"source", "source_label", "target", "target_label"}) {
    if (const auto position = first_of({column})) parsed.push_back(*position);
  }
  if (parsed.size() == 4) return parsed;
  throw Error("labels needs two columns, the vertex and its name, but has " + shown_list(columns) +
              "; pass a query such as labels=\"SELECT id, title FROM papers\"");
}

}  // namespace

std::string text_in_picture(const Value& value) {
  return value.type() == Value::Type::kText ? std::string(value.bytes()) : describe(value);
}

void VertexNames::read(Call& call, std::string_view labels, const InputOptions& options) {
  constexpr std::size_t kBytesPerRow = 64;
  call.begin_phase("reading the labels");
  Source source(call, labels, "labels");
  const std::vector<std::size_t> columns = label_columns(source.columns());
  std::size_t rows = 0;
  std::size_t bytes = 0;  // Every row counts, so that an endless SELECT ends.
  std::optional<std::string> first_id;
  bool has_match = false;
  std::move(source).for_each_row(columns, [&](sqlite3_value** cells) {
    for (std::size_t i = 0; i < columns.size(); i += 2) {
      const Id id = read_id(cells[i], options);
      if (!first_id) first_id = describe(id.value());
      const auto vertex = id.is_blank() ? std::nullopt : input_.ids.find(id);
      if (!vertex) continue;
      has_match = true;
      const std::size_t named = names_.size();
      const Value name = Value::of(cells[i + 1]);
      add(*vertex, name);
      if (names_.size() > named) bytes += kBytesPerRow + name.bytes().size();
    }
    if (++rows % 256 != 0) return;
    call.runtime().checkpoint();
    call.require_memory(input_.bytes() + bytes + rows * sizeof(Id), "the labels");
  });
  if (has_match || !first_id || input_.ids.size() == 0) return;
  throw Error("no id in labels is a vertex of the graph: the first is " + *first_id +
              ", and a vertex is " + describe(input_.ids[0]) +
              "; select the vertex and then its name");
}

void VertexNames::add(Vertex v, const Value& name) {
  if (name.type() == Value::Type::kNull) return;
  const std::string text = text_in_picture(name);
  if (trim(text).empty()) return;
  const std::string& known = names_.try_emplace(v, text).first->second;
  if (known == text) return;
  throw Error("vertex " + describe(input_.ids[v]) + " has two names in labels, " + shown(known) +
              " and " + shown(text) + "; keep one row for each vertex");
}

std::string VertexNames::operator()(Vertex v) const {
  const auto found = names_.find(v);
  return found != names_.end() ? found->second : text_in_picture(input_.ids[v]);
}

}  // namespace flock::plugin
