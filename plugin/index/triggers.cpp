#include "plugin/index/triggers.h"

#include <algorithm>
#include <array>
#include <utility>

#include "plugin/index/conflicts.h"
#include "plugin/sqlite/sql_text.h"

namespace flock::plugin::index {
namespace {

using Names = std::vector<std::string>;

/// One of the user's tables.
struct Watched {
  const char* role;  ///< "edges" or "vertices".
  std::string table;
  Names ids;
  Names columns;  ///< The ids, and then any weight.
};

std::vector<Watched> watched_tables(const Home& home, const Followed& followed) {
  const Names ends = {followed.source, followed.target};
  std::vector<Watched> tables = {{"edges", followed.table, ends, ends}};
  if (followed.weight) tables.front().columns.push_back(*followed.weight);
  if (followed.vertex_table) {
    const Names first = {column_names(home, *followed.vertex_table).at(0)};
    tables.push_back({"vertices", *followed.vertex_table, first, first});
  }
  return tables;
}

template <class Spell>
std::string joined(const Names& columns, const char* separator, const Spell& spell) {
  std::string sql;
  for (const std::string& name : columns) {
    sql.append(sql.empty() ? "" : separator).append(spell(quoted_name(name)));
  }
  return sql;
}

// A row is logged both before and after it is written. The user's own triggers run in between, and
// may end the statement or update the index.
constexpr std::array kMoments = {"before_insert", "after_insert",  "before_update",
                                 "after_update",  "before_delete", "after_delete"};

std::string trigger_name(const std::string& index, const char* role, const char* moment) {
  return index + "_" + role + "_" + moment;
}

/// Their bodies, in the order of kMoments.
std::array<std::string, kMoments.size()> triggers_on(const Catalog& catalog,
                                                     const std::string& index,
                                                     const Watched& watched) {
  const std::string table = quoted_name(watched.table);
  const auto log = [&](const std::string& row, const std::string& rest = "") {
    return "  INSERT INTO " + quoted_name(index + "_log") + " SELECT " +
           joined(watched.ids, ", ", [&](const std::string& id) { return row + "." + id; }) +
           (watched.ids.size() == 1 ? ", NULL, 1" : ", 0") + rest + ";\n";
  };
  const std::string changed = joined(watched.columns, " OR ", [](const std::string& name) {
    return "OLD." + name + " COLLATE BINARY IS NOT NEW." + name + " OR typeof(OLD." + name +
           ") <> typeof(NEW." + name + ")";
  });
  const Conflicts conflicts = conflicts_of(catalog, watched.table, watched.ids);
  const auto log_conflicts = [&](const std::string& also) {
    const std::string from = " FROM " + table + " AS e WHERE " + also;
    std::string sql;
    for (const std::string& key : conflicts.with_new) sql += log("e", from + key);
    return sql;
  };
  const auto trigger = [&](const char* moment, const std::string& steps,
                           const std::string& when = "") {
    return moment + (" ON " + table) + when + " BEGIN\n" + steps + "END";
  };
  return {
      trigger("BEFORE INSERT", log("NEW") + log_conflicts("")),
      trigger("AFTER INSERT", log("NEW")),
      trigger("BEFORE UPDATE", log("OLD", " WHERE " + changed) + log("NEW", " WHERE " + changed) +
                                   log_conflicts("(" + conflicts.is_another + ") AND ")),
      trigger("AFTER UPDATE", log("OLD") + log("NEW"), " WHEN " + changed),
      trigger("BEFORE DELETE", log("OLD")),
      trigger("AFTER DELETE", log("OLD"))};
}

/// The end of a condition that is always true. As the WHERE of an SQL index, it says whose that is,
/// and keeps SQLite from using it in the user's queries, whose plans and row order so stay the
/// same.
std::string mark_of(const std::string& tag) {
  return ") <> " + enquote("flock_index " + tag, '\'');
}

bool has_mark(const SchemaObject& object, const std::string& tag) {
  return object.type == "index" && object.sql.ends_with(mark_of(tag));
}

struct Lookup {
  std::string suffix;  ///< Of the SQL index's name.
  std::string body;
  std::string select;  ///< Up to the table's name,
  std::string where;   ///< and after it.
};

/// By source, by target and perhaps by vertex.
std::vector<Lookup> lookups_for(const Home& home, const Definition& definition,
                                const Followed& followed, const std::string& tag) {
  const auto key = [&](const std::string& name) {
    if (!definition.input.trim.value_or(false)) return name + " COLLATE BINARY";
    // The characters of kSpaces.
    return "(CASE typeof(" + name + ") WHEN 'text' THEN trim(" + name +
           ", char(32, 26, 9, 10, 11, 12, 13, 160, 8203, 8239, 12288, 65279)) ELSE " + name +
           " END) COLLATE BINARY";
  };
  std::vector<Lookup> lookups;
  for (const Watched& watched : watched_tables(home, followed)) {
    const std::string cells = joined(watched.columns, ", ", [](const std::string& n) { return n; });
    for (const std::string& id : watched.ids) {
      std::string terms = key(quoted_name(id));
      for (const std::string& other : watched.columns) {
        if (other != id) terms += ", " + quoted_name(other) + " COLLATE BINARY";
      }
      const std::string always = "typeof(" + quoted_name(id) + mark_of(tag);
      std::string body = "ON " + quoted_name(watched.table);
      body.append("(").append(terms).append(") WHERE ").append(always);
      lookups.push_back({std::array{"by_source", "by_target", "by_vertex"}.at(lookups.size()),
                         std::move(body),
                         "SELECT " + cells + " FROM " + home.qualified(watched.table),
                         " WHERE " + key(quoted_name(id)) + " = ?1 AND " + always});
    }
  }
  return lookups;
}

}  // namespace

std::optional<Followed> find_followed(const Catalog& catalog, const Definition& definition) {
  // SQLite keeps a trigger's text up to date when a table or a column is renamed.
  const auto on = [&](const char* role) -> const SchemaObject* {
    const SchemaObject* trigger =
        catalog.find("trigger", trigger_name(catalog.home().name, role, "after_update"));
    return trigger != nullptr && catalog.ordinary_table(trigger->table) != nullptr ? trigger
                                                                                   : nullptr;
  };
  const SchemaObject* edges = on("edges");
  const SchemaObject* vertices = definition.input.vertices ? on("vertices") : nullptr;
  if (edges == nullptr || (definition.input.vertices && vertices == nullptr)) return std::nullopt;

  const Names columns = column_names(catalog.home(), edges->table);
  const std::vector<SqlToken> tokens = tokens_of(edges->sql);
  Names read;
  for (std::size_t i = 0; i + 2 < tokens.size(); ++i) {
    if (!tokens[i].is("old") || !tokens[i + 1].is(".")) continue;
    for (const std::string& column : columns) {
      if (same_name(column, tokens[i + 2].plain) && std::ranges::count(read, column) == 0) {
        read.push_back(column);
      }
    }
  }
  if (read.size() < 2) return std::nullopt;
  Followed followed{catalog.ordinary_table(edges->table)->name, read[0], read[1], {}, {}};
  if (read.size() > 2) followed.weight = read[2];
  if (vertices != nullptr) followed.vertex_table = catalog.ordinary_table(vertices->table)->name;
  return followed;
}

Lookups verify_attachment(const Catalog& catalog, const Definition& definition,
                          const Followed& followed, const std::string& tag) {
  const Home& home = catalog.home();
  for (const Watched& watched : watched_tables(home, followed)) {
    const auto bodies = triggers_on(catalog, home.name, watched);
    for (std::size_t i = 0; i < kMoments.size(); ++i) {
      const std::string name = trigger_name(home.name, watched.role, kMoments[i]);
      const SchemaObject* trigger = catalog.find("trigger", name);
      if (trigger == nullptr) throw Detached("its trigger " + shown_name(name) + " is gone");
      if (trigger->has_body(bodies[i])) continue;
      throw Detached("its trigger " + shown_name(name) +
                     " does not fit the columns and unique keys of " + shown_name(watched.table) +
                     " any more");
    }
  }
  Lookups lookups;
  const std::array selects = {&lookups.by_source, &lookups.by_target, &lookups.by_vertex};
  const std::vector<Lookup> wanted = lookups_for(home, definition, followed, tag);
  for (std::size_t i = 0; i < wanted.size(); ++i) {
    const SchemaObject* found = catalog.index_with(wanted[i].body);
    if (found == nullptr) {
      throw Detached("its SQL index " + shown_name(home.part(wanted[i].suffix)) + " is gone");
    }
    *selects[i] = wanted[i].select + " INDEXED BY " + quoted_name(found->name) + wanted[i].where;
  }
  if (followed.vertex_table) lookups.all_vertices = wanted.back().select;
  return lookups;
}

std::string unused_tag(const Catalog& catalog) {
  std::string tag = catalog.home().name;
  const auto has_it = [&](const SchemaObject& object) {
    return to_lower(object.sql).ends_with(to_lower(mark_of(tag)));
  };
  while (std::ranges::any_of(catalog.objects(), has_it)) tag += '+';
  return tag;
}

void create_triggers(const Catalog& catalog, const std::string& name, const Followed& followed) {
  for (const Watched& watched : watched_tables(catalog.home(), followed)) {
    const auto bodies = triggers_on(catalog, name, watched);
    for (std::size_t i = 0; i < kMoments.size(); ++i) {
      catalog.create("trigger", trigger_name(name, watched.role, kMoments[i]), bodies[i]);
    }
  }
}

void drop_triggers(const Catalog& catalog) {
  for (const char* role : {"edges", "vertices"}) {
    for (const char* moment : kMoments) {
      catalog.drop("trigger", trigger_name(catalog.home().name, role, moment));
    }
  }
}

void provide_lookups(const Catalog& catalog, const Definition& definition, const Followed& followed,
                     const std::string& tag) {
  for (const Lookup& lookup : lookups_for(catalog.home(), definition, followed, tag)) {
    catalog.provide_index(catalog.home().part(lookup.suffix), lookup.body);
  }
}

void drop_lookups(const Catalog& catalog, const std::string& tag) {
  for (const SchemaObject& object : catalog.objects()) {
    if (has_mark(object, tag)) catalog.drop("index", object.name);
  }
}

}  // namespace flock::plugin::index
