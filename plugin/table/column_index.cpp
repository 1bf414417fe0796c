#include "plugin/table/column_index.h"

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <optional>

#include "core/base/random.h"
#include "plugin/text/numbers.h"
#include "plugin/text/strings.h"
#include "plugin/util/hash.h"

namespace flock::plugin {
namespace {

/// Whether the text is a sign, digits with a point among them, and an exponent, all but the digits
/// optional. SQLite can take nothing else for a number.
bool spells_number(std::string_view text) {
  const auto skip_one_of = [&](std::string_view characters) {
    const bool found = !text.empty() && characters.find(text.front()) != std::string_view::npos;
    if (found) text.remove_prefix(1);
    return found;
  };
  const auto skip_digits = [&] {
    const std::size_t size = text.size();
    while (!text.empty() && is_digit(text.front())) text.remove_prefix(1);
    return text.size() < size;
  };
  skip_one_of("+-");
  const bool whole = skip_digits();
  const bool fraction = skip_one_of(".") && skip_digits();
  if (!whole && !fraction) return false;
  if (!skip_one_of("eE")) return text.empty();
  skip_one_of("+-");
  return skip_digits() && text.empty();
}

}  // namespace

/// Converts text as SQLite does, which can differ from correct rounding in the last bit. It must
/// not outlive a callback: some hosts finalize every statement that they find on a connection.
class ColumnIndex::RealReader {
 public:
  explicit RealReader(sqlite3* db) : db_(db) {}

  double read(std::string_view text) {
    if (!cast_) cast_.emplace(db_, "SELECT CAST(?1 AS REAL)");
    cast_->bind(1, text);
    cast_->step();
    const double real = sqlite3_value_double(cast_->cell(0));
    cast_->reset();
    return real;
  }

 private:
  sqlite3* db_;
  std::optional<Statement> cast_;
};

ColumnIndex::RealText ColumnIndex::needed_for(const Value& probe) {
  const bool real = probe.type() == Value::Type::kReal && !exact_integer(probe.real());
  return real ? RealText::kByValue : RealText::kBySpelling;
}

ColumnIndex::ColumnIndex(const Rows& rows, const Column& column, RealText real_text, Call& call)
    : db_(call.db()),
      real_text_(real_text),
      seed_(unpredictable_seed()),
      slots_(rows.size()),
      next_(rows.size()) {
  // From the last row back, so that chains rise; in batches, so that cache misses overlap.
  std::array<std::uint32_t, 64> hashes{};
  RealReader reader(db_);
  for (std::size_t end = rows.size(); end > 0;) {
    call.runtime().checkpoint();
    const std::size_t count = std::min(end, hashes.size());
    for (std::size_t i = 0; i < count; ++i) {
      hashes[i] = hash(column.get(rows, end - 1 - i), reader);
      slots_.prefetch(hashes[i]);
    }
    for (std::size_t i = 0; i < count; ++i) {
      const auto row = static_cast<Row>(--end);
      HashSlots::Slot& slot = slots_.find(hashes[i]);
      next_[row] = slot.number;
      slot = {hashes[i], row};
    }
  }
}

ColumnIndex::Row ColumnIndex::first(const Value& probe) {
  RealReader reader(db_);
  return slots_.find(hash(probe, reader)).number;
}

std::uint64_t ColumnIndex::hash(const Value& value, RealReader& reader) const {
  switch (value.type()) {
    case Value::Type::kInteger:
      return scramble(seed_ + value.integer());
    case Value::Type::kReal:
      return hash_real(value.real());
    case Value::Type::kText:
      return hash_text(value.bytes(), reader);
    case Value::Type::kBlob:
      return hash_bytes(value.bytes(), ~seed_);
    default:
      return seed_;
  }
}

std::uint64_t ColumnIndex::hash_real(double real) const {
  return scramble(seed_ + exact_integer(real).value_or(std::bit_cast<std::int64_t>(real)));
}

std::uint64_t ColumnIndex::hash_text(std::string_view text, RealReader& reader) const {
  // Some versions of SQLite read a number only as far as a zero byte.
  const std::string_view number = trim(text.substr(0, text.find('\0')));
  if (!spells_number(number)) return hash_bytes(text, seed_);
  if (const auto integer = parse_integer(number)) return scramble(seed_ + *integer);
  if (real_text_ == RealText::kByValue) return hash_real(reader.read(number));

  // Only whole numbers matter here, and up to 15 digits every conversion agrees on those.
  const bool plain = number.size() <= 15 && number.find_first_of("eE") == std::string_view::npos;
  std::optional<double> real = parse_real(number);
  if (!real || (!plain && std::abs(*real) < 0x1p64)) real = reader.read(number);
  return exact_integer(*real) ? hash_real(*real) : hash_bytes(text, seed_);
}

}  // namespace flock::plugin
