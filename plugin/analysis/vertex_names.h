#pragma once

#include <string>
#include <string_view>
#include <unordered_map>

#include "plugin/input/read_graph.h"

namespace flock::plugin {

std::string text_in_picture(const Value& value);

/// What a picture calls each vertex: its name in the option `labels`, or else its id.
class VertexNames {
 public:
  explicit VertexNames(const InputGraph& input) : input_(input) {}

  /// Reads a table or SELECT of (vertex, name), or the rows of flock_parse. Throws Error if a
  /// vertex has two names, or if no row is about a vertex of the graph.
  void read(Call& call, std::string_view labels, const InputOptions& options);

  [[nodiscard]] std::string operator()(Vertex v) const;

 private:
  void add(Vertex v, const Value& name);

  const InputGraph& input_;
  std::unordered_map<Vertex, std::string> names_;
};

}  // namespace flock::plugin
