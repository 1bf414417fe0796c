#pragma once

// What GML, GraphML, GEXF and JSON share: vertices and edges are elements with named attributes.

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "plugin/parse/edge_list.h"

namespace flock::plugin::parse {

/// The value of the best attribute for some purpose. A lower rank is better.
struct Ranked {
  static constexpr std::size_t kNone = SIZE_MAX;

  /// Of equals, the last counts. A blank value is none.
  void offer(std::size_t offered_rank, std::string_view offered);

  std::size_t rank = kNone;
  std::string value;
};

/// A vertex or an edge, as far as it has been read.
struct Element {
  const char* place = nullptr;
  Ranked id;
  Ranked label;
  Ranked source;
  Ranked target;
  Ranked weight;
};

/// Picks the attributes that the options or well-known names call for, and adds the elements.
class ElementReader {
 public:
  ElementReader(const File& file, EdgeList& edges) : file_(file), edges_(edges) {}

  void set_vertex_attribute(Element& vertex, std::string_view name, std::string_view value);
  void set_edge_attribute(Element& edge, std::string_view name, std::string_view value);

  /// Gives an edge the end that its format defines, which yields to the options.
  void set_source(Element& edge, std::string_view value, std::size_t rank = 0) const;
  void set_target(Element& edge, std::string_view value, std::size_t rank = 0) const;

  EdgeList::Index add_vertex(const Element& vertex);

  /// Throws Error unless the edge has both ends.
  void require_ends(const Element& edge) const;
  void add_edge(const Element& edge);
  void add_edge(const Element& edge, EdgeList::Index source, EdgeList::Index target);

  /// Throws Error if an option names an attribute that no element had.
  void finish() const;

 private:
  const File& file_;
  EdgeList& edges_;
  std::vector<std::string> vertex_attributes_;
  std::vector<std::string> edge_attributes_;
  std::size_t weight_rank_ = Ranked::kNone;
  bool has_label_ = false;
};

}  // namespace flock::plugin::parse
