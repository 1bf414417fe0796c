#pragma once

#include <memory>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "plugin/ids/id_table.h"
#include "plugin/index/records.h"

namespace flock::plugin::index {

/// The columns of the virtual table. The last is hidden, has the table's name and takes commands.
enum IndexColumn { kVertexColumn, kCommunityColumn, kSizeColumn, kCommandColumn };

void choose_plan(sqlite3_index_info& info);

/// Walks the members of an index. Lookups give a superset, and SQLite applies its own rules of
/// affinity to that.
class MemberCursor : public sqlite3_vtab_cursor {
 public:
  MemberCursor(const Home& home, std::shared_ptr<Records> records)
      : sqlite3_vtab_cursor{}, home_(home), records_(std::move(records)) {}

  void start(int plan, std::span<sqlite3_value* const> values);
  void advance();
  [[nodiscard]] bool at_end() const { return walk_ == nullptr && row_ >= found_.size(); }
  [[nodiscard]] Value cell(int column) const;

 private:
  /// Read together, since an update may come between two cells of a row.
  struct Place {
    Number community;
    std::int64_t size;
  };

  Place place_in(Number community);
  void walk(std::optional<Statement>& rows, const char* where, std::initializer_list<Value> values);
  void look_up(sqlite3_value* probe);
  void look_up_list(sqlite3_value* list);
  void refuse_lossy_slice(sqlite3_value* probe);

  const Home& home_;
  std::shared_ptr<Records> records_;
  std::optional<Statement> all_, by_community_;
  Statement* walk_ = nullptr;                ///< One of those while it is on a row.
  std::vector<std::pair<Id, Place>> found_;  ///< By a lookup of vertices.
  IdTable ids_;                              ///< Holds their bytes, for many lookups in turn.
  std::vector<std::uint64_t> last_lookup_;   ///< That found each of `ids_`.
  std::uint64_t lookup_ = 0;
  Place walked_{};
  std::size_t row_ = 0;
  bool needs_size_ = false;
  std::optional<bool> has_row_value_;
};

}  // namespace flock::plugin::index
