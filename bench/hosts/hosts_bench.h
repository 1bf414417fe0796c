#pragma once

#include <algorithm>
#include <string>
#include <vector>

#include "tests/support/cpu_time.h"
#include "tests/support/database.h"

namespace flock::bench {

// Everything is timed in CPU time on one thread.
using test::cpu_milliseconds;
using test::SilenceMeter;

/// The options of a call that cannot reuse an earlier detection.
inline std::string fresh_options(const std::string& more = "") {
  static int seed = 0;
  return "threads=1, progress=false, seed=" + std::to_string(++seed) + ", " + more;
}

// Each prints a table. The database has the tables `edges`, `named_edges` and `people`.
void measure_joins(test::Database& db);
void measure_silence_by_phase(test::Database& db);
void measure_interrupts(test::Database& db);
void measure_igraph_silence(test::Database& db);

}  // namespace flock::bench
