#include "plugin/nearest/vectors.h"

#include <algorithm>
#include <cmath>
#include <cstring>
#include <limits>
#include <numeric>
#include <string>
#include <utility>
#include <vector>

#include "core/nearest/nearest.h"
#include "plugin/ids/id_sort.h"
#include "plugin/input/doubts/doubts.h"
#include "plugin/input/source.h"
#include "plugin/input/weight.h"

namespace flock::plugin {
namespace {

constexpr float kLargestFloat = std::numeric_limits<float>::max();

/// Takes the numbers out of one row after another.
class VectorReader {
 public:
  explicit VectorReader(std::vector<std::string> columns) : columns_(std::move(columns)) {}

  /// Empty if the row has no vector. `row` has the id, and then the other columns.
  std::span<const float> read(sqlite3_value** row) {
    id_ = row[0];
    numbers_.clear();
    const std::span cells(row + 1, columns_.size() - 1);
    const auto is_blank = [](sqlite3_value* cell) { return Id::of(cell).is_blank(); };
    if (std::ranges::all_of(cells, is_blank)) return {};
    const bool is_columns = cells.size() > 1 || !read_array(cells[0]);
    if (is_columns) read_columns(cells);
    check_shape(is_columns);
    return numbers_;
  }

  [[nodiscard]] std::size_t dimensions() const { return dimensions_; }
  [[nodiscard]] bool is_columns() const { return is_columns_; }

  /// Whether a blob had a number of a size that mostly comes from bytes of another type.
  [[nodiscard]] bool has_odd_blob() const { return has_odd_blob_; }

 private:
  [[noreturn]] void refuse(const std::string& problem) const {
    throw Error("the vector of id " + describe(Value::of(id_)) + " " + problem);
  }

  /// Returns false if the cell is no blob or array.
  bool read_array(sqlite3_value* cell) {
    const int type = sqlite3_value_type(cell);
    if (type != SQLITE_BLOB && type != SQLITE_TEXT) return false;
    // readfile gives JSON as a blob. Floats that end as it does would be above 1e17.
    const std::string_view bytes = type == SQLITE_BLOB ? blob_of(cell) : text_of(cell);
    const std::string_view text = trim(bytes);
    if (text.starts_with('[') && text.ends_with(']') &&
        (type == SQLITE_TEXT || text.find_first_not_of("[]0123456789+-.eE, \t\r\n") == text.npos)) {
      read_json(text.substr(1, text.size() - 2));
    } else if (type == SQLITE_BLOB) {
      read_floats(bytes);
    } else {
      return false;
    }
    return true;
  }

  void read_json(std::string_view items) {
    if (trim(items).empty()) return;
    for (std::size_t start = 0, end = 0; start <= items.size(); start = end + 1) {
      end = std::min(items.find(',', start), items.size());
      const std::string_view item = items.substr(start, end - start);
      if (add(parse_real(item))) continue;
      refuse("holds " + shown(trim(item)) +
             "; an array must be finite numbers within the range of float32, with commas between");
    }
  }

  void read_floats(std::string_view bytes) {
    if (bytes.size() % sizeof(float) != 0) {
      refuse("is a blob of " + std::to_string(bytes.size()) +
             " bytes; store each number as float32, in 4 bytes");
    }
    numbers_.resize(bytes.size() / sizeof(float));
    std::ranges::copy(bytes, reinterpret_cast<char*>(numbers_.data()));
    const auto has_above = [&](float limit) {
      return std::ranges::count_if(numbers_, [=](float x) { return !(std::abs(x) <= limit); }) > 0;
    };
    if (!has_above(1e18F)) return;
    has_odd_blob_ = true;
    if (has_above(kLargestFloat)) {
      refuse(
          "holds a NaN or an infinity; mend it or leave its row out, and check that the blobs "
          "are float32");
    }
  }

  void read_columns(std::span<sqlite3_value*> cells) {
    for (std::size_t i = 0; i < cells.size(); ++i) {
      const int type = sqlite3_value_type(cells[i]);
      const bool is_number = type == SQLITE_INTEGER || type == SQLITE_FLOAT;
      if (is_number && add(sqlite3_value_double(cells[i]))) continue;
      if (type == SQLITE_TEXT && add(parse_real(text_of(cells[i])))) continue;
      refuse("has " + describe(Value::of(cells[i])) + " in the column " +
             shown_name(columns_[i + 1]) +
             "; select the id and then either one column of float32 blobs or JSON arrays, or "
             "columns that all hold numbers within the range of float32");
    }
  }

  bool add(std::optional<double> number) {
    if (!number || !(std::abs(*number) <= kLargestFloat)) return false;
    numbers_.push_back(static_cast<float>(*number));
    return true;
  }

  void check_shape(bool is_columns) {
    const std::size_t size = numbers_.size();
    if (size == dimensions_ && size > 0 && is_columns == is_columns_) return;
    const auto shape = [](std::size_t count, bool is_bare) {
      return is_bare ? "is a bare number" : "has length " + std::to_string(count);
    };
    if (size == 0 || size > nearest::kMostDimensions) {
      refuse(shape(size, false) + "; give from 1 to " + std::to_string(nearest::kMostDimensions) +
             " numbers, or NULL for no vector");
    }
    if (dimensions_ > 0) {
      refuse(shape(size, is_columns) + ", but that of id " + first_id_ + " " +
             shape(dimensions_, is_columns_) +
             "; all must have one length, so mend or leave out the "
             "wrong one");
    }
    dimensions_ = size;
    is_columns_ = is_columns;
    first_id_ = describe(Value::of(id_));
  }

  std::vector<std::string> columns_;
  sqlite3_value* id_ = nullptr;
  std::vector<float> numbers_;
  std::string first_id_;
  std::size_t dimensions_ = 0;
  bool is_columns_ = false;
  bool has_odd_blob_ = false;
};

/// Warns if a quarter of the columns that vary are drowned out by the widest.
void doubt_scales(Call& call, std::string_view text, const VectorTable& table,
                  std::span<const std::string> names) {
  constexpr double kFarWider = 10;
  std::vector<double> means(names.size());
  std::vector<double> squares(names.size());
  std::size_t count = 0;
  for (const float* vector : table.vectors) {
    if (vector == nullptr) continue;
    call.runtime().checkpoint_at(count++);
    for (std::size_t d = 0; d < names.size(); ++d) {
      const double surprise = vector[d] - means[d];
      means[d] += surprise / count;
      squares[d] += surprise * (vector[d] - means[d]);
    }
  }
  std::vector<std::pair<double, std::size_t>> spreads;
  for (std::size_t d = 0; d < names.size(); ++d) {
    if (squares[d] > 0) spreads.emplace_back(std::sqrt(squares[d]), d);
  }
  if (spreads.empty()) return;
  std::ranges::sort(spreads);
  const auto narrow = spreads[(spreads.size() - 1) / 4];
  if (spreads.back().first <= kFarWider * narrow.first) return;
  warn(call, text,
       "the column " + shown_name(names[spreads.back().second]) +
           " varies over 10 times as widely as " + shown_name(names[narrow.second]) +
           ", which will hardly count; divide each column by its range or standard deviation");
}

}  // namespace

VectorTable read_vectors(Call& call, std::string_view text, std::size_t k) {
  constexpr std::size_t kBytesPerCheck = 256 << 10;
  Source source(call, text, "vectors");
  const std::vector<std::string> columns = source.columns();
  if (columns.size() < 2) {
    throw Error("the vectors have only the column " + shown_name(columns.front()) +
                "; select an id and then the vector, as in 'SELECT rowid, embedding FROM texts'");
  }
  std::vector<std::size_t> positions(columns.size());
  std::iota(positions.begin(), positions.end(), 0);

  call.begin_phase("reading the vectors");
  VectorTable table;
  VectorReader reader(columns);
  Buffer<float*> by_row;
  const auto check_memory = [&] {
    const std::size_t rows = by_row.size();
    const unsigned workers = call.runtime().workers_for(rows / 64);
    call.require_memory(table.ids.bytes() + sizeof(float) * table.numbers.size() +
                            nearest::bytes_to_link(rows, reader.dimensions(), k, workers),
                        "the vectors");
  };
  std::size_t unchecked = 0;
  std::move(source).for_each_row(positions, [&](sqlite3_value** row) {
    const std::span<const float> vector = reader.read(row);
    const Id id = Id::of(row[0]);
    unchecked += 64 + id.size + vector.size_bytes();
    if (unchecked > kBytesPerCheck) {
      unchecked = 0;
      call.runtime().checkpoint();
      check_memory();
    }
    if (id.is_blank()) {
      if (vector.empty()) return;
      throw Error("a vector has no id in the column " + shown_name(columns.front()) +
                  "; select a key first, such as rowid");
    }
    if (table.ids.add(id) != by_row.size()) {
      throw Error("the id " + describe(id.value()) + " is in the column " +
                  shown_name(columns.front()) + " twice; select a key first, such as rowid");
    }
    by_row.push_back(vector.empty() ? nullptr : table.numbers.extend(vector.size()));
    std::ranges::copy(vector, by_row.back());
  });
  check_memory();

  table.dimensions = reader.dimensions();
  table.is_columns = reader.is_columns();
  table.order = sorted_positions(table.ids.ids(), call.runtime());
  table.vectors.resize(by_row.size());
  std::ranges::transform(table.order, table.vectors.begin(), [&](auto row) { return by_row[row]; });
  if (table.is_columns) doubt_scales(call, text, table, std::span(columns).subspan(1));
  if (reader.has_odd_blob()) {
    warn(call, text,
         "read as float32, the blobs hold numbers above 1e18; if they are float64 or integers, "
         "store them as float32");
  }
  return table;
}

}  // namespace flock::plugin
