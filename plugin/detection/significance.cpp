// flock_significance(graph [, options]): the answer's modularity beside that of random graphs.

#include "core/significance/significance.h"

#include <algorithm>
#include <array>
#include <optional>
#include <string>
#include <utility>

#include "plugin/detection/functions.h"
#include "plugin/detection/request.h"

namespace flock::plugin {
namespace {

constexpr std::int64_t kMaxSamples = 1'000'000;

/// One sample for each thread, or as many as the memory limit has room for.
Sampling plan_sampling(Call& call, const Analysis& analysis, std::size_t samples) {
  const Graph& graph = analysis.input.graph;
  const GraphSize size = size_of(graph);
  Sampling sampling{samples, std::min<std::size_t>(samples, call.runtime().workers_for(samples))};
  const auto bytes = [&] {
    return estimate_bytes(size, analysis.request.method, sampling) + analysis.input.ids.bytes();
  };
  while (sampling.at_once > 1 && !call.has_memory(bytes())) --sampling.at_once;
  call.require_memory(bytes(), "rewiring this graph");
  return sampling;
}

struct SignificanceRow : Rows {
  explicit SignificanceRow(Call& call) {
    OptionSet options = call.options(1);
    const std::size_t wanted =
        options.integer("samples", 1, kMaxSamples).value_or(Sampling().samples);
    const Analysis analysis = analyse(call, std::move(options));
    modularity = analysis.detection->modularity;
    if (!modularity) return;

    samples = wanted;
    test = judge_modularity(
        *modularity, null_modularities(analysis.input.graph, analysis.request.method,
                                       plan_sampling(call, analysis, samples), call.runtime()));
  }

  [[nodiscard]] std::size_t size() const override { return 1; }
  [[nodiscard]] std::size_t bytes() const override { return sizeof *this; }

  /// NULL for a graph without edges.
  template <class Field>
  [[nodiscard]] Value if_tested(Field Significance::*field) const {
    return test ? Value((*test).*field) : Value();
  }

  std::optional<double> modularity;
  std::optional<Significance> test;
  std::size_t samples = 0;
};

constexpr std::array kSignificanceColumns = {
    column("modularity", ColumnType::kReal,
           [](const SignificanceRow& s, std::size_t) { return s.modularity; }),
    column("null_mean", ColumnType::kReal,
           [](const SignificanceRow& s, std::size_t) {
             return s.if_tested(&Significance::null_mean);
           }),
    column(
        "null_sd", ColumnType::kReal,
        [](const SignificanceRow& s, std::size_t) { return s.if_tested(&Significance::null_sd); }),
    column("z", ColumnType::kReal,
           [](const SignificanceRow& s, std::size_t) { return s.if_tested(&Significance::z); }),
    column(
        "p_value", ColumnType::kReal,
        [](const SignificanceRow& s, std::size_t) { return s.if_tested(&Significance::p_value); }),
    column("samples", ColumnType::kInteger,
           [](const SignificanceRow& s, std::size_t) { return s.samples; }),
};

}  // namespace

constinit const TableFunction kSignificanceFunction = {
    "flock_significance", Signature::kGraphAndOptions, kSignificanceColumns,
    make_rows<SignificanceRow>};

}  // namespace flock::plugin
