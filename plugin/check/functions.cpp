#include "plugin/registry.h"

namespace flock::plugin {

void add_check_functions(Registry& /*registry*/) {}

}  // namespace flock::plugin
