// Doubts about weights: a column of them that is not read, and one that holds distances.

#include <algorithm>
#include <utility>

#include "plugin/input/column_names.h"
#include "plugin/input/doubts/doubts.h"
#include "plugin/input/sample.h"
#include "plugin/input/weight.h"

namespace flock::plugin {
namespace {

std::string as_closeness(const std::string& column) {
  return "1.0 / (1 + " + shown_name(column) + ") AS weight";
}

bool is_complete(const Graph& graph) {
  const std::uint64_t vertices = graph.vertex_count();
  return vertices > 3 && graph.edge_count() == vertices * (vertices - 1) / 2;
}

/// As opposed to a view or a statement, whose first rows can cost as much as all of them.
bool is_stored_table(sqlite3* db, std::string_view text) {
  const std::size_t dot = text.find('.');
  const std::string schema(text.substr(0, dot));
  const std::string table(text.substr(dot + 1));
  return sqlite3_table_column_metadata != nullptr &&
         sqlite3_table_column_metadata(db, dot == std::string_view::npos ? nullptr : schema.c_str(),
                                       table.c_str(), nullptr, nullptr, nullptr, nullptr, nullptr,
                                       nullptr) == SQLITE_OK;
}

bool names_a_measure(const std::string& column) {
  const Meaning meaning = meaning_of(column);
  return meaning == Meaning::kStrength || meaning == Meaning::kDistance;
}

bool may_be_weights(const std::string& column, const ColumnSample& sample) {
  if (!sample.is_numeric()) return false;
  if (names_a_measure(column)) return !sample.is_constant() || sample.rows == kSampledRows;
  const bool years = sample.least >= 1800 && sample.most <= 2100;
  const bool instants = sample.least >= 1e7;  // As 20250131, or in seconds since 1970.
  return !sample.is_constant() && !sample.counts_rows() && !(sample.whole && years) && !instants;
}

std::string unused_column_message(const std::string& column, const ColumnSample& sample,
                                  bool complete) {
  const std::string name = shown_name(column);
  const bool distance = meaning_of(column) == Meaning::kDistance;
  std::string effect = "every edge counts alike";
  if (sample.has_zero && !distance) effect = "its zeros are edges too";
  if (complete) effect = "every pair of vertices is joined alike";
  std::string fix = "if higher means closer, add the option weight=" + name;
  if (sample.least < 0) fix = "if higher means closer, select " + without_negatives(name);
  if (distance) fix = "to use it, select " + as_closeness(column);
  return "the numeric column " + shown(column) + " is not read, so " + effect + "; " + fix +
         ". To ignore it, add weight=none";
}

void doubt_unused_columns(Call& call, std::string_view text, const InputGraph& input,
                          Doubts& doubts) {
  const std::vector<std::string>& names = input.columns;
  std::vector<std::size_t> unused;
  for (std::size_t i = 0; i < names.size() && unused.size() < kSampledColumns; ++i) {
    if (names[i] == input.source_column || names[i] == input.target_column) continue;
    if (names_a_measure(names[i]) || meaning_of(names[i]) == Meaning::kUnknown) unused.push_back(i);
  }
  const auto others = std::stable_partition(
      unused.begin(), unused.end(), [&](std::size_t i) { return names_a_measure(names[i]); });
  const bool complete = is_complete(input.graph);
  if (unused.empty()) return;
  if (others == unused.begin() && !complete && !is_stored_table(call.db(), text)) return;

  std::vector<ColumnSample> samples;
  try {
    samples = sample_columns(Source(call, text, "graph"), unused);
  } catch (const SqliteError& error) {
    // A column that the graph does not need may fail to compute, and that is no fault of the call.
    if (error.code() != SQLITE_ERROR && error.code() != SQLITE_TOOBIG) throw;
  }
  for (std::size_t i = 0; i < samples.size(); ++i) {
    const std::string& name = names[unused[i]];
    if (!may_be_weights(name, samples[i])) continue;
    doubts.push_back({"unused_column", unused_column_message(name, samples[i], complete)});
    return;
  }
}

}  // namespace

void doubt_weights(Call& call, std::string_view text, const InputOptions& options,
                   const InputGraph& input, Doubts& doubts) {
  if (!input.weight_column) {
    if (!options.weight && input.graph.edge_count() > 0) {
      doubt_unused_columns(call, text, input, doubts);
    }
  } else if (meaning_of(*input.weight_column) == Meaning::kDistance) {
    doubts.push_back(
        {"distance", "the weight " + shown(*input.weight_column) +
                         " sounds like a distance, but higher must mean closer; select " +
                         as_closeness(*input.weight_column) +
                         " in its place. If higher is closer, select it AS weight"});
  }
}

}  // namespace flock::plugin
