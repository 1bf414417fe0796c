#include "plugin/registry.h"

namespace flock::plugin {

void add_parse_functions(Registry& /*registry*/) {}

}  // namespace flock::plugin
