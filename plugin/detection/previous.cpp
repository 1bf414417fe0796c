#include "plugin/detection/previous.h"

#include <algorithm>
#include <numeric>
#include <string>
#include <tuple>
#include <utility>
#include <vector>

#include "plugin/ids/id_table.h"
#include "plugin/text/numbers.h"

namespace flock::plugin {
namespace {

std::optional<std::size_t> column_named(const Source& rows, std::string_view name) {
  const auto& columns = rows.columns();
  const auto found =
      std::ranges::find(columns, name, [](const std::string& column) { return fold(column); });
  if (found == columns.end()) return std::nullopt;
  return found - columns.begin();
}

/// The positions of the vertex and the community; then, for a hierarchy, of the level and perhaps
/// of is_answer.
std::vector<std::size_t> previous_columns(const Source& rows) {
  const auto vertex = column_named(rows, "vertex");
  const auto community = column_named(rows, "community");
  if (rows.columns().size() < 2) {
    throw Error("previous needs two columns, vertex and community, but has only " +
                shown_name(rows.columns().front()) + "; pass a saved result of flock_communities");
  }
  std::vector<std::size_t> columns{vertex.value_or(community == 0U ? 1 : 0),
                                   community.value_or(vertex == 1U ? 0 : 1)};
  if (const auto level = column_named(rows, "level"); level && community) {
    columns.push_back(*level);
    if (const auto is_answer = column_named(rows, "is_answer")) columns.push_back(*is_answer);
  }
  return columns;
}

class PreviousReader {
 public:
  PreviousReader(Call& call, const InputGraph& input) : call_(call), input_(input) {}

  void add(const Id& vertex, std::span<sqlite3_value* const> cells) {
    count_row(vertex.size);
    if (vertex.is_blank() || Id::of(cells[1]).is_blank()) return;
    Row row{.vertex = position_of(vertex), .community = integer(cells[1], "community", vertex)};
    if (cells.size() > 2 && !Id::of(cells[2]).is_blank())
      row.level = integer(cells[2], "level", vertex);
    if (cells.size() > 3 && !Id::of(cells[3]).is_blank())
      row.is_answer = integer(cells[3], "is_answer", vertex) != 0;
    rows_.push_back(row);
  }

  Previous finish(bool answers_are_leaves) && {
    sort_rows();
    Previous previous;
    const auto known = std::span(
        rows_.begin(), std::ranges::lower_bound(rows_, input_.ids.size(), {}, &Row::vertex));
    for (const Row& row : rows_) previous.highest = std::max(previous.highest, row.community);
    IdTable distinct;
    for (const Row& row : known) distinct.add(Id::of_integer(row.community, Id::Form::kInteger));
    for (const Id& id : distinct.ids()) previous.numbers.push_back(id.integer);
    std::ranges::sort(previous.numbers);

    const bool has_levels = std::ranges::adjacent_find(known, {}, &Row::vertex) != known.end();
    const bool has_answers = std::ranges::any_of(known, &Row::is_answer);
    if (has_levels && !has_answers && !answers_are_leaves) {
      throw Error(
          "previous has several levels, and does not say which is the answer; save the "
          "hierarchy with its column is_answer, or select one level");
    }
    previous.answer.assign(input_.ids.size(), kNoLabel);
    if (has_levels) previous.path_starts.assign(input_.ids.size() + 1, 0);
    for (std::size_t i = 0; i < known.size(); ++i) {
      call_.runtime().checkpoint_at(i);
      const Row& row = known[i];
      const Label place =
          std::ranges::lower_bound(previous.numbers, row.community) - previous.numbers.begin();
      if (row.is_answer || !has_levels || !has_answers) previous.answer[row.vertex] = place;
      if (!has_levels) continue;
      previous.paths.push_back(place);
      ++previous.path_starts[row.vertex];
    }
    std::exclusive_scan(previous.path_starts.begin(), previous.path_starts.end(),
                        previous.path_starts.begin(), std::size_t{0});
    return previous;
  }

 private:
  struct Row {
    std::uint32_t vertex;  ///< Those that have left the graph come after its own.
    std::int64_t community;
    std::int64_t level = 0;
    bool is_answer = false;

    [[nodiscard]] auto key() const { return std::tuple(vertex, level, community, !is_answer); }
  };

  std::uint32_t position_of(const Id& vertex) {
    // A saved result lists the vertices in the graph's own order.
    for (const std::size_t guess : {last_ + 1, last_}) {
      if (guess < input_.ids.size() && input_.ids.id(guess) == vertex) return last_ = guess;
    }
    if (const auto found = input_.ids.find(vertex)) return last_ = *found;
    return input_.ids.size() + gone_.add(vertex);
  }

  static std::int64_t integer(sqlite3_value* cell, const std::string& what, const Id& vertex) {
    const Id id = Id::of(cell).trimmed();
    if (id.kind == Id::Kind::kInteger) return id.integer;
    throw Error("previous gives vertex " + describe(vertex.value()) + " the " + what + " " +
                describe(id.value()) +
                ", which is no integer; use the numbers that a detection returned");
  }

  /// Sorts by vertex and level, and drops repeats.
  void sort_rows() {
    constexpr std::size_t kDeepest = 64;
    if (!std::ranges::is_sorted(rows_, {}, &Row::key)) {
      std::size_t comparisons = 0;
      std::ranges::sort(rows_, [&](const Row& a, const Row& b) {
        call_.runtime().checkpoint_at(++comparisons);
        return a.key() < b.key();
      });
    }
    std::size_t kept = 0;
    for (const Row& row : rows_) {
      if (kept >= kDeepest && rows_[kept - kDeepest].vertex == row.vertex) {
        throw Error("previous has more than " + std::to_string(kDeepest) + " levels for vertex " +
                    name_of(row.vertex) + "; pass a saved result of flock_hierarchy");
      }
      if (kept == 0 || rows_[kept - 1].vertex != row.vertex || rows_[kept - 1].level != row.level) {
        rows_[kept++] = row;
      } else if (rows_[kept - 1].community != row.community) {
        throw Error("previous lists vertex " + name_of(row.vertex) + " in two communities, " +
                    std::to_string(rows_[kept - 1].community) + " and " +
                    std::to_string(row.community) + "; keep one row for each vertex");
      }
    }
    rows_.resize(kept);
  }

  [[nodiscard]] std::string name_of(std::uint32_t position) const {
    const std::size_t vertices = input_.ids.size();
    return describe(position < vertices ? input_.ids[position]
                                        : gone_.ids()[position - vertices].value());
  }

  /// Every row counts as a new vertex here, so that an endless SELECT ends whatever its rows hold.
  void count_row(std::size_t id_bytes) {
    constexpr std::size_t kBytesPerRow = 128;
    constexpr std::size_t kRowsPerCheck = 2048;
    bytes_ += kBytesPerRow + id_bytes;
    if (++count_ % kRowsPerCheck != 0 && id_bytes < kRowsPerCheck) return;
    call_.runtime().checkpoint();
    call_.require_memory(input_.bytes() + bytes_,
                         "the first " + std::to_string(count_) + " rows of previous");
  }

  Call& call_;
  const InputGraph& input_;
  IdTable gone_;
  Buffer<Row> rows_;
  std::size_t last_ = 0;
  std::size_t count_ = 0;
  std::size_t bytes_ = 0;
};

}  // namespace

Previous read_previous(Call& call, Source rows, const InputGraph& input,
                       const InputOptions& options, const Options& method) {
  call.begin_phase("reading previous");
  const std::vector<std::size_t> columns = previous_columns(rows);
  PreviousReader reader(call, input);
  std::move(rows).for_each_row(columns, [&](sqlite3_value** cells) {
    reader.add(read_id(cells[0], options), {cells, columns.size()});
  });
  return std::move(reader).finish(method.max_size.has_value());
}

}  // namespace flock::plugin
