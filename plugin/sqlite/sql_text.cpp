#include "plugin/sqlite/sql_text.h"

#include <algorithm>
#include <utility>

#include "plugin/sqlite/statement.h"
#include "plugin/text/strings.h"

namespace flock::plugin {
namespace {

std::string_view leading_word(std::string_view sql) {
  const auto in_word = [](char c) {
    return is_letter(c) || is_digit(c) || c == '_' || static_cast<unsigned char>(c) > 127;
  };
  return sql.substr(0, std::find_if_not(sql.begin(), sql.end(), in_word) - sql.begin());
}

struct Definition {
  std::string table;
  std::string sql;
};

std::vector<Definition> temporary_definitions(sqlite3* db) {
  std::vector<Definition> definitions;
  if (sqlite3_db_readonly(db, "temp") < 0) return definitions;  // Reading would create it.
  auto rows = Statement::if_allowed(db, "SELECT tbl_name, sql FROM sqlite_temp_master");
  while (rows && rows->step()) {
    definitions.push_back({to_lower(rows->text(0)), std::string(rows->text(1))});
  }
  return definitions;
}

}  // namespace

bool starts_quoted(std::string_view sql) {
  return sql.substr(0, 1).find_first_of("\"'`[") == 0;
}

void skip_blank_sql(std::string_view& sql) {
  const auto skip_past = [&](std::string_view end) {
    sql.remove_prefix(std::min(sql.find(end, 2), sql.size() - end.size()) + end.size());
  };
  for (;;) {
    sql.remove_prefix(std::min(sql.find_first_not_of(" \t\r\n\f"), sql.size()));
    if (sql.starts_with("--")) {
      skip_past("\n");
    } else if (sql.starts_with("/*")) {
      skip_past("*/");
    } else {
      return;
    }
  }
}

std::string first_keyword(std::string_view sql) {
  for (skip_blank_sql(sql); sql.starts_with('('); skip_blank_sql(sql)) sql.remove_prefix(1);
  return to_lower(leading_word(sql));
}

std::vector<sqlite3_stmt*> running_statements(sqlite3* db) {
  std::vector<sqlite3_stmt*> running;
  for (sqlite3_stmt* statement = nullptr;
       (statement = sqlite3_next_stmt(db, statement)) != nullptr;) {
    if (sqlite3_stmt_busy(statement) != 0 && sqlite3_sql(statement) != nullptr) {
      running.push_back(statement);
    }
  }
  return running;
}

std::string_view sql_of(sqlite3_stmt* statement) {
  std::string_view sql = sqlite3_sql(statement);
  for (skip_blank_sql(sql); sql.starts_with(';'); skip_blank_sql(sql)) sql.remove_prefix(1);
  return sql;
}

std::vector<SqlToken> tokens_of(std::string_view sql) {
  std::vector<SqlToken> tokens;
  for (;;) {
    const std::size_t with_space = sql.size();
    skip_blank_sql(sql);
    if (sql.empty()) return tokens;
    const std::string_view start = sql;
    std::string token;
    if (!starts_quoted(sql)) {
      token = sql.substr(0, std::max<std::size_t>(leading_word(sql).size(), 1));
      sql.remove_prefix(token.size());
    } else if (!take_quoted(sql, token)) {
      return tokens;
    }
    tokens.push_back(
        {start.substr(0, start.size() - sql.size()), to_lower(token), start.size() < with_space});
  }
}

Wording Wording::in_force(sqlite3* db) {
  Wording wording("");
  for (sqlite3_stmt* statement : running_statements(db)) wording.add(sqlite3_sql(statement));
  std::vector<Definition> unused = temporary_definitions(db);
  const auto is_named = [&](const Definition& definition) { return wording.has(definition.table); };
  for (auto next = unused.end();
       (next = std::find_if(unused.begin(), unused.end(), is_named)) != unused.end();) {
    wording.add(next->sql);
    unused.erase(next);
  }
  return wording;
}

void Wording::add(std::string_view sql) {
  for (SqlToken& token : tokens_of(sql)) tokens_.push_back(std::move(token.plain));
}

bool Wording::has(std::string_view word) const {
  return std::find(tokens_.begin(), tokens_.end(), word) != tokens_.end();
}

bool Wording::calls(std::string_view function) const {
  const auto is_call = [&](const std::string& name, const std::string& next) {
    return name == function && next == "(";
  };
  return std::adjacent_find(tokens_.begin(), tokens_.end(), is_call) != tokens_.end();
}

bool Wording::has_row_value_in(std::string_view column) const {
  struct List {
    bool names_column = false;
    bool has_comma = false;
  };
  std::vector<List> open(1);
  for (std::size_t i = 0; i + 1 < tokens_.size(); ++i) {
    if (tokens_[i] == "(") open.emplace_back();
    if (tokens_[i] == column) open.back().names_column = true;
    if (tokens_[i] == ",") open.back().has_comma = true;
    if (tokens_[i] != ")" || open.size() == 1) continue;
    if (open.back().names_column && open.back().has_comma && tokens_[i + 1] == "in") return true;
    open.pop_back();
  }
  return false;
}

}  // namespace flock::plugin
