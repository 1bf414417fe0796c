#pragma once

// When two SQL values name the same vertex, and how vertices are ordered.

#include <algorithm>
#include <bit>
#include <cstdint>
#include <cstring>
#include <string_view>

#include "plugin/sqlite/value.h"
#include "plugin/text/strings.h"

namespace flock::plugin {

/// An id, reduced to what identifies it. Text that spells a number just as SQLite prints it, such
/// as '1', '1.0' or '2.5' but not '01', is that number. It views the bytes of other text and blobs.
struct Id {
  enum class Kind : std::uint8_t { kNull, kInteger, kReal, kText, kBlob };

  /// How a number was stored. Of the forms seen for a vertex, the first listed here is returned.
  enum class Form : std::uint8_t { kInteger, kReal, kText, kTextWithPointZero };

  static Id of(sqlite3_value* value) { return of(value, sqlite3_value_type(value)); }
  static Id of(sqlite3_value* value, int type);
  static Id of_text(std::string_view text);
  static Id of_real(double real, Form form);
  static Id of_integer(std::int64_t integer, Form form) {
    return {{.integer = integer}, 0, Kind::kInteger, form};
  }
  static Id of_bytes(std::string_view bytes, Kind kind) {
    return {{.data = bytes.data()}, static_cast<std::uint32_t>(bytes.size()), kind, Form::kText};
  }

  [[nodiscard]] bool has_bytes() const { return kind >= Kind::kText; }
  [[nodiscard]] std::string_view bytes() const { return {data, size}; }
  [[nodiscard]] std::uint64_t number_bits() const {
    return kind == Kind::kInteger ? integer : std::bit_cast<std::uint64_t>(real);
  }

  /// NULL, or text of spaces alone.
  [[nodiscard]] bool is_blank() const {
    return kind == Kind::kNull || (kind == Kind::kText && trim(bytes()).empty());
  }
  [[nodiscard]] bool is_padded() const {
    return kind == Kind::kText && trim(bytes()).size() != size;
  }
  [[nodiscard]] Id trimmed() const { return is_padded() ? of_text(trim(bytes())) : *this; }

  /// Asks the CPU for the bytes, which will be wanted soon. Unless it is inlined first, GCC finds
  /// that it has no effect and drops the call.
  [[gnu::always_inline]] void prefetch() const {
    if (!has_bytes()) return;
    __builtin_prefetch(data);
    __builtin_prefetch(data + std::min<std::size_t>(size, 64));
  }

  /// The id as it was stored.
  [[nodiscard]] Value value() const;

  bool operator==(const Id& other) const {
    if (kind != other.kind) return false;
    return has_bytes() ? same_bytes(other) : number_bits() == other.number_bits();
  }

  union {
    std::int64_t integer;  ///< Every whole number that fits, whatever its form.
    double real;
    const char* data;
  };
  std::uint32_t size;
  Kind kind;
  Form form;

 private:
  static Id of_numeric_text(std::string_view text);

  /// For short ids memcmp is slower: it loads a whole vector, and so often a second cache line.
  [[nodiscard]] bool same_bytes(const Id& other) const {
    if (size != other.size) return false;
    if (size < 8 || size > 64) return bytes() == other.bytes();
    const auto differ = [&](std::size_t at) {
      return std::memcmp(data + at, other.data + at, 8) != 0;
    };
    if (differ(size - 8)) return false;  // Ids share their beginnings more often than their ends.
    for (std::size_t at = 0; at + 8 < size; at += 8) {
      if (differ(at)) return false;
    }
    return true;
  }
};

/// Numbers by value, then text, then blobs, by their bytes.
bool precedes(const Id& a, const Id& b);

/// The order of vertices. It looks past surrounding spaces first, so that a file with spaces after
/// its commas gives the same graph as one without.
bool precedes_as_vertex(const Id& a, const Id& b);

/// A well-mixed hash of the id, whatever its form, the spaces around it and the platform.
std::uint64_t key_of(const Id& id);

inline Id Id::of_text(std::string_view text) {
  // The size comes first, since the first character of a UUID or a hash cannot be predicted.
  if (text.size() > Value::kShortText || text.empty() ||
      !(is_digit(text.front()) || text.front() == '-')) {
    return of_bytes(text, Kind::kText);
  }
  // The common case after a CSV import: a few digits.
  constexpr std::size_t kDigitsThatFit = 18;
  if (text.size() > kDigitsThatFit || text.front() == '0') return of_numeric_text(text);
  std::int64_t number = 0;
  for (const char c : text) {
    if (!is_digit(c)) return of_numeric_text(text);
    number = 10 * number + (c - '0');
  }
  return of_integer(number, Form::kText);
}

[[gnu::always_inline]] inline Id Id::of(sqlite3_value* value, int type) {
  switch (type) {
    case SQLITE_INTEGER:
      return of_integer(sqlite3_value_int64(value), Form::kInteger);
    case SQLITE_TEXT:
      return of_text(text_of(value));
    case SQLITE_FLOAT:
      return of_real(sqlite3_value_double(value), Form::kReal);
    case SQLITE_BLOB:
      return of_bytes(blob_of(value), Kind::kBlob);
    default:
      return {{.real = 0}, 0, Kind::kNull, Form::kInteger};
  }
}

}  // namespace flock::plugin
