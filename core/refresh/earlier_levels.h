// What a saved hierarchy adds to a new one.
#pragma once

#include "core/graph/parts.h"
#include "core/refresh/previous.h"
#include "core/scale/tree.h"

namespace flock {

/// Replaces the `fresh` levels above a component's communities by the earlier ones, fitted around
/// them, while those are about as many and as good.
Nested keep_levels_above(const Part& part, const Previous& previous, const Labels& answer,
                         Nested fresh, const Tuning& tuning, Runtime& runtime);

/// The earlier communities of a component's vertices, that many levels below the answer or at their
/// leaves. New vertices have kNoLabel.
Labels earlier_parts(const Part& part, const Previous& previous, std::size_t depth);

/// Numbers the communities that are not the answer: as the earlier community that is most like
/// each, if any is, and otherwise above all numbers in use.
void number_other_levels(const Previous& previous, Levels& levels, Runtime& runtime);

}  // namespace flock
