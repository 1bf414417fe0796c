#include "plugin/index/live_graph.h"

#include <algorithm>
#include <bit>
#include <cmath>

#include "core/base/random.h"

namespace flock::plugin::index {
namespace {

/// A link's term in the fingerprint. The weight is rounded to 20 bits, since a dump and its restore
/// can change the last one.
std::uint64_t fingerprint(std::uint64_t key, double weight) {
  const std::uint64_t rounded = (std::bit_cast<std::uint64_t>(weight) + (1U << 31)) >> 32;
  return scramble(key + rounded * 0x9e3779b97f4a7c15ULL);
}

}  // namespace

void LiveGraph::mark_logged(Vertex v) {
  if (v >= logged_.size()) logged_.resize(v + 1);
  logged_[v] = true;
}

Record LiveGraph::record_from(const Rows& rows, Number community) {
  if (!rows.form) return {};
  std::uint64_t sum = 0;
  for (const Link& link : rows.links) sum += fingerprint(key(link.to), link.weight);
  return {community, upkeep::volume_of(rows.links), static_cast<std::int32_t>(sum >> 32),
          *rows.form};
}

Record LiveGraph::present(Vertex v, Number community) {
  Record now = rows_of(v).record;
  if (now.exists()) now.community = community;
  return now;
}

void LiveGraph::verify(Vertex v, const Record& now) {
  if (is_logged(v)) return;
  const Record before = record(v);
  if (before.exists() == now.exists() && before.fingerprint == now.fingerprint &&
      before.form == now.form && std::abs(before.volume - now.volume) <= 1e-5 * now.volume) {
    return;
  }
  throw upkeep::Damaged("the rows of vertex " + describe(id(v).value()) +
                        " are not what it has on record, as when they change while its triggers "
                        "are off");
}

void LiveGraph::save(Vertex v, const Record& before, const Record& now) {
  if (before == now) return;
  std::string text;
  records_.write(id(v), rules_.trimmed(id(v), text), before, now);
}

const LiveGraph::Rows& LiveGraph::rows_of(Vertex v) {
  if (v >= rows_.size()) rows_.resize(v + 1);
  if (rows_[v] != nullptr) return *rows_[v];
  Rows& rows = read_.emplace_back(read(v));
  rows.record = record_from(rows, 0);
  verify(v, rows.record);
  constexpr double kBytesPerVertex = 400;
  bytes_ += kBytesPerVertex + sizeof(Link) * rows.links.capacity();
  if (bytes_ > 1.25 * checked_bytes_) {
    call_.require_memory(bytes_, "the neighbourhood of the changes");
    checked_bytes_ = bytes_;
  }
  return *(rows_[v] = &rows);
}

std::span<const Link> LiveGraph::links(Vertex v) {
  return rows_of(v).links;
}

std::vector<Vertex> LiveGraph::members(Number number) {
  std::vector<Vertex> members;
  records_.for_each_member(number, [&](const Id& id, const Record& record) {
    call_.runtime().checkpoint_at(members.size());
    members.push_back(vertex_of(id));
    note(members.back(), record);
  });
  std::ranges::sort(members, [&](Vertex a, Vertex b) { return precedes(a, b); });
  return members;
}

void LiveGraph::require_room(std::size_t vertices, std::size_t edges) {
  call_.require_memory(bytes_ + estimate_bytes({vertices, edges, true}, {}),
                       "flocking " + std::to_string(vertices) + " vertices again");
}

}  // namespace flock::plugin::index
