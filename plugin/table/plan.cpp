#include "plugin/table/plan.h"

#include <array>
#include <string>
#include <utility>

namespace flock::plugin {
namespace {

constexpr Parameter kOptionsParameter = {"flock_options", "options", false};
constexpr std::array kGraphParameters = {Parameter{"flock_graph", "graph", true},
                                         kOptionsParameter};
constexpr std::array kContentParameters = {Parameter{"flock_content", "content", true},
                                           kOptionsParameter};
constexpr std::array kDescribeParameters = {Parameter{"flock_membership", "membership", true},
                                            Parameter{"flock_attributes", "attributes", true},
                                            kOptionsParameter};

// The fields of an encoded plan, from the lowest bit up.
constexpr int kArgumentCountMask = 3;
constexpr int kArgumentLostBit = 1 << 2;
constexpr int kListBit = 1 << 3;
constexpr int kSliceBit = 1 << 4;
constexpr int kLookupShift = 5;  // The column plus one, or 0 for a scan.

// The size of a result is unknown until it is made. These guesses only have to rank the plans.
constexpr double kRowsInScan = 100'000;
constexpr double kRowsInGroup = 30;
constexpr double kRowsInLastResort = 4 * kRowsInScan;
constexpr double kProhibitiveCost = 1e30;

struct Equalities {
  std::optional<int> usable;
  bool any = false;
};

Equalities equalities_on(int column, const sqlite3_index_info& info) {
  Equalities found;
  for (int i = 0; i < info.nConstraint; ++i) {
    const auto& constraint = info.aConstraint[i];
    if (constraint.iColumn != column || constraint.op != SQLITE_INDEX_CONSTRAINT_EQ) continue;
    found.any = true;
    // Those written as arguments come last, and win over a condition in the WHERE clause.
    if (constraint.usable != 0) found.usable = i;
  }
  return found;
}

Lookup lookup_for(int constraint, const TableFunction& function, sqlite3_index_info& info) {
  const auto& [column, op, usable, unused] = info.aConstraint[constraint];
  const bool equality = op == SQLITE_INDEX_CONSTRAINT_EQ || op == SQLITE_INDEX_CONSTRAINT_IS;
  const bool visible = column >= 0 && column < std::ssize(function.columns);
  if (usable == 0 || !equality || !visible) return Lookup::kNone;
  const bool binary = sqlite3_stricmp(sqlite3_vtab_collation(&info, constraint), "BINARY") == 0;
  return binary ? function.columns[column].lookup : Lookup::kNone;
}

/// SQLite hands over an IN whole only if it has one field and is among the first 32 constraints.
/// Any other comes disguised as an equality, and each row found is then checked without the list's
/// affinity, which loses an id such as '7' from a list of integers. Columns with a type are safe.
class DisguisedLists {
 public:
  DisguisedLists(const TableFunction& function, sqlite3_index_info& info)
      : function_(function), info_(info) {
    while (last_written_ < info.nConstraint &&
           info.aConstraint[last_written_].iColumn != std::ssize(function.columns)) {
      ++last_written_;
    }
  }

  /// The fields of one row value come side by side.
  [[nodiscard]] bool likely(int i) const {
    constexpr int kMarkedLists = 32;
    const auto is_usable_slice = [&](int other) {
      return may_be_slice(other) && info_.aConstraint[other].usable != 0;
    };
    if (!is_untyped(i) || !may_be_list(i)) return false;
    return i >= kMarkedLists ||
           (may_be_slice(i) && (is_usable_slice(i - 1) || is_usable_slice(i + 1)));
  }

  /// Whether this must be the slice, if the query has a row value with its column. A lone slice
  /// looks just like the join `t.id = vertex`, so the cursor has to settle that from the SQL.
  [[nodiscard]] bool only_possible_slice(int i) const {
    int rivals = 0;
    for (int other = 0; other < info_.nConstraint; ++other) {
      if (may_be_slice(other) && info_.aConstraint[other].iColumn == info_.aConstraint[i].iColumn)
        ++rivals;
    }
    return is_untyped(i) && may_be_slice(i) && rivals == 1;
  }

 private:
  [[nodiscard]] bool is_untyped(int i) const {
    return function_.columns[info_.aConstraint[i].iColumn].type == ColumnType::kAny;
  }

  [[nodiscard]] bool may_be_list(int i) const {
    sqlite3_value* constant = nullptr;
    return info_.aConstraint[i].op == SQLITE_INDEX_CONSTRAINT_EQ &&
           sqlite3_vtab_in(&info_, i, -1) == 0 &&
           sqlite3_vtab_rhs_value(&info_, i, &constant) != SQLITE_OK;
  }

  /// SQLite lists the terms as written, then the arguments, then the terms that it has derived.
  [[nodiscard]] bool may_be_slice(int i) const {
    return i > last_written_ && i < info_.nConstraint &&
           info_.aConstraint[i].iColumn < std::ssize(function_.columns) && may_be_list(i);
  }

  const TableFunction& function_;
  sqlite3_index_info& info_;
  int last_written_ = 0;
};

/// Adds the most selective lookup on offer, and returns how many rows to expect.
double add_lookup(const TableFunction& function, sqlite3_index_info& info, Plan& plan) {
  const DisguisedLists disguised(function, info);
  std::pair best(Lookup::kNone, true);
  int chosen = 0;
  for (int i = 0; i < info.nConstraint; ++i) {
    const Lookup lookup = lookup_for(i, function, info);
    if (lookup == Lookup::kNone) continue;
    if (const std::pair offer(lookup, !disguised.likely(i)); offer > best) {
      best = offer;
      chosen = i;
    }
  }
  const auto [lookup, trusted] = best;
  if (lookup == Lookup::kNone) return kRowsInScan;
  // `omit` stays 0: the index returns a superset, and SQLite applies its own rules of affinity.
  info.aConstraintUsage[chosen].argvIndex = plan.arguments + 1;
  plan.lookup_column = info.aConstraint[chosen].iColumn;
  plan.lookup_is_list = sqlite3_vtab_in(&info, chosen, 1) != 0;
  plan.lookup_may_be_slice = disguised.only_possible_slice(chosen);
  // If it is an IN, SQLite asks again without it, and that plan then wins. For a true equality in
  // a LEFT JOIN or a subquery it does not ask again, so the lookup stays where it is needed most.
  if (!trusted) return kRowsInLastResort;
  return lookup == Lookup::kKey ? 1 : kRowsInGroup;
}

}  // namespace

std::span<const Parameter> parameters_of(const TableFunction& function) {
  if (function.signature == Signature::kContentAndOptions) return kContentParameters;
  if (function.signature == Signature::kMembershipAttributesAndOptions) return kDescribeParameters;
  return std::span(kGraphParameters).last(function.signature == Signature::kOptions ? 1 : 2);
}

int Plan::encode() const {
  return arguments | (argument_lost ? kArgumentLostBit : 0) | (lookup_is_list ? kListBit : 0) |
         (lookup_may_be_slice ? kSliceBit : 0) | (lookup_column.value_or(-1) + 1) << kLookupShift;
}

Plan Plan::decode(int code) {
  const int column = (code >> kLookupShift) - 1;
  return {.arguments = code & kArgumentCountMask,
          .argument_lost = (code & kArgumentLostBit) != 0,
          .lookup_column = column >= 0 ? std::optional(column) : std::nullopt,
          .lookup_is_list = (code & kListBit) != 0,
          .lookup_may_be_slice = (code & kSliceBit) != 0};
}

bool choose_plan(const TableFunction& function, sqlite3_index_info& info) {
  Plan plan;
  int column = static_cast<int>(function.columns.size());
  for (const Parameter& parameter : parameters_of(function)) {
    const Equalities equalities = equalities_on(column, info);
    if (!equalities.usable) {
      if (equalities.any) return false;  // It comes from a table that must be visited first.
      // A query that mentions the column has an argument in mind, so a default would be wrong.
      plan.argument_lost = parameter.required || (info.colUsed >> column & 1) != 0;
      break;
    }
    info.aConstraintUsage[*equalities.usable] = {.argvIndex = ++plan.arguments, .omit = 1};
    ++column;
  }
  // A lost argument is reported by xFilter, and only if no better plan turns up: the planner also
  // asks about each branch of an OR by itself, without the arguments.
  const double rows = plan.argument_lost ? kRowsInScan : add_lookup(function, info, plan);
  info.estimatedRows = static_cast<sqlite3_int64>(rows);
  info.estimatedCost = plan.argument_lost ? kProhibitiveCost : rows;
  info.idxNum = plan.encode();
  return true;
}

void refuse_lost_argument(const TableFunction& function, const Plan& plan) {
  const Parameter& parameter = parameters_of(function)[plan.arguments];
  const std::string name = function.name;
  const std::string advice =
      "A table that supplies an argument must come first in the FROM clause, and on the right of a "
      "RIGHT or FULL JOIN, use (SELECT * FROM " +
      name + "(...))";
  if (parameter.required && function.signature == Signature::kContentAndOptions) {
    throw Error("no content was given; pass a file's bytes, as in " + name +
                "(readfile('net.gml')). " + advice);
  }
  if (parameter.required && function.signature == Signature::kMembershipAttributesAndOptions) {
    throw Error("the " + std::string(parameter.role) +
                " argument is missing; name two tables in single quotes, as in " + name +
                "('communities', 'people'). " + advice);
  }
  if (parameter.required) {
    const bool vectors = function.signature == Signature::kVectorsAndOptions;
    throw Error(std::string(vectors ? "no vectors were" : "no graph was") +
                " given; name a table in single quotes, as in " + name +
                (vectors ? "('vectors'). " : "('edges'). ") + advice);
  }
  throw Error("the query uses the options (" + std::string(parameter.column) +
              ") but does not pass them; give them in single quotes between the parentheses. " +
              advice);
}

}  // namespace flock::plugin
