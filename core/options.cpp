#include "core/options.h"

#include <string>
#include <string_view>

#include "core/base/error.h"
#include "core/base/settings.h"
#include "core/graph/graph.h"

namespace flock {
namespace {

void require_range(std::string_view key, std::optional<double> value, bool in_range,
                   const std::string& range) {
  if (value) require_setting(in_range, key, *value, "is out of range; use " + range);
}

void check_ranges(const Options& o) {
  if (o.method == Method::kPaper) {
    require_range("alpha", o.alpha, o.alpha > 0.0 && o.alpha < 0.5,
                  "0 < alpha < 0.5 with method=paper");
  }
  require_range("alpha", o.alpha, o.alpha > 0.0 && o.alpha < 1.0, "0 < alpha < 1");
  require_whole_between("dimensions", o.dimensions, 2, kMaxDimensions);
  require_whole_between("runs", o.runs, 1, kMaxRuns);
  require_whole_between("steps", o.steps, 1, kMaxSteps);
  require_range("tolerance", o.tolerance, o.tolerance > 0.0 && o.tolerance < 1.0,
                "0 < tolerance < 1");
  require_whole_between("remove_edges", o.remove_edges, 1, kMaxEdges);
  require_range("remove_fraction", o.remove_fraction,
                o.remove_fraction > 0.0 && o.remove_fraction <= 1.0, "0 < remove_fraction <= 1");
  require_whole_between("max_rounds", o.max_rounds, 0, kMaxEdges);
  require_range("resolution", o.resolution, o.resolution > 0.0 && o.resolution <= 1e9,
                "0 < resolution <= 1e9");
  require_whole_between("min_size", o.min_size, 1, kMaxVertices);
  require_whole_between("round", o.round, 0, kMaxEdges);
  require_whole_between("communities", o.communities, 1, kMaxVertices);
  require_whole_between("max_size", o.max_size, 1, kMaxVertices);
}

void refuse_ignored(bool given, std::string_view key, std::string_view reason) {
  if (given) throw Error(std::string(key) + " has no effect " + std::string(reason));
}

void check_igraph_options(const Options& o) {
  constexpr std::string_view kReason =
      "on igraph's methods; leave it out, or use method=flock or method=paper";
  refuse_ignored(o.alpha.has_value(), "alpha", kReason);
  refuse_ignored(o.dimensions.has_value(), "dimensions", kReason);
  refuse_ignored(o.runs.has_value(), "runs", kReason);
  refuse_ignored(o.steps.has_value(), "steps", kReason);
  refuse_ignored(o.tolerance.has_value(), "tolerance", kReason);
  refuse_ignored(o.remove_edges.has_value(), "remove_edges", kReason);
  refuse_ignored(o.remove_fraction.has_value(), "remove_fraction", kReason);
  refuse_ignored(o.stop.has_value(), "stop", kReason);
  refuse_ignored(o.max_rounds.has_value(), "max_rounds", kReason);
  refuse_ignored(o.refine.has_value(), "refine", kReason);
  refuse_ignored(o.round.has_value(), "round", kReason);
  refuse_ignored(o.resolution && (o.method == Method::kFastgreedy || o.method == Method::kInfomap),
                 "resolution", "on fastgreedy and infomap; leave it out, or use method=leiden");
}

void check_combinations(const Options& o) {
  if (o.remove_edges && o.remove_fraction) {
    throw Error("remove_edges and remove_fraction both set the size of a round; give one of them");
  }
  if (o.min_size && o.max_size && o.min_size > o.max_size) {
    throw Error("min_size=" + std::to_string(*o.min_size) + " contradicts max_size=" +
                std::to_string(*o.max_size) + "; lower the first or raise the second");
  }
  if (o.communities && (o.resolution || o.round)) {
    throw Error(std::string("communities contradicts ") + (o.round ? "round" : "resolution") +
                ", which also sets how many communities there are; give one of them");
  }
  if (!o.round) return;
  constexpr std::string_view kReason =
      "with round, which answers with that round's components as they are; give one of them";
  refuse_ignored(o.refine && o.refine != Refine::kNone, "refine", kReason);
  refuse_ignored(o.resolution.has_value(), "resolution", kReason);
}

template <class T, class Value>
void fill_default(std::optional<T>& field, Value value) {
  if (!field) field = value;
}

}  // namespace

void validate(const Options& options) {
  if (!has_rounds(options.method)) check_igraph_options(options);
  check_ranges(options);
  check_combinations(options);
}

SizeLimits size_limits(const Options& options) {
  return {.least = static_cast<std::uint32_t>(options.min_size.value_or(1)),
          .most = static_cast<std::uint32_t>(options.max_size.value_or(kMaxVertices))};
}

Options with_defaults(Options options) {
  fill_default(options.min_size, 1);
  if (!has_rounds(options.method)) return options;

  const bool paper = options.method == Method::kPaper;
  fill_default(options.alpha, paper ? 0.1 : 0.9);
  fill_default(options.dimensions, paper ? 3 : 4);
  fill_default(options.runs, paper ? 10 : 8);
  if (options.tolerance) fill_default(options.steps, paper ? kMaxSteps : 1000);
  if (paper) fill_default(options.steps, 100);
  if (paper && !options.remove_edges) fill_default(options.remove_fraction, 0.01);
  fill_default(options.stop, paper ? Stop::kExhaust : Stop::kPeak);
  fill_default(options.refine, paper || options.round ? Refine::kNone : Refine::kAuto);
  if (paper && !options.round && !options.communities) fill_default(options.resolution, 1.0);
  return options;
}

}  // namespace flock
