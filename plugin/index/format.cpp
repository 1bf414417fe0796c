#include "plugin/index/format.h"

#include <algorithm>
#include <array>
#include <cmath>

namespace flock::plugin::index {
namespace {

using upkeep::Damaged;

struct StoredTable {
  const char* suffix;
  bool is_shadow;  ///< Triggers must be free to write the log, and users to delete events.
  const char* body;
};

constexpr std::array<StoredTable, 5> kStoredTables = {{
    {"state", true,
     "(version INTEGER, revision INTEGER, next_number INTEGER, vertices INTEGER, resolution REAL, "
     "first_volume REAL, volume REAL, wear REAL, tag TEXT, edge_table TEXT, source TEXT, "
     "target TEXT, weight TEXT, vertex_table TEXT)"},
    {"vertices", true,
     "(vertex PRIMARY KEY, community INTEGER, volume REAL, fingerprint INTEGER, alias NUMERIC) "
     "WITHOUT ROWID"},
    {"communities", true, "(community INTEGER PRIMARY KEY, size INTEGER, volume REAL, wear REAL)"},
    {"events", false,
     "(revision INTEGER, community INTEGER, fate TEXT, size INTEGER, joined INTEGER, "
     "departed INTEGER, others TEXT, PRIMARY KEY(revision, community)) WITHOUT ROWID"},
    // It has no constraint, since a trigger takes its way with conflicts from the user's statement.
    {"log", false, "(source, target, is_vertex)"},
}};

std::string members_view(const Home& home) {
  return "AS SELECT vertex, community FROM " + quoted_name(home.part("vertices"));
}

/// The ends of their names, and their bodies.
std::array<std::pair<const char*, std::string>, 2> table_indexes(const Home& home) {
  const std::string on = "ON " + quoted_name(home.part("vertices"));
  return {
      {{"by_community", on + "(community)"}, {"by_alias", on + "(alias) WHERE alias IS NOT NULL"}}};
}

bool is_sound(const Catalog& catalog, const StoredTable& table) {
  const SchemaObject* found = catalog.find("table", catalog.home().part(table.suffix));
  return found != nullptr && found->has_body(table.body);
}

/// It would be SQL from the file, run in the middle of an update.
void refuse_triggers_on(const Catalog& catalog, const std::string& table) {
  for (const SchemaObject& object : catalog.objects()) {
    if (object.type != "trigger" || !same_name(object.table, table)) continue;
    throw Damaged("the trigger " + shown_name(object.name) + " is on " + shown_name(table) +
                  ", where only a TEMP trigger may be, and must be dropped");
  }
}

void refuse_version_in(sqlite3_value* cell) {
  const std::int64_t version = as_count(cell).value_or(0);
  if (version <= kFormatVersion) return;
  throw Error("the index is stored in format " + std::to_string(version) + ", and flock " +
              FLOCK_VERSION + " knows formats up to " + std::to_string(kFormatVersion) +
              "; load a later release");
}

Statement select_state(const Home& home) {
  return {home.db, "SELECT * FROM " + home.table("state")};
}

/// Fills in what the row has, and returns whether that was all.
bool take_state(const Statement& row, State& state) {
  bool is_whole = as_count(row.cell(0)) == kFormatVersion;
  const auto take = [&](auto& field, const auto& value) {
    is_whole = is_whole && value;
    if (value) field = *value;
  };
  const auto name = [&](int column) {
    const bool is_text = sqlite3_value_type(row.cell(column)) == SQLITE_TEXT;
    return is_text ? std::optional<std::string>(row.text(column)) : std::nullopt;
  };
  take(state.revision, as_count(row.cell(1)));
  take(state.overall.next_number, as_count(row.cell(2)));
  take(state.vertices, as_count(row.cell(3)));
  take(state.overall.resolution, as_amount(row.cell(4)));
  take(state.overall.first_volume, as_amount(row.cell(5)));
  take(state.overall.volume, as_amount(row.cell(6)));
  take(state.overall.wear, as_amount(row.cell(7)));
  take(state.tag, name(8));
  take(state.followed.table, name(9));
  take(state.followed.source, name(10));
  take(state.followed.target, name(11));
  state.followed.weight = name(12);
  state.followed.vertex_table = name(13);
  return is_whole;
}

}  // namespace

void create_tables(const Catalog& catalog) {
  const Home& home = catalog.home();
  for (const StoredTable& table : kStoredTables) {
    catalog.create("table", home.part(table.suffix), table.body);
  }
  catalog.create("view", home.part("members"), members_view(home));
}

void mend_tables(const Catalog& catalog) {
  const Home& home = catalog.home();
  for (const StoredTable& table : kStoredTables) {
    const std::string name = home.part(table.suffix);
    refuse_triggers_on(catalog, name);
    if (is_sound(catalog, table)) continue;
    // SQLite drops no table while a statement runs.
    if (catalog.find("table", name) != nullptr || catalog.find("view", name) != nullptr) {
      throw Damaged(shown_name(name) + " is not the table that it made, and must be dropped");
    }
    catalog.create("table", name, table.body);
  }
  const SchemaObject* view = catalog.find("view", home.part("members"));
  if (view != nullptr && view->has_body(members_view(home))) return;
  catalog.drop("view", home.part("members"));
  catalog.create("view", home.part("members"), members_view(home));
}

void provide_table_indexes(const Catalog& catalog) {
  for (const auto& [suffix, body] : table_indexes(catalog.home())) {
    catalog.provide_index(catalog.home().part(suffix), body);
  }
}

void verify_tables(const Catalog& catalog) {
  const Home& home = catalog.home();
  const auto require = [&](bool is_there, const char* suffix) {
    if (!is_there) throw Damaged(shown_name(home.part(suffix)) + " is missing or altered");
  };
  for (const StoredTable& table : kStoredTables) {
    require(is_sound(catalog, table), table.suffix);
    refuse_triggers_on(catalog, home.part(table.suffix));
  }
  const SchemaObject* view = catalog.find("view", home.part("members"));
  require(view != nullptr && view->has_body(members_view(home)), "members");
  for (const auto& [suffix, body] : table_indexes(home)) {
    require(catalog.index_with(body) != nullptr, suffix);
  }
}

void rename_tables(const Catalog& catalog, const std::string& name) {
  const Home& home = catalog.home();
  const Home next{home.db, home.schema, name};
  catalog.drop("view", home.part("members"));
  for (const StoredTable& table : kStoredTables) {
    if (catalog.ordinary_table(home.part(table.suffix)) == nullptr) continue;
    execute(home.db, "ALTER TABLE " + home.table(table.suffix) + " RENAME TO " +
                         quoted_name(next.part(table.suffix)));
  }
  catalog.create("view", next.part("members"), members_view(next));
}

void drop_tables(const Catalog& catalog) {
  catalog.drop("view", catalog.home().part("members"));
  for (const StoredTable& table : kStoredTables) {
    catalog.drop("table", catalog.home().part(table.suffix));
  }
}

bool is_shadow_suffix(std::string_view suffix) {
  return std::ranges::any_of(kStoredTables, [&](const StoredTable& table) {
    return table.is_shadow && std::ranges::equal(suffix, std::string_view(table.suffix), {},
                                                 [](char c) { return to_lower(c); });
  });
}

void refuse_newer_format(const Catalog& catalog) {
  const Home& home = catalog.home();
  if (catalog.ordinary_table(home.part("state")) == nullptr) return;
  auto row = Statement::if_allowed(home.db, "SELECT version FROM " + home.table("state"));
  if (row && row->step()) refuse_version_in(row->cell(0));
}

State read_state(const Home& home) {
  Statement row = select_state(home);
  State state;
  const bool has_row = row.step();
  if (has_row) refuse_version_in(row.cell(0));
  if (!has_row || !take_state(row, state) || row.step()) {
    throw Damaged(shown_name(home.part("state")) + " does not hold one sound row");
  }
  return state;
}

State salvage_state(const Catalog& catalog) {
  const Home& home = catalog.home();
  State state;
  if (!is_sound(catalog, kStoredTables.front())) return state;
  if (Statement row = select_state(home); row.step()) take_state(row, state);
  return state;
}

void write_state(const Home& home, const State& state) {
  const auto& [table, source, target, weight, vertex_table] = state.followed;
  execute(home.db, "DELETE FROM " + home.table("state"));
  Statement::of_our_own(
      home.db, "INSERT INTO " + home.table("state") + " VALUES (?,?,?,?,?,?,?,?,?,?,?,?,?,?)")
      .run({kFormatVersion, state.revision, state.overall.next_number, state.vertices,
            state.overall.resolution, state.overall.first_volume, state.overall.volume,
            state.overall.wear, state.tag, table, source, target, weight, vertex_table});
}

std::optional<std::int64_t> as_count(sqlite3_value* cell) {
  if (sqlite3_value_type(cell) != SQLITE_INTEGER) return std::nullopt;
  const std::int64_t count = sqlite3_value_int64(cell);
  return count >= 0 && count <= kLargestCount ? std::optional(count) : std::nullopt;
}

std::optional<double> as_amount(sqlite3_value* cell) {
  if (sqlite3_value_type(cell) != SQLITE_FLOAT) return std::nullopt;
  const double amount = sqlite3_value_double(cell);
  return amount >= 0 && std::isfinite(amount) ? std::optional(amount) : std::nullopt;
}

}  // namespace flock::plugin::index
