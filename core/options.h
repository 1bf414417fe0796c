#pragma once

#include <cstdint>
#include <optional>

namespace flock {

enum class Method { kFlock, kPaper, kLeiden, kLouvain, kFastgreedy, kInfomap };

enum class Stop {
  kExhaust,  ///< When no edge is left.
  kDecline,  ///< When modularity first falls.
  kPeak,     ///< When modularity is well past its best.
};

enum class Refine { kAuto, kNone, kLeiden };

/// Whether the method removes edges in rounds. The others are igraph's.
constexpr bool has_rounds(Method method) {
  return method == Method::kFlock || method == Method::kPaper;
}

/// Everything that a detection depends on besides the graph. An empty field takes the method's
/// default or is chosen from the graph. docs/sql.md describes each one.
struct Options {
  Method method = Method::kFlock;
  std::int64_t seed = 1;

  std::optional<double> alpha;
  std::optional<std::int64_t> dimensions;
  std::optional<std::int64_t> runs;
  std::optional<std::int64_t> steps;
  std::optional<double> tolerance;

  std::optional<std::int64_t> remove_edges;
  std::optional<double> remove_fraction;
  std::optional<Stop> stop;
  std::optional<std::int64_t> max_rounds;

  std::optional<Refine> refine;
  std::optional<double> resolution;
  std::optional<std::int64_t> min_size;
  std::optional<std::int64_t> round;

  std::optional<std::int64_t> communities;
  std::optional<std::int64_t> max_size;

  bool operator==(const Options&) const = default;
};

inline constexpr std::int64_t kMaxDimensions = 64;
inline constexpr std::int64_t kMaxRuns = 1024;
inline constexpr std::int64_t kMaxSteps = 1'000'000;

/// The bounds on a community's vertices.
struct SizeLimits {
  std::uint32_t least = 1;
  std::uint32_t most = UINT32_MAX / 2;
};

/// Those of valid options.
SizeLimits size_limits(const Options& options);

/// Throws Error for a value out of range, for options that contradict each other, and for one that
/// the method would ignore.
void validate(const Options& options);

/// Fills in the method's fixed defaults. The result is valid if the input is, and gives the same
/// detection. What the method chooses from the graph stays empty.
Options with_defaults(Options options);

}  // namespace flock
