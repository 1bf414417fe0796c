#pragma once

#include "core/index/rescale.h"
#include "plugin/index/changes.h"
#include "plugin/index/index.h"
#include "plugin/index/whole_graph.h"

namespace flock::plugin::index {

/// Reads the tables, with `options` for what `followed` leaves empty. Only a first reading warns.
InputGraph read_tables(Call& call, const Home& home, const Definition& definition,
                       const Followed& followed, bool is_first);

/// One command on the rows of an index whose schema is in order.
class Work {
 public:
  Work(Call& call, const Home& home, const Definition& definition, State state)
      : call_(call),
        home_(home),
        definition_(definition),
        state_(std::move(state)),
        records_(home),
        rules_(state_.followed, definition.input) {}

  /// Replaces all that is stored by a fresh result, with the numbers that can be kept.
  void build(InputGraph input);

  void update(const Lookups& lookups);
  void check();

 private:
  WholeGraph whole_graph();
  void verify_counters();

  /// Returns false, with nothing written, if the graph has outgrown its scale.
  bool revise(LiveGraph& graph, const Logged& logged);
  void rescale(WholeGraph& graph, upkeep::Hold hold);
  void finish(std::span<const upkeep::Community> communities,
              std::span<const upkeep::Event> events);

  Call& call_;
  const Home& home_;
  const Definition& definition_;
  State state_;
  Records records_;
  RowRules rules_;
};

}  // namespace flock::plugin::index
