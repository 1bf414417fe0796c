#include "core/platform/control_groups.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <cstdint>
#include <cstdio>
#include <memory>
#include <string>
#include <string_view>

namespace flock::platform {

#ifdef __linux__
namespace {

/// Empty if it cannot be read.
std::string read_small_file(const std::string& path) {
  const auto close = [](std::FILE* file) { std::fclose(file); };
  const std::unique_ptr<std::FILE, decltype(close)> file(std::fopen(path.c_str(), "re"));
  std::string text;
  std::array<char, 4096> part{};
  while (const std::size_t size = file ? std::fread(part.data(), 1, part.size(), file.get()) : 0) {
    text.append(part.data(), size);
  }
  return text;
}

/// Control groups write "max" or -1 for no limit.
double parse_limit(std::string_view text) {
  text.remove_prefix(std::min(text.find_first_not_of(' '), text.size()));
  std::int64_t number = 0;
  std::from_chars(text.data(), text.data() + text.size(), number);
  return number > 0 ? static_cast<double>(number) : kUnlimited;
}

double cpu_share(std::string_view quota, std::string_view period) {
  const double microseconds = parse_limit(period);
  return microseconds == kUnlimited ? kUnlimited : parse_limit(quota) / microseconds;
}

struct LimitReader : ContainerLimits {
  /// Reads the files of both versions; a control group has those of one.
  void tighten(const std::string& group) {
    const auto read = [&](const char* name) { return read_small_file(group + "/" + name); };
    const std::string cpu_max = read("cpu.max");
    const std::size_t space = std::min(cpu_max.find(' '), cpu_max.size());
    cpus = std::min({cpus, cpu_share(cpu_max.substr(0, space), cpu_max.substr(space)),
                     cpu_share(read("cpu.cfs_quota_us"), read("cpu.cfs_period_us"))});
    // Above memory.high a process is not killed, but is slowed to a crawl.
    for (const char* name : {"memory.max", "memory.high", "memory.limit_in_bytes"}) {
      bytes = std::min(bytes, parse_limit(read(name)));
    }
  }

  /// By a control group and its ancestors, in the hierarchy that is mounted at `root`.
  void tighten_along(const std::string& root, std::string path) {
    for (; path.size() > 1 && path.front() == '/'; path.erase(path.rfind('/')))
      tighten(root + path);
    tighten(root);
  }
};

/// Each line of /proc/self/cgroup is NUMBER:CONTROLLERS:PATH. Version 2 names no controllers, and
/// version 1 lists them in any order, with a folder under the whole list, under each, or both.
ContainerLimits read_container_limits() {
  const std::string mounts = "/sys/fs/cgroup";
  LimitReader limits;
  const std::string lines = read_small_file("/proc/self/cgroup");
  for (std::size_t begin = 0, end = 0; begin < lines.size(); begin = end + 1) {
    end = std::min(lines.find('\n', begin), lines.size());
    const std::size_t first = lines.find(':', begin);
    const std::size_t second = first < end ? lines.find(':', first + 1) : end;
    if (second >= end) continue;
    const std::string controllers = lines.substr(first + 1, second - first - 1);
    const std::string path = lines.substr(second + 1, end - second - 1);
    if (controllers.empty()) limits.tighten_along(mounts, path);
    for (const std::string wanted : {"cpu", "memory"}) {
      if (("," + controllers + ",").find("," + wanted + ",") == std::string::npos) continue;
      for (const std::string& folder : {"/" + wanted, "/" + controllers}) {
        limits.tighten_along(mounts + folder, path);
      }
    }
  }
  return {.cpus = limits.cpus, .bytes = limits.bytes};
}

}  // namespace
#endif

const ContainerLimits& container_limits() {
#ifdef __linux__
  static const ContainerLimits limits = read_container_limits();
#else
  static const ContainerLimits limits;
#endif
  return limits;
}

}  // namespace flock::platform
