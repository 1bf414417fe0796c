#include "plugin/parse/number_reader.h"

#include "plugin/parse/decimals.h"
#include "plugin/text/strings.h"

namespace flock::plugin::parse {

std::optional<double> NumberReader::read(const Record& row, std::string_view cell) {
  if (!mark_ && cell.find_first_of(".,") != std::string_view::npos && is_number(cell)) {
    mark_ = find_mark(row, cell);
  }
  return read_decimal(cell, mark_.value_or('.'));
}

char NumberReader::find_mark(const Record& asking, std::string_view doubtful) const {
  bool has_comma = false;
  bool has_unmarked = false;
  Table::Reader reader(table_);
  for (Record row; reader.next(row);) {
    for (std::size_t i = first_; i <= last_ && i < row.cells.size(); ++i) {
      const auto with_point = read_decimal(row.cells[i], '.');
      const auto with_comma = read_decimal(row.cells[i], ',');
      if (with_point.has_value() != with_comma.has_value()) return with_point ? '.' : ',';
      has_comma = has_comma || (with_point && row.cells[i].find(',') != std::string_view::npos);
      has_unmarked = has_unmarked || (with_point && with_point == with_comma && *with_point > 1);
    }
  }
  // Semicolons are written where the decimal mark is a comma, so 1.234 beside 56 may be 1234.
  if (!has_comma && !(has_unmarked && table_.dialect().separator == ';')) return '.';
  table_.file().refuse(
      asking.line.data(),
      "has the number " + shown(doubtful) +
          ", whose mark could stand before decimals or between thousands; say "
          "which is the decimal mark with the option decimal=point or decimal=comma");
}

}  // namespace flock::plugin::parse
