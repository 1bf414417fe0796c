#pragma once

// A statement's bytecode, as EXPLAIN lists it. Only there can an extension see which tables a
// statement opens, through whatever views. The few opcodes used mean the same from SQLite 3.38 on.

#include <compare>
#include <cstdint>
#include <set>
#include <string>
#include <vector>

#include "plugin/sqlite/api.h"

namespace flock::plugin {

/// A table or index as the bytecode names it: by database and root page, or a virtual one by
/// address.
struct Storage {
  std::int64_t database = 0;
  std::int64_t root_page = 0;
  std::string address;

  // NOLINTNEXTLINE(modernize-use-nullptr): it takes the 0 in the generated `<=>` for a pointer.
  auto operator<=>(const Storage&) const = default;
};

struct Instruction {
  std::string opcode;
  std::int64_t p1;
  std::int64_t p2;
  std::int64_t p3;
  std::string p4;

  /// What an OpenRead, OpenWrite, VOpen or VUpdate refers to.
  [[nodiscard]] Storage storage() const;
};

/// By address, without the programs of triggers. Empty if the host does not allow the statement.
std::vector<Instruction> explain(sqlite3* db, const std::string& sql);

/// What a SELECT opens.
std::set<Storage> storage_read_by(sqlite3* db, const std::string& select);

}  // namespace flock::plugin
