#pragma once

// Other detectors, each holding a graph that is already built in its own form.

#include <chrono>
#include <cstdint>
#include <memory>
#include <string>

#include "core/graph/graph.h"

namespace flock::bench {

inline double clock_ms() {
  const auto now = std::chrono::steady_clock::now().time_since_epoch();
  return std::chrono::duration<double, std::milli>(now).count();
}

class Peer {
 public:
  struct Run {
    double milliseconds;
    double modularity;
  };

  virtual ~Peer() = default;
  virtual Run run(std::int64_t seed) = 0;
};

/// igraph's Leiden with the settings of method=leiden. `graph` must outlive it.
std::unique_ptr<Peer> make_leiden(const Graph& graph);

/// NetworKit's PLM with its defaults, in a process of this Python.
std::unique_ptr<Peer> make_plm(const Graph& graph, const std::string& python, unsigned threads);

}  // namespace flock::bench
