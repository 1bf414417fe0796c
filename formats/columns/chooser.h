#pragma once

// Which columns hold the ends and the weight, in tables and files alike. Options decide first, then
// well-known names, then what the cells look like. A file is read by that last guess, with a
// warning if it has a rival; for a table it is only advice.

#include <optional>
#include <utility>

#include "formats/columns/sample.h"

namespace flock::formats {

struct ColumnOptions {
  std::optional<std::string> source;
  std::optional<std::string> target;
  std::optional<std::string> weight;
  bool unweighted = false;  ///< weight=none
};

/// Takes the value of the option weight.
void set_weight(ColumnOptions& options, const std::string& name);

using Columns = std::vector<std::size_t>;
using ColumnPair = std::pair<std::size_t, std::size_t>;

struct LikelyEnds {
  ColumnPair ends;
  std::optional<ColumnPair> rival{};  ///< Another pair that would make sense too.
  bool is_even = false;               ///< The rival is as likely, so the user must say.
};

class ColumnChooser {
 public:
  enum class Of { kTable, kFile };

  /// A file may have no `names`, and its options may give a column's number. Throws Error if an
  /// option names no column.
  ColumnChooser(Of what, std::span<const std::string> names, std::size_t width,
                const ColumnOptions& options);

  [[nodiscard]] std::optional<std::size_t> find(std::string_view wanted) const;
  [[nodiscard]] std::string_view name(std::size_t column) const {
    return column < names_.size() ? std::string_view(names_[column]) : "";
  }

  /// As an option would name it.
  [[nodiscard]] std::string spelt(std::size_t column) const;
  [[nodiscard]] std::string options_for(ColumnPair ends) const;

  /// The pair that the options give, or else the well-known ones that agree with them.
  [[nodiscard]] std::vector<ColumnPair> named_ends() const;
  [[nodiscard]] std::optional<LikelyEnds> likely_ends(Rows rows) const;

  /// The start of the error for a table in which neither finds any.
  [[nodiscard]] std::string unclear_ends() const;

  /// Throws Error unless they and `weight` are three columns.
  void require_different(ColumnPair ends) const;

  // As far as the options settle them.
  std::optional<std::size_t> source;
  std::optional<std::size_t> target;
  std::optional<std::size_t> weight;

 private:
  [[nodiscard]] std::optional<std::size_t> named(const std::string& key,
                                                 const std::optional<std::string>& wanted) const;
  [[nodiscard]] std::optional<ColumnPair> references(Rows rows, const Columns& open) const;
  [[nodiscard]] std::optional<LikelyEnds> likeliest_pair(Rows rows, const Columns& open) const;

  Of what_;
  std::span<const std::string> names_;
  std::size_t width_;
};

/// Whether a column that is no end holds amounts: not ids, times, row numbers or one number alone.
bool may_be_weights(std::string_view name, const SampledColumn& column);

}  // namespace flock::formats
