#pragma once

#include "core/base/block_list.h"
#include "formats/file.h"

namespace flock::formats {

inline constexpr Vertex kNoVertex = UINT32_MAX;

struct Link {
  Vertex source;
  Vertex target;  ///< kNoVertex for a vertex without edges.
  double weight;
};

/// What a file holds. Vertices are numbered by their first appearance.
struct Network {
  [[nodiscard]] std::size_t bytes() const {
    return ids->bytes() + labels.size() * sizeof(std::string_view) + label_text.size() +
           links.size() * sizeof(Link);
  }

  std::unique_ptr<IdNumbers> ids;
  Buffer<std::string_view> labels;  ///< Up to the last vertex that has one.
  BlockList<char> label_text;
  Buffer<Link> links;  ///< The edges in the file's order, then the vertices that have none.
  std::vector<std::string> warnings;
};

/// Gathers a Network, within the memory limit.
class Builder {
 public:
  explicit Builder(File& file, Use use = Use::kEdges) : file_(file), use_(use) {
    network_.ids = file.host.new_ids();
  }

  /// With a `kind` the vertex is "KIND:ID", for files in which two kinds of thing may have one id.
  Vertex add_vertex(std::string_view id, std::string_view kind = "");

  /// Adds the vertices from 1 to `count`, which a file declares at `place`.
  void add_numbered(const char* place, std::int64_t count, std::string_view kind = "");

  void set_label(Vertex vertex, std::string_view label);

  /// In a file that has weights, an edge without one weighs 1.
  void add_edge(Vertex source, Vertex target, std::optional<double> weight) {
    Link& link = append(weight);
    link = {source, target, link.weight};
  }

  /// Faster in a large file. The vertices exist after finish().
  void add_edge(std::string_view source, std::string_view target, std::optional<double> weight);

  /// Takes back the weights of the edges so far.
  void forget_weights();

  /// Adds the edges of a draft, whose vertex v is `vertex_of[v]` here.
  void add_edges(Builder& draft, std::span<const Vertex> vertex_of);

  [[nodiscard]] IdNumbers& ids() const { return *network_.ids; }

  /// Without weights, only the first edge between two vertices is kept, unless repeats add up.
  Network finish() &&;

 private:
  Link& append(std::optional<double> weight);
  void grew(std::size_t bytes);
  void drop_repeats(std::size_t count);

  File& file_;
  Use use_;
  Network network_;
  BlockList<Link> added_;
  bool is_weighted_ = false;
  std::size_t unchecked_bytes_ = 0;
};

/// The warning about rows without weights that mostly repeat an edge, and not just turn it round.
std::optional<std::string> repeats_warning(std::uint64_t repeats, std::uint64_t edges);

}  // namespace flock::formats
