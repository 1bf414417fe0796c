// What the upkeep of an index knows of the graph and the communities that are stored. It asks only
// for what it needs, so that its cost follows the change and not the graph.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "core/base/error.h"
#include "core/graph/graph.h"

namespace flock::upkeep {

/// Names a community for good.
using Number = std::int64_t;
inline constexpr Number kNoNumber = -1;

/// What is stored contradicts itself.
class Damaged : public Error {
 public:
  using Error::Error;
};

struct Link {
  Vertex to;
  double weight;
};

struct Community {
  Number number = kNoNumber;
  std::int64_t size = 0;
  double volume = 0;  ///< The weight of its members' edges.
  double wear = 0;    ///< How much of that has changed since it was last flocked.

  bool operator==(const Community&) const = default;
};

/// What holds for the index as a whole.
struct Overall {
  double resolution = 1;    ///< The scale that was chosen.
  double first_volume = 0;  ///< When it was.
  double volume = 0;
  double wear = 0;  ///< Since then.
  Number next_number = 0;
};

/// The graph as it is now, and the communities as they were. Vertices are small numbers, which may
/// be handed out in any order: no result depends on them.
class Store {
 public:
  virtual ~Store() = default;

  /// In the order of their ids. They stay where they are.
  virtual std::span<const Link> links(Vertex v) = 0;

  /// As for Graph::set_keys.
  virtual std::uint64_t key(Vertex v) = 0;

  /// kNoNumber for a new vertex.
  virtual Number number_of(Vertex v) = 0;

  virtual Community community(Number number) = 0;

  /// In the order of their ids.
  virtual std::vector<Vertex> members(Number number) = 0;

  /// Throws Error if there is no memory to flock a graph of this size.
  virtual void require_room(std::size_t vertices, std::size_t edges) = 0;
};

inline double volume_of(std::span<const Link> links) {
  double volume = 0;
  for (const Link& link : links) volume += link.weight;
  return volume;
}

}  // namespace flock::upkeep
