#pragma once

// A table of vectors, read into memory.

#include <cstddef>
#include <cstdint>
#include <string_view>

#include "plugin/host/call.h"
#include "plugin/ids/id_table.h"

namespace flock::plugin {

struct VectorTable {
  IdTable ids;
  Buffer<std::uint32_t> order;  ///< Places in `ids`, sorted by id.
  Buffer<float*> vectors;       ///< In that order. Null where the row has none.
  BlockList<float> numbers;     ///< What `vectors` point into.
  std::size_t dimensions = 0;
  bool is_columns = false;  ///< Each number came from a column of its own.
};

/// Reads the table or SELECT in `text`: an id, and then a column of vectors or columns of numbers.
/// It stops with an Error as soon as a search for `k` neighbours would not fit in the memory limit.
VectorTable read_vectors(Call& call, std::string_view text, std::size_t k);

}  // namespace flock::plugin
