// The library's one exported function.

#include <memory>
#include <mutex>
#include <utility>

#include "core/platform/export.h"
#include "core/platform/system.h"
#include "plugin/registry.h"
#include "plugin/sqlite/guard.h"
#include "plugin/sqlite/row_feed.h"

namespace flock::plugin {
namespace {

/// The first version with sqlite3_vtab_in, and with JSON built in.
constexpr int kOldestSqlite = 3'038'000;

/// A process can hold two copies of SQLite, as Python does with both sqlite3 and apsw. Our calls go
/// through one function table, so it belongs to one copy for as long as that has a connection.
class ApiLease {
 public:
  explicit ApiLease(const sqlite3_api_routines* api) {
    const std::lock_guard lock(mutex_);
    held_ = holders_ == 0 || sqlite3_api.table == api;
    if (!held_) return;
    sqlite3_api.table = api;
    ++holders_;
  }

  ~ApiLease() {
    const std::lock_guard lock(mutex_);
    if (held_) --holders_;
  }

  ApiLease(const ApiLease&) = delete;
  ApiLease& operator=(const ApiLease&) = delete;

  [[nodiscard]] bool held() const { return held_; }

 private:
  static inline std::mutex mutex_;
  static inline std::size_t holders_ = 0;
  bool held_;
};

/// Loading the extension again must not lift a connection's ceilings, so those that are alive are
/// kept in a chain, where a new one finds its predecessor.
class LoadedConnection : ApiLease, public Connection {
 public:
  LoadedConnection(const sqlite3_api_routines* api, sqlite3* handle)
      : ApiLease(api), Connection(handle) {
    const std::lock_guard lock(chain_mutex_);
    for (const LoadedConnection* other = newest_; other != nullptr; other = other->older_) {
      if (other->db == db && other->ceilings.fixed) ceilings = other->ceilings;
    }
    older_ = std::exchange(newest_, this);
  }

  ~LoadedConnection() {
    const std::lock_guard lock(chain_mutex_);
    LoadedConnection** link = &newest_;
    while (*link != this) link = &(*link)->older_;
    *link = older_;
  }

 private:
  static inline std::mutex chain_mutex_;
  static inline LoadedConnection* newest_ = nullptr;
  LoadedConnection* older_;
};

int initialise(sqlite3* db, char** message, const sqlite3_api_routines* api) {
  if (api == nullptr) return SQLITE_MISUSE;
  // A call to anything newer than the host would read past the end of its function table.
  if (api->libversion_number() < kOldestSqlite) {
    *message = api->mprintf("flock needs SQLite 3.38.0 or later, not %s", api->libversion());
    return SQLITE_ERROR;
  }
  const ApiLease lease(api);
  if (!lease.held()) {
    *message = api->mprintf(
        "flock is in use by another copy of SQLite in this process; close that copy's connections, "
        "or load a copy of the library from another folder");
    return SQLITE_ERROR;
  }
  platform::keep_library_loaded();
  return guarded("flock", message, [&] {
    Registry registry(std::make_shared<LoadedConnection>(api, db));
    add_feed_function(db);
    add_host_functions(registry);
    add_detection_functions(registry);
    add_evaluation_functions(registry);
    add_analysis_functions(registry);
    add_parse_functions(registry);
    add_check_functions(registry);
    add_index_module(registry);
  });
}

}  // namespace
}  // namespace flock::plugin

extern "C" FLOCK_EXPORT int sqlite3_flock_init(sqlite3* db, char** message,
                                               const sqlite3_api_routines* api) {
  char* unwanted = nullptr;
  const int code = flock::plugin::initialise(db, message != nullptr ? message : &unwanted, api);
  if (unwanted != nullptr) api->free(unwanted);
  return code;
}
