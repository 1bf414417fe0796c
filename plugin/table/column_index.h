#pragma once

#include <cstdint>
#include <string_view>

#include "core/base/buffer.h"
#include "core/base/hash_slots.h"
#include "plugin/table/table_function.h"

namespace flock::plugin {

/// Finds the rows that SQLite might count as equal to a value, in any affinity: a superset, since
/// SQLite checks each one. So 7, 7.0, '7' and '07' share a key.
class ColumnIndex {
 public:
  using Row = std::uint32_t;
  static constexpr Row kEnd = HashSlots::kVacant;

  /// How to key text that spells a number which is no 64-bit integer, such as '2.5'. Keyed by
  /// value, long ids of digits alone would round together, so that is kept for probes that need it.
  enum class RealText { kBySpelling, kByValue };
  static RealText needed_for(const Value& probe);

  ColumnIndex(const Rows& rows, const Column& column, RealText real_text, Call& call);

  /// The first of the rows, which next() chains in rising order; or kEnd.
  Row first(const Value& probe);
  [[nodiscard]] Row next(Row row) const { return next_[row]; }

  [[nodiscard]] std::size_t bytes() const { return slots_.bytes() + next_.size() * sizeof(Row); }

 private:
  class RealReader;

  std::uint64_t hash(const Value& value, RealReader& reader) const;
  std::uint64_t hash_text(std::string_view text, RealReader& reader) const;
  [[nodiscard]] std::uint64_t hash_real(double real) const;

  sqlite3* db_;
  RealText real_text_;
  std::uint64_t seed_;
  HashSlots slots_;
  Buffer<Row> next_;
};

}  // namespace flock::plugin
