#include "plugin/sqlite/kept_rows.h"

#include <algorithm>
#include <bit>
#include <cstring>
#include <string>

namespace flock::plugin {
namespace {

constexpr std::size_t kCellHeaderBytes = 1 + sizeof(std::int64_t);

char* pack_cell(const Value& value, char* place) {
  std::int64_t number = std::ssize(value.bytes());
  if (value.type() == Value::Type::kInteger) number = value.integer();
  if (value.type() == Value::Type::kReal) number = std::bit_cast<std::int64_t>(value.real());
  *place = static_cast<char>(value.type());
  std::memcpy(place + 1, &number, sizeof number);
  return std::copy_n(value.bytes().data(), value.bytes().size(), place + kCellHeaderBytes);
}

Value unpack_cell(const char* place) {
  std::int64_t number = 0;
  std::memcpy(&number, place + 1, sizeof number);
  switch (static_cast<Value::Type>(*place)) {
    case Value::Type::kInteger:
      return number;
    case Value::Type::kReal:
      return std::bit_cast<double>(number);
    case Value::Type::kText:
      return std::string_view(place + kCellHeaderBytes, number);
    case Value::Type::kBlob:
      return Value::blob(std::string_view(place + kCellHeaderBytes, number));
    default:
      return {};
  }
}

}  // namespace

void KeptRows::add(const Statement& statement) {
  row_.resize(statement.column_count());
  std::size_t bytes = 0;
  for (std::size_t i = 0; i < row_.size(); ++i) {
    row_[i] = Value::of(statement.cell(i));
    bytes += kCellHeaderBytes + row_[i].bytes().size();
  }
  char* place = cells_.extend(bytes);
  for (const Value& value : row_) place = pack_cell(value, place);
}

void KeptRows::replay(sqlite3* db, std::span<const std::size_t> columns, const RowFeed& feed,
                      std::size_t most_rows) {
  // Readers take SQLite's own values, which only a statement can make.
  std::string sql = "SELECT ?";
  for (std::size_t i = 1; i < columns.size(); ++i) sql += ", ?";
  Statement echo(db, sql);
  std::vector<sqlite3_value*> cells(columns.size());
  cells_.for_each_block([&](std::span<const char> block) {
    for (; most_rows > 0 && !block.empty(); --most_rows) {
      for (Value& value : row_) {
        value = unpack_cell(block.data());
        block = block.subspan(kCellHeaderBytes + value.bytes().size());
      }
      for (std::size_t i = 0; i < columns.size(); ++i) echo.bind(i + 1, row_[columns[i]]);
      echo.step();
      for (std::size_t i = 0; i < columns.size(); ++i) cells[i] = echo.cell(i);
      feed.visit(cells.data());
      echo.reset();
    }
  });
}

}  // namespace flock::plugin
