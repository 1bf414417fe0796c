#include "plugin/index/records.h"

#include <array>
#include <string>

#include "plugin/index/format.h"
#include "plugin/index/ids.h"
#include "plugin/sqlite/row_feed.h"

namespace flock::plugin::index {
namespace {

using upkeep::Damaged;

constexpr const char* kSelectRecord = "SELECT vertex, community, volume, fingerprint FROM ";

void visit_record(sqlite3_value** cells, bool salvage, const Records::Visit& visit) {
  const Id vertex = Id::of(cells[0]);
  const auto community = as_count(cells[1]);
  const auto volume = as_amount(cells[2]);
  if (!salvage && (vertex.is_blank() || !community || !volume)) {
    throw Damaged("the row of vertex " + describe(vertex.value()) + " makes no sense");
  }
  if (vertex.is_blank() || !community) return;
  visit(vertex, {*community, volume.value_or(0), sqlite3_value_int(cells[3]), vertex.form});
}

void visit_records(Statement& rows, const Records::Visit& visit) {
  while (rows.step()) {
    std::array cells = {rows.cell(0), rows.cell(1), rows.cell(2), rows.cell(3)};
    visit_record(cells.data(), false, visit);
  }
}

/// Whether SQLite might take the text for a number. Some versions stop at a zero byte.
bool looks_numeric(std::string_view text) {
  text = trim(text.substr(0, text.find('\0')));
  return !text.empty() && text.find_first_not_of("0123456789+-.eE") == std::string_view::npos;
}

/// What a vertex is also found under; NULL for most. The column's affinity makes it a number if it
/// is one to SQLite.
Value alias_of(const Id& vertex, const Id& trimmed) {
  if (trimmed != vertex) return trimmed.value();
  const bool is_real_text = vertex.kind == Id::Kind::kReal && vertex.form == Id::Form::kText;
  return is_real_text || (vertex.kind == Id::Kind::kText && looks_numeric(vertex.bytes()))
             ? vertex.value()
             : Value();
}

}  // namespace

Number number_in(sqlite3_value* cell) {
  if (const auto number = as_count(cell)) return *number;
  throw Damaged(describe(Value::of(cell)) + " is stored as a community's number");
}

void refuse_second_row(const Id& vertex) {
  throw Damaged("vertex " + describe(vertex.value()) + " has two rows");
}

Statement& Records::prepared(std::optional<Statement>& slot, const char* before, const char* table,
                             const char* after) {
  if (!slot) slot = Statement::of_our_own(home_.db, before + home_.table(table) + after);
  return *slot;
}

Record Records::find(const Id& vertex) {
  Statement& rows = prepared(by_vertex_, kSelectRecord, "vertices", " WHERE vertex = ?");
  Record found;
  for_each_spelling(vertex, [&](const Value& spelling) {
    if (found.exists()) return;
    rows.start({spelling});
    visit_records(rows, [&](const Id& /*vertex*/, const Record& record) { found = record; });
  });
  return found;
}

void Records::for_each_alias(const Id& id, const Visit& visit) {
  Statement& rows = prepared(by_alias_, kSelectRecord, "vertices", " WHERE alias = ?");
  rows.start({id.value()});
  visit_records(rows, visit);
}

void Records::verify_alias(const Id& vertex, const Id& trimmed) {
  if (alias_of(vertex, trimmed).type() == Value::Type::kNull) return;
  bool is_found = false;
  for_each_alias(trimmed == vertex ? vertex : trimmed,
                 [&](const Id& other, const Record& /*record*/) { is_found |= other == vertex; });
  if (!is_found) throw Damaged("vertex " + describe(vertex.value()) + " lacks its alias");
}

void Records::for_each_member(Number community, const Visit& visit) {
  Statement& rows = prepared(by_community_, kSelectRecord, "vertices", " WHERE community = ?");
  rows.start({community});
  visit_records(rows, visit);
}

void Records::for_each_vertex(bool salvage, const Visit& visit) {
  const auto take = [&](sqlite3_value** cells) { visit_record(cells, salvage, visit); };
  RowFeed rows(take);
  const std::string table = home_.table("vertices");
  auto fed = Statement::if_allowed(
      home_.db, std::string("SELECT ") + kFeedFunction +
                    "(?1, vertex, community, volume, fingerprint) FROM " + table);
  if (fed && rows.run(std::move(*fed))) return;
  rows.step_through(Statement(home_.db, kSelectRecord + table), kAllRows);
}

upkeep::Community Records::community(Number number) {
  Statement& row = prepared(community_, "SELECT size, volume, wear FROM ", "communities",
                            " WHERE community = ?");
  row.start({number});
  if (row.step()) {
    const auto size = as_count(row.cell(0));
    const auto volume = as_amount(row.cell(1));
    const auto wear = as_amount(row.cell(2));
    row.reset();
    if (size && volume && wear && *size > 0 && *size <= std::int64_t{kMaxVertices}) {
      return {number, *size, *volume, *wear};
    }
  }
  throw Damaged("the row of community " + std::to_string(number) + " is missing or makes no sense");
}

std::int64_t Records::count_communities() {
  Statement row(home_.db, "SELECT count(*) FROM " + home_.table("communities"));
  row.step();
  return sqlite3_value_int64(row.cell(0));
}

std::int64_t Records::highest(const char* table, const char* column) {
  const std::string name = column;
  Statement row(home_.db, "SELECT max(" + name + ") FROM " + home_.table(table) + " WHERE " + name +
                              " < " + std::to_string(kLargestCount / 2) + " AND typeof(" + name +
                              ") = 'integer'");
  row.step();
  return as_count(row.cell(0)).value_or(-1);
}

void Records::write(const Id& vertex, const Id& trimmed, const Record& before, const Record& now) {
  const Value stored = in_form(vertex, before.form).value();
  if (before.exists() && now.exists() && before.form == now.form) {
    if (before.community != now.community) {
      prepared(move_, "UPDATE ", "vertices", " SET community = ? WHERE vertex = ?")
          .run({now.community, stored});
    }
    if (before.volume != now.volume || before.fingerprint != now.fingerprint) {
      prepared(reweigh_, "UPDATE ", "vertices", " SET volume = ?, fingerprint = ? WHERE vertex = ?")
          .run({now.volume, now.fingerprint, stored});
    }
    return;
  }
  if (before.exists()) {
    prepared(remove_, "DELETE FROM ", "vertices", " WHERE vertex = ?").run({stored});
  }
  if (!now.exists()) return;
  const Id spelt = in_form(vertex, now.form);
  prepared(add_, "INSERT OR IGNORE INTO ", "vertices", " VALUES (?, ?, ?, ?, ?)")
      .run({spelt.value(), now.community, now.volume, now.fingerprint, alias_of(spelt, trimmed)});
  if (sqlite3_changes(home_.db) == 0) refuse_second_row(vertex);
}

void Records::write(const upkeep::Community& community) {
  if (community.size == 0) {
    return prepared(end_community_, "DELETE FROM ", "communities", " WHERE community = ?")
        .run({community.number});
  }
  prepared(put_community_, "REPLACE INTO ", "communities", " VALUES (?, ?, ?, ?)")
      .run({community.number, community.size, community.volume, community.wear});
}

void Records::write(std::int64_t revision, const upkeep::Event& event) {
  std::string others;
  for (const Number other : event.others) {
    others.append(others.empty() ? "[" : ",").append(std::to_string(other));
  }
  prepared(event_, "INSERT INTO ", "events", " VALUES (?, ?, ?, ?, ?, ?, ?)")
      .run({revision, event.community, event.fate, event.size, event.joined, event.departed,
            others.empty() ? Value() : Value(others += ']')});
}

}  // namespace flock::plugin::index
