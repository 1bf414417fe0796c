#pragma once

#include <optional>
#include <string_view>

#include "plugin/parse/table.h"

namespace flock::plugin::parse {

/// Reads the numbers in some columns of a table, with one decimal mark for all of them.
class NumberReader {
 public:
  NumberReader(const Table& table, std::size_t first_column, std::size_t last_column)
      : table_(table),
        first_(first_column),
        last_(last_column),
        mark_(table.file().options().decimal) {}

  /// Throws Error if the cell could be two numbers, and no other cell tells which.
  std::optional<double> read(const Record& row, std::string_view cell);

 private:
  [[nodiscard]] char find_mark(const Record& asking, std::string_view doubtful) const;

  const Table& table_;
  std::size_t first_;
  std::size_t last_;
  std::optional<char> mark_;
};

}  // namespace flock::plugin::parse
