#pragma once

#include <exception>

#include "plugin/ids/id_table.h"
#include "plugin/index/live_graph.h"
#include "plugin/index/triggers.h"

namespace flock::plugin::index {

/// Looks up each vertex when it is first asked for.
class NearGraph final : public LiveGraph {
 public:
  /// What defer_to_reader() throws.
  struct Deferred : std::exception {};

  NearGraph(Call& call, Records& records, const RowRules& rules, const Lookups& lookups);

  Vertex vertex_of(const Id& id) override;
  [[nodiscard]] Id id(Vertex v) const override { return ids_.ids()[v]; }
  std::uint64_t key(Vertex v) override { return key_of(id(v)); }
  Record record(Vertex v) override;
  void defer_to_reader() override { throw Deferred(); }
  void defer_twins(std::span<const Vertex> added) override;

 private:
  Rows read(Vertex v) override;
  void note(Vertex v, const Record& record) override { known_[v] = record; }

  /// Each returns whether a row has the id.
  bool read_edges(const SidedId& end, Rows& rows);
  bool read_listing(const Id& vertex, const SidedId& end, Rows& rows);

  void note_form(const Id& id, Rows& rows) const;
  void merge_repeats(std::vector<Link>& links) const;

  const Lookups& lookups_;
  std::array<Statement, 2> by_side_;
  std::optional<Statement> by_vertex_;
  IdTable ids_;
  std::vector<std::optional<Record>> known_;
};

}  // namespace flock::plugin::index
