#include "plugin/input/row_marks.h"

#include <algorithm>
#include <cmath>

#include "plugin/text/literal.h"
#include "plugin/text/numbers.h"

namespace flock::plugin {
namespace {

/// From here on, neighbouring whole numbers are the same real.
constexpr double kFirstInexact = 0x1p53;

bool is_large_real(const Id& id) {
  return !id.has_bytes() && id.form == Id::Form::kReal &&
         std::abs(id.value().real()) >= kFirstInexact;
}

/// A long number as a spreadsheet saves it: '1.23457E+17'.
bool is_in_scientific_form(const Id& id) {
  return id.kind == Id::Kind::kText && id.bytes().find('+') != std::string_view::npos &&
         parse_real(id.bytes()) >= 1e11;
}

}  // namespace

void RowMarks::begin_after(std::size_t edges) {
  if (edges == edges_before_last_rows_) return;
  edges_before_last_rows_ = edges;
  last_rows.clear();
  gap_ = false;
}

void RowMarks::note_missing_end(const Id& source, const Id& target, std::size_t edges_so_far) {
  constexpr std::size_t kMostRows = 4;
  begin_after(edges_so_far);
  const Side side = source.is_blank() ? Side::kTarget : Side::kSource;
  const Id& id = side == Side::kSource ? source : target;
  // An empty line in a file gives blank text. Two NULLs come from a query, such as a failed join.
  if (id.is_blank() && source.kind != Id::Kind::kNull) {
    ++empty_rows;
    gap_ = true;
    return;
  }
  ++missing_ends;
  if (id.kind != Id::Kind::kText || id.size > kLongestLiteral) return;
  if (last_rows.size() == kMostRows) last_rows.erase(last_rows.begin());
  last_rows.push_back({std::string(id.bytes()), side, gap_});
}

void RowMarks::note_ids(const VertexIds& ids) {
  const auto note = [&](std::span<const Id> range, auto is_rounded) {
    const auto found = std::find_if(range.begin(), range.end(), is_rounded);
    if (found != range.end()) rounded_id = describe(found->value());
  };
  // The ids are sorted, so there are few places to look.
  const auto position = [&](double number) {
    return ids.size() - ids.from(Id::of_real(number, Id::Form::kReal)).size();
  };
  note(ids.all().first(position(1 - kFirstInexact)), is_large_real);
  note(ids.all().first(ids.number_count()).subspan(position(kFirstInexact)), is_large_real);
  for (std::string start = "1."; start[0] <= '9'; ++start[0]) {
    const std::span<const Id> rest = ids.from(Id::of_bytes(start, Id::Kind::kText));
    note(rest.first(rest.empty() ? 0 : 1), is_in_scientific_form);
  }
}

void RowMarks::note_edges(const VertexIds& ids, std::span<const Edge> edges, bool find_shared_id,
                          Runtime& runtime) {
  begin_after(edges.size());
  if (!edges.empty()) last_edge = edges.back();
  if (!find_shared_id) return;
  constexpr std::uint8_t kAsSource = 1;
  constexpr std::uint8_t kAsTarget = 2;
  Buffer<std::uint8_t> seen(ids.size(), 0);
  for (std::size_t i = 0; i < edges.size(); ++i) {
    runtime.checkpoint_at(i);
    seen[edges[i].source] |= kAsSource;
    seen[edges[i].target] |= kAsTarget;
  }
  const auto shared = std::find(seen.begin(), seen.end(), kAsSource | kAsTarget);
  if (shared != seen.end()) shared_id = shared - seen.begin();
}

}  // namespace flock::plugin
