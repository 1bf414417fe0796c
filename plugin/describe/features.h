#pragma once

// What a vertex may have or lack, according to a column of attributes: a category, a word, or a
// high or low number.

#include <array>
#include <optional>
#include <string>
#include <vector>

#include "plugin/describe/attributes.h"

namespace flock::plugin {

enum class FeatureKind { kCategories, kWords, kNumbers };

/// The options that name columns of each FeatureKind.
struct KindOptions {
  static constexpr std::array<const char*, 3> kKeys{"categories", "words", "numbers"};

  static KindOptions take(OptionSet& options);

  std::array<std::optional<std::string>, 3> columns;
};

struct Features {
  AttributeColumn column;
  FeatureKind kind = FeatureKind::kCategories;
  IdTable names;
  NumberLists holders;  ///< By place in `names`: the vertices that have it, in rising order.
  Buffer<std::uint32_t> count_of;  ///< By vertex: how many of the features it has.

  [[nodiscard]] std::size_t bytes() const;
};

/// Throws Error for options that name an absent column, or one column twice.
std::vector<Features> extract_features(Call& call, std::vector<AttributeColumn> columns,
                                       const KindOptions& options, std::size_t bytes_in_use);

}  // namespace flock::plugin
