#include "plugin/input/weight.h"

#include <algorithm>
#include <string>

#include "core/base/error.h"
#include "plugin/input/import_faults.h"

namespace flock::plugin {
namespace {

/// For a number that holds a comma. Only '1,234' can be read both ways.
std::string comma_advice(std::string_view number, const std::string& column) {
  const std::size_t comma = number.rfind(',');
  const std::size_t point = number.find('.');
  std::string thousands = "replace(" + column + ", ',', '') AS weight";
  if (point < comma) return "replace(replace(" + column + ", '.', ''), ',', '.') AS weight";
  if (point != std::string_view::npos || number.find(',') != comma) return thousands;
  std::string decimal = "replace(" + column + ", ',', '.') AS weight";
  if (number.size() - comma != 4 || number.starts_with('0')) return decimal;
  return decimal + " if that is a decimal comma, or " + thousands + " if it marks thousands";
}

bool is_negative(const Value& weight) {
  return weight.type() == Value::Type::kText ? parse_real(weight.bytes()).value_or(0) < 0
                                             : weight.integer() < 0 || weight.real() < 0;
}

std::string weight_advice(const Value& weight, const std::string& column) {
  const std::string unweighted = ". If the edges have no weights, add the option weight=none";
  const std::string_view text = weight.type() == Value::Type::kText ? trim(weight.bytes()) : "";
  if (weight.type() == Value::Type::kNull) {
    return "is missing; fill it in, or leave such rows out with WHERE " + column + " IS NOT NULL" +
           unweighted;
  }
  if (weight.type() == Value::Type::kText && text.empty()) {
    return std::string(
               "is blank; fill it in. If the file has a weight there, a doubled separator "
               "has moved it; ") +
           kParseAdvice + unweighted;
  }
  if (is_negative(weight)) {
    return "is negative, but higher must mean closer and 0 no edge; to keep the positive ones, "
           "select " +
           without_negatives(column);
  }
  if (weight.type() == Value::Type::kReal) return "is infinite; give it a finite weight";
  if (text.find(',') != std::string_view::npos &&
      text.find_first_not_of("0123456789+-,.eE") == std::string_view::npos &&
      std::any_of(text.begin(), text.end(), is_digit)) {
    return "is not a number; select " + comma_advice(text, column);
  }
  return std::string(
             "is not a finite number; correct it, or name the column of weights with the "
             "option weight. If the table is no list of edges, ") +
         kParseAdvice + unweighted;
}

}  // namespace

void WeightFaults::note(sqlite3_value* cell) {
  const Value value = Value::of(cell);
  if (is_negative(value)) {
    has_negatives = true;
  } else {
    no_number = describe(value);
  }
}

std::string without_negatives(const std::string& column) {
  return "iif(" + column + " + 0 < 0, 0, " + column + ") AS weight";
}

void refuse_weight(const Id& source, const Id& target, sqlite3_value* cell,
                   std::string_view column) {
  const Value weight = Value::of(cell);
  throw Error("the weight " + describe(weight) + " of the edge from " + describe(source.value()) +
              " to " + describe(target.value()) + " " + weight_advice(weight, shown_name(column)));
}

}  // namespace flock::plugin
