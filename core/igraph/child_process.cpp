#include "core/igraph/child_process.h"

#include <poll.h>
#include <sys/prctl.h>
#include <sys/socket.h>
#include <sys/syscall.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <csignal>
#include <cstdio>
#include <new>
#include <span>

#include "core/base/error.h"
#include "core/igraph/lock.h"

namespace flock::igraph {
namespace {

/// What the child sends ahead of its labels.
struct Outcome {
  bool out_of_memory = false;
  std::array<char, 255> error{};
};

void send_all(int channel, std::span<const std::byte> bytes) {
  while (!bytes.empty()) {
    const ssize_t sent = write(channel, bytes.data(), bytes.size());
    if (sent <= 0) return;
    bytes = bytes.subspan(sent);
  }
}

/// Never returns to the host's code, and runs none of its exit handlers.
[[noreturn]] void serve_parent(pid_t parent, int channel,
                               const std::function<Labels()>& work) noexcept {
  prctl(PR_SET_PDEATHSIG, SIGKILL);
  if (getppid() != parent) _exit(1);
  // Copies of the host's sockets and files would keep them open after the host closes them.
  channel = dup2(channel, 0);
#ifdef SYS_close_range
  syscall(SYS_close_range, 1U, ~0U, 0U);
#endif
  Outcome outcome;
  Labels labels;
  try {
    labels = work();
  } catch (const std::bad_alloc&) {
    outcome.out_of_memory = true;
  } catch (const std::exception& error) {
    std::snprintf(outcome.error.data(), outcome.error.size(), "%s", error.what());
  }
  send_all(channel, std::as_bytes(std::span(&outcome, 1)));
  send_all(channel, std::as_bytes(std::span(labels)));
  _exit(0);
}

class Child {
 public:
  Child(const std::function<Labels()>& work, Runtime& runtime) {
    // No other thread of ours may be inside igraph as it is copied.
    const Lock lock(runtime);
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

  ~Child() {
    // A host that reaps every child may have done so already, and the number be another's by now.
    if (started() && waitpid(process_, nullptr, WNOHANG) == 0) {
      kill(process_, SIGKILL);
      while (waitpid(process_, nullptr, 0) < 0 && errno == EINTR) {
      }
    }
    if (channel_ >= 0) close(channel_);
  }

  Child(const Child&) = delete;
  Child& operator=(const Child&) = delete;

  [[nodiscard]] bool started() const { return process_ > 0; }

  void receive(std::span<std::byte> bytes, Runtime& runtime) const {
    constexpr int kWaitMilliseconds = 10;
    while (!bytes.empty()) {
      runtime.checkpoint();
      pollfd readable{.fd = channel_, .events = POLLIN, .revents = 0};
      if (poll(&readable, 1, kWaitMilliseconds) <= 0) continue;
      const ssize_t received = read(channel_, bytes.data(), bytes.size());
      if (received <= 0) {
        throw Error(
            "the process that ran igraph's method was ended, perhaps for lack of memory; "
            "use a smaller graph or another method");
      }
      bytes = bytes.subspan(received);
    }
  }

 private:
  pid_t process_ = -1;
  int channel_ = -1;
};

}  // namespace

std::optional<Labels> run_in_child(std::size_t count, const std::function<Labels()>& work,
                                   Runtime& runtime) {
  const Child child(work, runtime);
  if (!child.started()) return std::nullopt;
  Outcome outcome;
  child.receive(std::as_writable_bytes(std::span(&outcome, 1)), runtime);
  if (outcome.out_of_memory) throw std::bad_alloc();
  if (outcome.error[0] != '\0') throw Error(outcome.error.data());
  Labels labels(count);
  child.receive(std::as_writable_bytes(std::span(labels)), runtime);
  return labels;
}

}  // namespace flock::igraph
