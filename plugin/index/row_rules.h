// The rules of docs/input.md, for one row at a time. read_graph is their master: where a row alone
// cannot tell, the update has it read the whole table. A test holds the two to the same answers.
#pragma once

#include <array>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "plugin/ids/id.h"
#include "plugin/index/format.h"
#include "plugin/input/input_options.h"

namespace flock::plugin {
class HeaderRows;
}

namespace flock::plugin::index {

/// An id in the source column, which is side 0, or in the target column.
struct SidedId {
  int side;
  Id id;
};

class RowRules {
 public:
  struct Row {
    std::array<Id, 2> ends;  ///< Either may be blank.
    double weight;           ///< 0 if the row names vertices but gives no edge.
  };

  RowRules(const Followed& followed, const InputOptions& options);
  ~RowRules();

  [[nodiscard]] bool is_bipartite() const { return options_.bipartite.value_or(false); }
  [[nodiscard]] bool trims() const { return options_.trim.value_or(false); }
  [[nodiscard]] bool refuses_twins() const { return !options_.trim; }
  [[nodiscard]] bool adds_repeats() const;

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
  /// With bipartite=true: the side and the id in COLUMN:id.
  [[nodiscard]] std::optional<SidedId> take_apart(const Id& vertex) const;

  InputOptions options_;
  std::optional<std::string> weight_column_;
  std::array<std::string, 2> prefixes_;
  std::unique_ptr<const HeaderRows> headers_;
};

}  // namespace flock::plugin::index
