#include "bench/speed/copies.h"

#include <unistd.h>

#include "core/base/random.h"

namespace flock::bench {
namespace {

void uuid_of(sqlite3_context* result, int /*count*/, sqlite3_value** arguments) {
  Random random(sqlite3_value_int64(arguments[0]));
  std::string uuid = "xxxxxxxx-xxxx-4xxx-axxx-xxxxxxxxxxxx";
  for (char& c : uuid) {
    if (c == 'x') c = "0123456789abcdef"[random.below(16)];
  }
  sqlite3_result_text(result, uuid.c_str(), -1, SQLITE_TRANSIENT);
}

}  // namespace

void add_variants(test::Database& db, bool weighted) {
  sqlite3_create_function(db.handle(), "uuid_of", 1, SQLITE_UTF8, nullptr, uuid_of, nullptr,
                          nullptr);
  const auto add = [&](const std::string& table, const std::string& columns) {
    db.execute("CREATE TABLE " + table + " AS SELECT " + columns + " FROM edges");
  };
  const std::string weight = weighted ? ", weight" : "";
  add("other_weights",
      weighted ? "source, target" : "source, target, 1 + rowid * 7919 % 1009 / 100.9 AS weight");
  add("names", "'user' || source AS source, 'user' || target AS target" + weight);
  add("uuids", "uuid_of(source) AS source, uuid_of(target) AS target" + weight);
}

DiskCopy::DiskCopy(test::Database& db)
    : path_(std::filesystem::temp_directory_path() /
            ("flock-bench-" + std::to_string(getpid()) + ".db")) {
  db.rows("ATTACH ?1 AS disk; CREATE TABLE disk.stored AS SELECT * FROM edges", {path_});
}

DiskCopy::~DiskCopy() {
  std::error_code ignored;
  std::filesystem::remove(path_, ignored);
}

Connection copy_with_library(test::Database& db, const std::string& library) {
  sqlite3* copy = nullptr;
  sqlite3_open(":memory:", &copy);
  Connection connection(copy, sqlite3_close);
  sqlite3_backup* backup = sqlite3_backup_init(copy, "main", db.handle(), "main");
  if (backup != nullptr) sqlite3_backup_step(backup, -1);
  if (backup == nullptr || sqlite3_backup_finish(backup) != SQLITE_OK) {
    throw std::runtime_error(sqlite3_errmsg(copy));
  }
  sqlite3_enable_load_extension(copy, 1);
  if (sqlite3_load_extension(copy, library.c_str(), "sqlite3_flock_init", nullptr) != SQLITE_OK) {
    throw std::runtime_error("cannot load " + library);
  }
  return connection;
}

}  // namespace flock::bench
