#include "core/significance/significance.h"

#include <algorithm>
#include <atomic>
#include <cmath>
#include <numeric>
#include <string>
#include <thread>
#include <typeinfo>

#include "core/base/error.h"
#include "core/base/side_by_side.h"
#include "core/significance/null_model.h"

namespace flock {
namespace {

/// Modularities closer than this differ by rounding alone.
constexpr double kSameModularity = 1e-12;

/// With fewer edges than this in all samples together, threads cost more than they save.
constexpr double kLeastSharedEdges = 10'000;

/// Shows on the progress line which sample has begun. Only the thread that made it may write there.
class SampleCounter {
 public:
  SampleCounter(Runtime& runtime, std::size_t samples) : runtime_(runtime), samples_(samples) {}
  ~SampleCounter() { runtime_.progress() = {}; }
  SampleCounter(const SampleCounter&) = delete;
  SampleCounter& operator=(const SampleCounter&) = delete;

  /// The next sample that nobody has taken.
  std::optional<std::size_t> take() {
    const std::size_t sample = taken_++;
    if (sample >= samples_) return std::nullopt;
    if (std::this_thread::get_id() == owner_) {
      text_ = "random graph " + std::to_string(sample + 1) + " of " + std::to_string(samples_);
      runtime_.progress().phase = text_;
    }
    return sample;
  }

 private:
  Runtime& runtime_;
  std::size_t samples_;
  std::atomic<std::size_t> taken_ = 0;
  std::thread::id owner_ = std::this_thread::get_id();
  std::string text_;
};

/// A random graph may end before the round that the real one reached. Its last round stands in.
Options within_reach(Options options, const Graph& sample, Runtime& runtime) {
  if (!options.round) return options;
  const std::int64_t wanted = *options.round;
  options.round = 0;
  const auto last = static_cast<std::int64_t>(detect(sample, options, runtime).rounds.size()) - 1;
  options.round = std::min(wanted, last);
  return options;
}

/// A random graph may have no such count of such sizes, as when it falls into more components than
/// the real one. Then the count alone is met.
double modularity_reached(const Graph& sample, Options options, Runtime& runtime) {
  if (options.communities && (options.min_size || options.max_size)) {
    try {
      return detect(sample, options, runtime).modularity.value_or(0);
    } catch (const Error& error) {
      if (typeid(error) != typeid(Error)) throw;  // The monitor's own kind, which cancels.
      options.min_size = options.max_size = std::nullopt;
    }
  }
  return detect(sample, within_reach(options, sample, runtime), runtime).modularity.value_or(0);
}

}  // namespace

std::vector<double> null_modularities(const Graph& graph, const Options& options, Sampling sampling,
                                      Runtime& runtime) {
  runtime.progress() = {};
  runtime.enter_phase("rewiring");
  const NullModel model(graph, options.seed, runtime);

  std::vector<double> modularities(sampling.samples);
  SampleCounter counter(runtime, sampling.samples);
  const bool share =
      static_cast<double>(graph.edge_count()) * sampling.samples >= kLeastSharedEdges;
  side_by_side(runtime, share ? sampling.at_once : 1, [&](std::size_t /*lane*/, Runtime& own) {
    while (const std::optional<std::size_t> number = counter.take()) {
      own.checkpoint();
      modularities[*number] = modularity_reached(model.sample(*number, own), options, own);
    }
  });
  return modularities;
}

double estimate_bytes(GraphSize size, const Options& options, Sampling sampling) {
  // The graph, its partition and the midpoint. Rewiring needs less than the detection after it.
  const double kept = (size.weighted ? 48.0 : 24.0) * size.edges + 40.0 * size.vertices;
  return kept + sampling.at_once * estimate_bytes(size, options) + 8.0 * sampling.samples;
}

Significance judge_modularity(double modularity, std::span<const double> samples) {
  const double count = samples.size();
  Significance result;
  result.null_mean = std::accumulate(samples.begin(), samples.end(), 0.0) / count;
  const auto as_high = std::count_if(samples.begin(), samples.end(), [&](double sample) {
    return sample >= modularity - kSameModularity;
  });
  result.p_value = (1.0 + as_high) / (1 + count);
  if (samples.size() == 1) return result;

  double squares = 0;
  for (const double sample : samples) {
    squares += (sample - result.null_mean) * (sample - result.null_mean);
  }
  const double sd = std::sqrt(squares / (count - 1));
  result.null_sd = sd > kSameModularity ? sd : 0;
  if (sd > kSameModularity) result.z = (modularity - result.null_mean) / sd;
  return result;
}

}  // namespace flock
