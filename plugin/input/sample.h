#pragma once

// A look at the first rows of a table, for advice and warnings about its columns.

#include <cstdint>
#include <limits>
#include <span>
#include <string>
#include <string_view>
#include <unordered_set>
#include <vector>

#include "plugin/input/id.h"
#include "plugin/input/source.h"

namespace flock::plugin {

inline constexpr std::size_t kSampledRows = 1000;
inline constexpr std::size_t kSampledColumns = 32;

struct ColumnSample {
  void add(const Id& cell);

  /// Allowing for a few cells such as 'NA'.
  [[nodiscard]] bool is_numeric() const { return numbers > 0 && 5 * numbers >= 4 * filled; }
  [[nodiscard]] bool is_constant() const { return values.size() <= 1; }

  /// Consecutive whole numbers, each once.
  [[nodiscard]] bool counts_rows() const {
    return whole && numbers == rows && values.size() == rows && most - least + 1 == rows;
  }

  [[nodiscard]] bool holds(std::string_view text) const;

  /// How many values both columns hold.
  [[nodiscard]] std::size_t shared_with(const ColumnSample& other) const;

  std::string first_text;  ///< The first cell, if it is short text.
  std::size_t rows = 0;
  std::size_t filled = 0;  ///< Not NULL or blank.
  std::size_t numbers = 0;
  std::size_t dates = 0;
  bool whole = true;  ///< No number has a fraction.
  bool has_zero = false;
  double least = std::numeric_limits<double>::infinity();
  double most = -std::numeric_limits<double>::infinity();
  std::unordered_set<std::uint64_t> values;  ///< Their keys.
};

/// One sample for each of `columns`, from at most kSampledRows rows.
std::vector<ColumnSample> sample_columns(Source rows, std::span<const std::size_t> columns);

}  // namespace flock::plugin
