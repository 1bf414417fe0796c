#pragma once

#include <deque>
#include <optional>
#include <vector>

#include "plugin/host/call.h"
#include "plugin/index/records.h"
#include "plugin/index/row_rules.h"

namespace flock::plugin::index {

using upkeep::Link;

/// The user's tables as they are now, beside the index's records of them. Each vertex that is read
/// is held against its record, so a change that got past the triggers does not go unnoticed.
class LiveGraph : public upkeep::Store {
 public:
  LiveGraph(Call& call, Records& records, const RowRules& rules)
      : call_(call), records_(records), rules_(rules) {}

  /// Any id gets a number, whether or not the tables have it.
  virtual Vertex vertex_of(const Id& id) = 0;
  [[nodiscard]] virtual Id id(Vertex v) const = 0;
  [[nodiscard]] virtual bool precedes(Vertex a, Vertex b) const {
    return precedes_as_vertex(id(a), id(b));
  }

  /// As of the last update.
  virtual Record record(Vertex v) = 0;

  /// Says that only read_graph can tell whether the tables are valid.
  virtual void defer_to_reader() = 0;

  /// Says so if one of these new vertices may differ from another by spaces alone.
  virtual void defer_twins(std::span<const Vertex> added) = 0;

  /// Lets a vertex differ from its record.
  void mark_logged(Vertex v);
  [[nodiscard]] bool is_logged(Vertex v) const { return v < logged_.size() && logged_[v]; }

  /// What its record would be now, in this community; or none, if the tables do not have it.
  Record present(Vertex v, Number community);

  /// Throws Damaged if the vertex is not as recorded, and not logged either.
  void verify(Vertex v, const Record& now);

  /// Writes its record.
  void save(Vertex v, const Record& before, const Record& now);

  std::span<const Link> links(Vertex v) override;
  Number number_of(Vertex v) override { return record(v).community; }
  upkeep::Community community(Number number) override { return records_.community(number); }
  std::vector<Vertex> members(Number number) override;
  void require_room(std::size_t vertices, std::size_t edges) override;

 protected:
  struct Rows {
    std::optional<Id::Form> form;  ///< Empty if no row names the vertex.
    std::vector<Link> links;
    Record record{};  ///< Of these, once they are kept.
  };

  virtual Rows read(Vertex v) = 0;

  /// Tells of a record that was met in passing.
  virtual void note(Vertex v, const Record& record) = 0;

  Record record_from(const Rows& rows, Number community);

  Call& call_;
  Records& records_;
  const RowRules& rules_;

 private:
  const Rows& rows_of(Vertex v);

  std::vector<bool> logged_;
  std::vector<const Rows*> rows_;  ///< By vertex; null until read.
  std::deque<Rows> read_;
  double bytes_ = 0;
  double checked_bytes_ = 0;
};

}  // namespace flock::plugin::index
