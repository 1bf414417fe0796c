#include "plugin/sqlite/program.h"

#include "plugin/sqlite/statement.h"

namespace flock::plugin {

Storage Instruction::storage() const {
  return opcode.starts_with('V') ? Storage{0, 0, p4} : Storage{p3, p2, ""};
}

std::vector<Instruction> explain(sqlite3* db, const std::string& sql) {
  std::vector<Instruction> program;
  auto listing = Statement::if_allowed(db, "EXPLAIN " + sql);
  const auto number = [&](int column) { return sqlite3_value_int64(listing->cell(column)); };
  // Addresses start again from 0 in a trigger's program.
  while (listing && listing->step() && number(0) == std::ssize(program)) {
    program.push_back({std::string(listing->text(1)), number(2), number(3), number(4),
                       std::string(listing->text(5))});
  }
  return program;
}

std::set<Storage> storage_read_by(sqlite3* db, const std::string& select) {
  std::set<Storage> read;
  for (const Instruction& step : explain(db, select)) {
    if (step.opcode == "OpenRead" || step.opcode == "ReopenIdx" || step.opcode == "VOpen") {
      read.insert(step.storage());
    }
  }
  return read;
}

}  // namespace flock::plugin
