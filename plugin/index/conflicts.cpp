#include "plugin/index/conflicts.h"

#include <algorithm>
#include <optional>
#include <tuple>
#include <utility>

#include "plugin/sqlite/sql_text.h"

namespace flock::plugin::index {
namespace {

using Tokens = std::span<const SqlToken>;

struct TableColumn {
  std::string name;
  std::string for_null;  ///< The default that REPLACE puts in place of a NULL, if any.
};

std::vector<TableColumn> columns_of(const Home& home, const std::string& table) {
  std::vector<TableColumn> columns;
  for (Statement rows = home.pragma("table_xinfo", table); rows.step();) {
    columns.push_back(
        {std::string(rows.text(1)), std::string(rows.text(3) != "0" ? rows.text(4) : "")});
  }
  return columns;
}

struct UniqueKey {
  struct Term {
    std::optional<std::string> column;  ///< Empty for an expression.
    std::string collation;
  };

  std::string name;
  std::string origin;  ///< "pk", "u", or "c" for CREATE INDEX.
  std::vector<Term> terms{};
  bool has_rowid = false;
};

/// In an order that VACUUM, a dump and a rename all keep.
std::vector<UniqueKey> unique_keys(const Home& home, const std::string& table) {
  std::vector<UniqueKey> keys;
  for (Statement rows = home.pragma("index_list", table); rows.step();) {
    if (rows.text(2) != "0") keys.push_back({std::string(rows.text(1)), std::string(rows.text(3))});
  }
  std::ranges::sort(keys, {}, [](const UniqueKey& key) { return std::tie(key.origin, key.name); });
  for (UniqueKey& key : keys) {
    for (Statement rows = home.pragma("index_xinfo", key.name); rows.step();) {
      key.has_rowid |= rows.text(1) == "-1";
      if (rows.text(5) == "0") continue;
      key.terms.push_back({std::nullopt, std::string(rows.text(4))});
      if (rows.text(1) != "-2") key.terms.back().column = rows.text(2);
    }
  }
  return keys;
}

/// The terms of a CREATE INDEX, and what follows its WHERE.
std::pair<std::vector<Tokens>, Tokens> take_apart(Tokens sql) {
  std::vector<Tokens> terms;
  for (std::size_t i = 0, first = 0, depth = 0; i < sql.size(); ++i) {
    if (sql[i].is("(") && ++depth == 1) first = i + 1;
    if (depth == 1 && (sql[i].is(",") || sql[i].is(")"))) {
      const bool has_order = i > first + 1 && (sql[i - 1].is("asc") || sql[i - 1].is("desc"));
      terms.push_back(sql.subspan(first, i - first - (has_order ? 1 : 0)));
      first = i + 1;
    }
    if (sql[i].is(")") && --depth == 0) return {terms, sql.subspan(std::min(i + 2, sql.size()))};
  }
  return {};
}

/// Or a keyword.
bool is_name(const SqlToken& token) {
  const char first = token.spelling.front();
  return first != '\'' && !is_digit(first) &&
         (token.spelling.size() > 1 || is_letter(first) || first == '_');
}

/// Not a function, a collation, a type or the x of a blob.
bool may_be_column(Tokens tokens, std::size_t i) {
  if (i > 0 && (tokens[i - 1].is("collate") || tokens[i - 1].is("as"))) return false;
  return is_name(tokens[i]) && (i + 1 == tokens.size() ||
                                !(tokens[i + 1].is("(") || tokens[i + 1].spelling.front() == '\''));
}

/// A column's default, where a name stands for text.
std::string as_expression(std::string_view value) {
  const std::vector<SqlToken> tokens = tokens_of(value);
  const SqlToken& first = tokens.at(0);
  if (tokens.size() > 1 || !is_name(first) || first.is("null") || first.is("true") ||
      first.is("false") || first.plain.starts_with("current_")) {
    return std::string(value) + "\n";  // It may end in a comment.
  }
  std::string text;
  if (!starts_quoted(value) || !take_quoted(value, text)) text = first.spelling;
  return enquote(text, '\'');
}

class ConflictWriter {
 public:
  ConflictWriter(const Catalog& catalog, const std::string& table)
      : catalog_(catalog), columns_(columns_of(catalog.home(), table)) {}

  [[nodiscard]] std::string rowid() const {
    for (const char* name : {"rowid", "_rowid_", "oid"}) {
      if (column(name) == nullptr) return name;
    }
    throw Error("the columns rowid, _rowid_ and oid hide the table's rowid; rename one of them");
  }

  [[nodiscard]] std::string has_key_of_new(const UniqueKey& key) const {
    const SchemaObject* index = catalog_.find("index", key.name);
    const std::vector<SqlToken> sql =
        tokens_of(index != nullptr ? std::string_view(index->sql) : "");
    const auto [expressions, where] = take_apart(sql);
    // Without its WHERE, a partial index would not serve the search.
    std::string condition = where.empty() ? "" : "(" + spelt(where, false) + ")";
    for (std::size_t i = 0; i < key.terms.size(); ++i) {
      const auto& [name, collation] = key.terms[i];
      const TableColumn* plain = name ? column(*name) : nullptr;
      const auto term = [&, &terms = expressions](bool of_new) {
        return plain != nullptr ? cell(*plain, of_new) : "(" + spelt(terms.at(i), of_new) + ")";
      };
      condition += (condition.empty() ? "" : " AND ") + term(false) + " COLLATE " +
                   quoted_name(collation) + " = " + term(true);
    }
    return condition;
  }

 private:
  [[nodiscard]] const TableColumn* column(std::string_view name) const {
    const auto found = std::ranges::find_if(
        columns_, [&](const TableColumn& one) { return same_name(one.name, name); });
    return found != columns_.end() ? &*found : nullptr;
  }

  static std::string cell(const TableColumn& column, bool of_new) {
    std::string plain = (of_new ? "NEW." : "e.") + quoted_name(column.name);
    if (!of_new || column.for_null.empty()) return plain;
    return "coalesce(" + plain + ", " + as_expression(column.for_null) + ")";
  }

  /// An expression over the table's columns, for `e` or for NEW.
  [[nodiscard]] std::string spelt(Tokens tokens, bool of_new) const {
    std::string sql;
    for (std::size_t i = 0; i < tokens.size(); ++i) {
      if (tokens[i].follows_space) sql += ' ';
      if (i + 2 < tokens.size() && is_name(tokens[i]) && tokens[i + 1].is(".") &&
          is_name(tokens[i + 2])) {
        ++i;  // The table's name.
        continue;
      }
      const TableColumn* named = may_be_column(tokens, i) ? column(tokens[i].plain) : nullptr;
      sql += named != nullptr ? " " + cell(*named, of_new) : std::string(tokens[i].spelling);
    }
    return sql;
  }

  const Catalog& catalog_;
  std::vector<TableColumn> columns_;
};

bool includes_all(const UniqueKey& key, std::span<const std::string> columns) {
  return std::ranges::all_of(columns, [&](const std::string& column) {
    return std::ranges::any_of(key.terms, [&](const UniqueKey::Term& term) {
      return term.column == column && same_name(term.collation, "binary");
    });
  });
}

}  // namespace

Conflicts conflicts_of(const Catalog& catalog, const std::string& table,
                       std::span<const std::string> logged) {
  const ConflictWriter writer(catalog, table);
  Conflicts conflicts;
  for (const UniqueKey& key : unique_keys(catalog.home(), table)) {
    if (!includes_all(key, logged)) conflicts.with_new.push_back(writer.has_key_of_new(key));
    if (key.origin != "pk" || key.has_rowid) continue;
    for (const UniqueKey::Term& term : key.terms) {
      const std::string name = quoted_name(term.column.value_or(""));
      conflicts.is_another.append(conflicts.is_another.empty() ? "" : " OR ")
          .append("e." + name)
          .append(" COLLATE BINARY IS NOT OLD." + name);
    }
  }
  if (conflicts.is_another.empty()) {
    const std::string rowid = writer.rowid();
    conflicts.with_new.push_back("e." + rowid + " = NEW." + rowid);
    conflicts.is_another = "e." + rowid + " <> OLD." + rowid;
  }
  return conflicts;
}

std::vector<std::string> column_names(const Home& home, const std::string& table) {
  std::vector<std::string> names;
  for (TableColumn& column : columns_of(home, table)) names.push_back(std::move(column.name));
  return names;
}

}  // namespace flock::plugin::index
