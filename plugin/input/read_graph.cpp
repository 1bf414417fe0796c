#include "plugin/input/read_graph.h"

#include <array>
#include <utility>
#include <vector>

#include "core/detect.h"
#include "formats/columns/names.h"
#include "plugin/input/doubts/doubts.h"
#include "plugin/input/edge_collector.h"
#include "plugin/input/import_faults.h"
#include "plugin/input/row_judge.h"
#include "plugin/input/source.h"
#include "plugin/input/weight.h"

namespace flock::plugin {
namespace {

/// Not blank, not padded and not the mark of a faulty import, as a glance can tell.
[[gnu::always_inline]] inline bool is_ordinary(const Id& id) {
  if (id.kind != Id::Kind::kText) return id.kind != Id::Kind::kNull;
  return is_plainly_trimmed(id.bytes()) && !starts_oddly(id);
}

bool is_stored_table(sqlite3* db, std::string_view text) {
  const std::size_t dot = text.find('.');
  const std::string schema(text.substr(0, dot));
  const std::string table(text.substr(dot + 1));
  return sqlite3_table_column_metadata != nullptr &&
         sqlite3_table_column_metadata(db, dot == std::string_view::npos ? nullptr : schema.c_str(),
                                       table.c_str(), nullptr, nullptr, nullptr, nullptr, nullptr,
                                       nullptr) == SQLITE_OK;
}

class GraphReader {
 public:
  GraphReader(Call& call, const InputOptions& options, const Options& planned)
      : call_(call),
        options_(options),
        planned_(planned),
        collector_(call.runtime().workers_for(2) > 1) {}

  /// Gives nothing if the read failed while it took a sample of columns that it does not need.
  std::optional<InputGraph> read(std::string_view text, bool may_sample) && {
    call_.begin_phase("reading");
    Source rows(call_, text, "graph");
    std::optional<Source> vertices;
    if (options_.vertices) vertices.emplace(call_, *options_.vertices, "vertices option");

    const EdgeColumns columns = choose_columns(rows, options_);
    names_may_be_data_ = columns.names_may_be_data;
    note_columns(rows, columns);
    if (may_sample && !columns.weight && !options_.weight && input_.columns.size() > 2) {
      input_.is_stored = !rows.is_statement() && is_stored_table(call_.db(), text);
      input_.unused.columns = possible_weights(input_);
    }
    try {
      read_edges(rows, columns);
    } catch (const SqliteError& error) {
      if (input_.unused.columns.empty() ||
          (error.code() != SQLITE_ERROR && error.code() != SQLITE_TOOBIG))
        throw;
      return std::nullopt;
    }
    if (vertices) read_vertices(std::move(*vertices));
    build();
    return std::move(input_);
  }

 private:
  void note_columns(const Source& rows, const EdgeColumns& columns) {
    input_.columns = rows.columns();
    input_.source_column = rows.columns()[columns.source];
    input_.target_column = rows.columns()[columns.target];
    if (columns.weight) {
      input_.weight_column = rows.columns()[*columns.weight];
      if (options_.repeats == Repeats::kOnce) {
        throw Error("repeats=once contradicts the weights in " + shown(*input_.weight_column) +
                    ", which add up; leave it out, or add weight=none");
      }
    }
    if (options_.bipartite.value_or(false)) {
      two_kinds_.emplace(input_.source_column, input_.target_column);
    }
  }

  /// A stored table is sampled first, so that only the columns which could be weights are read on.
  /// The first rows of a view or a statement can cost as much as all of them, so it is sampled as
  /// it passes.
  void read_edges(Source& rows, const EdgeColumns& columns) {
    Sample& unused = input_.unused;
    if (!unused.columns.empty() && input_.is_stored) {
      unused.read(rows);
      unused.keep_possible_weights(input_.columns);
    }
    std::vector<std::size_t> wanted = {columns.source, columns.target};
    if (columns.weight) wanted.push_back(*columns.weight);
    wanted.insert(wanted.end(), unused.columns.begin(), unused.columns.end());
    input_.unused_faults.resize(unused.columns.size());
    const std::size_t watched_rows = unused.columns.empty() ? 1 : kAllRows;
    const RowJudge judge(input_.source_column, input_.target_column, input_.weight_column,
                         options_);
    const bool weighted = columns.weight.has_value();
    std::move(rows).for_each_row(wanted, [&](sqlite3_value** cells) {
      if (rows_seen_ < watched_rows) watch(cells, judge);
      if (!add_if_ordinary(cells, weighted, judge)) add_row(cells, weighted, judge);
    });
    if (rows_seen_ == 0) check_names(nullptr);
    input_.counts.rows_read = rows_seen_;
  }

  /// Takes the commonest rows, to which no rule applies. Two integers get a copy of
  /// the code from which every test of their kind has dropped out.
  [[gnu::always_inline]] bool add_if_ordinary(sqlite3_value** cells, bool weighted,
                                              const RowJudge& judge) {
    const int type = sqlite3_value_type(cells[0]);
    const int other_type = sqlite3_value_type(cells[1]);
    const double weight = weighted ? read_weight(cells[2]).value_or(0) : 1;
    if (weight == 0) return false;
    const auto add = [&](const Id& source, const Id& target) __attribute__((always_inline)) {
      if (!is_ordinary(source) || !is_ordinary(target) || source == target ||
          judge.is_like_header(source, target)) {
        return false;
      }
      collector_.add_edge(source, target);
      if (weighted) collector_.add_weight(weight);
      count_row(source.size + target.size);
      return true;
    };
    if (type == SQLITE_INTEGER && other_type == SQLITE_INTEGER) {
      return add(Id::of_integer(sqlite3_value_int64(cells[0]), Id::Form::kInteger),
                 Id::of_integer(sqlite3_value_int64(cells[1]), Id::Form::kInteger));
    }
    return add(Id::of(cells[0], type), Id::of(cells[1], other_type));
  }

  /// Tries the unused columns as weights, so that the advice to read one holds for every row.
  [[gnu::noinline]] void watch(sqlite3_value** cells, const RowJudge& judge) {
    if (rows_seen_ == 0) check_names(cells[0]);
    if (!input_.is_stored && rows_seen_ < formats::kSampledRows) input_.unused.add(cells + 2);
    for (std::size_t i = 0; i < input_.unused_faults.size(); ++i) {
      WeightFaults& faults = input_.unused_faults[i];
      if (faults.no_number || read_weight(cells[2 + i])) continue;
      const Id source = Id::of(cells[0]);
      const Id target = Id::of(cells[1]);
      if (!source.is_blank() && !target.is_blank() && !judge.is_like_header(source, target))
        faults.note(cells[2 + i]);
    }
  }

  /// An import stores only text in a table that it makes, so a number clears the columns' names.
  void check_names(sqlite3_value* first_cell) {
    const int type = first_cell != nullptr ? sqlite3_value_type(first_cell) : SQLITE_NULL;
    if (type == SQLITE_INTEGER || type == SQLITE_FLOAT) names_may_be_data_ = false;
    if (names_may_be_data_) refuse_false_header(input_.source_column, input_.target_column);
  }

  [[gnu::noinline]] void add_row(sqlite3_value** cells, bool weighted, const RowJudge& judge) {
    using Fate = RowJudge::Fate;
    const std::array stored = {Id::of(cells[0]), Id::of(cells[1])};
    const auto [fate, source, target, weight] =
        judge.judge(stored[0], stored[1], weighted ? cells[2] : nullptr);
    if (fate == Fate::kEdge) {
      collector_.add_edge(source, target);
      if (weighted) collector_.add_weight(weight);
    } else {
      ++(fate == Fate::kLoop ? input_.counts.self_loops : input_.counts.skipped_rows);
      if (fate == Fate::kZeroWeight) ++input_.marks.zero_weights;
      if (fate == Fate::kMissingEnd)
        input_.marks.note_missing_end(source, target, collector_.edge_count());
      if (fate != Fate::kHeader) {
        add_vertex(source, Side::kSource);
        add_vertex(target, Side::kTarget);
      }
    }
    count_row(stored[0].size + stored[1].size);
  }

  void add_vertex(const Id& id, Side side) {
    if (id.is_blank()) return;
    collector_.add_vertex(id);
    if (two_kinds_) two_kinds_->add_vertex(id, side);
  }

  void read_vertices(Source rows) {
    std::move(rows).for_each_row(std::array<std::size_t, 1>{0}, [&](sqlite3_value** cells) {
      const Id id = read_id(cells[0], options_);
      const auto [side, bare] =
          two_kinds_ && !id.is_blank() ? two_kinds_->listed(id) : SidedId{0, id};
      add_vertex(options_.trim.value_or(false) ? bare.trimmed() : bare, static_cast<Side>(side));
      count_row(id.size);
    });
  }

  /// Checks the limits after every few thousand rows, or sooner if their ids are long.
  void count_row(std::size_t id_bytes) {
    constexpr std::size_t kBytesPerCheck = 256 << 10;
    constexpr std::size_t kBytesPerRow = 64;
    ++rows_seen_;
    unchecked_bytes_ += kBytesPerRow + id_bytes;
    if (unchecked_bytes_ >= kBytesPerCheck) check_limits();
  }

  /// Every row counts as an edge here, so that an endless SELECT ends whatever its rows hold.
  [[gnu::noinline]] void check_limits() {
    unchecked_bytes_ = 0;
    call_.runtime().checkpoint();
    if (rows_seen_ > kMaxEdges) {
      throw Error("the graph is over the limit of " + std::to_string(kMaxEdges) +
                  " rows; select a part of it, or merge repeated edges with GROUP BY");
    }
    const std::size_t id_bytes = collector_.id_bytes() + (two_kinds_ ? two_kinds_->bytes() : 0);
    const double bytes = needed_bytes(collector_.known_vertices(), rows_seen_, id_bytes);
    if (call_.has_memory(bytes)) return;
    call_.require_memory(bytes, "the first " + std::to_string(rows_seen_) + " rows");
  }

  [[nodiscard]] double needed_bytes(std::size_t vertices, std::size_t edges,
                                    std::size_t id_bytes) const {
    const bool weighted = input_.weight_column || options_.repeats == Repeats::kAdd;
    return estimate_bytes({vertices, edges, weighted}, planned_) + id_bytes;
  }

  void build() {
    call_.begin_phase("building the graph");
    const std::size_t edges = collector_.edge_count();
    const NearTwins near_twins = options_.trim ? NearTwins::kKeepApart : NearTwins::kRefuse;
    EdgeCollector::Numbered numbered =
        std::move(collector_)
            .finish(two_kinds_ ? NearTwins::kKeepApart : near_twins, call_.runtime());
    auto& [ids, list] = numbered;
    if (names_may_be_data_) refuse_header_of_ids(input_.source_column, input_.target_column, ids);
    input_.marks.note_ids(ids);
    if (two_kinds_) {
      call_.require_memory(
          needed_bytes(ids.size(), edges, ids.bytes() + two_kinds_->name_bytes(ids.size())),
          "the names of " + std::to_string(ids.size()) + " vertices");
      input_.sides = two_kinds_->split(numbered, near_twins, call_.runtime());
    }
    call_.require_memory(
        needed_bytes(ids.size(), edges, ids.bytes()),
        std::to_string(ids.size()) + " vertices and " + std::to_string(edges) + " edges");
    const bool may_mix_kinds =
        !options_.bipartite &&
        formats::kinds_named(input_.source_column, input_.target_column) >= formats::Kinds::kTwo;
    input_.marks.note_edges(ids, list.edges, may_mix_kinds, call_.runtime());
    if (options_.repeats == Repeats::kAdd && list.weights.empty()) list.weights.assign(edges, 1);
    input_.graph = Graph(ids.size(), std::move(list), call_.runtime());
    input_.ids = std::move(ids);
    input_.counts.duplicates = edges - input_.graph.edge_count();
  }

  Call& call_;
  const InputOptions& options_;
  const Options& planned_;
  EdgeCollector collector_;
  std::optional<TwoKinds> two_kinds_;
  InputGraph input_;
  bool names_may_be_data_ = false;
  std::size_t rows_seen_ = 0;
  std::size_t unchecked_bytes_ = 0;
};

}  // namespace

std::size_t InputGraph::bytes() const {
  const std::size_t volumes = graph.is_weighted() ? graph.vertex_count() * sizeof(Mass) : 0;
  return graph.offsets().size_bytes() + graph.neighbours().size_bytes() +
         graph.weights().size_bytes() + volumes + ids.bytes() + sides.size();
}

Id InputGraph::bare_id(Vertex v) const {
  if (sides.empty()) return ids.id(v);
  const std::string& column = sides[v] == Side::kSource ? source_column : target_column;
  return Id::of_text(ids.id(v).bytes().substr(vertex_prefix(column).size()));
}

InputGraph read_graph_quietly(Call& call, std::string_view text, const InputOptions& options,
                              const Options& planned) {
  try {
    // A column that the graph does not need may fail to compute, and that is no fault of the call.
    for (bool may_sample = true;; may_sample = false) {
      if (auto input = GraphReader(call, options, planned).read(text, may_sample))
        return std::move(*input);
    }
  } catch (const ProposedEnds& proposed) {
    // Only a stored table can be read again for the trial.
    if (!is_stored_table(call.db(), text)) throw;
    InputOptions advised = options;
    advised.source = proposed.source;
    advised.target = proposed.target;
    try {
      GraphReader(call, advised, planned).read(text, false);
    } catch (const SqliteError&) {
      throw;
    } catch (const Error& obstacle) {
      throw Error(proposed.what() + std::string(". That is not enough: ") + obstacle.what());
    }
    throw;
  }
}

InputGraph read_graph(Call& call, std::string_view text, const InputOptions& options,
                      const Options& planned) {
  InputGraph input = read_graph_quietly(call, text, options, planned);
  for (const Doubt& doubt : find_doubts(call, options, input)) warn(call, text, doubt.message);
  input.unused = {};
  return input;
}

}  // namespace flock::plugin
