#ifdef _WIN32

#include <windows.h>

#include <algorithm>
#include <bit>

#include "core/platform/control_groups.h"
#include "core/platform/system.h"

namespace flock::platform {
namespace {

/// A job object is Windows' container.
double job_memory_limit() {
  JOBOBJECT_EXTENDED_LIMIT_INFORMATION job{};
  if (QueryInformationJobObject(nullptr, JobObjectExtendedLimitInformation, &job, sizeof job,
                                nullptr) == 0) {
    return kUnlimited;
  }
  const auto limit = [&](DWORD flag, SIZE_T bytes) {
    return (job.BasicLimitInformation.LimitFlags & flag) != 0 ? bytes : kUnlimited;
  };
  return std::min(limit(JOB_OBJECT_LIMIT_PROCESS_MEMORY, job.ProcessMemoryLimit),
                  limit(JOB_OBJECT_LIMIT_JOB_MEMORY, job.JobMemoryLimit));
}

double physical_memory() {
  MEMORYSTATUSEX status{};
  status.dwLength = sizeof status;
  return GlobalMemoryStatusEx(&status) != 0 ? status.ullTotalPhys : kUnlimited;
}

}  // namespace

unsigned usable_cpus() {
  DWORD_PTR allowed = 0;
  DWORD_PTR all = 0;
  GetProcessAffinityMask(GetCurrentProcess(), &allowed, &all);
  // There is no mask if the process spans several groups of processors.
  if (allowed != 0) return std::popcount(allowed);
  return std::max<unsigned>(GetActiveProcessorCount(ALL_PROCESSOR_GROUPS), 1);
}

double usable_memory() {
  static const double bytes = std::min(physical_memory(), job_memory_limit());
  return bytes;
}

// Large pages need a privilege that hosts do not have.
void* map_block(std::size_t bytes) noexcept {
  return VirtualAlloc(nullptr, bytes, MEM_RESERVE | MEM_COMMIT, PAGE_READWRITE);
}

void unmap_block(void* block, std::size_t /*bytes*/) noexcept {
  VirtualFree(block, 0, MEM_RELEASE);
}

bool stderr_is_terminal() {
  return terminal_columns().has_value();  // _isatty is true for NUL too.
}

std::optional<std::size_t> terminal_columns() {
  CONSOLE_SCREEN_BUFFER_INFO screen{};
  if (GetConsoleScreenBufferInfo(GetStdHandle(STD_ERROR_HANDLE), &screen) == 0) return std::nullopt;
  return screen.dwSize.X;
}

std::int64_t process_id() {
  return GetCurrentProcessId();
}

void keep_library_loaded() {
  HMODULE library = nullptr;
  GetModuleHandleExW(GET_MODULE_HANDLE_EX_FLAG_FROM_ADDRESS | GET_MODULE_HANDLE_EX_FLAG_PIN,
                     reinterpret_cast<LPCWSTR>(&keep_library_loaded), &library);
}

}  // namespace flock::platform

#endif
