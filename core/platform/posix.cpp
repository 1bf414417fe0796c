#ifndef _WIN32

#include <dlfcn.h>
#include <sched.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <cmath>

#include "core/platform/control_groups.h"
#include "core/platform/system.h"

namespace flock::platform {
namespace {

double process_limit(int resource) {
  rlimit limit{};
  const bool limited = getrlimit(resource, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY;
  return limited ? static_cast<double>(limit.rlim_cur) : kUnlimited;
}

double allowed_cpus() {
#ifdef __linux__
  cpu_set_t allowed;
  if (sched_getaffinity(0, sizeof allowed, &allowed) == 0) return CPU_COUNT(&allowed);
#endif
  return sysconf(_SC_NPROCESSORS_ONLN);
}

constexpr std::size_t whole_huge_pages(std::size_t bytes) {
  return (bytes + kHugePage - 1) / kHugePage * kHugePage;
}

}  // namespace

unsigned usable_cpus() {
  const double cpus = std::min(allowed_cpus(), std::ceil(container_limits().cpus));
  return static_cast<unsigned>(std::max(1.0, cpus));
}

double usable_memory() {
  static const double physical = 1.0 * sysconf(_SC_PHYS_PAGES) * sysconf(_SC_PAGESIZE);
  return std::min({physical > 0 ? physical : kUnlimited, container_limits().bytes,
                   process_limit(RLIMIT_AS), process_limit(RLIMIT_DATA)});
}

void* map_block(std::size_t bytes) noexcept {
  // Map one huge page too many and trim both sides to reach a huge page's alignment.
  const std::size_t size = whole_huge_pages(bytes);
  void* mapping =
      mmap(nullptr, size + kHugePage, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (mapping == MAP_FAILED) return nullptr;
  const auto address = reinterpret_cast<std::uintptr_t>(mapping);
  const std::size_t lead = whole_huge_pages(address) - address;
  char* block = static_cast<char*>(mapping) + lead;
  if (lead > 0) munmap(mapping, lead);
  munmap(block + size, kHugePage - lead);
#ifdef MADV_HUGEPAGE
  madvise(block, size, MADV_HUGEPAGE);
#endif
  return block;
}

void unmap_block(void* block, std::size_t bytes) noexcept {
  munmap(block, whole_huge_pages(bytes));
}

bool stderr_is_terminal() {
  return isatty(STDERR_FILENO) == 1;
}

std::optional<std::size_t> terminal_columns() {
  winsize size{};
  if (ioctl(STDERR_FILENO, TIOCGWINSZ, &size) != 0) return std::nullopt;
  return size.ws_col;
}

std::int64_t process_id() {
  return getpid();
}

void keep_library_loaded() {
#ifdef __APPLE__  // Elsewhere the linker's "-z nodelete" has done it.
  Dl_info library{};
  if (dladdr(reinterpret_cast<const void*>(&keep_library_loaded), &library) != 0) {
    dlopen(library.dli_fname, RTLD_LAZY | RTLD_LOCAL | RTLD_NOLOAD | RTLD_NODELETE);
  }
#endif
}

}  // namespace flock::platform

#endif
