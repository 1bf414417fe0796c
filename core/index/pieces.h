#pragma once

#include "core/base/runtime.h"
#include "core/index/ledger.h"

namespace flock::upkeep {

/// Makes young communities of the pieces that have come off the others. It searches from both ends
/// of each loose pair, always on the smaller side, and so reads little of a large community.
void split_off_pieces(Ledger& ledger, Runtime& runtime);

}  // namespace flock::upkeep
