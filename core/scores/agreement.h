#pragma once

#include <span>

#include "core/base/runtime.h"
#include "core/graph/partition.h"

namespace flock {

// These compare two labellings of the same items. Labels are less than the number of items. Both
// give 1 for equal partitions, also where their formulas would divide zero by zero.

/// About 0 for unrelated partitions.
double adjusted_rand_index(std::span<const Label> first, std::span<const Label> second,
                           Runtime& runtime);

/// Mutual information divided by the mean of the two entropies, from 0 to 1.
double normalised_mutual_information(std::span<const Label> first, std::span<const Label> second,
                                     Runtime& runtime);

}  // namespace flock
