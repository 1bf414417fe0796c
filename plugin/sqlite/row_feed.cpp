#include "plugin/sqlite/row_feed.h"

#include <vector>

namespace flock::plugin {
namespace {

constexpr const char* kFeedPointerType = "flock_row_feed";

void finish_feed(sqlite3_context* context) {
  sqlite3_result_int(context, 1);
}

}  // namespace

void add_feed_function(sqlite3* db) {
  check(db, sqlite3_create_function_v2(db, kFeedFunction, -1, SQLITE_UTF8 | SQLITE_DIRECTONLY,
                                       nullptr, nullptr, RowFeed::take_row, finish_feed, nullptr));
}

bool RowFeed::run(Statement statement) {
  statement.bind_pointer(1, this, kFeedPointerType);
  try {
    return statement.step() && sqlite3_value_type(statement.cell(0)) == SQLITE_INTEGER;
  } catch (...) {
    if (failure_) std::rethrow_exception(failure_);
    throw;
  }
}

void RowFeed::step_through(Statement statement, std::size_t most_rows) const {
  std::vector<sqlite3_value*> cells(statement.column_count());
  for (; most_rows > 0 && statement.step(); --most_rows) {
    for (std::size_t i = 0; i < cells.size(); ++i) cells[i] = statement.cell(i);
    visit(cells.data());
  }
}

void RowFeed::take_row(sqlite3_context* context, int count, sqlite3_value** arguments) noexcept {
  // Checking the pointer's type compares strings, so it is done for the first row alone.
  auto** known = static_cast<void**>(sqlite3_aggregate_context(context, sizeof(void*)));
  if (known == nullptr) return sqlite3_result_error_nomem(context);
  if (*known == nullptr) {
    if (count > 0) *known = sqlite3_value_pointer(arguments[0], kFeedPointerType);
    if (*known == nullptr)
      return sqlite3_result_error(context, "_flock_feed: internal to flock", -1);
  }
  RowFeed& feed = *static_cast<RowFeed*>(*known);
  try {
    feed.visit(arguments + 1);
  } catch (...) {
    feed.failure_ = std::current_exception();
    sqlite3_result_error_code(context, SQLITE_ERROR);
  }
}

}  // namespace flock::plugin
