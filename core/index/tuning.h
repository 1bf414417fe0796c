#pragma once

namespace flock::upkeep {

/// A community is flocked again when this share of its volume has changed,
inline constexpr double kWorn = 0.1;
/// and the scale is chosen again when this share of the graph's has.
inline constexpr double kOutgrown = 0.125;
/// Then this share of a fresh result's modularity may be given up to hold still.
inline constexpr double kModularityForStability = 0.002;

/// Two communities are joined only by more than this share of the weight that they would have
/// between them as one random graph. A coarse scale alone would join any two that are small.
inline constexpr double kLeastBond = 0.4;

}  // namespace flock::upkeep
