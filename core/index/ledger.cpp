#include "core/index/ledger.h"

#include <algorithm>
#include <string>

namespace flock::upkeep {
namespace {

[[noreturn]] void refuse_size(Number number) {
  throw Damaged("the size of community " + std::to_string(number) + " is not that of its members");
}

}  // namespace

Ledger::Entry& Ledger::entry(Vertex v) {
  if (v >= entries_.size()) entries_.resize(v + 1);
  Entry& entry = entries_[v];
  if (std::exchange(entry.is_known, true)) return entry;
  const Number number = store_.number_of(v);
  if (number == kNoNumber) return entry;
  const auto [place, is_first] = labels_.try_emplace(number, count());
  if (is_first) {
    Roll& group = groups_.emplace_back();
    static_cast<Community&>(group) = group.stored = store_.community(number);
  }
  entry.was = entry.now = place->second;
  return entry;
}

Label Ledger::label_at(const Link& link) {
  const Label label = label_of(link.to);
  if (label == kNoLabel) throw Damaged("a vertex has an edge but no community");
  return label;
}

Label Ledger::found(bool is_young) {
  Roll& group = groups_.emplace_back();
  group.is_young = is_young;
  group.is_loaded = true;
  return count() - 1;
}

void Ledger::move(Vertex v, Label to) {
  const double volume = volume_of(store_.links(v));
  Entry& own = entry(v);
  if (!std::exchange(own.has_moved, true)) moved_.push_back(v);
  if (const Label from = std::exchange(own.now, to); from != kNoLabel) {
    if (--groups_[from].size < 0) refuse_size(groups_[from].number);
    groups_[from].volume -= volume;
  }
  if (to == kNoLabel) return;
  ++groups_[to].size;
  groups_[to].volume += volume;
  groups_[to].seen.push_back(v);
}

std::vector<Vertex> Ledger::members(Label label) {
  Roll& group = groups_[label];
  if (!std::exchange(group.is_loaded, true)) {
    const std::vector<Vertex> stored = store_.members(group.number);
    group.seen.insert(group.seen.begin(), stored.begin(), stored.end());
  }
  std::vector<Vertex> members;
  for (const Vertex v : group.seen) {
    if (label_of(v) == label && !std::exchange(entries_[v].is_listed, true)) members.push_back(v);
  }
  for (const Vertex v : members) entries_[v].is_listed = false;
  if (std::ssize(members) != group.size) refuse_size(group.number);
  return members;
}

Revision Ledger::close(Number& next_number, Runtime& runtime) && {
  // Largest first, as a fresh run numbers them.
  Labels order = every_vertex_alone(count());
  std::erase_if(order, [&](Label label) { return groups_[label].size == 0; });
  std::ranges::sort(order, {}, [&](Label label) { return std::pair(-groups_[label].size, label); });
  Labels rank(count(), kNoLabel);
  for (Label i = 0; i < order.size(); ++i) rank[order[i]] = i;

  Buffer<Flow> flows;
  std::vector<std::int64_t> departed(count());
  const auto number_before = [&](Vertex v) {
    return entries_[v].was == kNoLabel ? kNoNumber : groups_[entries_[v].was].number;
  };
  for (const Vertex v : moved_) {
    const Entry& own = entries_[v];
    if (own.was != kNoLabel) ++departed[own.was];
    flows.push_back({number_before(v), own.now == kNoLabel ? kNoLabel : rank[own.now], 1});
  }
  for (Label label = 0; label < count(); ++label) {
    const std::int64_t stayed = groups_[label].stored.size - departed[label];
    if (stayed < 0) refuse_size(groups_[label].number);
    if (stayed > 0) flows.push_back({groups_[label].number, rank[label], stayed});
  }
  Fates fates = tell_fates(std::move(flows), order.size(), next_number, runtime);

  Revision revision{{}, {}, std::move(fates.events)};
  for (Label i = 0; i < order.size(); ++i) {
    const Group& group = groups_[order[i]];
    const Community now{fates.numbers[i], group.size, std::max(group.volume, 0.0), group.wear};
    if (now != group.stored) revision.communities.push_back(now);
    if (now.number == group.number) continue;
    for (const Vertex v : members(order[i])) {
      if (!entries_[v].has_moved) moved_.push_back(v);
    }
  }
  for (const Vertex v : moved_) {
    const Label label = entries_[v].now;
    const Number number = label == kNoLabel ? kNoNumber : fates.numbers[rank[label]];
    if (number != number_before(v)) revision.placed.emplace_back(v, number);
  }
  for (const Event& event : revision.events) {
    if (event.size == 0) revision.communities.push_back({.number = event.community});
  }
  return revision;
}

}  // namespace flock::upkeep
