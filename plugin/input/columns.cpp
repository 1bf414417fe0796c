// A table's ends are the columns that the options or well-known names give, or the only two. What
// its cells suggest beyond that is advice, since a query should not change with its first rows.

#include "plugin/input/columns.h"

#include <numeric>

#include "formats/columns/names.h"
#include "plugin/input/import_faults.h"
#include "plugin/text/literal.h"

namespace flock::plugin {
namespace {

using formats::ColumnChooser, formats::ColumnPair;

[[noreturn]] void refuse_ends(Source& rows, const ColumnChooser& chooser) {
  const std::vector<std::string>& names = rows.columns();
  const bool imported = rows.may_be_imported(0);
  std::string message = chooser.unclear_ends() + "; ";
  Sample sample{std::vector<std::size_t>(std::min(names.size(), formats::kSampledColumns))};
  std::iota(sample.columns.begin(), sample.columns.end(), 0);
  sample.read(rows);
  if (const std::string cause = imported ? misreading(names, sample.rows) : ""; !cause.empty()) {
    throw Error(message + cause + "; " + kParseAdvice);
  }
  const auto likely =
      chooser.named_ends().empty() ? chooser.likely_ends(sample.rows) : std::nullopt;
  if (!likely || likely->rival) {
    throw Error(
        message + "name them with the options source and target" +
        (imported ? std::string(". If the table is no list of edges, ") + kParseAdvice : ""));
  }
  if (is_unnamed(names.back())) {
    message += "the file's lines end in a separator, so ";
  } else if (is_unnamed(names.front())) {
    message += "the first holds row numbers, so ";
  }
  throw ProposedEnds(message + "add the options '" + chooser.options_for(likely->ends) + "'",
                     names[likely->ends.first], names[likely->ends.second]);
}

ColumnPair ends_by_position(Source& rows, ColumnChooser& chooser, bool may_weigh) {
  const std::vector<std::string>& names = rows.columns();
  const auto called_weight = may_weigh || !chooser.weight ? chooser.find("weight") : std::nullopt;
  std::vector<std::size_t> open;
  for (std::size_t i = 0; i < names.size(); ++i) {
    if (i != chooser.source && i != chooser.target && i != chooser.weight && i != called_weight)
      open.push_back(i);
  }
  const bool is_triple = rows.is_statement() && names.size() == 3 && open.size() == 3;
  if (is_triple && !may_weigh) open.pop_back();
  // SQLite names the columns of `SELECT a.id, b.id` "id" and "id:1". Neither is a row's own id.
  const auto is_id = [&](std::size_t i) { return fold(names[i]) == "id" && !chooser.find("id:1"); };
  if ((!is_triple && open.size() != (chooser.source || chooser.target ? 1 : 2)) ||
      std::ranges::any_of(open, is_id)) {
    refuse_ends(rows, chooser);
  }
  if (open.size() == 3) chooser.weight = 2;
  return {chooser.source.value_or(open[0]), chooser.target.value_or(open[open.size() > 1])};
}

}  // namespace

EdgeColumns choose_columns(Source& rows, const InputOptions& options) {
  const std::vector<std::string>& names = rows.columns();
  refuse_garbled_header(names);
  formats::ColumnOptions given{options.source, options.target, std::nullopt};
  if (options.weight) set_weight(given, *options.weight);
  ColumnChooser chooser(ColumnChooser::Of::kTable, names, names.size(), given);
  if (const auto called = chooser.find("weight");
      !options.weight && called != chooser.source && called != chooser.target) {
    chooser.weight = called;
  }
  const std::vector<ColumnPair> named = chooser.named_ends();
  if (named.size() > 1) refuse_ends(rows, chooser);
  const auto [source, target] =
      named.empty() ? ends_by_position(rows, chooser, !options.weight) : named[0];
  // In `SELECT source, target, count(*)` the last column can have no other purpose.
  if (!options.weight && !chooser.weight && names.size() == 3 && std::max(source, target) == 1 &&
      rows.is_unnamed_expression(2)) {
    chooser.weight = 2;
  }
  chooser.require_different({source, target});
  return {source, target, chooser.weight,
          named.empty() && !options.source && !options.target && rows.may_be_imported(source) &&
              rows.may_be_imported(target)};
}

void Sample::add(sqlite3_value** cells) {
  formats::Row& row = rows.emplace_back();
  row.cells.reserve(columns.size());
  for (sqlite3_value* cell : std::span(cells, columns.size())) {
    const Value value = Value::of(cell);
    const bool is_text = value.type() == Value::Type::kText || value.type() == Value::Type::kNull;
    row.cells.push_back(row.owned.emplace_front(
        is_text ? std::string(trim(value.bytes()).substr(0, kLongestLiteral)) : describe(value)));
  }
}

void Sample::keep_possible_weights(std::span<const std::string> names) {
  bool has_measure = false;  // The warning names one column, and no later one comes before this.
  for (std::size_t i = 0; i < columns.size();) {
    const formats::SampledColumn column = column_of(rows, i);
    const bool has_amounts = may_be_weights(names[columns[i]], column);
    if (!has_measure && (has_amounts || column.holds_truths())) {
      has_measure = has_amounts && formats::names_a_measure(names[columns[i]]);
      ++i;
      continue;
    }
    columns.erase(columns.begin() + i);
    for (formats::Row& row : rows) row.cells.erase(row.cells.begin() + i);
  }
}

void Sample::read(Source& source) {
  std::move(source).for_each_row(
      columns, [&](sqlite3_value** cells) { add(cells); }, formats::kSampledRows);
}

}  // namespace flock::plugin
