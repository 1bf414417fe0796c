#pragma once

#include <map>
#include <string>
#include <vector>

#include "bench/speed/cases.h"

namespace flock::bench {

struct SpeedSettings {
  unsigned threads = 1;
  int repeats = 0;      ///< 0 for as many as suit the graph's size.
  std::string python;   ///< One that has networkit; empty to leave PLM out.
  std::string library;  ///< Another build of the extension to time; may be empty.
};

/// Samples by name. Times are in milliseconds.
class Samples {
 public:
  void add(const std::string& name, double value) { values_[name].push_back(value); }

  /// NaN if there is none.
  [[nodiscard]] double median(const std::string& name) const;

 private:
  std::map<std::string, std::vector<double>> values_;
};

struct SpeedResult {
  std::string name;
  double vertices = 0;
  double edges = 0;
  Samples samples;
  /// In the order in which they began. Their samples are "PHASE" and "PHASE, one thread".
  std::vector<std::string> phases;
};

/// Times every contender on one graph, in turn, again and again, with a new seed each time.
SpeedResult measure_case(const SpeedCase& graph_case, const SpeedSettings& settings);

}  // namespace flock::bench
