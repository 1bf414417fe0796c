// Doubts about ids: lists, numbers that were rounded or spelt in two ways, and text that differs
// only by case or Unicode form.
//
// For the last, each text id is reduced to its caseless compatibility decomposition (Unicode's
// NFKD with case folding), which for ASCII is its lower case. The hashes of these are made on all
// threads, and equal ones are found with a hash table, unless no id changed at all.

#include <utf8proc.h>

#include <algorithm>
#include <array>
#include <atomic>

#include "core/base/hash_slots.h"
#include "plugin/input/doubts/doubts.h"
#include "plugin/input/import_faults.h"
#include "plugin/text/numbers.h"
#include "plugin/util/hash.h"

namespace flock::plugin {
namespace {

bool is_ascii(std::string_view text) {
  char bits = 0;
  for (const char c : text) bits |= c;
  return (bits & 0x80) == 0;
}

/// The form in which text is compared. It lasts until the next call.
class CaselessForm {
 public:
  std::string_view of(std::string_view text) {
    if (text.size() > kLongestLiteral) return text;
    if (!is_ascii(text)) {
      constexpr auto kSteps =
          static_cast<utf8proc_option_t>(UTF8PROC_DECOMPOSE | UTF8PROC_COMPAT | UTF8PROC_CASEFOLD);
      // Writing it as UTF-8 again takes one place more.
      const utf8proc_ssize_t room = points_.size() - 1;
      const utf8proc_ssize_t count =
          utf8proc_decompose(reinterpret_cast<const utf8proc_uint8_t*>(text.data()), text.size(),
                             points_.data(), room, kSteps);
      if (count >= 0 && count <= room) {
        const auto length = utf8proc_reencode(points_.data(), count, utf8proc_option_t{});
        return {reinterpret_cast<const char*>(points_.data()), static_cast<std::size_t>(length)};
      }
    }
    std::transform(text.begin(), text.end(), lower_.begin(), [](char c) { return to_lower(c); });
    return {lower_.data(), text.size()};
  }

 private:
  std::array<char, kLongestLiteral> lower_;
  std::array<utf8proc_int32_t, 4 * kLongestLiteral> points_;
};

struct SimilarIds {
  std::size_t count = 0;  ///< The ids that resemble an earlier one.
  Edge example{};         ///< Such a pair; one that lower() would not merge, if there is any.
  bool lower_merges_all = true;
};

/// The hashes of the caseless forms of the vertices from `first` on; none if all are their own.
Buffer<std::uint64_t> caseless_hashes(const VertexIds& ids, Vertex first, Runtime& runtime) {
  constexpr std::size_t kIdsPerTask = 1 << 14;
  const std::uint64_t seed = unpredictable_seed();
  Buffer<std::uint64_t> hashes(ids.size() - first);
  std::atomic<bool> any_changed = false;
  runtime.for_ranges(hashes.size(), kIdsPerTask, [&](std::size_t begin, std::size_t end) {
    CaselessForm caseless;
    bool changed = false;
    for (std::size_t i = begin; i < end; ++i) {
      const Id& id = ids.id(first + i);
      const bool text = id.kind == Id::Kind::kText;
      const std::string_view form = text ? caseless.of(id.bytes()) : id.bytes();
      changed = changed || form != id.bytes();
      hashes[i] = hash_bytes(form, text ? seed : ~seed);
    }
    if (changed) any_changed = true;
  });
  return any_changed ? std::move(hashes) : Buffer<std::uint64_t>();
}

SimilarIds find_similar_ids(const VertexIds& ids, Runtime& runtime) {
  constexpr std::size_t kAhead = 16;
  const Vertex first = ids.number_count();
  const Buffer<std::uint64_t> hashes = caseless_hashes(ids, first, runtime);
  HashSlots slots(hashes.size());
  SimilarIds similar;
  for (std::uint32_t i = 0; i < hashes.size(); ++i) {
    runtime.checkpoint_at(i);
    if (i + kAhead < hashes.size()) slots.prefetch(hashes[i + kAhead]);
    auto& slot = slots.find(hashes[i], [&](auto other) { return hashes[other] == hashes[i]; });
    if (slot.number == HashSlots::kVacant) {
      slot = {static_cast<std::uint32_t>(hashes[i]), i};
      continue;
    }
    const Edge pair = {first + slot.number, first + i};
    const bool lower_merges =
        to_lower(ids.id(pair.source).bytes()) == to_lower(ids.id(pair.target).bytes());
    if (similar.count++ == 0 || (similar.lower_merges_all && !lower_merges)) similar.example = pair;
    similar.lower_merges_all = similar.lower_merges_all && lower_merges;
  }
  return similar;
}

/// `merged` gives the expression to select for a column.
template <class Merged>
std::string how_to_merge(const Merged& merged, const InputGraph& input) {
  return "; to make them one, select " + merged(input.source_column) + ", " +
         merged(input.target_column) + ". To keep them apart, add trim=false";
}

void doubt_similar_ids(Call& call, const InputGraph& input, Doubts& doubts) {
  const SimilarIds similar = find_similar_ids(input.ids, call.runtime());
  if (similar.count == 0) return;
  const Id first = input.bare_id(similar.example.source);
  const Id second = input.bare_id(similar.example.target);
  if (!first.has_bytes() || !second.has_bytes()) return;
  const auto merged = [&](const std::string& column) {
    const std::string name = shown_name(column);
    if (similar.lower_merges_all) return "lower(" + name + ")";
    return "iif(" + name + " = " + text_literal(first.bytes()) + ", " +
           text_literal(second.bytes()) + ", " + name + ")";
  };
  const std::string more =
      similar.count > 1 ? " (" + std::to_string(similar.count) + " such pairs in all)" : "";
  doubts.push_back({"similar_ids", "the ids " + shown(first.bytes()) + " and " +
                                       shown(second.bytes()) + " differ only by case" +
                                       (similar.lower_merges_all ? "" : " or Unicode form") +
                                       " and are two vertices" + more +
                                       how_to_merge(merged, input)});
}

/// An expression that turns a column's text into a number wherever it spells one.
std::string as_number(const std::string& column) {
  const std::string name = shown_name(column);
  return "iif(CAST(" + name + " AS NUMERIC) = " + name + ", " + name + " + 0, " + name + ")";
}

/// '02134' beside 2134, as when a spreadsheet has dropped the zeros of one column.
void doubt_respelt_numbers(Call& call, const InputGraph& input, Doubts& doubts) {
  constexpr std::size_t kDigitsKept = 15;
  const VertexIds& ids = input.ids;
  if (ids.number_count() == 0) return;
  std::size_t seen = 0;
  for (const Id& id : ids.from(Id::of_bytes("+", Id::Kind::kText))) {
    call.runtime().checkpoint_at(seen++);
    if (id.kind != Id::Kind::kText || static_cast<unsigned char>(id.trimmed().data[0]) > '9')
      return;
    const auto number = id.size <= kDigitsKept ? parse_real(id.bytes()) : std::nullopt;
    const auto twin = number ? ids.find(Id::of_real(*number, Id::Form::kReal)) : std::nullopt;
    if (!twin) continue;
    doubts.push_back({"similar_ids", "the ids " + describe(ids[*twin]) + " and " +
                                         shown(id.bytes()) +
                                         " spell the same number and are two vertices" +
                                         how_to_merge(as_number, input)});
    return;
  }
}

/// 'bo, cy' beside 'bo' and 'cy', as a survey stores several answers. It looks at a sample.
void doubt_listed_ids(const VertexIds& ids, Doubts& doubts) {
  const auto lists_ids = [&](std::string_view text) {
    if (text.size() > kLongestLiteral || text.find_first_of(",;|") == text.npos) return false;
    for (std::size_t end = 0; end != text.npos; text.remove_prefix(end + 1)) {
      end = text.find_first_of(",;|");
      if (!ids.find(Id::of_text(trim(text.substr(0, end))))) return false;
    }
    return true;
  };
  const std::size_t step = 1 + (ids.size() - ids.number_count()) / formats::kSampledRows;
  std::vector<std::string_view> lists;
  for (std::size_t v = ids.number_count(); v < ids.size(); v += step) {
    if (ids.id(v).kind == Id::Kind::kText && lists_ids(ids.id(v).bytes()))
      lists.push_back(ids.id(v).bytes());
  }
  if (10 * lists.size() * step < std::max<std::size_t>(ids.size(), 1)) return;
  doubts.push_back(
      {"listed_ids", "ids such as " + shown(lists.front()) +
                         " are lists of other ids, but each is read as one vertex; give "
                         "every edge a row of its own. If they are real ids, add trim=false"});
}

}  // namespace

void doubt_ids(Call& call, const InputOptions& options, const InputGraph& input, Doubts& doubts) {
  if (options.takes_ids_as_they_are()) return;
  if (const auto& rounded = input.marks.rounded_id) {
    doubts.push_back(
        {"inexact_ids", "the id " + *rounded +
                            " is too large to be exact as a real, so several ids may have been "
                            "rounded into one; store the ids as TEXT from the start. If the file "
                            "has all their digits, " +
                            kParseAdvice});
  }
  // Blobs come last.
  const auto blobs = input.ids.from(Id::of_bytes("", Id::Kind::kBlob));
  if (!blobs.empty() && blobs.front().size == 8 && blobs.back().size == 8) {
    doubts.push_back(
        {"blob_ids",
         "ids such as " + describe(blobs.front().value()) +
             " are blobs of 8 bytes, which is how Python stores NumPy's integers, and equal no "
             "number; "
             "insert them as int(x) or array.tolist(). If they are real ids, add trim=false"});
  }
  doubt_similar_ids(call, input, doubts);
  doubt_respelt_numbers(call, input, doubts);
  doubt_listed_ids(input.ids, doubts);
}

}  // namespace flock::plugin
