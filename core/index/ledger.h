#pragma once

#include <deque>
#include <unordered_map>
#include <utility>
#include <vector>

#include "core/index/fates.h"

namespace flock::upkeep {

/// What an update has to write.
struct Revision {
  std::vector<std::pair<Vertex, Number>> placed;  ///< The vertices whose number is not what it was.
  std::vector<Community> communities;             ///< Those that changed. Size 0 ends one.
  std::vector<Event> events;
};

/// The communities during an update: those of the store, loaded as they are met, with the moves
/// made so far. Labels are given in that order too. Numbers are settled at the end.
class Ledger {
 public:
  struct Group : Community {
    Community stored;
    /// Made in this update, so that there is nothing to hold still.
    bool is_young = false;
    /// Pairs that may have lost their link. With these, present and former members are connected.
    std::vector<Edge> loose;
  };

  explicit Ledger(Store& store) : store_(store) {}

  [[nodiscard]] Store& store() const { return store_; }
  [[nodiscard]] Label count() const { return groups_.size(); }
  Group& operator[](Label label) { return groups_[label]; }

  /// kNoLabel for a vertex that is new and not yet placed, or gone.
  Label label_of(Vertex v) { return entry(v).now; }
  bool is_new(Vertex v) { return entry(v).was == kNoLabel; }

  /// That of a vertex which has an edge, and so must have a community.
  Label label_at(const Link& link);

  /// An empty community.
  Label found(bool is_young);

  /// Moves a vertex with its volume; to kNoLabel if it has left the graph.
  void move(Vertex v, Label to);

  std::vector<Vertex> members(Label label);

  Revision close(Number& next_number, Runtime& runtime) &&;

 private:
  struct Entry {
    Label was = kNoLabel;
    Label now = kNoLabel;
    bool is_known = false;
    bool has_moved = false;
    bool is_listed = false;  ///< Only within members().
  };

  struct Roll : Group {
    std::vector<Vertex> seen;  ///< Members at some time, perhaps repeated.
    bool is_loaded = false;    ///< Whether those include the stored ones.
  };

  Entry& entry(Vertex v);

  Store& store_;
  std::vector<Entry> entries_;
  std::deque<Roll> groups_;
  std::unordered_map<Number, Label> labels_;
  std::vector<Vertex> moved_;
};

}  // namespace flock::upkeep
