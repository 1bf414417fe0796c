#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "plugin/sqlite/statement.h"
#include "plugin/text/strings.h"

namespace flock::plugin::index {

inline constexpr const char* kModuleName = "flock_index";

inline std::string quoted_name(std::string_view name) {
  return enquote(name, '"');
}

/// Where an index lives. All that it reads and writes is in that one database.
struct Home {
  sqlite3* db;
  std::string schema;
  std::string name;

  /// The name of one of its parts, such as "log".
  [[nodiscard]] std::string part(std::string_view suffix) const {
    return name + "_" + std::string(suffix);
  }
  /// For SQL, where no TEMP table can stand in for it.
  [[nodiscard]] std::string qualified(std::string_view object) const {
    return quoted_name(schema) + "." + quoted_name(object);
  }
  [[nodiscard]] std::string table(std::string_view suffix) const { return qualified(part(suffix)); }

  [[nodiscard]] Statement pragma(std::string_view pragma, std::string_view argument) const {
    return {db, "PRAGMA " + quoted_name(schema) + "." + std::string(pragma) + "(" +
                    quoted_name(argument) + ")"};
  }
};

/// A table, view, index or trigger.
struct SchemaObject {
  std::string type;
  std::string name;
  std::string table;
  std::string sql;

  /// Whether this is what follows the name in its definition, but for spaces, case and quotes.
  [[nodiscard]] bool has_body(std::string_view body) const;
};

/// The objects of a database, as they were when this was made.
class Catalog {
 public:
  explicit Catalog(const Home& home);

  [[nodiscard]] const Home& home() const { return home_; }
  [[nodiscard]] const std::vector<SchemaObject>& objects() const { return objects_; }

  // Each is null if there is none.
  [[nodiscard]] const SchemaObject* find(std::string_view type, std::string_view name) const;
  [[nodiscard]] const SchemaObject* ordinary_table(std::string_view name) const;
  [[nodiscard]] const SchemaObject* index_with(std::string_view body) const;

  void create(std::string_view type, std::string_view name, const std::string& body) const;

  /// Unless there is one with this body. A number is added to a name that is taken.
  void provide_index(const std::string& name, const std::string& body) const;

  /// If there is one.
  void drop(std::string_view type, std::string_view name) const;

 private:
  Home home_;
  std::vector<SchemaObject> objects_;
};

inline bool same_name(std::string_view a, std::string_view b) {
  return a.size() == b.size() && to_lower(a) == to_lower(b);
}

}  // namespace flock::plugin::index
