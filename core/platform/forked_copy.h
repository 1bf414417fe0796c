#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <span>

namespace flock::platform {

#ifdef __linux__
inline constexpr bool kCanFork = true;
#else
// Windows has no fork, and macOS allows next to nothing between fork and exec.
inline constexpr bool kCanFork = false;
#endif

/// A copy of this process that runs `work`, sends bytes back and ends. It runs none of the host's
/// code, signal handlers or exit handlers, and keeps none of its files. The destructor kills it.
class ForkedCopy {
 public:
  using Send = std::function<void(std::span<const std::byte>)>;
  using Work = std::function<void(const Send&)>;

  explicit ForkedCopy(const Work& work);
  ~ForkedCopy();
  ForkedCopy(const ForkedCopy&) = delete;
  ForkedCopy& operator=(const ForkedCopy&) = delete;

  /// False if the system has refused a process, or cannot fork at all.
  [[nodiscard]] bool started() const { return process_ > 0; }

  /// Waits a moment for bytes, and gives how many came. Gives nothing once the copy has ended.
  [[nodiscard]] std::optional<std::size_t> receive(std::span<std::byte> bytes) const;

 private:
  int process_ = -1;
#ifdef __linux__
  int channel_ = -1;
#endif
};

}  // namespace flock::platform
