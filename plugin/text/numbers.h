#pragma once

#include "formats/text/numbers.h"

namespace flock::plugin {

using formats::exact_integer, formats::format_real, formats::parse_integer, formats::parse_real;

}  // namespace flock::plugin
