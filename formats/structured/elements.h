#pragma once

// What GML, GraphML, GEXF and JSON share: vertices and edges are elements with named attributes.

#include "formats/network.h"

namespace flock::formats {

/// The value of the best attribute for some purpose. A lower rank is better.
struct Ranked {
  static constexpr std::size_t kNone = SIZE_MAX;

  /// Of equals, the last counts. A blank value is none. Returns whether it was taken.
  bool offer(std::size_t offered_rank, std::string_view offered);

  std::size_t rank = kNone;
  std::string value;
};

/// A vertex or an edge, as far as it has been read.
struct Element {
  const char* place = nullptr;
  Ranked id;
  Ranked label;
  std::array<Ranked, 2> ends;
  Ranked weight;
  std::string weight_name;
};

/// Picks the attributes that the options or well-known names call for, and adds the elements. A
/// name in its exact spelling comes before one in another case.
class ElementReader {
 public:
  ElementReader(File& file, Builder& graph) : file_(file), graph_(graph) {}

  void set_vertex_attribute(Element& vertex, std::string_view name, std::string_view value);
  void set_edge_attribute(Element& edge, std::string_view name, std::string_view value);

  /// Gives an edge the source (0) or target (1) that its format defines, which yields to the
  /// options.
  void set_end(Element& edge, int end, std::string_view value, std::size_t rank = 0) const;

  Vertex add_vertex(const Element& vertex);
  void add_edge(const Element& edge);

  /// Throws Error if an option names an attribute that no element had.
  void finish() const;

  /// For each vertex, the first edge that named it, or null once it has been added itself.
  Buffer<const char*> undeclared;

 private:
  File& file_;
  Builder& graph_;
  std::vector<std::string> vertex_attributes_;
  std::vector<std::string> edge_attributes_;
  Ranked weight_;      ///< The bare name of the one attribute that is the weight of all edges.
  std::string rival_;  ///< Another that might have been.
  bool has_label_ = false;
};

}  // namespace flock::formats
