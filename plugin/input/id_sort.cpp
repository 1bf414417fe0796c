// Each kind of id is turned into 64-bit keys and radix sorted. Text goes seven bytes at a time, so
// long shared prefixes such as those of URLs cost one pass each and no string is ever compared.

#include "plugin/input/id_sort.h"

#include <algorithm>
#include <array>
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
  IdSorter(std::span<const Id> ids, Runtime& runtime)
      : ids_(ids), runtime_(runtime), scratch_(ids.size()) {}

  /// The items must all be of one kind.
  void sort(std::span<KeyedId> items) {
    std::vector<Run> runs = {{items, 0}};
    while (!runs.empty()) {
      const Run run = runs.back();
      runs.pop_back();
      for (KeyedId& item : run.items) {
        runtime_.checkpoint_at(keys_made_++);
        item.key = sort_key(ids_[item.position], run.depth);
      }
      sort_by_key(run.items);
      if (!items.empty() && ids_[items.front().position].has_bytes()) add_ties(run, runs);
    }
  }

 private:
  /// Ids that agree in their first `depth` bytes.
  struct Run {
    std::span<KeyedId> items;
    std::size_t depth;
  };

  static void add_ties(const Run& run, std::vector<Run>& runs) {
    for (std::size_t begin = 0, end = 0; begin < run.items.size(); begin = end) {
      const std::uint64_t key = run.items[begin].key;
      while (end < run.items.size() && run.items[end].key == key) ++end;
      if (end - begin > 1 && (key & 0xff) == kContinues) {
        runs.push_back({run.items.subspan(begin, end - begin), run.depth + kBytesPerKey});
      }
    }
  }

  void sort_by_key(std::span<KeyedId> items) {
    constexpr std::size_t kFew = 100;
    if (items.size() <= kFew) {
      return std::sort(items.begin(), items.end(), [](auto a, auto b) { return a.key < b.key; });
    }
    std::uint64_t varying = 0;
    for (const KeyedId& item : items) varying |= item.key ^ items.front().key;
    std::span<KeyedId> from = items;
    std::span<KeyedId> to = std::span(scratch_).first(items.size());
    for (int shift = 0; shift < 64; shift += 8) {
      if ((varying >> shift & 0xff) == 0) continue;
      runtime_.checkpoint();
      std::array<std::uint32_t, 256> next{};
      for (const KeyedId& item : from) ++next[item.key >> shift & 0xff];
      std::exclusive_scan(next.begin(), next.end(), next.begin(), std::uint32_t{0});
      for (const KeyedId& item : from) to[next[item.key >> shift & 0xff]++] = item;
      std::swap(from, to);
    }
    if (from.data() != items.data()) std::copy(from.begin(), from.end(), items.begin());
  }

  std::span<const Id> ids_;
  Runtime& runtime_;
  Buffer<KeyedId> scratch_;
  std::size_t keys_made_ = 0;
};

}  // namespace

Buffer<std::uint32_t> sorted_positions(std::span<const Id> ids, Runtime& runtime) {
  IdSorter sorter(ids, runtime);
  Buffer<KeyedId> items;
  items.reserve(ids.size());
  Buffer<std::uint32_t> positions;
  positions.reserve(ids.size());
  for (const auto kind : {Id::Kind::kInteger, Id::Kind::kReal, Id::Kind::kText, Id::Kind::kBlob}) {
    items.clear();
    for (std::uint32_t position = 0; position < ids.size(); ++position) {
      if (ids[position].kind == kind) items.push_back({0, position});
    }
    sorter.sort(items);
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
