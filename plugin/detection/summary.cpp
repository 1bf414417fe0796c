// flock_summary(graph [, options]): one row about the input and the answer.

#include <array>

#include "plugin/detection/detection_options.h"
#include "plugin/detection/functions.h"
#include "plugin/detection/request.h"

namespace flock::plugin {
namespace {

/// The options with every default and every guessed column spelt out.
std::string repeatable_options(const Analysis& analysis) {
  InputOptions input = analysis.request.input;
  input.source = analysis.input.source_column;
  input.target = analysis.input.target_column;
  input.weight = analysis.input.weight_column.value_or("none");
  return to_json(with_defaults(analysis.request.method), input, analysis.request.previous);
}

struct SummaryRow : Rows, Analysis {
  explicit SummaryRow(Call& call) : Analysis(analyse(call)), options(repeatable_options(*this)) {}

  [[nodiscard]] std::size_t size() const override { return 1; }
  [[nodiscard]] std::size_t bytes() const override { return Analysis::bytes(); }

  /// NULL for igraph's methods.
  [[nodiscard]] Value if_rounds(std::size_t round) const {
    return detection->rounds.empty() ? Value() : Value(round);
  }

  std::string options;
};

constexpr std::array kSummaryColumns = {
    column("method", ColumnType::kText,
           [](const SummaryRow& s, std::size_t) { return name_of(s.request.method.method); }),
    column("vertices", ColumnType::kInteger,
           [](const SummaryRow& s, std::size_t) { return s.input.graph.vertex_count(); }),
    column("edges", ColumnType::kInteger,
           [](const SummaryRow& s, std::size_t) { return s.input.graph.edge_count(); }),
    column("communities", ColumnType::kInteger,
           [](const SummaryRow& s, std::size_t) { return s.detection->partition.sizes.size(); }),
    column("modularity", ColumnType::kReal,
           [](const SummaryRow& s, std::size_t) { return s.detection->modularity; }),
    column("rounds", ColumnType::kInteger,
           [](const SummaryRow& s, std::size_t) {
             return s.if_rounds(s.detection->rounds.size() - 1);
           }),
    column("best_round", ColumnType::kInteger,
           [](const SummaryRow& s, std::size_t) { return s.if_rounds(s.detection->best_round); }),
    column("rows_read", ColumnType::kInteger,
           [](const SummaryRow& s, std::size_t) { return s.input.counts.rows_read; }),
    column("self_loops", ColumnType::kInteger,
           [](const SummaryRow& s, std::size_t) { return s.input.counts.self_loops; }),
    column("duplicates", ColumnType::kInteger,
           [](const SummaryRow& s, std::size_t) { return s.input.counts.duplicates; }),
    column("skipped_rows", ColumnType::kInteger,
           [](const SummaryRow& s, std::size_t) { return s.input.counts.skipped_rows; }),
    column("source_column", ColumnType::kText,
           [](const SummaryRow& s, std::size_t) { return Value(s.input.source_column); }),
    column("target_column", ColumnType::kText,
           [](const SummaryRow& s, std::size_t) { return Value(s.input.target_column); }),
    column("weight_column", ColumnType::kText,
           [](const SummaryRow& s, std::size_t) { return Value(s.input.weight_column); }),
    column("options", ColumnType::kText,
           [](const SummaryRow& s, std::size_t) { return Value(s.options); }),
    column("milliseconds", ColumnType::kReal,
           [](const SummaryRow& s, std::size_t) { return s.milliseconds; }),
    column("reused", ColumnType::kInteger,
           [](const SummaryRow& s, std::size_t) { return s.reused; }),
};

}  // namespace

constinit const TableFunction kSummaryFunction = {"flock_summary", Signature::kGraphAndOptions,
                                                  kSummaryColumns, make_rows<SummaryRow>};

}  // namespace flock::plugin
