// Node-link JSON, as D3, NetworkX, vis.js, Sigma, Graphology and Cytoscape.js write it, and plain
// lists of edges. An edge may name a vertex by its id, by its name or by its position in the list,
// and the vertices may come last. So one pass finds which fits, before any is added.

#include <functional>
#include <utility>
#include <vector>

#include "plugin/input/end_names.h"
#include "plugin/parse/elements.h"
#include "plugin/parse/formats.h"
#include "plugin/parse/json_events.h"
#include "plugin/parse/names.h"
#include "plugin/text/numbers.h"
#include "plugin/text/strings.h"

namespace flock::plugin::parse {
namespace {

struct JsonItem : Element {
  Ranked name;
};

/// Finds the vertices and edges, wherever their lists are.
class JsonWalk final : public JsonHandler {
 public:
  using Visit = std::function<void(const JsonItem&)>;

  JsonWalk(const File& file, ElementReader& elements, Visit vertex, Visit edge)
      : file_(file),
        elements_(elements),
        visit_vertex_(std::move(vertex)),
        visit_edge_(std::move(edge)) {}

  /// Returns whether there was a list of edges, if only an empty one.
  bool run() {
    scan_json(file_, *this);
    return has_edges_;
  }

 private:
  enum class List { kVertices, kEdges, kMixed };
  enum class Role { kOuter, kList, kItem, kPair, kAttributes, kSource, kTarget, kIgnored };

  void open(const char* place, std::string_view key, bool is_array) override {
    const Role parent = roles_.empty() ? Role::kOuter : roles_.back();
    Role role = Role::kIgnored;
    if (parent == Role::kOuter) {
      role = open_outer(place, key_of(key), is_array);
    } else if (parent == Role::kList) {
      start_item(place, key);
      role = is_array ? Role::kPair : Role::kItem;
    } else if (parent == Role::kPair && !is_array) {
      role = Role::kAttributes;
    } else if ((parent == Role::kItem || parent == Role::kAttributes) && !is_array) {
      if (key == "data" || key == "attributes" || key == "properties" || key == "metadata")
        role = Role::kAttributes;
      // D3 replaces the ends by the vertices themselves.
      if (key == "source") role = Role::kSource;
      if (key == "target") role = Role::kTarget;
    }
    roles_.push_back(role);
  }

  Role open_outer(const char* place, const std::string& key, bool is_array) {
    if (roles_.empty()) start_item(place, "");  // In JSON Lines, it is an edge.
    if (key == "nodes" || key == "vertices") {
      if (std::exchange(has_vertices_, true)) refuse_second_graph(file_, place);
      list_ = List::kVertices;
    } else if (key == "links" || key == "edges") {
      list_ = List::kEdges;
      has_edges_ = true;
    } else if (is_array && (roles_.empty() || key == "elements")) {
      list_ = List::kMixed;
    } else {
      return Role::kOuter;
    }
    has_list_ = true;
    return Role::kList;
  }

  void scalar(const char* place, std::string_view key, std::string_view text) override {
    switch (roles_.back()) {
      case Role::kOuter:
        if (roles_.size() == 1 && !has_list_) set_edge(key, text);
        return;
      case Role::kList:
        start_item(place, key);
        item_.id.offer(1, text);
        return finish_item();
      case Role::kItem:
      case Role::kAttributes:
        if (list_ != List::kEdges) set_vertex(key, text);
        if (list_ != List::kVertices) set_edge(key, text);
        return;
      case Role::kPair:
        return set_by_position(text);
      case Role::kSource:
      case Role::kTarget:
        return set_nested_end(key, text);
      case Role::kIgnored:
        return;
    }
  }

  void close() override {
    const Role role = roles_.back();
    roles_.pop_back();
    if (role == Role::kItem || role == Role::kPair) finish_item();
    if (roles_.empty() && !has_list_ && (has_edges_ || has_an_end())) finish_edge();
  }

  /// `key` is the id, where the list is an object.
  void start_item(const char* place, std::string_view key) {
    item_ = {};
    item_.place = place;
    item_.id.offer(0, key);
    position_ = 0;
  }

  void set_vertex(std::string_view key, std::string_view text) {
    // An attribute called "id" yields to the vertex's own.
    const std::size_t depth = roles_.back() == Role::kAttributes ? 4 : 0;
    const std::string word = key_of(key);
    if (word == "id") item_.id.offer(depth + 1, text);
    if (word == "key") item_.id.offer(depth + 2, text);
    if (word == "name") item_.name.offer(depth, text);
    elements_.set_vertex_attribute(item_, key, text);
  }

  void set_edge(std::string_view key, std::string_view text) {
    const std::size_t depth = roles_.back() == Role::kAttributes ? 2 * kEndNames.size() : 0;
    std::string word = key_of(key);
    const bool has_suffix = word.size() > 2 && word.ends_with("id");
    if (has_suffix) word.resize(word.size() - 2);
    for (std::size_t i = 0; i < kEndNames.size(); ++i) {
      const std::size_t rank = depth + 2 * i + (has_suffix ? 1 : 0);
      if (word == kEndNames[i].first) elements_.set_source(item_, text, rank);
      if (word == kEndNames[i].second) elements_.set_target(item_, text, rank);
    }
    elements_.set_edge_attribute(item_, key, text);
  }

  /// [1, 2] or [1, 2, 0.5].
  void set_by_position(std::string_view text) {
    const std::size_t position = position_++;
    if (position == 0) item_.id.offer(1, text);
    if (list_ == List::kVertices) return;
    if (position == 0) elements_.set_source(item_, text);
    if (position == 1) elements_.set_target(item_, text);
    if (position == 2 && parse_real(text)) elements_.set_edge_attribute(item_, "weight", text);
    if (position == 3 && parse_real(text)) {
      file_.refuse(item_.place,
                   "has a list of more than three numbers where an edge belongs; write each edge "
                   "as [source, target, weight]");
    }
  }

  void set_nested_end(std::string_view key, std::string_view text) {
    if (key != "id" && key != "name" && key != "index") return;
    const std::size_t rank = key == "id" ? 0 : key == "index" ? 1 : 2;
    roles_.back() == Role::kSource ? elements_.set_source(item_, text, rank)
                                   : elements_.set_target(item_, text, rank);
  }

  [[nodiscard]] bool has_an_end() const {
    return !item_.source.value.empty() || !item_.target.value.empty();
  }

  void finish_item() {
    const bool is_vertex = list_ == List::kVertices ||
                           (list_ == List::kMixed && !has_an_end() && !item_.id.value.empty());
    is_vertex ? visit_vertex_(item_) : finish_edge();
  }

  void finish_edge() {
    has_edges_ = true;
    elements_.require_ends(item_);
    visit_edge_(item_);
  }

  const File& file_;
  ElementReader& elements_;
  Visit visit_vertex_;
  Visit visit_edge_;
  std::vector<Role> roles_;  ///< Of the objects and arrays that are open.
  List list_ = List::kMixed;
  JsonItem item_;
  std::size_t position_ = 0;
  bool has_list_ = false;
  bool has_vertices_ = false;
  bool has_edges_ = false;
};

/// One way in which edges may name the vertices of the list.
class Naming {
 public:
  /// For each vertex in turn.
  void declare(std::string_view name, std::size_t position) {
    if (!name.empty() && ids_.add(id_of(name)) == positions_.size()) positions_.push_back(position);
  }

  std::optional<std::size_t> position_of(const Id& id) {
    if (positions_.empty()) return std::nullopt;
    const std::size_t number = ids_.add(id);
    return number < positions_.size() ? std::optional(positions_[number]) : std::nullopt;
  }

  [[nodiscard]] std::size_t bytes() const {
    return ids_.bytes() + positions_.capacity() * sizeof(std::size_t);
  }

 private:
  IdTable ids_;
  std::vector<std::size_t> positions_;
};

class JsonReader {
 public:
  JsonReader(const File& file, EdgeList& edges)
      : file_(file), edges_(edges), elements_(file, edges) {}

  void read() {
    const auto note_edge = [&](const JsonItem& edge) {
      for (const Ranked* end : {&edge.source, &edge.target}) ends_.add(id_of(end->value));
      reserve_names();
    };
    if (!JsonWalk(
             file_, elements_, [&](const JsonItem& vertex) { note(vertex); }, note_edge)
             .run()) {
      throw Error(
          "the JSON has no list called links or edges; write it in node-link form, as "
          "{\"nodes\": [...], \"links\": [{\"source\": ..., \"target\": ...}]}");
    }
    choose_naming();
    std::size_t position = 0;
    JsonWalk(
        file_, elements_, [&](const JsonItem& vertex) { add_vertex(vertex, position++); },
        [](const JsonItem& /*edge*/) {})
        .run();
    JsonWalk(
        file_, elements_, [](const JsonItem& /*vertex*/) {},
        [&](const JsonItem& edge) { add_edge(edge); })
        .run();
    elements_.finish();
  }

 private:
  enum Way { kById, kByPosition, kByName, kByLabel, kWays };

  void note(const JsonItem& vertex) {
    namings_[kById].declare(vertex.id.value, count_);
    namings_[kByPosition].declare(std::to_string(count_), count_);
    namings_[kByName].declare(vertex.name.value, count_);
    namings_[kByLabel].declare(vertex.label.value, count_);
    ++count_;
    reserve_names();
  }

  /// With room for the largest table to grow.
  void reserve_names() const {
    std::size_t bytes = ends_.bytes();
    std::size_t largest = bytes;
    for (const Naming& naming : namings_) {
      bytes += naming.bytes();
      largest = std::max(largest, naming.bytes());
    }
    file_.reserve(Use::kNames, bytes + 1.5 * largest);
  }

  /// The way that fits the most ends, and of equals the first.
  void choose_naming() {
    std::size_t most = 0;
    for (const Way way : {kById, kByName, kByPosition, kByLabel}) {
      const std::size_t matches = std::ranges::count_if(ends_.ids(), [&](const Id& id) {
        file_.tick();
        reserve_names();
        return namings_[way].position_of(id).has_value();
      });
      if (matches <= most) continue;
      most = matches;
      way_ = way;
    }
    // Edges may bring vertices of their own, unless the list is evidently meant another way.
    is_closed_ = count_ > 0 && (way_ == kByPosition || most == 0);
  }

  void add_vertex(JsonItem vertex, std::size_t position) {
    if (way_ == kByName && !vertex.name.value.empty()) vertex.id = vertex.name;
    if (way_ == kByLabel && !vertex.label.value.empty()) vertex.id = vertex.label;
    if (vertex.id.value.empty() && (way_ == kByPosition || vertex.label.value.empty())) {
      vertex.id.value = std::to_string(position);
    }
    vertices_.push_back(elements_.add_vertex(vertex));
  }

  void add_edge(const JsonItem& edge) {
    const auto vertex_for = [&](const std::string& end) {
      if (const auto position = namings_[way_].position_of(id_of(end))) return vertices_[*position];
      if (is_closed_) {
        file_.refuse(edge.place, "has an edge to " + shown(end) +
                                     ", which is neither the id, the name nor the position (from "
                                     "0) of a node; correct it");
      }
      return edges_.add_vertex(end);
    };
    const EdgeList::Index source = vertex_for(edge.source.value);
    elements_.add_edge(edge, source, vertex_for(edge.target.value));
  }

  const File& file_;
  EdgeList& edges_;
  ElementReader elements_;
  IdTable ends_;
  std::array<Naming, kWays> namings_;
  Way way_ = kById;
  bool is_closed_ = false;
  std::size_t count_ = 0;
  std::vector<EdgeList::Index> vertices_;  ///< By position.
};

}  // namespace

void read_json(const File& file, EdgeList& edges) {
  JsonReader(file, edges).read();
}

}  // namespace flock::plugin::parse
