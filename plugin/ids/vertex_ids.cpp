#include "plugin/ids/vertex_ids.h"

namespace flock::plugin {

Buffer<std::uint64_t> VertexIds::keys(Runtime& runtime) const {
  constexpr std::size_t kIdsInChunk = 1 << 15;
  Buffer<std::uint64_t> keys(size());
  runtime.for_ranges(size(), kIdsInChunk, [&](std::size_t begin, std::size_t end) {
    for (std::size_t v = begin; v < end; ++v) keys[v] = key_of(id(v));
  });
  return keys;
}

}  // namespace flock::plugin
