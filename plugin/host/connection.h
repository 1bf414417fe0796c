#pragma once

#include <algorithm>
#include <cstdint>
#include <memory>
#include <optional>
#include <unordered_set>

#include "core/detect.h"
#include "plugin/sqlite/api.h"
#include "plugin/util/lru_cache.h"

namespace flock::plugin {

class RunningInsert;

/// How the bytecode names the plans of a table function that reads tables.
inline constexpr const char* kReadingPlanPrefix = "flock reads ";

struct TimedDetection {
  std::shared_ptr<const Detection> detection;
  double milliseconds = 0;
};

/// What a call may use. These never change its result.
struct Resources {
  std::optional<std::int64_t> threads;
  std::optional<std::int64_t> max_memory_mb;
  std::optional<bool> progress;
};

/// What flock_configure allows every call of a connection.
struct Ceilings : Resources {
  std::optional<std::int64_t> max_igraph_edges;
  std::optional<std::int64_t> max_fastgreedy_degree;
  bool fixed = false;

  /// The lesser of `bytes` and the ceiling on memory.
  [[nodiscard]] double cap(double bytes) const {
    return max_memory_mb ? std::min(bytes, 0x1p20 * *max_memory_mb) : bytes;
  }
};

/// SQLite's count of the changes by finished statements, and its last inserted rowid.
struct WriteMarks {
  std::int64_t changes = -1;
  std::int64_t rowid = 0;
};

/// What the extension keeps for one database connection. SQLite's own mutex guards it.
class Connection {
 public:
  explicit Connection(sqlite3* handle) : db(handle) {}

  sqlite3* const db;
  Ceilings ceilings;
  int depth = 0;  ///< Calls in progress, each reading a query that makes the next.
  /// Runs on from call to call, so that a long series of short calls is polled too.
  Runtime::Duration until_poll = Runtime::kPollInterval;
  LruCache<TimedDetection> detections;
  std::unordered_set<std::uint64_t> warnings_given;  ///< Their hashes, so that none is repeated.
  std::weak_ptr<RunningInsert> running_insert;
  WriteMarks when_planned;  ///< When a table function was last planned.
};

/// A function on one connection: the client data that SQLite hands to its callbacks.
template <class Function>
struct Binding {
  std::shared_ptr<Connection> connection;
  const Function* function;
};

}  // namespace flock::plugin
