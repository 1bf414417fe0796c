#include "core/index/fates.h"

#include <algorithm>
#include <map>
#include <utility>

#include "core/refresh/numbering.h"

namespace flock::upkeep {
namespace {

void add_up_pieces(Buffer<Flow>& flows, Runtime& runtime) {
  const auto ends = [](const Flow& flow) { return std::pair(flow.was, flow.now); };
  std::size_t comparisons = 0;
  std::ranges::sort(flows, [&](const Flow& a, const Flow& b) {
    runtime.checkpoint_at(++comparisons);
    return ends(a) < ends(b);
  });
  std::size_t kept = 0;
  for (const Flow& flow : flows) {
    if (kept > 0 && ends(flows[kept - 1]) == ends(flow)) {
      flows[kept - 1].vertices += flow.vertices;
    } else {
      flows[kept++] = flow;
    }
  }
  flows.resize(kept);
}

Buffer<Number> numbers_by_overlap(std::span<const Flow> flows, Label count, Number next_number) {
  Previous previous;
  previous.highest = next_number - 1;
  Buffer<Claim> claims;
  for (const Flow& flow : flows) {
    if (flow.was == kNoNumber || flow.now == kNoLabel) continue;
    if (claims.empty() || previous.numbers.back() != flow.was) previous.numbers.push_back(flow.was);
    claims.push_back({static_cast<double>(flow.vertices), flow.now,
                      static_cast<Label>(previous.numbers.size() - 1)});
  }
  return NumberPool(previous).hand_out(count, std::move(claims));
}

struct Account {
  std::int64_t before = 0;
  std::int64_t after = 0;
  std::int64_t kept = 0;
  bool merged = false;
  std::vector<Number> others;

  [[nodiscard]] std::string_view fate() const {
    if (!others.empty()) return merged ? "merged" : "split";
    if (before == 0) return "new";
    if (after == 0) return "gone";
    return after < before ? "shrunk" : "grown";
  }
};

std::vector<Event> events_of(std::span<const Flow> flows, std::span<const Number> numbers,
                             Runtime& runtime) {
  std::map<Number, Account> accounts;
  for (const Flow& flow : flows) {
    runtime.checkpoint_at(&flow - flows.data());
    if (flow.was != kNoNumber) accounts[flow.was].before += flow.vertices;
    if (flow.now == kNoLabel) continue;
    Account& to = accounts[numbers[flow.now]];
    to.after += flow.vertices;
    if (numbers[flow.now] == flow.was) to.kept = flow.vertices;
  }
  for (const Flow& flow : flows) {
    if (flow.was == kNoNumber || flow.now == kNoLabel) continue;
    Account& from = accounts[flow.was];
    Account& to = accounts[numbers[flow.now]];
    const bool merged = from.after == 0 && 2 * flow.vertices > from.before;
    if (!merged && !(to.before == 0 && 2 * flow.vertices > to.after)) continue;
    from.merged |= merged;
    to.merged |= merged;
    from.others.push_back(numbers[flow.now]);
    to.others.push_back(flow.was);
  }
  std::vector<Event> events;
  for (auto& [number, account] : accounts) {
    if (account.kept == account.before && account.kept == account.after) continue;
    std::ranges::sort(account.others);
    events.push_back({number, account.fate(), account.after, account.after - account.kept,
                      account.before - account.kept, account.others});
  }
  return events;
}

}  // namespace

Fates tell_fates(Buffer<Flow> flows, Label count, Number& next_number, Runtime& runtime) {
  add_up_pieces(flows, runtime);
  Fates fates{numbers_by_overlap(flows, count, next_number), {}};
  for (const Number number : fates.numbers) next_number = std::max(next_number, number + 1);
  fates.events = events_of(flows, fates.numbers, runtime);
  return fates;
}

}  // namespace flock::upkeep
