#include "plugin/index/row_rules.h"

#include "plugin/index/ids.h"
#include "plugin/input/header_rows.h"
#include "plugin/input/import_faults.h"
#include "plugin/input/read_graph.h"
#include "plugin/input/weight.h"

namespace flock::plugin::index {
namespace {

std::string spelling_of(const Id& id) {
  if (id.kind == Id::Kind::kText) return std::string(id.bytes());
  if (id.kind == Id::Kind::kInteger) return std::to_string(id.integer);
  if (id.kind == Id::Kind::kReal) {
    const Value plain = in_form(id, Id::Form::kText).value();
    return plain.bytes().empty() ? format_real(id.real) : std::string(plain.bytes());
  }
  std::string literal = "x'";
  for (const char byte : id.bytes()) literal += hex_digits(byte);
  return literal + '\'';
}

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
      weight_column_(followed.weight),
      prefixes_{vertex_prefix(followed.source), vertex_prefix(followed.target)},
      headers_(std::make_unique<HeaderRows>(followed.source, followed.target)) {}

RowRules::~RowRules() = default;

bool RowRules::adds_repeats() const {
  return weight_column_ || options_.repeats == Repeats::kAdd;
}

Id RowRules::id_in(sqlite3_value* cell) const {
  return read_id(cell, options_);
}

std::optional<RowRules::Row> RowRules::read(const Statement& row) const {
  Id source = Id::of(row.cell(0));
  Id target = Id::of(row.cell(1));
  const bool like_header = headers_->matches(source, target);
  if (!options_.takes_ids_as_they_are() && !like_header) refuse_misread_line(source, target);
  if (trims()) {
    source = source.trimmed();
    target = target.trimmed();
  }
  if (source.is_blank() || target.is_blank()) return Row{{source, target}, 0};
  const std::optional<double> weight = weight_column_ ? read_weight(row.cell(2)) : 1;
  if (like_header && (!weight_column_ || !weight)) return std::nullopt;
  if (!weight) refuse_weight(source, target, row.cell(2), weight_column_.value_or(""));
  return Row{{source, target}, source == target && !is_bipartite() ? 0 : *weight};
}

std::optional<SidedId> RowRules::take_apart(const Id& vertex) const {
  const int longer = prefixes_[1].size() > prefixes_[0].size() ? 1 : 0;
  for (const int side : {longer, 1 - longer}) {
    if (vertex.kind != Id::Kind::kText || !vertex.bytes().starts_with(prefixes_[side])) continue;
    return SidedId{side, Id::of_text(vertex.bytes().substr(prefixes_[side].size()))};
  }
  return std::nullopt;
}

std::optional<SidedId> RowRules::listed_in(sqlite3_value* cell) const {
  const Id id = id_in(cell);
  if (!is_bipartite() || id.is_blank()) return SidedId{0, id};
  std::optional<SidedId> end = take_apart(id);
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
  const std::optional<SidedId> end = is_bipartite() ? take_apart(vertex) : std::nullopt;
  return end ? this->vertex({end->side, end->id.trimmed()}, text) : vertex.trimmed();
}

}  // namespace flock::plugin::index
