#include "core/removal/cut.h"

#include <algorithm>
#include <array>
#include <atomic>
#include <bit>
#include <numeric>
#include <string_view>
#include <tuple>
#include <type_traits>
#include <vector>

#include "core/base/random.h"

namespace flock {
namespace {

/// An edge's place in the order of removal: the greatest goes first.
template <class Real>
struct CutRank {
  Real misalignment;
  std::uint64_t tie;

  bool operator>(const CutRank& other) const {
    return std::tie(misalignment, tie) > std::tie(other.misalignment, other.tie);
  }
};

std::uint64_t tie_breaker(const Graph& graph, Vertex a, Vertex b) {
  if (!graph.keys().empty()) return scramble(graph.key(a) + 1) + scramble(graph.key(b) + 1);
  return scramble(std::uint64_t{std::min(a, b)} << 32 | std::max(a, b));
}

/// A float's leading bits rise with its value. These buckets are about 1.5% wide and reach from
/// 2^-27, below which all share one, to 32, which no L1 distance between unit vectors does.
constexpr int kBucketShift = 17;
constexpr int kBuckets = 2048;

template <class Real>
int bucket_of(Real misalignment) {
  constexpr int kFirst = (std::bit_cast<std::int32_t>(32.0F) >> kBucketShift) - kBuckets;
  const int bits = std::bit_cast<std::int32_t>(static_cast<float>(misalignment));
  return std::max((bits >> kBucketShift) - kFirst, 0);
}

struct Census {
  std::array<std::size_t, kBuckets> edges_in_bucket{};
  double mean = 0;
};

template <class Real>
Census take_census(const Subgraph& edges, std::span<const Real> misalignment, Runtime& runtime) {
  std::vector<std::array<End, kBuckets>> counts(runtime.workers_for(edges.chunk_count()));
  std::vector<double> sums(edges.chunk_count());
  runtime.for_each(edges.chunk_count(), [&](std::size_t index, unsigned worker) {
    const ChunkView chunk = edges.chunk(index);
    double sum = 0;
    for (End end = chunk.first; end < chunk.last; ++end) {
      ++counts[worker][bucket_of(misalignment[end])];
      sum += misalignment[end];
    }
    sums[index] = sum;
  });

  Census census;
  for (int bucket = 0; bucket < kBuckets; ++bucket) {
    for (const auto& count : counts) census.edges_in_bucket[bucket] += count[bucket];
    census.edges_in_bucket[bucket] /= 2;
  }
  census.mean = std::accumulate(sums.begin(), sums.end(), 0.0) / (2.0 * edges.edge_count());
  return census;
}

/// The rank of the last edge to go. Only the one bucket that holds it needs ordering.
template <class Real>
CutRank<Real> find_last_removed(const Subgraph& edges, std::span<const Real> misalignment,
                                const Census& census, std::size_t count, Runtime& runtime) {
  int bucket = kBuckets - 1;
  while (census.edges_in_bucket[bucket] < count) count -= census.edges_in_bucket[bucket--];

  Buffer<CutRank<Real>> ranks(census.edges_in_bucket[bucket]);
  std::atomic<std::size_t> filled = 0;
  runtime.for_each(edges.chunk_count(), [&](std::size_t index, unsigned /*worker*/) {
    const ChunkView chunk = edges.chunk(index);
    OwnerCursor cursor(chunk);
    std::vector<CutRank<Real>> found;
    // Few ends are in the bucket. A loop that only marks them is vectorised, and memchr is fast.
    std::vector<std::uint8_t> marks(chunk.last - chunk.first);
    std::ranges::transform(misalignment.subspan(chunk.first, marks.size()), marks.begin(),
                           [bucket](Real value) { return bucket_of(value) == bucket; });
    const std::string_view text(reinterpret_cast<const char*>(marks.data()), marks.size());
    for (std::size_t at = text.find(1); at != std::string_view::npos; at = text.find(1, at + 1)) {
      const End end = chunk.first + at;
      const Vertex v = cursor.owner(end);
      const Vertex other = chunk.neighbours[end];
      if (v < other) found.push_back({misalignment[end], tie_breaker(edges.graph(), v, other)});
    }
    std::ranges::copy(found, ranks.begin() + filled.fetch_add(found.size()));
  });
  std::nth_element(ranks.begin(), ranks.begin() + (count - 1), ranks.end(), std::greater<>());
  return ranks[count - 1];
}

/// Where the cut falls: the rank of the last edge to go, and the mean misalignment before it.
template <class Real>
std::pair<CutRank<Real>, double> find_cut(const Subgraph& edges, std::span<const Real> misalignment,
                                          std::size_t count, Runtime& runtime) {
  // Ranking a few edges costs less than clearing the buckets.
  constexpr std::size_t kFewEdges = 128;
  if (edges.chunk_count() > 1 || edges.edge_count() > kFewEdges) {
    const Census census = take_census(edges, misalignment, runtime);
    return {find_last_removed(edges, misalignment, census, count, runtime), census.mean};
  }
  std::array<CutRank<Real>, kFewEdges> ranks;
  std::size_t filled = 0;
  double sum = 0;
  const ChunkView chunk = edges.chunk(0);
  chunk.for_each_list([&](Vertex v, End first, End last) {
    for (End end = first; end < last; ++end) {
      sum += misalignment[end];
      const Vertex other = chunk.neighbours[end];
      if (v < other) ranks[filled++] = {misalignment[end], tie_breaker(edges.graph(), v, other)};
    }
  });
  std::nth_element(ranks.begin(), ranks.begin() + (count - 1), ranks.begin() + filled,
                   std::greater<>());
  return {ranks[count - 1], sum / (2.0 * edges.edge_count())};
}

}  // namespace

template <class Real>
CutResult cut_most_misaligned(Subgraph& edges, std::span<const Real> misalignment,
                              std::size_t count, CutLog log, Runtime& runtime) {
  const auto cut = find_cut(edges, misalignment, count, runtime);
  const CutRank<Real> last = cut.first;
  edges.remove_if(runtime, [&](const ChunkView& chunk) {
    return [=, cursor = OwnerCursor(chunk)](End end) mutable {
      // The bits of numbers without a sign compare as they do, and faster.
      using Bits = std::conditional_t<sizeof(Real) == 4, std::uint32_t, std::uint64_t>;
      const auto own = std::bit_cast<Bits>(misalignment[end]);
      bool removed = own > std::bit_cast<Bits>(last.misalignment);
      if (own == std::bit_cast<Bits>(last.misalignment)) [[unlikely]] {
        removed = tie_breaker(*chunk.graph, cursor.owner(end), chunk.neighbours[end]) >= last.tie;
      }
      if (!log.removed_round.empty()) [[unlikely]] {
        log.removed_round[chunk.origins[end]] = removed ? log.round : 0;
      }
      return removed;
    };
  });
  return {.mean_misalignment = cut.second, .cut_misalignment = last.misalignment};
}

template CutResult cut_most_misaligned(Subgraph&, std::span<const float>, std::size_t, CutLog,
                                       Runtime&);
template CutResult cut_most_misaligned(Subgraph&, std::span<const double>, std::size_t, CutLog,
                                       Runtime&);

}  // namespace flock
