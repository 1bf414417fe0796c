#pragma once

// For the tests of flock_index. Their index is `t`, on the table `e`.

#include <gtest/gtest.h>

#include <filesystem>
#include <string>

#include "tests/support/sql_graphs.h"
#include "tests/support/system.h"

namespace flock::test {

inline const std::string kUpdate = "INSERT INTO t(t) VALUES ('update');";
inline const std::string kRebuild = "INSERT INTO t(t) VALUES ('rebuild');";
inline const std::string kCheck = "INSERT INTO t(t) VALUES ('integrity-check');";

/// All that an update may write.
inline const std::string kStored =
    "SELECT * FROM t_state; SELECT * FROM t_vertices; SELECT * FROM t_communities;"
    "SELECT * FROM t_events; SELECT * FROM t_log;";

inline std::string in_turn(const Lines& statements) {
  std::string sql;
  for (const std::string& statement : statements) sql.append(statement).append(";");
  return sql;
}

/// On a chain of cliques, which are numbered in their order.
inline std::string indexed_cliques(int cliques, int size, const std::string& options = "") {
  return "CREATE TABLE e(source, target, weight DEFAULT 1); INSERT INTO e(source, target) " +
         chain_of_cliques(cliques, size) + "; CREATE VIRTUAL TABLE t USING flock_index(e, " +
         options + ");";
}

/// The name of a database file, which is removed in the end.
struct ScratchFile {
  ScratchFile() { remove(); }
  ~ScratchFile() { remove(); }
  ScratchFile(const ScratchFile&) = delete;
  ScratchFile& operator=(const ScratchFile&) = delete;

  void remove() const {
    std::error_code ignored;
    for (const char* end : {"", "-wal", "-shm"}) std::filesystem::remove(path + end, ignored);
  }

  std::string path = testing::TempDir() + "flock-index-" + std::to_string(getpid()) + ".db";
};

}  // namespace flock::test
