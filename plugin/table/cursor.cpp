#include "plugin/table/cursor.h"

#include <algorithm>
#include <functional>

#include "plugin/util/hash.h"

namespace flock::plugin {
namespace {

constexpr std::size_t kKeptResultBytes = std::size_t{256} << 20;

std::string_view argument_bytes(const TableFunction& function, std::size_t position,
                                sqlite3_value* value) {
  if (position == 0 && function.signature == Signature::kContentAndOptions)
    return content_argument(value);
  return text_argument(value, parameters_of(function)[position].role);
}

}  // namespace

void Cursor::inherit(Cursor& closing) noexcept {
  std::swap(results_, closing.results_);
  std::swap(current_, closing.current_);
  std::swap(insert_, closing.insert_);
  std::swap(plan_name_, closing.plan_name_);
}

void Cursor::start(const Plan& plan, std::string_view plan_name,
                   std::span<sqlite3_value* const> values) {
  at_end_ = true;
  if (plan.argument_lost) refuse_lost_argument(function_, plan);
  if (!started_ && plan_name != plan_name_) {
    current_ = nullptr;
    results_.shrink_to(0);
    plan_name_ = plan_name;
  }
  started_ = true;

  select_result(values.first(plan.arguments));
  if (!plan.lookup_column) {
    start_scan();
  } else if (plan.lookup_is_list) {
    look_up_list(*plan.lookup_column, values.back());
  } else {
    if (plan.lookup_may_be_slice) refuse_doubtful_slice(*plan.lookup_column, values.back());
    look_up(*plan.lookup_column, values.back());
  }
}

bool Cursor::is_current(std::span<sqlite3_value* const> arguments) const {
  const auto same = [](sqlite3_value* value, const Argument& kept) {
    return sqlite3_value_type(value) == (kept.is_blob ? SQLITE_BLOB : SQLITE_TEXT) &&
           Value::of(value).bytes() == kept.bytes;
  };
  return current_ != nullptr && std::ranges::equal(arguments, current_->arguments, same);
}

void Cursor::select_result(std::span<sqlite3_value* const> arguments) {
  if (is_current(arguments)) return;

  std::string key;
  for (std::size_t i = 0; i < arguments.size(); ++i) {
    const Digest hash =
        digest(std::as_bytes(std::span(argument_bytes(function_, i, arguments[i]))));
    key.append(reinterpret_cast<const char*>(hash.data()), sizeof hash);
    key += static_cast<char>(sqlite3_value_type(arguments[i]));
  }
  current_ = results_.find(key);
  if (current_ != nullptr) return;

  results_.shrink_to(connection_.ceilings.cap(kKeptResultBytes));
  Call call(connection_, function_.name, arguments);
  Result result;
  result.rows = function_.make_rows(call);
  result.resources = call.resources();
  if (call.joined_insert()) insert_ = call.joined_insert();
  // SQLite merges the branches of an OR by rowid, so other arguments must give other rowids.
  result.first_rowid = hash_bytes(key) >> 2;
  std::size_t bytes = result.rows->bytes();
  for (sqlite3_value* argument : arguments) {
    const Value value = Value::of(argument);
    result.arguments.push_back({std::string(value.bytes()), value.type() == Value::Type::kBlob});
    bytes += value.bytes().size();
  }
  current_ = &results_.insert(std::move(key), std::move(result), bytes);
}

void Cursor::start_scan() {
  if (current_->streamed) {
    Call call(connection_, function_.name, {}, current_->resources);
    current_->rows->rewind(call);
    current_->streamed = false;
    current_->earlier_rows = 0;
  }
  walk_ = Walk::kScan;
  row_ = 0;
  skip_finished_batches();
}

void Cursor::skip_finished_batches() {
  at_end_ = true;
  while (row_ >= current_->rows->size()) {
    Call call(connection_, function_.name, {}, current_->resources);
    if (!current_->rows->next_batch(call)) return;
    current_->streamed = true;
    current_->earlier_rows += std::exchange(row_, 0);
    call.runtime().checkpoint();
  }
  at_end_ = false;
}

Cursor::Chain Cursor::chain_for(int column, sqlite3_value* probe) {
  const Value value = Value::of(probe);
  const std::pair key(column, ColumnIndex::needed_for(value));
  auto index = current_->indexes.find(key);
  if (index == current_->indexes.end()) {
    Resources quiet = current_->resources;
    quiet.progress = false;
    Call call(connection_, function_.name, {}, quiet);
    index = current_->indexes
                .try_emplace(key, *current_->rows, function_.columns[column], key.second, call)
                .first;
    results_.grow_latest(index->second.bytes());
  }
  return {&index->second, index->second.first(value)};
}

const Cursor::Doubts& Cursor::doubts_about(int column) {
  if (!current_->doubts.contains(column)) {
    const Wording wording = Wording::in_force(connection_.db);
    current_->doubts[column] = {wording.has("collate"),
                                wording.has_row_value_in(function_.columns[column].name)};
  }
  return current_->doubts[column];
}

// SQLite does not tell the planner of the collation in `x IN (SELECT y COLLATE NOCASE ...)`, and
// under one of the host's own, any text may equal any other.
bool Cursor::may_need_collation(int column, sqlite3_value* probe) {
  return function_.columns[column].type == ColumnType::kAny &&
         sqlite3_value_type(probe) == SQLITE_TEXT && doubts_about(column).collation;
}

void Cursor::refuse_doubtful_slice(int column, sqlite3_value* probe) {
  if (!doubts_about(column).row_value) return;
  bool doubtful = may_need_collation(column, probe);
  if (sqlite3_value_type(probe) == SQLITE_INTEGER || sqlite3_value_type(probe) == SQLITE_FLOAT) {
    for (auto [index, row] = chain_for(column, probe); row != ColumnIndex::kEnd;
         row = index->next(row)) {
      doubtful |= function_.columns[column].get(*current_->rows, row).type() == Value::Type::kText;
    }
  }
  if (!doubtful) return;
  const std::string name = function_.columns[column].name;
  throw Error("SQLite could lose rows in (" + name +
              ", ...) IN, where ids are compared across types or by a collation; "
              "save the result first, as in WITH r AS MATERIALIZED (SELECT * FROM " +
              function_.name + "(...))");
}

void Cursor::look_up(int column, sqlite3_value* probe) {
  const Chain chain = chain_for(column, probe);
  walk_ = Walk::kChain;
  chain_index_ = chain.index;
  row_ = chain.row;
  at_end_ = chain.row == ColumnIndex::kEnd;
}

void Cursor::look_up_list(int column, sqlite3_value* list) {
  listed_rows_.clear();
  sqlite3_value* probe = nullptr;
  int code = sqlite3_vtab_in_first(list, &probe);
  for (; code == SQLITE_OK; code = sqlite3_vtab_in_next(list, &probe)) {
    if (may_need_collation(column, probe)) return start_scan();
    auto [index, row] = chain_for(column, probe);
    for (; row != ColumnIndex::kEnd; row = index->next(row)) listed_rows_.push_back(row);
  }
  if (code != SQLITE_DONE) throw SqliteError(code, sqlite3_errstr(code));
  std::sort(listed_rows_.begin(), listed_rows_.end(), std::greater());
  listed_rows_.erase(std::unique(listed_rows_.begin(), listed_rows_.end()), listed_rows_.end());
  walk_ = Walk::kList;
  advance();
}

void Cursor::advance() {
  switch (walk_) {
    case Walk::kScan:
      ++row_;
      return skip_finished_batches();
    case Walk::kChain:
      row_ = chain_index_->next(row_);
      at_end_ = row_ == ColumnIndex::kEnd;
      return;
    case Walk::kList:
      at_end_ = listed_rows_.empty();
      if (at_end_) return;
      row_ = listed_rows_.back();
      return listed_rows_.pop_back();
  }
}

Value Cursor::cell(std::size_t column) const {
  if (column < function_.columns.size())
    return function_.columns[column].get(*current_->rows, row_);
  // SQLite may check an argument's equality for itself, whatever `omit` says.
  const std::size_t argument = column - function_.columns.size();
  if (argument >= current_->arguments.size()) return {};
  const auto& [bytes, is_blob] = current_->arguments[argument];
  return is_blob ? Value::blob(bytes) : Value(bytes);
}

std::int64_t Cursor::rowid() const {
  return static_cast<std::int64_t>(current_->first_rowid + current_->earlier_rows + row_);
}

}  // namespace flock::plugin
