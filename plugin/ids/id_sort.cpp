// Each kind of id is turned into 64-bit keys and radix sorted. Text goes seven bytes at a time, so
// long shared prefixes such as those of URLs cost one pass each and no string is ever compared.
// Long runs are split by their leading byte until they fit the cache, and then shared among
// threads.

#include "plugin/ids/id_sort.h"

#include <algorithm>
#include <array>
#include <bit>
#include <numeric>
#include <vector>

#include "core/base/error.h"

namespace flock::plugin {
namespace {

struct KeyedId {
  std::uint64_t key;
  std::uint32_t position;
};

constexpr std::uint64_t kSignBit = std::uint64_t{1} << 63;
constexpr std::size_t kBytesPerKey = 7;

/// The last byte of a text's key counts the bytes in it, or is this if more follow.
constexpr std::uint64_t kContinues = kBytesPerKey + 1;

std::uint64_t sort_key(const Id& id, std::size_t depth) {
  const std::uint64_t bits = id.has_bytes() ? 0 : id.number_bits();
  if (id.kind == Id::Kind::kInteger) return bits ^ kSignBit;
  if (id.kind == Id::Kind::kReal) return (bits & kSignBit) != 0 ? ~bits : bits | kSignBit;
  const std::string_view rest = id.bytes().substr(depth);
  std::uint64_t key = std::min<std::uint64_t>(rest.size(), kContinues);
  for (std::size_t i = 0; i < std::min(rest.size(), kBytesPerKey); ++i) {
    key |= std::uint64_t{static_cast<unsigned char>(rest[i])} << (56 - 8 * i);
  }
  return key;
}

class IdSorter {
 public:
  /// The items must all be of one kind.
  IdSorter(std::span<const Id> ids, std::span<KeyedId> items, Runtime& runtime)
      : ids_(ids), items_(items), runtime_(runtime), scratch_(items.size()) {}

  void sort() {
    std::vector<Run> runs = {{items_, 0, false}};
    std::vector<Run> short_runs;
    while (!runs.empty()) {
      const Run run = runs.back();
      runs.pop_back();
      if (run.items.size() > kLongestShortRun) {
        split(run, runs);
      } else if (run.items.size() > 1) {
        short_runs.push_back(run);
      }
    }
    runtime_.for_each(short_runs.size(),
                      [&](std::size_t i, unsigned worker) { finish(short_runs[i], worker == 0); });
  }

 private:
  static constexpr std::size_t kLongestShortRun = 1 << 15;

  /// Ids that agree in their first `depth` bytes.
  struct Run {
    std::span<KeyedId> items;
    std::size_t depth;
    bool has_keys;
  };

  using Starts = std::array<std::uint32_t, 256>;

  void make_keys(std::span<KeyedId> items, std::size_t depth) const {
    for (KeyedId& item : items) item.key = sort_key(ids_[item.position], depth);
  }

  [[nodiscard]] bool continues(const KeyedId& item) const {
    return (item.key & 0xff) == kContinues && ids_[item.position].has_bytes();
  }

  std::span<KeyedId> scratch_for(std::span<KeyedId> items) {
    return std::span(scratch_).subspan(items.data() - items_.data(), items.size());
  }

  static std::uint64_t varying_bits(std::span<const KeyedId> items) {
    std::uint64_t varying = 0;
    for (const KeyedId& item : items) varying |= item.key ^ items.front().key;
    return varying;
  }

  /// A stable sort by one byte of the key. Returns where each value's items end.
  static Starts deal(std::span<const KeyedId> from, int shift, std::span<KeyedId> to) {
    Starts next{};
    for (const KeyedId& item : from) ++next[item.key >> shift & 0xff];
    std::exclusive_scan(next.begin(), next.end(), next.begin(), std::uint32_t{0});
    for (const KeyedId& item : from) to[next[item.key >> shift & 0xff]++] = item;
    return next;
  }

  void split(const Run& run, std::vector<Run>& runs) {
    runtime_.checkpoint();
    if (!run.has_keys) {
      runtime_.for_ranges(run.items.size(), kLongestShortRun / 2, [&](auto begin, auto end) {
        make_keys(run.items.subspan(begin, end - begin), run.depth);
      });
    }
    const std::uint64_t varying = varying_bits(run.items);
    if (varying == 0) {
      if (continues(run.items[0])) runs.push_back({run.items, run.depth + kBytesPerKey, false});
      return;
    }
    const std::span<KeyedId> dealt = scratch_for(run.items);
    const Starts ends = deal(run.items, (std::bit_width(varying) - 1) / 8 * 8, dealt);
    std::copy(dealt.begin(), dealt.end(), run.items.begin());
    std::uint32_t begin = 0;
    for (const std::uint32_t end : ends) {
      runs.push_back({run.items.subspan(begin, end - begin), run.depth, true});
      begin = end;
    }
  }

  void finish(const Run& whole, bool is_calling_thread) {
    std::vector<Run> runs = {whole};
    while (!runs.empty()) {
      const auto [items, depth, has_keys] = runs.back();
      runs.pop_back();
      if (is_calling_thread && (items.size() > 256 || depth > 4096)) runtime_.checkpoint();
      if (!has_keys) make_keys(items, depth);
      sort_by_key(items);
      for (std::size_t begin = 0, end = 0; begin < items.size(); begin = end) {
        while (end < items.size() && items[end].key == items[begin].key) ++end;
        if (end - begin > 1 && continues(items[begin])) {
          runs.push_back({items.subspan(begin, end - begin), depth + kBytesPerKey, false});
        }
      }
    }
  }

  void sort_by_key(std::span<KeyedId> items) {
    constexpr std::size_t kFew = 100;
    if (items.size() <= kFew) {
      return std::sort(items.begin(), items.end(), [](auto a, auto b) { return a.key < b.key; });
    }
    const std::uint64_t varying = varying_bits(items);
    std::span<KeyedId> from = items;
    std::span<KeyedId> to = scratch_for(items);
    for (int shift = 0; shift < 64; shift += 8) {
      if ((varying >> shift & 0xff) == 0) continue;
      deal(from, shift, to);
      std::swap(from, to);
    }
    if (from.data() != items.data()) std::copy(from.begin(), from.end(), items.begin());
  }

  std::span<const Id> ids_;
  std::span<KeyedId> items_;
  Runtime& runtime_;
  Buffer<KeyedId> scratch_;
};

}  // namespace

Buffer<std::uint32_t> sorted_positions(std::span<const Id> ids, Runtime& runtime) {
  Buffer<KeyedId> items;
  items.reserve(ids.size());
  Buffer<std::uint32_t> positions;
  positions.reserve(ids.size());
  for (const auto kind : {Id::Kind::kInteger, Id::Kind::kReal, Id::Kind::kText, Id::Kind::kBlob}) {
    items.clear();
    for (std::uint32_t position = 0; position < ids.size(); ++position) {
      if (ids[position].kind == kind) items.push_back({0, position});
    }
    IdSorter(ids, items, runtime).sort();
    for (const KeyedId& item : items) positions.push_back(item.position);
    if (kind == Id::Kind::kReal && !items.empty()) {
      std::inplace_merge(positions.begin(), positions.end() - items.size(), positions.end(),
                         [&](auto a, auto b) { return precedes(ids[a], ids[b]); });
    }
  }
  return positions;
}

void refuse_near_twins(const Id& first, const Id& second) {
  throw Error("the ids " + describe(first.value()) + " and " + describe(second.value()) +
              " differ only by surrounding spaces; add the option trim=true to make them one "
              "vertex, or trim=false to keep them apart");
}

Buffer<std::uint32_t> vertex_order(std::span<const Id> ids, NearTwins near_twins,
                                   Runtime& runtime) {
  Buffer<Id> bare(ids.size());
  for (std::size_t i = 0; i < ids.size(); ++i) {
    runtime.checkpoint_at(i);
    bare[i] = ids[i].trimmed();
  }
  Buffer<std::uint32_t> order = sorted_positions(bare, runtime);
  for (auto first = order.begin(), last = first; first != order.end(); first = last) {
    runtime.checkpoint_at(first - order.begin());
    while (last != order.end() && bare[*last] == bare[*first]) ++last;
    if (last - first == 1) continue;
    std::sort(first, last, [&](auto a, auto b) { return precedes(ids[a], ids[b]); });
    if (near_twins == NearTwins::kRefuse) refuse_near_twins(ids[first[0]], ids[first[1]]);
  }
  return order;
}

}  // namespace flock::plugin
