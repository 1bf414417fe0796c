#include "plugin/input/vertex_ids.h"

#include "core/base/random.h"
#include "plugin/util/hash.h"

namespace flock::plugin {

Buffer<std::uint64_t> VertexIds::keys(Runtime& runtime) const {
  constexpr std::size_t kIdsPerTask = 1 << 15;
  Buffer<std::uint64_t> keys(size());
  runtime.for_ranges(size(), kIdsPerTask, [&](std::size_t begin, std::size_t end) {
    for (std::size_t v = begin; v < end; ++v) {
      const Id bare = id(v).trimmed();
      const std::uint64_t kind = scramble(static_cast<std::uint64_t>(bare.kind));
      keys[v] =
          bare.has_bytes() ? hash_bytes(bare.bytes(), kind) : scramble(bare.number_bits() + kind);
    }
  });
  return keys;
}

}  // namespace flock::plugin
