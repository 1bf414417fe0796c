#pragma once

#include "plugin/registry.h"

namespace flock::plugin {

extern const TableFunction kDescribeFunction;
extern const TableFunction kEdgesFunction;
extern const TableFunction kNearestFunction;
extern const TableFunction kProfilesFunction;
extern const ScalarFunction kHtmlFunction;
extern const ScalarFunction kSvgFunction;

}  // namespace flock::plugin
