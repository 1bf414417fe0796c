#include "plugin/input/two_kinds.h"

#include <algorithm>
#include <limits>

#include "core/base/error.h"
#include "plugin/ids/id_sort.h"
#include "plugin/text/numbers.h"

namespace flock::plugin {
namespace {

constexpr Vertex kNotOnSide = std::numeric_limits<Vertex>::max();

/// The names of the new vertices, in the order in which they were made.
struct SideNames {
  Buffer<Id> ids;
  BlockList<char> text;

  /// Names each id that `number` marks, and puts the name's position there.
  void add_side(const std::string& prefix, const VertexIds& shared, Buffer<Vertex>& number,
                NearTwins near_twins, Runtime& runtime) {
    std::string name;
    const Id* previous = nullptr;
    for (Vertex v = 0; v < number.size(); ++v) {
      runtime.checkpoint_at(v);
      if (number[v] == kNotOnSide) continue;
      const Id& id = shared.id(v);
      if (near_twins == NearTwins::kRefuse && previous != nullptr &&
          previous->trimmed() == id.trimmed()) {
        refuse_near_twins(*previous, id);
      }
      previous = &id;
      name.assign(prefix).append(id.kind == Id::Kind::kText ? id.bytes() : spelling_of(id));
      char* const copy = text.extend(name.size());
      std::copy(name.begin(), name.end(), copy);
      number[v] = ids.size();
      ids.push_back(Id::of_bytes({copy, name.size()}, Id::Kind::kText));
    }
  }
};

}  // namespace

std::string spelling_of(Id id) {
  if (id.kind == Id::Kind::kText) return std::string(id.bytes());
  if (id.kind == Id::Kind::kInteger) return std::to_string(id.integer);
  if (id.kind == Id::Kind::kReal) {
    id.form = Id::Form::kText;
    const Value plain = id.value();
    return plain.bytes().empty() ? format_real(id.real) : std::string(plain.bytes());
  }
  std::string literal = "x'";
  for (const char byte : id.bytes()) literal += hex_digits(byte);
  return literal + '\'';
}

std::optional<SidedId> take_apart(const Prefixes& prefixes, const Id& vertex) {
  // The longer first: SQLite calls the columns of `SELECT a.id, b.id` "id" and "id:1".
  const int longer = prefixes[1].size() > prefixes[0].size() ? 1 : 0;
  for (const int side : {longer, 1 - longer}) {
    if (vertex.kind == Id::Kind::kText && vertex.bytes().starts_with(prefixes[side]))
      return SidedId{side, Id::of_text(vertex.bytes().substr(prefixes[side].size()))};
  }
  return std::nullopt;
}

TwoKinds::TwoKinds(std::string_view source_column, std::string_view target_column)
    : prefixes_{vertex_prefix(source_column), vertex_prefix(target_column)} {}

SidedId TwoKinds::listed(const Id& vertex) const {
  if (const auto end = take_apart(prefixes_, vertex)) return *end;
  throw Error("with bipartite=true a vertex must say its column, but the option vertices has " +
              describe(vertex.value()) + "; select " + shown(prefixes_[0]) + " || id or " +
              shown(prefixes_[1]) + " || id");
}

Buffer<Side> TwoKinds::split(EdgeCollector::Numbered& graph, NearTwins near_twins,
                             Runtime& runtime) const {
  Buffer<Edge>& edges = graph.list.edges;
  std::array<Buffer<Vertex>, 2> number;
  for (const int side : {0, 1}) {
    number[side].assign(graph.ids.size(), kNotOnSide);
    const std::span<const Id> lone = lone_[side].ids();
    for (std::size_t i = 0; i < lone.size(); ++i) {
      runtime.checkpoint_at(i);
      if (const auto v = graph.ids.find(lone[i])) number[side][*v] = 0;
    }
  }
  for (std::size_t i = 0; i < edges.size(); ++i) {
    runtime.checkpoint_at(i);
    number[0][edges[i].source] = number[1][edges[i].target] = 0;
  }

  SideNames names;
  names.add_side(prefixes_[0], graph.ids, number[0], near_twins, runtime);
  const std::size_t sources = names.ids.size();
  names.add_side(prefixes_[1], graph.ids, number[1], near_twins, runtime);

  const Buffer<std::uint32_t> order = vertex_order(names.ids, NearTwins::kKeepApart, runtime);
  Buffer<Id> ids(order.size());
  Buffer<Side> sides(order.size());
  Buffer<Vertex> vertex_of(order.size());
  for (Vertex v = 0; v < order.size(); ++v) {
    runtime.checkpoint_at(v);
    ids[v] = names.ids[order[v]];
    sides[v] = order[v] < sources ? Side::kSource : Side::kTarget;
    vertex_of[order[v]] = v;
    if (v == 0 || ids[v] != ids[v - 1]) continue;
    throw Error("with bipartite=true two vertices would both be called " + shown(ids[v].bytes()) +
                "; give the columns plain names with AS, and the ids of each one type");
  }
  for (std::size_t i = 0; i < edges.size(); ++i) {
    runtime.checkpoint_at(i);
    edges[i] = {vertex_of[number[0][edges[i].source]], vertex_of[number[1][edges[i].target]]};
  }
  graph.ids = VertexIds(std::move(ids), std::move(names.text));
  return sides;
}

}  // namespace flock::plugin
