#pragma once

#include "core/refine/refine.h"

namespace flock {

/// Two scales can score so alike that luck decides, and then no edit is small. So a component that
/// has come out at another scale than in `earlier` is divided again, with the earlier scale
/// favoured. One that has not is left as it is.
void keep_scale(const Graph& graph, const Labels& earlier, Division& division, const Tuning& tuning,
                Runtime& runtime);

}  // namespace flock
