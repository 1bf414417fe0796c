#include "core/base/buffer.h"

#include "core/platform/system.h"

namespace flock {
namespace {

constexpr std::align_val_t kCacheLine{64};

constexpr bool is_mapped([[maybe_unused]] std::size_t bytes) {
#ifdef FLOCK_SANITIZED
  return false;  // The sanitizers watch the heap alone.
#else
  return bytes >= platform::kHugePage / 2;
#endif
}

}  // namespace

void* allocate_block(std::size_t bytes) {
  if (!is_mapped(bytes)) return ::operator new(bytes, kCacheLine);
  void* block = platform::map_block(bytes);
  if (block == nullptr) throw std::bad_alloc();
  return block;
}

void free_block(void* block, std::size_t bytes) noexcept {
  if (is_mapped(bytes)) {
    platform::unmap_block(block, bytes);
  } else {
    ::operator delete(block, kCacheLine);
  }
}

}  // namespace flock
