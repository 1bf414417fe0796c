#pragma once

#include <cstddef>
#include <span>

#include "core/base/block_list.h"
#include "plugin/sqlite/row_feed.h"

namespace flock::plugin {

/// A copy of a statement's rows, which can be fed again as if they came from it.
class KeptRows {
 public:
  /// Appends the statement's current row.
  void add(const Statement& statement);

  /// Feeds these columns of the first `most_rows` rows.
  void replay(sqlite3* db, std::span<const std::size_t> columns, const RowFeed& feed,
              std::size_t most_rows);

  [[nodiscard]] std::size_t bytes() const { return cells_.size(); }

 private:
  /// Each is its type, then in 8 bytes its number or length, then its text or blob.
  BlockList<char> cells_;
  std::vector<Value> row_;
};

}  // namespace flock::plugin
