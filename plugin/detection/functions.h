#pragma once

#include "plugin/registry.h"

namespace flock::plugin {

extern const TableFunction kCommunitiesFunction;
extern const TableFunction kHierarchyFunction;
extern const TableFunction kMembershipsFunction;
extern const TableFunction kRoundsFunction;
extern const TableFunction kScalesFunction;
extern const TableFunction kSignificanceFunction;
extern const TableFunction kSummaryFunction;
extern const ScalarFunction kVersionFunction;

}  // namespace flock::plugin
