#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "plugin/host/call.h"
#include "plugin/sqlite/row_feed.h"

namespace flock::plugin {

class KeptRows;

/// Rows that the user named in text: a table or view, or one SELECT, WITH or VALUES statement.
/// Whatever the text is, reading it cannot write, attach or run a PRAGMA. Nor does it see
/// the rows of an INSERT that it is a part of.
class Source {
 public:
  /// Errors call the text "the `role`", as in "the graph".
  Source(Call& call, std::string_view text, std::string_view role);

  [[nodiscard]] bool is_statement() const { return is_statement_; }
  [[nodiscard]] const std::vector<std::string>& columns() const { return columns_; }

  /// Whether a column is declared as `.import` declares those of a new table.
  [[nodiscard]] bool may_be_imported(std::size_t column) const;

  /// Whether a column is an expression that was given no name, such as `count(*)`.
  [[nodiscard]] bool is_unnamed_expression(std::size_t column) const;

  /// Calls `visit(sqlite3_value** cells)` with these columns of each row, or of the first
  /// `most_rows`.
  template <class Visit>
  void for_each_row(std::span<const std::size_t> columns, const Visit& visit,
                    std::size_t most_rows = kAllRows) && {
    std::move(*this).feed(columns, RowFeed(visit), most_rows);
  }

 private:
  void feed(std::span<const std::size_t> columns, RowFeed rows, std::size_t most_rows) &&;
  /// Null if they are too many to keep.
  KeptRows* rows_before(RunningInsert& insert, std::string_view role);
  [[nodiscard]] std::string cell_list(std::span<const std::size_t> columns) const;
  bool open_table(std::span<const std::string> name);
  bool open_named_table(std::string_view text);
  void open_statement(std::string_view text, std::string_view role);

  Call* call_;
  sqlite3* db_;
  std::string from_;  ///< What stands for the rows in a FROM clause.
  std::optional<Statement> all_columns_;
  std::vector<std::string> columns_;
  bool is_statement_ = false;
  KeptRows* kept_ = nullptr;
};

}  // namespace flock::plugin
