#include "plugin/detection/functions.h"

namespace flock::plugin {

void add_detection_functions(Registry& registry) {
  registry.add(kCommunitiesFunction);
  registry.add(kHierarchyFunction);
  registry.add(kMembershipsFunction);
  registry.add(kRoundsFunction);
  registry.add(kScalesFunction);
  registry.add(kSignificanceFunction);
  registry.add(kSummaryFunction);
  registry.add(kVersionFunction);
}

}  // namespace flock::plugin
