// The limits of a container, read from made-up files of the kernel's. The library reads them once,
// so each case runs in a process of its own.

#ifndef FLOCK_SANITIZED  // A sanitizer needs fopen and pthread_create for itself.

#include <dlfcn.h>
#include <gmock/gmock.h>

#include <cstdio>
#include <map>

#include "tests/plugin/faults/injection.h"
#include "tests/support/database.h"

namespace flock::test {
namespace {

using KernelFiles = std::map<std::string, std::string, std::less<>>;

KernelFiles* kernel_files = nullptr;

/// Prints the limit on memory and whether workers were started, and exits.
[[noreturn]] void report_limits(KernelFiles files, const std::string& first = "",
                                const std::string& options = "") {
  kernel_files = &files;
  Database db;
  db.execute(first);
  std::string report = db.error("SELECT * FROM flock_lfr('vertices=1e8')");
  const Fault no_workers(Resource::kThread, 0, true);
  db.error(
      "SELECT edges FROM flock_summary('SELECT source, target FROM flock_lfr(''vertices=2e4'')', "
      "?1)",
      {"steps=1, " + options});
  std::fprintf(stderr, "%s; %s", report.c_str(), Fault::struck() ? "workers" : "one thread");
  _exit(0);
}

class Container : public testing::Test {
 protected:
  Container() { GTEST_FLAG_SET(death_test_style, "threadsafe"); }
};

TEST_F(Container, ControllersOfVersionOneMayComeInAnyOrder) {
  for (const std::string cpu : {"cpu", "cpu,cpuacct", "cpuacct,cpu"}) {
    const KernelFiles files = {
        {"/proc/self/cgroup",
         "11:cpuset:/" + std::string(5000, 'x') + "\n4:" + cpu + ":/a/b\n3:hugetlb,memory:/a/b\n"},
        {"/sys/fs/cgroup/" + cpu + "/a/cpu.cfs_quota_us", "100000\n"},
        {"/sys/fs/cgroup/" + cpu + "/a/cpu.cfs_period_us", "100000\n"},
        {"/sys/fs/cgroup/memory/a/b/memory.limit_in_bytes", "524288000\n"}};
    EXPECT_EXIT(report_limits(files), testing::ExitedWithCode(0), "limit of 400 MB.*one thread");
  }
}

TEST_F(Container, MemoryHighOfVersionTwoCounts) {
  const KernelFiles files = {{"/proc/self/cgroup", "0::/a/b\n"},
                             {"/sys/fs/cgroup/a/b/cpu.max", "50000 100000\n"},
                             {"/sys/fs/cgroup/a/b/memory.max", "max\n"},
                             {"/sys/fs/cgroup/a/memory.high", "262144000\n"}};
  EXPECT_EXIT(report_limits(files), testing::ExitedWithCode(0), "limit of 200 MB.*one thread");
}

TEST_F(Container, TheConnectionsCeilingOnThreadsWinsOverACallsOption) {
  EXPECT_EXIT(report_limits({}, "", "threads=4"), testing::ExitedWithCode(0), "; workers");
  EXPECT_EXIT(report_limits({}, "SELECT flock_configure('threads=1')", "threads=4"),
              testing::ExitedWithCode(0), "; one thread");
}

}  // namespace
}  // namespace flock::test

// NOLINTNEXTLINE(readability-inconsistent-declaration-parameter-name)
extern "C" std::FILE* fopen(const char* path, const char* mode) {
  using flock::test::kernel_files;
  if (kernel_files == nullptr) {
    return reinterpret_cast<decltype(&fopen)>(dlsym(RTLD_NEXT, "fopen"))(path, mode);
  }
  const auto file = kernel_files->find(path);
  return file == kernel_files->end() ? nullptr
                                     : fmemopen(file->second.data(), file->second.size(), "r");
}

#endif
