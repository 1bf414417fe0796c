#include "plugin/index/cursor.h"

#include "plugin/index/ids.h"
#include "plugin/sqlite/sql_text.h"

namespace flock::plugin::index {
namespace {

/// The later is the better.
enum MemberPlan { kAllMembers, kByCommunity, kByVertexList, kByVertex };

/// Added to a plan.
constexpr int kNeedsSize = 4;

MemberPlan plan_for(int constraint, sqlite3_index_info& info) {
  const auto& [column, op, usable, unused] = info.aConstraint[constraint];
  if (usable == 0 || (op != SQLITE_INDEX_CONSTRAINT_EQ && op != SQLITE_INDEX_CONSTRAINT_IS)) {
    return kAllMembers;
  }
  if (column == kCommunityColumn) return kByCommunity;
  // Past these, an IN comes disguised as an equality, and is checked without its affinity.
  constexpr int kMarkedLists = 32;
  if (column != kVertexColumn || constraint >= kMarkedLists ||
      sqlite3_stricmp(sqlite3_vtab_collation(&info, constraint), "BINARY") != 0) {
    return kAllMembers;
  }
  return sqlite3_vtab_in(&info, constraint, -1) != 0 ? kByVertexList : kByVertex;
}

}  // namespace

void choose_plan(sqlite3_index_info& info) {
  int chosen = 0;
  info.idxNum = kAllMembers;
  for (int i = 0; i < info.nConstraint; ++i) {
    if (const MemberPlan plan = plan_for(i, info); plan > info.idxNum) {
      info.idxNum = plan;
      chosen = i;
    }
  }
  if (info.idxNum != kAllMembers) info.aConstraintUsage[chosen].argvIndex = 1;
  if (info.idxNum == kByVertexList) sqlite3_vtab_in(&info, chosen, 1);
  // These guesses only have to rank the plans.
  info.estimatedRows = std::array{1'000'000, 100, 10, 1}[info.idxNum];
  info.estimatedCost = 4.0 * info.estimatedRows;
  if ((info.colUsed >> kSizeColumn & 1) != 0) info.idxNum += kNeedsSize;
}

void MemberCursor::start(int plan, std::span<sqlite3_value* const> values) {
  if (walk_ != nullptr) std::exchange(walk_, nullptr)->reset();
  found_.clear();
  ++lookup_;
  if (ids_.bytes() > 1 << 16) ids_ = {};
  needs_size_ = plan >= kNeedsSize;
  plan %= kNeedsSize;
  row_ = 0;
  if (plan == kByCommunity) {
    walk(by_community_, " WHERE community = ?", {Value::of(values[0])});
  } else if (plan == kByVertex) {
    look_up(values[0]);
    refuse_lossy_slice(values[0]);
  } else if (plan == kByVertexList && !Wording::in_force(home_.db).has("collate")) {
    // SQLite does not tell of a collation on the right of an IN.
    look_up_list(values[0]);
  } else {
    walk(all_, "", {});
  }
}

void MemberCursor::walk(std::optional<Statement>& rows, const char* where,
                        std::initializer_list<Value> values) {
  if (!rows) {
    rows = Statement::of_our_own(
        home_.db, "SELECT vertex, community FROM " + home_.table("vertices") + where);
  }
  rows->start(values);
  walk_ = &*rows;
  advance();
}

MemberCursor::Place MemberCursor::place_in(Number community) {
  return {community, needs_size_ ? records_->community(community).size : 0};
}

void MemberCursor::look_up(sqlite3_value* probe) {
  const auto add = [&](const Id& vertex, const Record& record) {
    if (!record.exists()) return;
    const Vertex v = ids_.add(vertex);
    last_lookup_.resize(ids_.ids().size());
    if (std::exchange(last_lookup_[v], lookup_) == lookup_) return;
    found_.emplace_back(in_form(ids_.ids()[v], record.form), place_in(record.community));
  };
  const Id id = Id::of(probe);
  if (id.kind == Id::Kind::kNull) return;
  add(id, records_->find(id));
  if (!id.has_bytes()) records_->for_each_alias(id, add);
}

void MemberCursor::look_up_list(sqlite3_value* list) {
  sqlite3_value* probe = nullptr;
  int code = sqlite3_vtab_in_first(list, &probe);
  for (; code == SQLITE_OK; code = sqlite3_vtab_in_next(list, &probe)) look_up(probe);
  if (code != SQLITE_DONE) check(home_.db, code);
}

void MemberCursor::refuse_lossy_slice(sqlite3_value* probe) {
  const int type = sqlite3_value_type(probe);
  if (type != SQLITE_INTEGER && type != SQLITE_FLOAT) return;
  for (const auto& [vertex, place] : found_) {
    if (vertex.form < Id::Form::kText) continue;
    if (!has_row_value_) has_row_value_ = Wording::in_force(home_.db).has_row_value_in("vertex");
    if (!*has_row_value_) return;
    throw Error(
        "SQLite could lose rows in (vertex, ...) IN, where ids are compared across types; "
        "use " +
        shown_name(home_.part("members")) + " there");
  }
}

void MemberCursor::advance() {
  if (walk_ == nullptr) {
    ++row_;
  } else if (walk_->step()) {
    walked_ = place_in(number_in(walk_->cell(1)));
  } else {
    walk_ = nullptr;
  }
}

Value MemberCursor::cell(int column) const {
  if (column == kCommandColumn) return {};
  if (column == kVertexColumn) {
    return walk_ != nullptr ? Value::of(walk_->cell(0)) : found_[row_].first.value();
  }
  const Place place = walk_ != nullptr ? walked_ : found_[row_].second;
  return column == kCommunityColumn ? place.community : place.size;
}

}  // namespace flock::plugin::index
