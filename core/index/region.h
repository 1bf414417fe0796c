#pragma once

#include "core/base/runtime.h"
#include "core/index/ledger.h"
#include "core/options.h"

namespace flock::upkeep {

/// Flocks these communities again, together and at the index's scale, and edits them where that
/// gives clear reason. They come out connected, unworn and within max_size, under new labels.
/// Returns their vertices.
std::vector<Vertex> flock_again(Ledger& ledger, std::span<const Label> worn, const Overall& overall,
                                const Options& options, Runtime& runtime);

}  // namespace flock::upkeep
