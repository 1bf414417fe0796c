#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string_view>

#include "core/base/buffer.h"
#include "plugin/input/id_queue.h"
#include "plugin/parse/file.h"

namespace flock::plugin::parse {

/// The id that a file spells so. A whole number is an integer, if it reads back the same.
inline Id id_of(std::string_view text) {
  Id id = Id::of_text(text);
  if (id.kind == Id::Kind::kInteger && id.form == Id::Form::kText) id.form = Id::Form::kInteger;
  return id;
}

/// The edges of a file in its order, and after them its vertices that have none.
class EdgeList {
 public:
  using Index = std::uint32_t;  ///< Of a vertex, by first appearance.
  static constexpr Index kNoVertex = UINT32_MAX;

  struct Edge {
    Index source;
    Index target;  ///< kNoVertex for a vertex without edges.
    double weight;
  };

  /// The file is needed until finish().
  explicit EdgeList(const File& file) : file_(&file) {}

  Index add_vertex(const Id& id);
  Index add_vertex(std::string_view id) { return add_vertex(id_of(id)); }

  /// The vertex "KIND:ID", for files in which two kinds of thing may have one id.
  Index add_vertex(std::string_view kind, std::string_view id);

  /// Adds the vertices from 1 to `count`, as a file declares at `place`, and returns the first.
  /// None of them may exist yet.
  Index add_numbered(const char* place, std::int64_t count, std::string_view kind = "");

  void set_label(Index vertex, std::string_view label);

  /// In a file that has weights, an edge without one weighs 1.
  void add_edge(Index source, Index target, std::optional<double> weight);

  /// Faster in a large file, since lookups overlap. The vertices exist after finish().
  void add_edge(std::string_view source, std::string_view target, std::optional<double> weight);

  /// Takes back the weights of the edges so far.
  void forget_weights();

  /// Without weights, only the first edge between two vertices is kept.
  void finish(Runtime& runtime);

  [[nodiscard]] std::span<const Edge> edges() const { return edges_; }
  [[nodiscard]] std::span<const Id> ids() const { return ids_->table().ids(); }
  [[nodiscard]] Value id(Index vertex) const;
  [[nodiscard]] Value label(Index vertex) const;
  [[nodiscard]] std::size_t bytes() const;

 private:
  Edge& append(std::optional<double> weight);
  void grew(std::size_t bytes);
  void drop_repeats(Runtime& runtime);
  void append_lone_vertices();

  const File* file_;
  std::unique_ptr<IdQueue> ids_ = std::make_unique<IdQueue>();
  Buffer<std::string_view> labels_;
  BlockList<char> label_text_;
  BlockList<Edge> added_;
  Buffer<Edge> edges_;
  bool is_weighted_ = false;
  std::size_t unchecked_bytes_ = 0;
};

/// Throws Error if a file declares more vertices than its size accounts for.
void require_plausible_count(const File& file, const char* place, std::int64_t vertices);

}  // namespace flock::plugin::parse
