// What a saved hierarchy adds to a new one.
#pragma once

#include "core/graph/parts.h"
#include "core/refresh/previous.h"
#include "core/scale/ladder.h"
#include "core/scale/levels.h"

namespace flock {

/// Replaces the `fresh` levels above a component's communities by the earlier ones, fitted around
/// them, while those are about as many and as good.
Ladder keep_levels_above(const Part& part, const Previous& previous, const Labels& answer,
                         Ladder fresh, Runtime& runtime);

/// The earlier leaves of a component's vertices, with kNoLabel for new ones.
Labels earlier_leaves(const Part& part, const Previous& previous);

/// Numbers the communities that are not the answer: as the earlier community that is most like
/// each, if any is, and otherwise above all numbers in use.
void number_other_levels(const Previous& previous, Levels& levels, Runtime& runtime);

}  // namespace flock
