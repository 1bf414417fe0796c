#pragma once

// Rows pushed to us by an aggregate function. SQLite then stays in its own loop instead of
// returning from sqlite3_step for each row, which takes a third off the time of a scan.

#include <cstddef>
#include <cstdint>
#include <exception>

#include "core/base/function_ref.h"
#include "plugin/sqlite/statement.h"

namespace flock::plugin {

/// `_flock_feed(?1, cell, ...)` hands each row's cells to the RowFeed that is bound to ?1. SQL
/// alone cannot make such a pointer, so the function is of no use to anyone else.
inline constexpr const char* kFeedFunction = "_flock_feed";

inline constexpr std::size_t kAllRows = SIZE_MAX;

void add_feed_function(sqlite3* db);

class RowFeed {
 public:
  /// `visit(sqlite3_value** cells)` must outlive the feed.
  template <class Visit>
  explicit RowFeed(const Visit& visit) : visit_(&visit) {}

  /// Runs a statement that calls kFeedFunction, and rethrows whatever the visitor threw. Returns
  /// false, having visited nothing, if the host's authorizer put NULL in the function's place.
  [[nodiscard]] bool run(Statement statement);

  /// For a statement that returns its rows in the ordinary way.
  void step_through(Statement statement, std::size_t most_rows) const;

  void visit(sqlite3_value** cells) const { visit_(cells); }

 private:
  friend void add_feed_function(sqlite3* db);
  static void take_row(sqlite3_context* context, int count, sqlite3_value** arguments) noexcept;

  FunctionRef<sqlite3_value**> visit_;
  std::exception_ptr failure_;
};

}  // namespace flock::plugin
