// Node-link JSON, as D3, NetworkX, vis.js, Sigma, Graphology, Gephi Lite, VOSviewer and
// Cytoscape.js write it, and plain lists of edges. An edge may name a vertex by its id, by its name
// or by its position in the list, and the vertices may come last. So the edges go into a draft
// first.

#include <map>

#include "formats/columns/names.h"
#include "formats/readers.h"
#include "formats/structured/elements.h"
#include "formats/structured/json_events.h"
#include "formats/text/numbers.h"
#include "formats/text/strings.h"

namespace flock::formats {
namespace {

/// The ways in which edges may name a vertex, best first.
enum Way { kById, kByName, kByPosition, kByLabel };

// What a key's rank grows by, if it is among an item's attributes, or names an end without the
// other.
constexpr std::size_t kAttribute = 1000;
constexpr std::size_t kUnpaired = 10'000;

constexpr std::size_t kLongestSampled = 256;

struct ListedVertex {
  std::string id;
  std::string name;
  std::string label;
};

class JsonReader final : public JsonHandler {
 public:
  explicit JsonReader(File& file)
      : file_(file), draft_(file, Use::kDraft), elements_(file, draft_) {}

  void read(Builder& graph) {
    scan_json(file_, *this);
    if (!has_edges_) {
      throw Error(
          "the JSON has no list called links or edges; write it in node-link form, as "
          "{\"nodes\": [...], \"links\": [{\"source\": ..., \"target\": ...}]}");
    }
    elements_.finish();
    require_two_ends();
    graph.add_edges(draft_, add_vertices(graph));
  }

 private:
  /// kVertexData and kEdgeData hold the attributes of the other lists' items, by their keys.
  enum class List { kVertices, kEdges, kMixed, kVertexData, kEdgeData };
  enum class Role { kOuter, kNetwork, kList, kItem, kPair, kAttributes, kEnd, kTuple, kIgnored };

  struct Item : Element {
    Ranked name;
    std::vector<std::pair<std::string, Ranked>> possible_ends;  ///< With the stems of their keys.
    std::size_t cells = 0;
    bool is_marked_as_vertex = false;
  };

  void open(const char* place, std::string_view key, bool is_array) override {
    const Role parent = roles_.empty() ? Role::kOuter : roles_.back();
    const bool holds_attributes = !is_array && (key == "data" || key == "attributes" ||
                                                key == "properties" || key == "metadata");
    Role role = Role::kIgnored;
    if (is_line() && holds_attributes && !item_.possible_ends.empty()) {
      role = Role::kAttributes;
    } else if (parent <= Role::kNetwork) {
      role = open_outer(place, bare_name(key), is_array);
    } else if (parent == Role::kList) {
      start_item(place, key);
      role = is_array ? Role::kPair : Role::kItem;
    } else if (parent == Role::kTuple ||
               (is_array && parent <= Role::kAttributes && is_id_key(key, parent))) {
      // NetworkX writes a tuple that is an id as an array.
      if (parent != Role::kTuple) std::tie(inner_key_, tuple_) = std::pair(key, "");
      tuple_ += tuple_.empty() || tuple_.ends_with('[') ? "[" : ",[";
      role = Role::kTuple;
    } else if (parent <= Role::kAttributes && !is_array) {
      if (holds_attributes || parent == Role::kPair) role = Role::kAttributes;
      // D3 replaces the ends by the vertices themselves.
      if (key == "source" || key == "target")
        std::tie(role, inner_key_) = std::pair(Role::kEnd, key);
    }
    roles_.push_back(role);
  }

  [[nodiscard]] bool is_id_key(std::string_view key, Role parent) const {
    return parent == Role::kPair ? item_.cells < 2 && list_ != List::kVertices
                                 : key == "id" || key == "source" || key == "target";
  }

  /// Whether the outermost object is being read, and may be an edge of JSON Lines.
  [[nodiscard]] bool is_line() const { return roles_.size() == 1 && !has_list_; }

  Role open_outer(const char* place, const std::string& key, bool is_array) {
    if (roles_.empty()) start_item(place, "");
    if (key == "nodes" || key == "vertices" ||
        (key == "items" && roles_.back() == Role::kNetwork && !has_vertices_)) {
      if (std::exchange(has_vertices_, true)) refuse_second_graph(file_, place);
      list_ = List::kVertices;
    } else if (key == "links" || key == "edges") {
      list_ = List::kEdges;
      has_edges_ = true;
    } else if (is_array && (roles_.empty() || key == "elements")) {
      list_ = List::kMixed;
    } else if (!is_array && (key == "nodedata" || key == "edgedata")) {
      list_ = key == "nodedata" ? List::kVertexData : List::kEdgeData;
      if (list_ == List::kEdgeData && has_edges_)
        file_.warnings.emplace_back("edgeData is not read, since it stands after the edges");
    } else {
      return key == "network" ? Role::kNetwork : Role::kOuter;
    }
    has_list_ = true;
    return Role::kList;
  }

  void scalar(const char* place, std::string_view key, std::string_view text) override {
    const Role role = roles_.back();
    if (role == Role::kList && list_ <= List::kMixed) {
      start_item(place, key);
      item_.id.offer(1, text);
      finish_item();
    } else if (role == Role::kItem || role == Role::kAttributes || is_line()) {
      set(key, text, role == Role::kAttributes);
    } else if (role == Role::kPair) {
      set_cell(text);
    } else if (role == Role::kEnd && (key == "id" || key == "index" || key == "name")) {
      elements_.set_end(item_, inner_key_ == "target", text,
                        key == "id"      ? 0
                        : key == "index" ? 1
                                         : 2);
    } else if (role == Role::kTuple) {
      tuple_.append(tuple_.ends_with('[') ? "" : ",")
          .append(parse_real(text) ? text : enquote(text, '"'));
      file_.reserve_text(tuple_.size());
    }
  }

  void close() override {
    const Role role = roles_.back();
    roles_.pop_back();
    if (role == Role::kTuple) tuple_ += ']';
    if (role == Role::kTuple && roles_.back() != Role::kTuple)
      scalar(item_.place, inner_key_, tuple_);
    if (role == Role::kItem || role == Role::kPair || (roles_.empty() && !has_list_)) finish_item();
  }

  /// `key` is the id, where the list is an object.
  void start_item(const char* place, std::string_view key) {
    item_ = {};
    item_.place = place;
    item_.id.offer(0, key);
  }

  /// An item's own key comes before an attribute's, and the exact one before "ID" or "Source".
  void set(std::string_view key, std::string_view text, bool is_attribute) {
    const std::size_t depth = is_attribute ? kAttribute : 0;
    const std::string word = bare_name(key);
    if (word == "id" || word == "key")
      item_.id.offer(depth + (word == "id" ? 1 : 3) + (key != word), text);
    if (word == "name") item_.name.offer(depth + (key != word), text);
    if (key == "group" && text == "nodes" && !is_attribute) item_.is_marked_as_vertex = true;
    if (list_ != List::kEdges && list_ != List::kEdgeData)
      elements_.set_vertex_attribute(item_, key, text);
    if (list_ == List::kVertices || list_ == List::kVertexData) return;
    if (const EndName end(word);
        end.is_known() && !trim(text).empty() && item_.possible_ends.size() < kSampledColumns) {
      const std::size_t rank = depth + (key == end.stem              ? 0
                                        : end.suffix.empty()         ? 1
                                        : end.suffix.ends_with("id") ? 2
                                                                     : 100);
      item_.possible_ends.push_back({end.stem, {rank, std::string(text)}});
    }
    elements_.set_edge_attribute(item_, key, text);
  }

  /// [1, 2] or [1, 2, 0.5].
  void set_cell(std::string_view text) {
    const std::size_t cell = item_.cells++;
    const std::string key = cell == 0 ? item_.id.value : "";
    if (cell == 0) item_.id.offer(1, text);
    if (list_ != List::kEdges && list_ != List::kMixed) return;
    if (cell < 2) elements_.set_end(item_, cell, text);
    // The list's key, if it has one, and what follows its ends.
    const std::string_view other = cell == 0 ? key : cell > 1 ? text : "";
    if (beside_ends_.size() < kSampledRows && other.size() <= kLongestSampled && !other.empty() &&
        !parse_real(other) &&
        (cell == 0 || (other != item_.ends[0].value && other != item_.ends[1].value))) {
      beside_ends_.emplace_back(other, item_.place);
    }
    if (cell == 2 && parse_real(text)) elements_.set_edge_attribute(item_, "weight", text);
    if (cell == 3 && parse_real(text)) {
      file_.refuse(item_.place,
                   "has a list of more than three numbers where an edge belongs; write each edge "
                   "as [source, target, weight]");
    }
  }

  /// {"a": ["b", "c"]} and ["a", "knows", "b"] would pass for pairs.
  void require_two_ends() {
    const auto is_vertex = [&](const auto& cell) {
      return draft_.ids().find(cell.first).has_value();
    };
    if (2 * std::ranges::count_if(beside_ends_, is_vertex) <
        std::max<std::ptrdiff_t>(std::ssize(beside_ends_), 1))
      return;
    const auto& [id, place] = *std::ranges::find_if(beside_ends_, is_vertex);
    file_.refuse(place, "names the vertex " + shown(id) +
                            " beside the two ends of an edge; write each edge as [source, target]");
  }

  /// Of several well-known names, those that make a pair win.
  void settle_ends() {
    const auto& found = item_.possible_ends;
    for (std::size_t i = 0; i < kEndNames.size(); ++i) {
      const auto [source, target] = kEndNames[i];
      for (const auto& [stem, end] : found) {
        if (stem != source && stem != target) continue;
        const bool has_partner =
            std::ranges::any_of(found, [other = stem == source ? target : source](const auto& one) {
              return one.first == other;
            });
        elements_.set_end(item_, stem == target, end.value,
                          (has_partner ? 0 : kUnpaired) + 4 * i + end.rank);
      }
    }
  }

  void finish_item() {
    settle_ends();
    const auto ends =
        std::ranges::count_if(item_.ends, [](const Ranked& end) { return !end.value.empty(); });
    // In Cytoscape's one list, a vertex's data may have a key such as "origin".
    const auto is_mere_data = [](const Ranked& end) {
      return end.value.empty() || end.rank % kUnpaired > kAttribute;
    };
    const bool is_vertex =
        !item_.id.value.empty() && !roles_.empty() &&
        (item_.is_marked_as_vertex || (ends < 2 && std::ranges::all_of(item_.ends, is_mere_data)));
    if (list_ >= List::kVertexData) {
      reserve(sizeof(Item) + item_.id.value.size() + item_.label.value.size() +
              item_.weight.value.size());
      (list_ == List::kVertexData ? vertex_data_ : edge_data_)[item_.id.value] = item_;
    } else if (list_ == List::kVertices || (list_ == List::kMixed && is_vertex)) {
      reserve(3 * sizeof(ListedVertex) + item_.id.value.size() + item_.name.value.size() +
              item_.label.value.size());
      vertices_.push_back({item_.id.value, item_.name.value, item_.label.value});
    } else if (item_.cells > 1 && draft_.ids().size() == 0 &&
               are_header_words(item_.ends[0].value, item_.ends[1].value) &&
               item_.weight.value.empty()) {
      beside_ends_.clear();  // The first list is a header.
    } else if (roles_.empty() && ends == 0 && !has_edges_) {
      std::string_view line = file_.text.substr(item_.place - 1 - file_.text.data());
      file_.skip(take_line(line));
    } else {
      if (const auto data = edge_data_.find(item_.id.value);
          data != edge_data_.end() && item_.weight.value.empty()) {
        item_.weight = data->second.weight;
        item_.weight_name = data->second.weight_name;
      }
      has_edges_ = true;
      elements_.add_edge(item_);
    }
  }

  void reserve(std::size_t bytes) { file_.reserve(Use::kNames, kept_bytes_ += bytes); }

  [[nodiscard]] std::string name_of(std::size_t position, Way way) const {
    const ListedVertex& vertex = vertices_[position];
    return way == kById      ? vertex.id
           : way == kByName  ? vertex.name
           : way == kByLabel ? vertex.label
                             : std::to_string(position);
  }

  /// For each of the draft's vertices, its position in the list if it is named this way.
  std::vector<Vertex> positions_by(Way way) {
    std::vector<Vertex> positions(draft_.ids().size(), kNoVertex);
    for (std::size_t i = vertices_.size(); i-- > 0; file_.tick()) {
      if (const auto end = draft_.ids().find(name_of(i, way))) positions[*end] = i;
    }
    return positions;
  }

  /// Returns what each of the draft's vertices has become, by the way that fits the most of them.
  std::vector<Vertex> add_vertices(Builder& graph) {
    Way way = kById;
    std::vector<Vertex> found = positions_by(way);
    for (const Way other : {kByName, kByPosition, kByLabel}) {
      std::vector<Vertex> positions = positions_by(other);
      if (std::ranges::count(positions, kNoVertex) >= std::ranges::count(found, kNoVertex))
        continue;
      way = other;
      found = std::move(positions);
    }
    std::vector<Vertex> listed;
    for (const ListedVertex& vertex : vertices_) {
      std::string id = way == kByPosition ? "" : name_of(listed.size(), way);
      if (id.empty()) id = vertex.id;
      if (id.empty())
        id = way == kByPosition || vertex.label.empty() ? std::to_string(listed.size())
                                                        : vertex.label;
      listed.push_back(graph.add_vertex(id));
      if (const auto data = vertex_data_.find(id); data != vertex_data_.end())
        graph.set_label(listed.back(), data->second.label.value);
      graph.set_label(listed.back(), vertex.label);
    }
    // Edges may bring vertices of their own, unless the list is evidently meant another way.
    const bool is_closed =
        !vertices_.empty() &&
        (way == kByPosition || std::ranges::count(found, kNoVertex) == std::ssize(found));
    for (Vertex end = 0; end < found.size(); ++end) {
      // An array that is no vertex's id may as well be a list of targets.
      if (found[end] == kNoVertex &&
          (is_closed || (!tuple_.empty() && draft_.ids().text(end)[0] == '['))) {
        file_.refuse(elements_.undeclared[end], "has an edge to " + shown(draft_.ids().text(end)) +
                                                    ", which is neither the id, the name nor the "
                                                    "position (from 0) of a node; correct it");
      }
      found[end] =
          found[end] == kNoVertex ? graph.add_vertex(draft_.ids().text(end)) : listed[found[end]];
    }
    return found;
  }

  File& file_;
  Builder draft_;
  ElementReader elements_;
  std::vector<ListedVertex> vertices_;
  std::map<std::string, Element> vertex_data_;
  std::map<std::string, Element> edge_data_;
  std::vector<std::pair<std::string, const char*>> beside_ends_;  ///< A sample, with its places.
  double kept_bytes_ = 0;

  std::vector<Role> roles_;  ///< Of the objects and arrays that are open.
  List list_ = List::kMixed;
  Item item_;
  std::string inner_key_;  ///< Of the tuple or the end that is open.
  std::string tuple_;
  bool has_list_ = false;
  bool has_vertices_ = false;
  bool has_edges_ = false;
};

}  // namespace

void read_json(File& file, Builder& graph) {
  const std::string_view start = trim(file.text).substr(0, 100);
  if (start.starts_with('[') &&
      (has(start, "\"CXVersion\"") || has(start, "\"numberVerification\"")))
    refuse_format("Cytoscape CX");
  JsonReader(file).read(graph);
}

}  // namespace flock::formats
