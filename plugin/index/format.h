// The tables in which an index is stored. docs/refresh.md describes them, and every later
// release must open them: a change to what they hold, to the triggers of triggers.h or to
// fingerprint() needs a new version.
#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "core/index/store.h"
#include "plugin/index/catalog.h"

namespace flock::plugin::index {

inline constexpr std::int64_t kFormatVersion = 1;

/// No count or number of a sound index comes near it, and sums of a few stay within 64 bits.
inline constexpr std::int64_t kLargestCount = std::int64_t{1} << 60;

/// The tables and columns that an index follows.
struct Followed {
  std::string table;
  std::string source;
  std::string target;
  std::optional<std::string> weight;
  std::optional<std::string> vertex_table;

  bool operator==(const Followed&) const = default;
};

/// The one row of NAME_state.
struct State {
  std::int64_t revision = 0;
  std::int64_t vertices = 0;
  upkeep::Overall overall;
  std::string tag;    ///< Marks the SQL indexes that this index has made. A rename keeps it.
  Followed followed;  ///< By the names that they had at the last update.
};

/// Makes the tables of a new index, but not yet their SQL indexes.
void create_tables(const Catalog& catalog);

/// Makes those that are missing. Throws Damaged if one cannot be mended.
void mend_tables(const Catalog& catalog);

void provide_table_indexes(const Catalog& catalog);

/// Throws Damaged unless they are as this version defines them, with no trigger on them.
void verify_tables(const Catalog& catalog);

void rename_tables(const Catalog& catalog, const std::string& name);
void drop_tables(const Catalog& catalog);

/// Whether SQLite may keep ordinary statements from writing the table NAME_suffix.
bool is_shadow_suffix(std::string_view suffix);

/// Throws Error if the index is of a later version. Only then may anything else be read.
void refuse_newer_format(const Catalog& catalog);

/// The tables must have been verified. Throws Damaged, or Error for a later version.
State read_state(const Home& home);

/// What can still be read of it, for a rebuild or a drop.
State salvage_state(const Catalog& catalog);

void write_state(const Home& home, const State& state);

/// A stored whole number from 0 on, or a finite one that is not negative; empty if it is not that.
std::optional<std::int64_t> as_count(sqlite3_value* cell);
std::optional<double> as_amount(sqlite3_value* cell);

}  // namespace flock::plugin::index
