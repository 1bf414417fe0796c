#include "plugin/index/catalog.h"

#include <algorithm>
#include <span>

#include "plugin/sqlite/sql_text.h"

namespace flock::plugin::index {

bool SchemaObject::has_body(std::string_view body) const {
  constexpr std::size_t kUpToName = 3;
  const std::vector<SqlToken> tokens = tokens_of(sql);
  return tokens.size() > kUpToName && tokens[1].is(type) &&
         std::ranges::equal(std::span(tokens).subspan(kUpToName), tokens_of(body), {},
                            &SqlToken::plain, &SqlToken::plain);
}

Catalog::Catalog(const Home& home) : home_(home) {
  Statement rows(home.db,
                 "SELECT type, name, tbl_name, sql FROM " + home.qualified("sqlite_master"));
  while (rows.step()) {
    objects_.push_back({to_lower(rows.text(0)), std::string(rows.text(1)),
                        std::string(rows.text(2)), std::string(rows.text(3))});
  }
}

const SchemaObject* Catalog::find(std::string_view type, std::string_view name) const {
  const auto found = std::ranges::find_if(objects_, [&](const SchemaObject& object) {
    return object.type == type && same_name(object.name, name);
  });
  return found != objects_.end() ? &*found : nullptr;
}

const SchemaObject* Catalog::ordinary_table(std::string_view name) const {
  const SchemaObject* table = find("table", name);
  if (table == nullptr) return nullptr;
  const std::vector<SqlToken> tokens = tokens_of(table->sql);
  return tokens.size() > 1 && tokens[1].is("table") ? table : nullptr;
}

const SchemaObject* Catalog::index_with(std::string_view body) const {
  const std::string table = tokens_of(body).at(1).plain;
  const auto found = std::ranges::find_if(objects_, [&](const SchemaObject& object) {
    return object.type == "index" && same_name(object.table, table) && object.has_body(body);
  });
  return found != objects_.end() ? &*found : nullptr;
}

void Catalog::create(std::string_view type, std::string_view name, const std::string& body) const {
  std::string keyword(type);
  for (char& letter : keyword) letter += 'A' - 'a';
  execute(home_.db, "CREATE " + keyword + " " + home_.qualified(name) + " " + body);
}

void Catalog::provide_index(const std::string& name, const std::string& body) const {
  if (index_with(body) != nullptr) return;
  std::string unused = name;
  const auto has_it = [&](const SchemaObject& object) { return same_name(object.name, unused); };
  for (int number = 2; std::ranges::any_of(objects_, has_it); ++number) {
    unused = name + std::to_string(number);
  }
  create("index", unused, body);
}

void Catalog::drop(std::string_view type, std::string_view name) const {
  if (find(type, name) == nullptr) return;
  execute(home_.db, "DROP " + std::string(type) + " IF EXISTS " + home_.qualified(name));
}

}  // namespace flock::plugin::index
