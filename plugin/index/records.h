#pragma once

#include <functional>
#include <optional>
#include <span>

#include "core/index/fates.h"
#include "plugin/ids/id.h"
#include "plugin/index/catalog.h"

namespace flock::plugin::index {

using upkeep::kNoNumber;
using upkeep::Number;

/// A vertex as of the last update. One that was not there has kNoNumber.
struct Record {
  Number community = kNoNumber;
  double volume = 0;
  std::int32_t fingerprint = 0;  ///< Of its edges.
  Id::Form form = Id::Form::kInteger;

  [[nodiscard]] bool exists() const { return community != kNoNumber; }
  bool operator==(const Record&) const = default;
};

/// The rows of an index's vertices, communities and events. Reading one that makes no sense throws
/// Damaged.
class Records {
 public:
  using Visit = std::function<void(const Id&, const Record&)>;

  explicit Records(Home home) : home_(std::move(home)) {}

  Record find(const Id& vertex);

  /// Visits the vertices that are stored under another spelling of this id: with spaces around it,
  /// or as text that SQLite takes for the same number.
  void for_each_alias(const Id& id, const Visit& visit);

  /// Throws Damaged if a vertex that should be found in that way is not.
  void verify_alias(const Id& vertex, const Id& trimmed);

  void for_each_member(Number community, const Visit& visit);

  /// With `salvage`, it passes over rows that make no sense.
  void for_each_vertex(bool salvage, const Visit& visit);

  upkeep::Community community(Number number);
  std::int64_t count_communities();

  /// The highest in a column of one of the tables, or -1. `community` and `revision` are indexed.
  std::int64_t highest(const char* table, const char* column);

  /// `trimmed` is the vertex without spaces around its id.
  void write(const Id& vertex, const Id& trimmed, const Record& before, const Record& now);

  /// One of size 0 is removed.
  void write(const upkeep::Community& community);
  void write(std::int64_t revision, const upkeep::Event& event);

  void clear(const char* table) { execute(home_.db, "DELETE FROM " + home_.table(table)); }

 private:
  /// Prepared on first use, with the table's name between the two texts.
  Statement& prepared(std::optional<Statement>& slot, const char* before, const char* table,
                      const char* after);

  Home home_;
  std::optional<Statement> by_vertex_, by_alias_, by_community_, community_;
  std::optional<Statement> add_, move_, reweigh_, remove_, put_community_, end_community_, event_;
};

/// Throws Damaged unless the cell holds a community's number.
Number number_in(sqlite3_value* cell);

/// Throws Damaged for a vertex that is stored in two forms.
[[noreturn]] void refuse_second_row(const Id& vertex);

}  // namespace flock::plugin::index
