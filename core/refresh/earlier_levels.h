// The levels that a saved hierarchy lends to a new one.
#pragma once

#include "core/graph/nesting.h"
#include "core/graph/parts.h"
#include "core/refine/tuning.h"
#include "core/refresh/previous.h"

namespace flock {

/// Replaces the `fresh` levels above a component's communities by the earlier ones, fitted around
/// them, while those are about as many and as good.
Nested keep_levels_above(const Part& part, const Previous& previous, const Labels& answer,
                         Nested fresh, const Tuning& tuning, Runtime& runtime);

/// The earlier communities of a component's vertices, that many levels below the answer or at their
/// leaves. New vertices have kNoLabel.
Labels earlier_parts(const Part& part, const Previous& previous, std::size_t depth);

}  // namespace flock
