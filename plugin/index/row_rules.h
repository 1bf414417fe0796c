// The reader's rules, for one row at a time. Where a row alone cannot tell, the update has
// read_graph read the whole table.
#pragma once

#include <array>
#include <optional>
#include <string>
#include <vector>

#include "plugin/index/format.h"
#include "plugin/input/row_judge.h"
#include "plugin/input/two_kinds.h"

namespace flock::plugin::index {

class RowRules {
 public:
  struct Row {
    std::array<Id, 2> ends;  ///< Either may be blank.
    double weight;           ///< 0 if the row names vertices but gives no edge.
  };

  RowRules(const Followed& followed, const InputOptions& options);

  [[nodiscard]] bool is_bipartite() const { return options_.bipartite.value_or(false); }
  [[nodiscard]] bool trims() const { return options_.trim.value_or(false); }
  [[nodiscard]] bool refuses_twins() const { return !options_.trim; }
  [[nodiscard]] bool adds_repeats() const {
    return is_weighted_ || options_.repeats == Repeats::kAdd;
  }

  [[nodiscard]] Id id_in(sqlite3_value* cell) const;

  /// From the cells source, target and perhaps weight. Empty for a header; throws for a bad row.
  [[nodiscard]] std::optional<Row> read(const Statement& row) const;

  /// What a cell of the option `vertices` stands for. Empty if it is not valid.
  [[nodiscard]] std::optional<SidedId> listed_in(sqlite3_value* cell) const;

  /// The vertex that an id which is not blank stands for. It may view `text`.
  Id vertex(const SidedId& end, std::string& text) const;

  /// The reverse. The ids may view `text`.
  std::vector<SidedId> ends_of(const Id& vertex, std::string& text) const;

  /// The vertex that it would be without spaces around its id. It may view `text`.
  Id trimmed(const Id& vertex, std::string& text) const;

 private:
  InputOptions options_;
  bool is_weighted_;
  Prefixes prefixes_;
  RowJudge judge_;
};

}  // namespace flock::plugin::index
