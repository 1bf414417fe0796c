#include "plugin/host/running_insert.h"

#include <algorithm>
#include <utility>

#include "plugin/sqlite/sql_text.h"

namespace flock::plugin {
namespace {

sqlite3_stmt* find_insert(sqlite3* db) {
  for (sqlite3_stmt* statement : running_statements(db)) {
    if (sqlite3_stmt_readonly(statement) != 0) continue;
    const std::string keyword = first_keyword(sql_of(statement));
    if (keyword == "insert" || keyword == "replace") return statement;
    if (keyword == "with" && Wording(sql_of(statement)).has("into")) return statement;
  }
  return nullptr;
}

bool starts_table_function(const Instruction& step) {
  return step.opcode == "VFilter" && step.p4.starts_with(kReadingPlanPrefix);
}

bool mentions_function(const Instruction& step) {
  return starts_table_function(step) ||
         (step.opcode == "Function" && step.p4.starts_with("flock_"));
}

/// The address of the Yield that heads the loop which takes each row from the SELECT's coroutine
/// and writes it. The program's size if there is none, as when SQLite stages the rows.
std::size_t find_writing_loop(std::span<const Instruction> program) {
  std::set<std::int64_t> coroutines;
  bool table_opened = false;
  for (std::size_t address = 0; address < program.size(); ++address) {
    const Instruction& step = program[address];
    table_opened = table_opened || step.opcode == "OpenWrite";
    if (step.opcode == "InitCoroutine" && !table_opened) coroutines.insert(step.p1);
    if (step.opcode != "Yield" || step.p2 == 0 || !coroutines.contains(step.p1)) continue;
    if (table_opened) return address;
    const auto end = std::min<std::int64_t>(step.p2, std::ssize(program));
    for (std::int64_t inside = address; inside < end; ++inside) {
      if (program[inside].opcode == "VUpdate") return address;
    }
  }
  return program.size();
}

/// The address at which a row first goes into a table, or to a trigger. The program's size if there
/// is none.
std::size_t find_write(std::span<const Instruction> program) {
  std::set<std::int64_t> cursors;
  for (std::size_t address = 0; address < program.size(); ++address) {
    const Instruction& step = program[address];
    if (step.opcode == "OpenWrite") cursors.insert(step.p1);
    const bool inserts = step.opcode == "Insert" || step.opcode == "IdxInsert";
    if ((inserts && cursors.contains(step.p1)) || step.opcode == "VUpdate" ||
        step.opcode == "Program")
      return address;
  }
  return program.size();
}

/// Whether the write is in no loop, or in one over the rows that SQLite has staged.
bool writes_after_reading(std::span<const Instruction> program, std::size_t write) {
  const auto is_staging = [&](const Instruction& loop) {
    return std::ranges::any_of(program.first(write), [&](const Instruction& step) {
      return step.opcode == "OpenEphemeral" && step.p1 == loop.p1;
    });
  };
  // The last instruction leads from the set-up back to the start.
  return std::all_of(program.begin() + write, program.end() - 1, [&](const Instruction& step) {
    const bool jumps =
        step.opcode.ends_with("Next") || step.opcode == "Prev" || step.opcode == "Goto";
    return !jumps || std::cmp_greater(step.p2, write) ||
           (step.opcode == "Next" && is_staging(step));
  });
}

}  // namespace

std::shared_ptr<RunningInsert> RunningInsert::join(Connection& connection) {
  sqlite3_stmt* statement = find_insert(connection.db);
  if (statement == nullptr) return nullptr;
  std::shared_ptr<RunningInsert> insert = connection.running_insert.lock();
  if (!insert || insert->statement_ != statement) {
    connection.running_insert = insert = std::make_shared<RunningInsert>(connection, statement);
  }
  if (connection.depth == 1) ++insert->calls_;
  return insert;
}

RunningInsert::RunningInsert(const Connection& connection, sqlite3_stmt* statement)
    : db_(connection.db), statement_(statement), rowid_before_(sqlite3_last_insert_rowid(db_)) {
  const WriteMarks when_planned = connection.when_planned;  // Explaining plans again.
  const std::vector<Instruction> program = explain(db_, std::string(sql_of(statement)));
  const std::size_t head = find_writing_loop(program);
  const bool mentions = std::any_of(program.begin(), program.end(), mentions_function);
  if (head == program.size()) {
    const std::size_t write = find_write(program);
    is_understood_ = write < program.size() && (!mentions || writes_after_reading(program, write));
  }
  if (head == program.size() || !mentions) return;
  study_loop(program, head);
  // If nothing else has written since the statement was planned, we know the rowid at its start.
  if (sqlite3_stmt_status(statement, SQLITE_STMTSTATUS_RUN, 0) == 1 &&
      when_planned.changes == sqlite3_total_changes64(db_) &&
      std::any_of(program.begin(), program.end(), starts_table_function)) {
    rowid_before_ = when_planned.rowid;
  }
}

void RunningInsert::study_loop(std::span<const Instruction> program, std::size_t head) {
  bool row_given = false;
  for (const Instruction& step : program.first(head)) {
    row_given = row_given || (step.opcode == "Yield" && step.p1 == program[head].p1);
    if (mentions_function(step)) ++(row_given ? late_mentions_ : early_mentions_);
    if (step.opcode == "OpenWrite") written_.insert(step.storage());
  }
  std::set<std::string_view> in_loop;
  for (const Instruction& step : program.subspan(head)) {
    in_loop.insert(step.opcode);
    if (step.opcode == "VUpdate") written_.insert(step.storage());
  }
  // The other two come with a rowid that the row supplies, and with a conflict that may update.
  rowid_shows_writes_ = in_loop.contains("NewRowid") && !in_loop.contains("MustBeInt") &&
                        !in_loop.contains("NoConflict");
}

bool RunningInsert::disturbs(const std::set<Storage>& read) const {
  if (!is_understood_) {
    throw Error(
        "cannot tell whether this INSERT writes to what it reads, since SQLite does not explain it "
        "in a known way; save the SELECT with CREATE TEMP TABLE ... AS, and insert from that");
  }
  return std::any_of(read.begin(), read.end(),
                     [&](const Storage& one) { return written_.contains(one); });
}

bool RunningInsert::may_have_written() const {
  if (sqlite3_last_insert_rowid(db_) != rowid_before_) return true;
  return calls_ > early_mentions_ && (late_mentions_ > 0 || !rowid_shows_writes_);
}

}  // namespace flock::plugin
