#pragma once

#include <string_view>
#include <vector>

#include "core/graph/partition.h"
#include "core/index/store.h"

namespace flock::upkeep {

/// Vertices that went from an earlier community to a present one, which may be the same.
struct Flow {
  Number was;  ///< kNoNumber for new vertices.
  Label now;   ///< kNoLabel for those that have left the graph.
  std::int64_t vertices;
};

/// What became of a community, in the words of sql/refresh.sql.
struct Event {
  Number community = kNoNumber;
  std::string_view fate;
  std::int64_t size = 0;
  std::int64_t joined = 0;
  std::int64_t departed = 0;
  std::vector<Number> others;  ///< Rising.
};

struct Fates {
  Buffer<Number> numbers;     ///< By label.
  std::vector<Event> events;  ///< By number, without the communities that stayed the same.
};

/// Numbers `count` communities as `previous` does, with new numbers from `next_number` on. The
/// flows hold all the vertices of each community that they name, and may come in pieces.
Fates tell_fates(Buffer<Flow> flows, Label count, Number& next_number, Runtime& runtime);

}  // namespace flock::upkeep
