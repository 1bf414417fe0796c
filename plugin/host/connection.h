#pragma once

#include <cstdint>
#include <memory>
#include <unordered_set>

#include "core/detect.h"
#include "plugin/sqlite/api.h"
#include "plugin/util/lru_cache.h"

namespace flock::plugin {

struct TimedDetection {
  std::shared_ptr<const Detection> detection;
  double milliseconds = 0;
};

/// What the extension keeps for one database connection. SQLite's own mutex guards it.
class Connection {
 public:
  explicit Connection(sqlite3* handle) : db(handle) {}

  sqlite3* const db;
  int depth = 0;  ///< Calls in progress, each reading a query that makes the next.
  LruCache<TimedDetection> detections;
  std::unordered_set<std::uint64_t> warnings_given;  ///< Their hashes, so that none is repeated.
};

}  // namespace flock::plugin
