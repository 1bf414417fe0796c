#pragma once

#include "plugin/ids/id_table.h"
#include "plugin/index/live_graph.h"
#include "plugin/input/read_graph.h"

namespace flock::plugin::index {

/// Has all rows and records at once. The vertices of the tables keep their numbers in `input`, and
/// all other ids come after them.
class WholeGraph final : public LiveGraph {
 public:
  /// With `salvage`, records that make no sense are passed over.
  WholeGraph(Call& call, Records& records, const RowRules& rules, InputGraph input, bool salvage);

  [[nodiscard]] const Graph& graph() const { return input_.graph; }
  [[nodiscard]] Vertex count() const { return known_.size(); }

  /// As present(), but it keeps nothing.
  Record glance(Vertex v, Number community) { return record_from(read(v), community); }

  void verify_all();

  Vertex vertex_of(const Id& id) override;
  [[nodiscard]] Id id(Vertex v) const override;
  [[nodiscard]] bool precedes(Vertex a, Vertex b) const override;
  std::uint64_t key(Vertex v) override { return graph().key(v); }
  Record record(Vertex v) override { return known_[v]; }
  void defer_to_reader() override {}
  void defer_twins(std::span<const Vertex> /*added*/) override {}

 private:
  Rows read(Vertex v) override;
  void note(Vertex /*v*/, const Record& /*record*/) override {}

  InputGraph input_;
  IdTable others_;
  std::vector<Record> known_;
  Vertex next_ = 0;  ///< Ids mostly come in order.
};

}  // namespace flock::plugin::index
