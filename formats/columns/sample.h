#pragma once

// The first rows of a table or a file as text, and what their columns look like.

#include <algorithm>
#include <cstdint>
#include <forward_list>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace flock::formats {

inline constexpr std::size_t kSampledRows = 300;
inline constexpr std::size_t kSampledColumns = 100;

struct Row {
  Row() = default;
  Row(Row&&) = default;
  Row& operator=(Row&&) = default;

  [[nodiscard]] std::string_view cell(std::size_t i) const {
    return i < cells.size() ? cells[i] : "";
  }
  [[nodiscard]] std::size_t filled() const { return cells.size() - std::ranges::count(cells, ""); }

  std::vector<std::string_view> cells;   ///< Trimmed. A file's have no blank ones at the end.
  std::forward_list<std::string> owned;  ///< What the cells view, if no file's text will do.

  // For a row of a file.
  std::string_view line;    ///< Several, if a quoted cell spans them.
  std::string_view remark;  ///< A comment after the cells.
  std::size_t fields = 0;   ///< With the blank cells at the end.
  bool is_comment = false;
  bool follows_gap = false;
  bool has_open_quote = false;
};

using Rows = std::span<const Row>;

struct SampledColumn {
  /// How many cells are not blank and satisfy `holds`.
  template <class Predicate>
  [[nodiscard]] std::size_t count(const Predicate& holds) const {
    return std::ranges::count_if(
        rows, [&](const Row& row) { return !row.cell(index).empty() && holds(row.cell(index)); });
  }
  template <class Predicate>
  [[nodiscard]] bool all(const Predicate& holds) const {
    return std::ranges::all_of(
        rows, [&](const Row& row) { return row.cell(index).empty() || holds(row.cell(index)); });
  }

  [[nodiscard]] std::size_t filled() const;
  [[nodiscard]] std::size_t distinct() const;
  [[nodiscard]] bool holds(std::string_view text) const;
  [[nodiscard]] bool shares_values(const SampledColumn& other) const;
  [[nodiscard]] bool has_one_value() const;
  [[nodiscard]] bool is_constant() const { return rows.size() > 1 && has_one_value(); }

  /// Most of its cells do: a few that do not are errors in it.
  [[nodiscard]] bool holds_numbers() const;
  [[nodiscard]] bool holds_dates() const;

  /// Years, or instants such as 20250131 and the seconds since 1970.
  [[nodiscard]] bool holds_times() const;

  /// Both true and false, or both yes and no, and nothing else.
  [[nodiscard]] bool holds_truths() const;

  /// Whether all its cells are numbers in this range.
  [[nodiscard]] bool lies_within(double least, double most) const;

  /// Whole numbers that rise from row to row, by at most `largest_step`.
  [[nodiscard]] bool counts_rows(std::int64_t largest_step = 1) const;

  Rows rows;
  std::size_t index;
};

inline SampledColumn column_of(Rows rows, std::size_t index) {
  return {rows, index};
}

}  // namespace flock::formats
