#include "plugin/index/row_rules.h"

#include "plugin/input/read_graph.h"

namespace flock::plugin::index {
namespace {

/// The blob or the long real that this text may be the spelling of.
std::optional<Id> other_reading(std::string_view spelling, std::string& bytes) {
  if (const auto real = parse_real(spelling)) return Id::of_real(*real, Id::Form::kReal);
  if (!spelling.starts_with("x'")) return std::nullopt;
  const auto digit = [](char c) { return is_digit(c) ? c - '0' : to_lower(c) - 'a' + 10; };
  bytes.clear();
  for (std::size_t i = 2; i + 1 < spelling.size(); i += 2) {
    bytes += static_cast<char>(16 * digit(spelling[i]) + digit(spelling[i + 1]));
  }
  return Id::of_bytes(bytes, Id::Kind::kBlob);
}

}  // namespace

RowRules::RowRules(const Followed& followed, const InputOptions& options)
    : options_(options),
      is_weighted_(followed.weight.has_value()),
      prefixes_{vertex_prefix(followed.source), vertex_prefix(followed.target)},
      judge_(followed.source, followed.target, followed.weight, options) {}

Id RowRules::id_in(sqlite3_value* cell) const {
  return read_id(cell, options_);
}

std::optional<RowRules::Row> RowRules::read(const Statement& row) const {
  const auto [fate, source, target, weight] =
      judge_.judge(Id::of(row.cell(0)), Id::of(row.cell(1)), is_weighted_ ? row.cell(2) : nullptr);
  if (fate == RowJudge::Fate::kHeader) return std::nullopt;
  return Row{{source, target}, weight};
}

std::optional<SidedId> RowRules::listed_in(sqlite3_value* cell) const {
  const Id id = id_in(cell);
  if (!is_bipartite() || id.is_blank()) return SidedId{0, id};
  std::optional<SidedId> end = take_apart(prefixes_, id);
  if (end && trims()) end->id = end->id.trimmed();
  return end;
}

Id RowRules::vertex(const SidedId& end, std::string& text) const {
  if (!is_bipartite()) return end.id;
  text = prefixes_[end.side] + spelling_of(end.id);
  return Id::of_bytes(text, Id::Kind::kText);
}

std::vector<SidedId> RowRules::ends_of(const Id& vertex, std::string& text) const {
  if (!is_bipartite()) return {{0, vertex}, {1, vertex}};
  std::vector<SidedId> ends;
  for (const int side : {0, 1}) {
    if (vertex.kind != Id::Kind::kText || !vertex.bytes().starts_with(prefixes_[side])) continue;
    const std::string_view spelling = vertex.bytes().substr(prefixes_[side].size());
    const Id plain = Id::of_text(spelling);
    if (spelling_of(plain) == spelling) ends.push_back({side, plain});
    const std::optional<Id> other = other_reading(spelling, text);
    if (other && *other != plain && spelling_of(*other) == spelling) ends.push_back({side, *other});
  }
  return ends;
}

Id RowRules::trimmed(const Id& vertex, std::string& text) const {
  const std::optional<SidedId> end = is_bipartite() ? take_apart(prefixes_, vertex) : std::nullopt;
  return end ? this->vertex({end->side, end->id.trimmed()}, text) : vertex.trimmed();
}

}  // namespace flock::plugin::index
