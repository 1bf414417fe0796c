#include "plugin/analysis/functions.h"

namespace flock::plugin {

void add_analysis_functions(Registry& registry) {
  registry.add(kDescribeFunction);
  registry.add(kEdgesFunction);
  registry.add(kNearestFunction);
  registry.add(kProfilesFunction);
  registry.add(kHtmlFunction);
  registry.add(kSvgFunction);
}

}  // namespace flock::plugin
