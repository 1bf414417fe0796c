#include "plugin/ids/id.h"

#include <algorithm>
#include <array>
#include <charconv>

#include "core/base/random.h"
#include "plugin/text/numbers.h"
#include "plugin/util/hash.h"

namespace flock::plugin {
namespace {

using Spelling = std::array<char, Value::kShortText>;

/// A number in one of the text forms; empty if it does not fit.
std::string_view spell(const Id& id, Spelling& text) {
  char* const limit = text.data() + text.size() - 2;
  auto [end, error] = id.kind == Id::Kind::kInteger
                          ? std::to_chars(text.data(), limit, id.integer)
                          : std::to_chars(text.data(), limit, id.real, std::chars_format::fixed);
  if (error != std::errc()) return {};
  if (id.form == Id::Form::kTextWithPointZero) end = std::copy_n(".0", 2, end);
  return {text.data(), static_cast<std::size_t>(end - text.data())};
}

/// The number that the text would be, were it spelt in the usual way.
std::optional<Id> candidate_number(std::string_view text) {
  const bool point_zero = text.ends_with(".0");
  if (const auto integer = parse_integer(text.substr(0, text.size() - (point_zero ? 2 : 0)))) {
    return Id::of_integer(*integer, point_zero ? Id::Form::kTextWithPointZero : Id::Form::kText);
  }
  if (text.find('.') == std::string_view::npos) return std::nullopt;
  const auto real = parse_real(text);
  if (!real) return std::nullopt;
  return Id::of_real(*real, Id::Form::kText);
}

/// Exact: the real is not a 64-bit integer, so it has a fraction or lies beyond them all.
bool integer_precedes_real(std::int64_t integer, double real) {
  return real >= 0x1p63 || static_cast<double>(integer) < real;
}

}  // namespace

Id Id::of_real(double real, Form form) {
  if (const auto integer = exact_integer(real)) return of_integer(*integer, form);
  return {{.real = real}, 0, Kind::kReal, form};
}

Id Id::of_numeric_text(std::string_view text) {
  Spelling spelling;
  const auto number = text.size() <= spelling.size() ? candidate_number(text) : std::nullopt;
  return number && spell(*number, spelling) == text ? *number : of_bytes(text, Kind::kText);
}

Value Id::value() const {
  if (kind == Kind::kNull) return {};
  if (kind == Kind::kText) return bytes();
  if (kind == Kind::kBlob) return Value::blob(bytes());
  if (form == Form::kInteger) return integer;
  if (form == Form::kReal) return kind == Kind::kReal ? real : static_cast<double>(integer);
  Spelling spelling;
  return Value::short_text(spell(*this, spelling));
}

bool precedes(const Id& a, const Id& b) {
  if (a.kind == b.kind) {
    if (a.has_bytes()) return a.bytes() < b.bytes();
    return a.kind == Id::Kind::kInteger ? a.integer < b.integer : a.real < b.real;
  }
  if (a.kind == Id::Kind::kInteger && b.kind == Id::Kind::kReal) {
    return integer_precedes_real(a.integer, b.real);
  }
  if (a.kind == Id::Kind::kReal && b.kind == Id::Kind::kInteger) {
    return !integer_precedes_real(b.integer, a.real);
  }
  return a.kind < b.kind;
}

bool precedes_as_vertex(const Id& a, const Id& b) {
  const Id bare_a = a.trimmed();
  const Id bare_b = b.trimmed();
  return bare_a == bare_b ? precedes(a, b) : precedes(bare_a, bare_b);
}

std::uint64_t key_of(const Id& id) {
  const Id bare = id.trimmed();
  const std::uint64_t kind = scramble(static_cast<std::uint64_t>(bare.kind));
  return bare.has_bytes() ? hash_bytes(bare.bytes(), kind) : scramble(bare.number_bits() + kind);
}

}  // namespace flock::plugin
