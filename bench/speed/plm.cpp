// Talks to plm.py, which describes the messages.

#include <spawn.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <sstream>
#include <stdexcept>
#include <vector>

#include "bench/speed/peers.h"

namespace flock::bench {
namespace {

/// A Python script whose standard input and output are ours.
class Script {
 public:
  Script(std::string python, std::string path) {
    std::array<int, 2> ends{};
    if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends.data()) != 0) fail();
    channel_ = ends[0];
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_adddup2(&actions, ends[1], STDIN_FILENO);
    posix_spawn_file_actions_adddup2(&actions, ends[1], STDOUT_FILENO);
    const std::array<char*, 3> words = {python.data(), path.data(), nullptr};
    const int error = posix_spawnp(&process_, words[0], &actions, nullptr, words.data(), environ);
    posix_spawn_file_actions_destroy(&actions);
    close(ends[1]);
    if (error != 0) fail();
  }
  ~Script() {
    close(channel_);
    waitpid(process_, nullptr, 0);
  }
  Script(const Script&) = delete;
  Script& operator=(const Script&) = delete;

  template <class Items>
  void write(const Items& items) const {
    for (auto bytes = std::as_bytes(std::span(items)); !bytes.empty();) {
      const ssize_t sent = send(channel_, bytes.data(), bytes.size(), MSG_NOSIGNAL);
      if (sent < 0) fail();
      bytes = bytes.subspan(sent);
    }
  }

  [[nodiscard]] std::string read_line() const {
    std::string line;
    for (char c = 0; c != '\n'; line += c) {
      if (read(channel_, &c, 1) != 1) fail();
    }
    return line;
  }

 private:
  [[noreturn]] static void fail() {
    throw std::runtime_error("PLM did not run; --python must name a Python that has networkit");
  }

  int channel_ = -1;
  pid_t process_ = 0;
};

class Plm final : public Peer {
 public:
  Plm(const Graph& graph, const std::string& python, unsigned threads)
      : script_(python, FLOCK_SOURCE_DIR "/bench/speed/plm.py") {
    std::vector<Edge> edges;
    std::vector<double> weights;
    graph.for_each_edge([&](Vertex source, Vertex target, End end) {
      edges.push_back({source, target});
      if (graph.is_weighted()) weights.push_back(graph.weight(end));
    });
    script_.write(std::to_string(graph.vertex_count()) + " " + std::to_string(edges.size()) +
                  (graph.is_weighted() ? " 1 " : " 0 ") + std::to_string(threads) + "\n");
    script_.write(edges);
    script_.write(weights);
    run(0);  // Waits until the graph is built.
  }

  Run run(std::int64_t seed) override {
    script_.write(std::to_string(seed) + "\n");
    Run answer{};
    std::istringstream(script_.read_line()) >> answer.milliseconds >> answer.modularity;
    return answer;
  }

 private:
  Script script_;
};

}  // namespace

std::unique_ptr<Peer> make_plm(const Graph& graph, const std::string& python, unsigned threads) {
  return std::make_unique<Plm>(graph, python, threads);
}

}  // namespace flock::bench
