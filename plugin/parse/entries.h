#pragma once

#include "plugin/parse/edge_list.h"

namespace flock::plugin::parse {

/// The cells of a full matrix that are not 0, on their way to being edges.
class Entries {
 public:
  explicit Entries(const File& file) : file_(file) {}

  void add(EdgeList::Index row, EdgeList::Index column, double value);

  /// A symmetric matrix gives each edge once, and one of zeros and ones has no weights.
  void move_to(EdgeList& edges) &&;

 private:
  [[nodiscard]] bool is_symmetric() const;

  const File& file_;
  Buffer<EdgeList::Edge> entries_;
};

}  // namespace flock::plugin::parse
