#include "core/platform/forked_copy.h"

#ifdef __linux__

#include <poll.h>
#include <sys/prctl.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <csignal>

namespace flock::platform {
namespace {

/// The same on x86-64 and ARM64, and newer than the headers that the packages are built with.
constexpr long kCloseRangeCall = 436;

void send_to_parent(std::span<const std::byte> bytes) {
  while (!bytes.empty()) {
    const ssize_t sent = write(0, bytes.data(), bytes.size());
    if (sent <= 0) return;
    bytes = bytes.subspan(sent);
  }
}

[[noreturn]] void serve_parent(pid_t parent, int channel, const ForkedCopy::Work& work) noexcept {
  prctl(PR_SET_PDEATHSIG, SIGKILL);
  if (getppid() != parent || dup2(channel, 0) != 0) _exit(1);
  // Copies of the host's sockets and files would keep them open after the host closes them.
  syscall(kCloseRangeCall, 1U, ~0U, 0U);
  work(send_to_parent);
  _exit(0);
}

}  // namespace

ForkedCopy::ForkedCopy(const Work& work) {
  std::array<int, 2> ends{};
  if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends.data()) != 0) return;
  // The child keeps every signal blocked, so that it runs none of the host's handlers.
  sigset_t all;
  sigset_t before;
  sigfillset(&all);
  pthread_sigmask(SIG_SETMASK, &all, &before);
  const pid_t parent = getpid();
  process_ = fork();
  if (process_ == 0) serve_parent(parent, ends[1], work);
  pthread_sigmask(SIG_SETMASK, &before, nullptr);
  close(ends[1]);
  channel_ = ends[0];
}

ForkedCopy::~ForkedCopy() {
  // A host that reaps every child may have done so already, and the number be another's by now.
  if (started() && waitpid(process_, nullptr, WNOHANG) == 0) {
    kill(process_, SIGKILL);
    while (waitpid(process_, nullptr, 0) < 0 && errno == EINTR) {
    }
  }
  if (channel_ >= 0) close(channel_);
}

std::optional<std::size_t> ForkedCopy::receive(std::span<std::byte> bytes) const {
  constexpr int kWaitMilliseconds = 10;
  pollfd readable{.fd = channel_, .events = POLLIN, .revents = 0};
  if (poll(&readable, 1, kWaitMilliseconds) <= 0) return 0;
  const ssize_t received = read(channel_, bytes.data(), bytes.size());
  if (received <= 0) return std::nullopt;
  return received;
}

}  // namespace flock::platform

#else

namespace flock::platform {

ForkedCopy::ForkedCopy(const Work& /*work*/) {}

ForkedCopy::~ForkedCopy() = default;

std::optional<std::size_t> ForkedCopy::receive(std::span<std::byte> /*bytes*/) const {
  return std::nullopt;
}

}  // namespace flock::platform

#endif
