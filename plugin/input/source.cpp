#include "plugin/input/source.h"

#include <algorithm>

#include "plugin/host/running_insert.h"
#include "plugin/sqlite/sql_text.h"
#include "plugin/text/strings.h"

namespace flock::plugin {
namespace {

constexpr std::string_view kNoSuchTable = "no such table: ";
constexpr std::string_view kOuterCteHint =
    "A WITH clause of the outer query is not visible here: move it into the argument, or make it a "
    "TEMP view";

/// The statement without the semicolons and comments after it. Errors call it `subject`.
std::string_view only_statement(std::string_view sql, const std::string& subject) {
  std::size_t length = 0;
  std::size_t open_parentheses = 0;
  bool ended = false;
  std::string_view rest = sql;
  for (skip_blank_sql(rest); !rest.empty(); skip_blank_sql(rest)) {
    if (rest.front() == ';') {
      ended = true;
      rest.remove_prefix(1);
      continue;
    }
    if (ended) throw Error(subject + " holds more than one statement; give a single SELECT");
    if (rest.front() == '(') ++open_parentheses;
    // It would close the parenthesis that makes the text a subquery.
    if (rest.front() == ')' && open_parentheses-- == 0) {
      throw Error(subject + "'s SELECT has a ) without a ( before it");
    }
    std::string ignored;
    if (!starts_quoted(rest)) {
      rest.remove_prefix(1);
    } else if (!take_quoted(rest, ignored)) {
      return sql;  // SQLite will name the open quote.
    }
    length = sql.size() - rest.size();
  }
  return sql.substr(0, length);
}

/// Reads `name` or `schema.name`, each perhaps quoted as in SQL.
std::vector<std::string> split_name(std::string_view text) {
  std::vector<std::string> parts;
  for (text = trim(text); !text.empty() && parts.size() < 2;) {
    if (!parts.empty()) {
      if (!text.starts_with('.')) return {};
      text = trim(text.substr(1));
    }
    std::string& part = parts.emplace_back();
    if (!starts_quoted(text)) {
      const std::string_view bare = parts.size() == 1 ? text.substr(0, text.find('.')) : text;
      part = trim(bare);
      text.remove_prefix(bare.size());
    } else if (!take_quoted(text, part)) {
      return {};
    }
    text = trim(text);
  }
  return text.empty() ? parts : std::vector<std::string>();
}

[[noreturn]] void refuse_unknown_source(std::string_view text, std::string_view role) {
  const std::string name = fold(text);
  std::string message = std::string(kNoSuchTable) + shown(text) + "; the " + std::string(role) +
                        " must be the name of a table or view, or one SELECT, WITH or VALUES "
                        "statement. ";
  for (const std::string_view ending : {".csv", ".tsv", ".txt", ".gml", ".graphml", ".gexf", ".net",
                                        ".mtx", ".sif", ".json", ".gz"}) {
    if (!name.ends_with(ending)) continue;
    throw Error(message +
                "Import a file first: CREATE TABLE edges AS SELECT * FROM flock_parse(readfile(" +
                shown(text) + "))");
  }
  throw Error(message + std::string(kOuterCteHint));
}

/// Of the pragmas that can be read as tables, this one alone can write.
bool reads_pragma_optimize(sqlite3* db, const std::set<Storage>& read) {
  const auto is_virtual = [](const Storage& storage) { return !storage.address.empty(); };
  if (std::none_of(read.begin(), read.end(), is_virtual)) return false;
  const auto pragma =
      storage_read_by(db, std::string("SELECT * FROM ") + kUnusedSchema + "pragma_optimize");
  return !pragma.empty() && read.contains(*pragma.begin());
}

/// All the rows, or nothing if they would crowd out the graph that is made from them.
std::optional<KeptRows> copy_rows(Statement& statement, Call& call, double bytes_in_use) {
  constexpr double kShareOfMemory = 0.25;
  const double room = kShareOfMemory * call.memory_limit() - bytes_in_use;
  KeptRows rows;
  try {
    while (rows.bytes() <= room && statement.step()) rows.add(statement);
  } catch (const SqliteError& error) {
    if (error.code() != SQLITE_ERROR && error.code() != SQLITE_TOOBIG) throw;
    return std::nullopt;  // The column that failed may be one that the caller does not need.
  }
  statement.reset();
  return rows.bytes() <= room ? std::optional(std::move(rows)) : std::nullopt;
}

}  // namespace

Source::Source(Call& call, std::string_view text, std::string_view role)
    : call_(&call), db_(call.db()) {
  // Before any statement of ours is planned, which would move the marks that it starts from.
  RunningInsert* insert = call.running_insert();
  // Names come first, because a table may be called "values" or "with friends".
  if (!open_named_table(text)) open_statement(text, role);
  for (int column = 0; column < all_columns_->column_count(); ++column) {
    columns_.push_back(all_columns_->column_name(column));
  }
  const std::set<Storage> read = storage_read_by(db_, "SELECT * FROM " + from_);
  if (reads_pragma_optimize(db_, read)) {
    throw Error("the " + std::string(role) + " must only read, and pragma_optimize can write");
  }
  if (insert != nullptr && insert->disturbs(read)) kept_ = rows_before(*insert, role);
}

KeptRows* Source::rows_before(RunningInsert& insert, std::string_view role) {
  if (const auto found = insert.kept.find(from_); found != insert.kept.end()) return &found->second;
  if (insert.may_have_written()) {
    throw Error("the " + std::string(role) +
                " reads the table that this INSERT has begun to write, and would see its new rows; "
                "save the SELECT in a TEMP table first, and insert from that");
  }
  double bytes_in_use = 0;
  for (const auto& [from, rows] : insert.kept) bytes_in_use += rows.bytes();
  std::optional<KeptRows> rows = copy_rows(*all_columns_, *call_, bytes_in_use);
  return rows ? &insert.kept.emplace(from_, std::move(*rows)).first->second : nullptr;
}

bool Source::open_table(std::span<const std::string> name) {
  if (name.empty()) return false;
  const bool has_schema = name.size() == 2;
  from_ = (has_schema ? enquote(name.front(), '"') + "." : "") + enquote(name.back(), '"');
  try {
    all_columns_.emplace(db_, "SELECT * FROM " + from_);
    return true;
  } catch (const SqliteError& error) {
    // A view that reads a missing table gives the same message about another name.
    const std::string plain = (has_schema ? name.front() + "." : "") + name.back();
    if (error.what() != std::string(kNoSuchTable) + plain) throw;
    return false;
  }
}

bool Source::open_named_table(std::string_view text) {
  const std::vector<std::string> whole = {std::string(text)};
  if (open_table(whole)) return true;
  const std::vector<std::string> parts = split_name(text);
  return parts != whole && open_table(parts);
}

void Source::open_statement(std::string_view text, std::string_view role) {
  const std::string keyword = first_keyword(text);
  if (keyword != "select" && keyword != "with" && keyword != "values") {
    refuse_unknown_source(text, role);
  }
  const std::string subject = "the " + std::string(role);
  const std::string_view statement = only_statement(text, subject);

  // As a subquery the text can only be a SELECT. By itself it could be anything, and some PRAGMAs
  // act as soon as they are prepared.
  is_statement_ = true;
  from_ = "(\n" + std::string(statement) + "\n)";
  try {
    all_columns_.emplace(db_, "SELECT * FROM " + from_);
  } catch (const SqliteError& error) {
    if (error.code() != SQLITE_ERROR) throw;
    const std::string_view cause = error.what();
    const std::string hint =
        cause.starts_with(kNoSuchTable) ? ". " + std::string(kOuterCteHint) : "";
    throw Error("in " + subject + "'s SELECT: " + std::string(cause) + hint);
  }
  if (all_columns_->parameter_count() > 0) {
    throw Error(subject +
                "'s SELECT has a parameter, which nothing can bind; build the text instead, as in "
                "'SELECT a, b FROM calls WHERE year = ' || quote(?)");
  }
}

bool Source::may_be_imported(std::size_t column) const {
  // Older shells declare TEXT, newer ones no type. Nor has an expression one, but the statement
  // spells out its name.
  const auto type = all_columns_->declared_type(column);
  if (type == "TEXT" || type == "ANY") return true;
  return type.empty() && (!is_statement_ || from_.find(columns_[column]) == std::string::npos);
}

bool Source::is_unnamed_expression(std::size_t column) const {
  // SQLite names such a column by its text, where a real name like it would need quotes.
  const std::string& name = columns_[column];
  if (!is_statement_ || name.find_first_of("(*/+-") == std::string::npos) return false;
  const std::size_t found = from_.find(name);
  return found != std::string::npos && !starts_quoted(from_.substr(found - 1, 1));
}

std::string Source::cell_list(std::span<const std::size_t> columns) const {
  // Qualified, because SQLite takes a quoted name that it does not know for a string.
  std::string list;
  for (const std::size_t column : columns) {
    list.append(list.empty() ? "e." : ", e.").append(enquote(columns_[column], '"'));
  }
  return list;
}

void Source::feed(std::span<const std::size_t> columns, RowFeed rows, std::size_t most_rows) && {
  if (kept_ != nullptr) return kept_->replay(db_, columns, rows, most_rows);
  const std::string cells = cell_list(columns);
  const std::string from = " FROM " + from_ + " AS e";
  if (most_rows == kAllRows) {
    // A host's authorizer may allow only the functions that it knows.
    auto statement = Statement::if_allowed(
        db_, std::string("SELECT ") + kFeedFunction + "(?1, " + cells + ")" + from);
    if (statement && rows.run(std::move(*statement))) return;
  }
  rows.step_through(Statement(db_, "SELECT " + cells + from), most_rows);
}

}  // namespace flock::plugin
