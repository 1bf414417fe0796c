#include "plugin/describe/attributes.h"

#include <algorithm>
#include <numeric>
#include <utility>

#include "plugin/text/numbers.h"

namespace flock::plugin {
namespace {

/// The position of the vertex, and then those of the other columns.
std::vector<std::size_t> attribute_positions(const std::vector<std::string>& names) {
  if (names.size() < 2) {
    throw Error("the attributes need the vertex and a column that describes it, but have only " +
                shown_name(names.front()) +
                "; to describe ids by their own words, select them twice");
  }
  auto vertex = std::ranges::find(names, "vertex", fold);
  if (vertex == names.end()) vertex = std::ranges::find(names, "id", fold);
  std::vector<std::size_t> positions(names.size());
  std::iota(positions.begin(), positions.end(), 0);
  const auto moved = positions.begin() + (vertex == names.end() ? 0 : vertex - names.begin());
  std::rotate(positions.begin(), moved, moved + 1);
  return positions;
}

}  // namespace

std::string text_of_id(const Id& id) {
  if (id.kind == Id::Kind::kText) return std::string(id.bytes());
  if (id.kind == Id::Kind::kInteger) return std::to_string(id.integer);
  return id.kind == Id::Kind::kReal ? format_real(id.real) : describe(id.value());
}

std::vector<AttributeColumn> read_attributes(Call& call, Source rows, const KnownVertices& vertices,
                                             const InputOptions& options) {
  constexpr std::size_t kBytesPerCell = 20;
  constexpr std::size_t kBytesPerValue = 64;
  constexpr std::size_t kBytesPerCheck = 256 << 10;
  call.begin_phase("reading the attributes");
  const std::vector<std::size_t> positions = attribute_positions(rows.columns());
  const std::string vertex_column = rows.columns()[positions.front()];
  std::vector<AttributeColumn> columns(positions.size() - 1);
  for (std::size_t i = 0; i < columns.size(); ++i)
    columns[i].name = rows.columns()[positions[i + 1]];

  std::vector<Buffer<std::pair<Vertex, std::uint32_t>>> cells(columns.size());
  // Every row counts, so that an endless SELECT ends.
  std::size_t bytes = columns.size() * vertices.ids.size() * sizeof(std::size_t);
  std::size_t until_check = 0;
  std::optional<std::string> first_id;
  bool has_match = false;
  std::move(rows).for_each_row(positions, [&](sqlite3_value** row) {
    const auto count = [&](std::size_t held, std::size_t read) {
      bytes += held;
      until_check -= std::min(until_check, held + read);
      if (until_check > 0) return;
      until_check = kBytesPerCheck;
      call.runtime().checkpoint();
      call.require_memory(vertices.bytes_in_use + bytes, "the attributes");
    };
    const Id id = read_id(row[0], options);
    count(kBytesPerCell * columns.size(), id.size);
    if (id.is_blank()) return;
    if (!first_id) first_id = describe(id.value());
    const std::optional<Vertex> vertex = vertices.find(id);
    if (!vertex) return;
    has_match = true;
    for (std::size_t i = 0; i < columns.size(); ++i) {
      const Id value = Id::of(row[i + 1]).trimmed();
      if (value.is_blank() || value.kind == Id::Kind::kBlob) continue;
      const std::size_t known = columns[i].values.ids().size();
      cells[i].emplace_back(*vertex, columns[i].values.add(value));
      count(cells[i].back().second == known ? kBytesPerValue + value.size : 0, value.size);
    }
  });
  if (!has_match && first_id && !vertices.ids.empty()) {
    throw Error("no id in the attributes' column " + shown_name(vertex_column) +
                " is a vertex: the first is " + *first_id + ", and a vertex is " +
                describe(vertices.ids.front().value()) +
                "; call the column that holds the vertex \"vertex\"");
  }

  for (std::size_t i = 0; i < columns.size(); ++i) {
    columns[i].by_vertex = NumberLists::from_pairs(vertices.ids.size(), [&](const auto& add) {
      call.runtime().checkpoint();
      for (std::size_t cell = 0; cell < cells[i].size(); ++cell) {
        call.runtime().checkpoint_at(cell);
        add(cells[i][cell].first, cells[i][cell].second);
      }
    });
    release(cells[i]);
  }
  return columns;
}

}  // namespace flock::plugin
