#pragma once

#include <string>
#include <string_view>

#include "core/drawing/atlas.h"
#include "plugin/analysis/subject.h"

namespace flock::plugin {

/// The JSON that page/types.d.ts describes. It holds no "<", and so cannot end its script element.
std::string page_data(Call& call, const Subject& subject, const drawing::Atlas& atlas,
                      std::string_view title);

}  // namespace flock::plugin
