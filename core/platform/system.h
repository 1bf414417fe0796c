#pragma once

// What we ask of the operating system. posix.cpp answers for Linux and macOS, and windows.cpp for
// Windows. Outside this folder, nothing in core/ or plugin/ knows which system it is on.

#include <cstddef>
#include <cstdint>
#include <optional>

namespace flock::platform {

/// The CPUs that the process may run on, capped by its container's quota.
unsigned usable_cpus();

/// The least of the physical memory, the container's limit and the process's own limits, in bytes.
double usable_memory();

inline constexpr std::size_t kHugePage = std::size_t{2} << 20;

/// Memory straight from the system, on huge pages where it has them; null if it is refused.
void* map_block(std::size_t bytes) noexcept;
void unmap_block(void* block, std::size_t bytes) noexcept;

bool stderr_is_terminal();
std::optional<std::size_t> terminal_columns();

/// Never 0.
std::int64_t process_id();

/// Keeps our code mapped when the host unloads the library.
void keep_library_loaded();

}  // namespace flock::platform
