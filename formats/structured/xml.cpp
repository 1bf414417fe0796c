// GraphML and GEXF. Both have <node id> and <edge source target>, which may be nested, and declare
// further attributes first: GraphML with <key> for <data>, GEXF with <attribute> for <attvalue>.

#include <map>

#include "formats/readers.h"
#include "formats/structured/elements.h"
#include "formats/structured/xml_events.h"
#include "formats/text/numbers.h"
#include "formats/text/strings.h"

namespace flock::formats {
namespace {

/// In a map of strings, without their text.
constexpr double kBytesPerEntry = 128;

class XmlGraphReader final : public XmlHandler {
 public:
  XmlGraphReader(File& file, Builder& graph) : file_(file), elements_(file, graph) {}

  void read() {
    scan_xml(file_, *this);
    elements_.finish();
  }

 private:
  /// What is declared for vertices, or for edges.
  struct Class {
    std::map<std::string, std::string, std::less<>> names;  ///< By id.
    Element defaults;
  };

  struct OpenElement {
    bool is_edge;
    Element element;
    std::map<std::string, double> sums;  ///< Of the attributes that have a value for each period.
    double bytes;                        ///< That it holds, with the elements around it.
  };

  void open(const XmlTag& tag) override {
    if (depth_++ == 0 && tag.name != "graphml" && tag.name != "gexf") {
      file_.refuse(tag.place,
                   "starts with the element " + shown(tag.name) +
                       ", so the file is neither GraphML nor GEXF" +
                       (fold(tag.name) == "html" ? "; it is a web page, so download the raw file"
                                                 : "; export it as one of them"));
    }
    if (value_depth_ > 0) {
      // yEd draws a vertex inside its <data>.
      if (tag.name == "NodeLabel") value_.clear();
      has_markup_ = true;
    } else if (tag.name == "node" || tag.name == "edge") {
      open_element(tag);
    } else if (tag.name == "data" && !open_.empty()) {
      start_value(name_of(tag["key"]));
    } else if (tag.name == "attvalue" && !open_.empty()) {
      set_attvalue(tag);
    } else if (tag.name == "attributes") {
      scope_ = tag["class"];
    } else if (tag.name == "key" || tag.name == "attribute") {
      declare(tag);
    } else if (tag.name == "default" && open_.empty()) {
      start_value(attribute_);
    } else if (tag.name == "graph" && depth_ == 2) {
      if (std::exchange(has_graph_, true)) refuse_second_graph(file_, tag.place);
    } else if (tag.name == "hyperedge") {
      file_.refuse(tag.place,
                   "has a hyperedge, which joins more than two vertices; write it as edges");
    }
  }

  void text(std::string_view part) override {
    if (value_depth_ == 0) return;
    file_.reserve_text(value_.size() + part.size());
    value_ += part;
  }

  void close(std::string_view name) override {
    if (depth_-- == value_depth_) {
      value_depth_ = 0;
      if (!has_markup_) finish_value();
    } else if (value_depth_ > 0) {
      if (name == "NodeLabel" && !open_.empty() && !file_.options.label) {
        open_.back().element.label.offer(Ranked::kNone - 1, value_);
      }
    } else if (name == "node" || name == "edge") {
      const OpenElement& last = open_.back();
      last.is_edge ? elements_.add_edge(last.element) : void(elements_.add_vertex(last.element));
      open_.pop_back();
    }
  }

  void declare(const XmlTag& tag) {
    if (tag.name == "key") scope_ = tag["for"];
    attribute_ = tag[tag.name == "key" ? "attr.name" : "title"];
    if (attribute_.empty()) attribute_ = tag["id"];
    reserve_name(tag["id"].size() + attribute_.size());
    if (scope_includes("node")) vertices_.names[std::string(tag["id"])] = attribute_;
    if (scope_includes("edge")) edges_.names[std::string(tag["id"])] = attribute_;
  }

  /// For an entry in each of two maps.
  void reserve_name(std::size_t length) {
    file_.reserve(Use::kNames, name_bytes_ += 2 * (kBytesPerEntry + length));
  }

  [[nodiscard]] bool scope_includes(std::string_view kind) const {
    return scope_ == kind || scope_ == "all" || scope_.empty();
  }

  [[nodiscard]] std::string name_of(std::string_view id) const {
    const auto& names = (open_.back().is_edge ? edges_ : vertices_).names;
    const auto found = names.find(id);
    return found == names.end() ? std::string(id) : found->second;
  }

  void open_element(const XmlTag& tag) {
    const bool is_edge = tag.name == "edge";
    double bytes = open_.empty() ? 0 : open_.back().bytes;
    const Element& defaults = (is_edge ? edges_ : vertices_).defaults;
    for (const Ranked* one :
         {&defaults.label, &defaults.ends[0], &defaults.ends[1], &defaults.weight})
      bytes += one->value.size();
    file_.reserve(Use::kOpen, bytes);
    open_.push_back({is_edge, defaults, {}, bytes});
    Element& element = open_.back().element;
    element.place = tag.place;
    element.id.offer(0, tag["id"]);
    elements_.set_end(element, 0, tag["source"]);
    elements_.set_end(element, 1, tag["target"]);
    for (const char* const* pair = tag.attributes; *pair != nullptr; pair += 2)
      set(pair[0], pair[1]);
  }

  void set_attvalue(const XmlTag& tag) {
    const std::string_view id = tag["for"].empty() ? tag["id"] : tag["for"];
    const std::string name = id == "weight" && fold(name_of(id)) == id ? "weight" : name_of(id);
    const bool has_period = std::ranges::any_of(
        std::array{"start", "end", "startopen", "endopen", "timestamp", "timestamps", "intervals"},
        [&](const char* bound) { return !tag[bound].empty(); });
    const auto number = parse_real(tag["value"]);
    if (!has_period || !number || !open_.back().is_edge) return set(name, tag["value"]);
    const auto [sum, is_new] = open_.back().sums.try_emplace(name, 0);
    if (is_new) hold(kBytesPerEntry + name.size());
    set(name, format_real(sum->second += *number));
  }

  void start_value(std::string attribute) {
    attribute_ = std::move(attribute);
    value_.clear();
    value_depth_ = depth_;
    has_markup_ = false;
  }

  void finish_value() {
    if (!open_.empty()) return set(attribute_, value_);
    if (scope_includes("node"))
      elements_.set_vertex_attribute(vertices_.defaults, attribute_, value_);
    if (scope_includes("edge")) elements_.set_edge_attribute(edges_.defaults, attribute_, value_);
  }

  void hold(double bytes) { file_.reserve(Use::kOpen, open_.back().bytes += bytes); }

  void set(std::string_view name, std::string_view value) {
    hold(value.size());
    OpenElement& last = open_.back();
    if (last.is_edge) return elements_.set_edge_attribute(last.element, name, value);
    elements_.set_vertex_attribute(last.element, name, value);
  }

  File& file_;
  ElementReader elements_;
  Class vertices_;
  Class edges_;
  std::vector<OpenElement> open_;
  std::size_t depth_ = 0;
  double name_bytes_ = 0;
  bool has_graph_ = false;

  std::string scope_;      ///< What the attribute that is being declared is for.
  std::string attribute_;  ///< The name of that attribute, or of the one whose value is being read.
  std::string value_;
  std::size_t value_depth_ = 0;  ///< Of the element that holds the value, or 0.
  bool has_markup_ = false;
};

}  // namespace

void read_xml(File& file, Builder& graph) {
  XmlGraphReader(file, graph).read();
}

}  // namespace flock::formats
