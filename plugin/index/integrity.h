#pragma once

#include "plugin/index/changes.h"
#include "plugin/index/whole_graph.h"

namespace flock::plugin::index {

/// Throws Damaged unless the records agree with each other and, but for what is logged, with the
/// user's tables, and each community is connected and within `most` vertices.
void check_integrity(WholeGraph& graph, const Logged& logged, Records& records,
                     const RowRules& rules, const State& state, std::int64_t most,
                     Runtime& runtime);

}  // namespace flock::plugin::index
