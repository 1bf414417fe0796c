#pragma once

#include <cstdint>
#include <map>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "plugin/sqlite/sql_text.h"
#include "plugin/table/column_index.h"
#include "plugin/table/plan.h"
#include "plugin/util/lru_cache.h"

namespace flock::plugin {

/// One use of a table function in a running statement. A join starts it again for each outer row,
/// so it keeps its results by their arguments.
class Cursor : public sqlite3_vtab_cursor {
 public:
  Cursor(Connection& connection, const TableFunction& function)
      : sqlite3_vtab_cursor{}, connection_(connection), function_(function) {}

  /// `plan_name` tells one place in one prepared statement from all others.
  void start(const Plan& plan, std::string_view plan_name, std::span<sqlite3_value* const> values);
  void advance();
  [[nodiscard]] bool at_end() const { return at_end_; }
  [[nodiscard]] Value cell(std::size_t column) const;
  [[nodiscard]] std::int64_t rowid() const;

  /// Takes the results of a cursor that is about to close. They are used only if this cursor then
  /// starts under the same plan name, which makes it the other's replacement.
  void inherit(Cursor& closing) noexcept;

 private:
  struct Argument {
    std::string bytes;
    bool is_blob;
  };

  /// What the SQL says that bears on a lookup, and that the planner was not told.
  struct Doubts {
    bool collation;
    bool row_value;
  };

  struct Result {
    std::vector<Argument> arguments;
    std::unique_ptr<Rows> rows;
    Resources resources;
    std::uint64_t first_rowid = 0;
    std::uint64_t earlier_rows = 0;  ///< In the batches before the current one.
    bool streamed = false;           ///< It has left its first batch.
    std::map<std::pair<int, ColumnIndex::RealText>, ColumnIndex> indexes;
    std::map<int, Doubts> doubts;  ///< By column: each branch of an OR may look up another.
  };

  /// Rows that an index found.
  struct Chain {
    const ColumnIndex* index;
    ColumnIndex::Row row;
  };

  [[nodiscard]] bool is_current(std::span<sqlite3_value* const> arguments) const;
  void select_result(std::span<sqlite3_value* const> arguments);
  void start_scan();
  void skip_finished_batches();
  void look_up(int column, sqlite3_value* probe);
  void look_up_list(int column, sqlite3_value* list);
  Chain chain_for(int column, sqlite3_value* probe);
  const Doubts& doubts_about(int column);
  bool may_need_collation(int column, sqlite3_value* probe);
  void refuse_doubtful_slice(int column, sqlite3_value* probe);

  Connection& connection_;
  const TableFunction& function_;

  LruCache<Result> results_;
  Result* current_ = nullptr;
  std::shared_ptr<RunningInsert> insert_;
  std::string plan_name_;
  bool started_ = false;

  enum class Walk { kScan, kChain, kList };
  Walk walk_ = Walk::kScan;
  const ColumnIndex* chain_index_ = nullptr;
  std::vector<ColumnIndex::Row> listed_rows_;  ///< Those still to come, last first.
  std::size_t row_ = 0;
  bool at_end_ = true;
};

}  // namespace flock::plugin
