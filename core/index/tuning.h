#pragma once

namespace flock::upkeep {

/// A community is flocked again when this share of its volume has changed.
inline constexpr double kWorn = 0.1;

/// The scale is chosen again when the graph's volume has grown or shrunk by this share,
inline constexpr double kOutgrown = 0.125;
/// or when this share of it has changed.
inline constexpr double kRenewed = 0.5;
/// Then this share of a fresh result's modularity may be given up to hold still.
inline constexpr double kModularityForStability = 0.002;

/// Two communities are joined only by more than this share of the weight that they would have
/// between them as one random graph. A coarse scale alone would join any two that are small.
inline constexpr double kLeastBond = 0.4;

}  // namespace flock::upkeep
