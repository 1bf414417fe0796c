#include "plugin/detection/request.h"

#include <chrono>
#include <span>
#include <string>
#include <utility>

#include "plugin/detection/detection_options.h"
#include "plugin/detection/previous.h"
#include "plugin/input/doubts/doubts.h"
#include "plugin/util/hash.h"

namespace flock::plugin {
namespace {

constexpr std::size_t kKeptDetectionBytes = std::size_t{128} << 20;

class Stopwatch {
 public:
  [[nodiscard]] double milliseconds() const {
    return std::chrono::duration<double, std::milli>(std::chrono::steady_clock::now() - start_)
        .count();
  }

 private:
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
};

/// Names a detection by what it was made from. Nothing that SQLite offers tells reliably whether a
/// table has changed: its counters miss rollbacks, blob writes and a name that now means another.
std::string detection_key(const Graph& graph, const Options& options, const Previous* previous) {
  const Previous none;
  const Previous& earlier = previous != nullptr ? *previous : none;
  const auto digest_of = [](const auto& array) { return digest(std::as_bytes(std::span(array))); };
  const std::array digests = {digest_of(graph.offsets()),
                              digest_of(graph.neighbours()),
                              digest_of(graph.weights()),
                              digest_of(graph.keys()),
                              digest_of(earlier.answer),
                              digest_of(earlier.numbers),
                              digest_of(std::array{earlier.highest})};
  return std::string(reinterpret_cast<const char*>(digests.data()), sizeof digests) +
         to_json(with_defaults(options), {});
}

void find_or_detect(Call& call, Needs needs, Analysis& analysis) {
  const Options& options = analysis.request.method;
  auto& kept = call.connection().detections;
  std::string key = detection_key(analysis.input.graph, options, analysis.previous.get());
  if (needs.scales) key += "scales";
  const TimedDetection* found = kept.find(key);
  const bool wants_edges = needs.edges == RecordEdges::kYes && has_rounds(options.method);
  analysis.reused = found != nullptr && (found->detection->edges || !wants_edges);

  TimedDetection result;
  if (analysis.reused) {
    result = *found;
  } else {
    call.begin_phase("detecting");
    const Stopwatch stopwatch;
    result.detection = std::make_shared<const Detection>(
        detect(analysis.input.graph, options, call.runtime(), needs.edges, analysis.previous.get(),
               {.judge_all = needs.scales}));
    result.milliseconds = stopwatch.milliseconds();
    if (const std::size_t bytes = bytes_of(*result.detection); bytes < kKeptDetectionBytes) {
      kept.insert(std::move(key), result, bytes);
      kept.shrink_to(call.connection().ceilings.cap(kKeptDetectionBytes));
    }
  }
  analysis.detection = std::move(result.detection);
  analysis.milliseconds += result.milliseconds;
}

void warn_if_undivided(Call& call, const Analysis& analysis) {
  const Options& options = analysis.request.method;
  const Buffer<Vertex>& sizes = analysis.detection->partition.sizes;
  const std::vector<Scale>& scales = analysis.detection->scales;
  if (scales.empty() || !scales.back().is_answer || scales.back().communities > 1 ||
      options.communities || (sizes.size() > 1 && (sizes[1] > 1 || options.max_size)) ||
      sizes[0] < 3) {
    return;
  }
  warn(call, call.text(0, "graph"),
       "the graph is one community, since no division of it is better than chance; to divide it "
       "all the same, give communities or max_size");
}

void require_candidates(const Options& options) {
  const bool refined = has_rounds(options.method) && with_defaults(options).refine != Refine::kNone;
  if (refined && !options.resolution) return;
  const std::string cause = options.resolution ? "resolution"
                            : options.round    ? "round"
                            : options.refine   ? "refine=none"
                                               : "method=" + std::string(name_of(options.method));
  throw Error("with " + cause + " there is no choice among scales; leave it out");
}

}  // namespace

Request take_request(Call& call, OptionSet options, Needs needs) {
  Request request{take_method_options(options), take_input_options(options),
                  options.text("previous")};
  call.take_resources(options);
  options.finish();
  if (needs.rounds && !has_rounds(request.method.method)) {
    throw Error("method=" + std::string(name_of(request.method.method)) +
                " does not remove edges in rounds; use method=flock or method=paper");
  }
  validate(request.method);
  if (needs.scales) require_candidates(request.method);
  if (request.previous && request.method.method != Method::kFlock) {
    throw Error("previous has no effect on method=" + std::string(name_of(request.method.method)) +
                "; leave it out, or use method=flock");
  }
  if (request.previous && request.method.round) {
    throw Error(
        "previous contradicts round, which answers with that round's components as they are; give "
        "one of them");
  }
  return request;
}

InputGraph read_requested_graph(Call& call, const Request& request) {
  InputGraph input = read_graph(call, call.text(0, "graph"), request.input, request.method);
  // The published method draws by a vertex's number.
  if (request.method.method == Method::kFlock) input.graph.set_keys(input.ids.keys(call.runtime()));
  return input;
}

Analysis analyse(Call& call, OptionSet options, Needs needs) {
  const Stopwatch stopwatch;
  Analysis analysis;
  analysis.request = take_request(call, std::move(options), needs);
  const Request& request = analysis.request;
  // Opened first, so that a misspelt name is reported before a large graph is read.
  std::optional<Source> previous;
  if (request.previous) previous.emplace(call, *request.previous, "previous result");
  analysis.input = read_requested_graph(call, request);
  if (previous) {
    analysis.previous = std::make_unique<const Previous>(
        read_previous(call, std::move(*previous), analysis.input, request.input, request.method));
  }
  analysis.milliseconds = stopwatch.milliseconds();
  const Options& method = analysis.request.method;
  if (!has_rounds(method.method) || method.refine == Refine::kLeiden) {
    call.require_igraph(analysis.input.graph.edge_count());
  }
  find_or_detect(call, needs, analysis);
  warn_if_undivided(call, analysis);
  return analysis;
}

std::size_t bytes_of(const Detection& detection) {
  const auto size = [](const auto& array) { return std::span(array).size_bytes(); };
  const auto& edges = detection.edges;
  return sizeof detection + size(detection.partition.community) + size(detection.partition.sizes) +
         size(detection.partition.kept_numbers) + size(detection.rounds) +
         size(detection.unlimited) + size(detection.atoms) + size(detection.scales) +
         (edges ? size(edges->misalignment) + size(edges->removed_round) : 0);
}

std::size_t Analysis::bytes() const {
  return sizeof *this + input.bytes() + bytes_of(*detection) + (previous ? previous->bytes() : 0);
}

}  // namespace flock::plugin
