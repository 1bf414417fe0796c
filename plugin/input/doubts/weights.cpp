// Doubts about weights: a column of them that is not read, and one that holds distances.

#include "formats/columns/names.h"
#include "plugin/input/doubts/doubts.h"
#include "plugin/input/weight.h"

namespace flock::plugin {
namespace {

using formats::Meaning, formats::meaning_of, formats::names_a_measure;

std::string as_closeness(const std::string& column) {
  return "1.0 / (1 + " + shown_name(column) + ") AS weight";
}

std::string how_to_use(const std::string& name, const formats::SampledColumn& column,
                       const WeightFaults& faults) {
  const std::string quoted = shown_name(name);
  if (column.holds_truths())
    return "if only the true rows are edges, select lower(" + quoted +
           ") IN ('true', 'yes') AS weight";
  const std::string mend =
      faults.no_number ? "put numbers in place of cells such as " + *faults.no_number + ", and "
                       : "";
  if (meaning_of(name) == Meaning::kDistance)
    return "to use it, " + mend + "select " + as_closeness(name);
  return "if higher means closer, " + mend +
         (faults.has_negatives ? "select " + without_negatives(quoted)
                               : "add the option weight=" + quoted);
}

void doubt_unused_columns(const InputGraph& input, Doubts& doubts) {
  const std::uint64_t vertices = input.graph.vertex_count();
  const bool is_complete =
      vertices > 3 && input.graph.edge_count() == vertices * (vertices - 1) / 2;
  // In a log, a column of numbers is more likely the code of a category than an amount.
  const bool is_log = input.counts.duplicates > input.graph.edge_count();
  for (std::size_t i = 0; i < input.unused.columns.size(); ++i) {
    const std::string& name = input.columns[input.unused.columns[i]];
    const formats::SampledColumn column = column_of(input.unused.rows, i);
    const bool is_truth = is_complete && column.holds_truths();
    if (!is_truth && (!may_be_weights(name, column) ||
                      (is_log && !names_a_measure(name) && !name.ends_with('s'))))
      continue;
    const bool has_zeros = meaning_of(name) != Meaning::kDistance &&
                           column.count([](auto cell) { return parse_real(cell) == 0.0; }) > 0;
    doubts.push_back({"unused_column", (is_truth ? "the column " : "the numeric column ") +
                                           shown(name) + " is not read, so " +
                                           (is_complete ? "every pair of vertices is joined alike"
                                            : has_zeros ? "its zeros are edges too"
                                                        : "every edge counts alike") +
                                           "; " + how_to_use(name, column, input.unused_faults[i]) +
                                           ". To ignore it, add weight=none"});
    return;
  }
  if (is_complete && !input.is_stored && input.columns.size() > 2 + input.unused.columns.size()) {
    doubts.push_back(
        {"unused_column",
         "every pair of vertices is joined alike; if one of the columns " +
             shown_list(input.columns) +
             " says how close they are, select it AS weight. If not, add weight=none"});
  }
}

}  // namespace

std::vector<std::size_t> possible_weights(const InputGraph& input) {
  std::vector<std::size_t> columns;
  for (const bool measures : {true, false}) {
    for (std::size_t i = 0; i < input.columns.size() && columns.size() < formats::kSampledColumns;
         ++i) {
      const std::string& name = input.columns[i];
      if (name == input.source_column || name == input.target_column) continue;
      if (measures ? names_a_measure(name)
                   : input.is_stored && meaning_of(name) == Meaning::kUnknown)
        columns.push_back(i);
    }
  }
  return columns;
}

void doubt_weights(const InputOptions& options, const InputGraph& input, Doubts& doubts) {
  if (!input.weight_column) {
    if (!options.weight && input.graph.edge_count() > 0) doubt_unused_columns(input, doubts);
  } else if (meaning_of(*input.weight_column) == Meaning::kDistance) {
    doubts.push_back(
        {"distance", "the weight " + shown(*input.weight_column) +
                         " sounds like a distance, but higher must mean closer; select " +
                         as_closeness(*input.weight_column) +
                         " in its place. If higher is closer, select it AS weight"});
  }
}

}  // namespace flock::plugin
