#pragma once

// The features that set each community apart.

#include <span>
#include <string>
#include <vector>

#include "core/graph/partition.h"
#include "plugin/describe/features.h"

namespace flock::plugin {

struct Trait {
  std::uint32_t column;  ///< A place among the Features.
  std::string value;
  Vertex members;
  double share;
  double share_elsewhere;
  double score;  ///< -log10 of the chance of so many members.
};

/// By community, its `top` best traits. `labels` has one below `count` for each vertex. Neither the
/// numbering of the vertices nor that of the features changes the result.
std::vector<std::vector<Trait>> find_traits(std::span<const Features> columns,
                                            std::span<const Label> labels, Label count,
                                            std::size_t top, Runtime& runtime);

/// As it reads on its own: "excel", "high income", "floor 3".
std::string phrase_of(const Trait& trait, std::span<const Features> columns);

inline constexpr std::size_t kTraitsForAName = 8;

/// A few of a community's traits as its name, leaving out the phrases that are `taken` and adding
/// its own to them. Empty if no trait is common enough to stand for the community.
std::string name_by_traits(std::span<const Trait> traits, std::span<const Features> columns,
                           std::vector<std::string>& taken);

}  // namespace flock::plugin
