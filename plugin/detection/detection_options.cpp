#include "plugin/detection/detection_options.h"

#include <algorithm>
#include <array>
#include <type_traits>

#include "plugin/text/numbers.h"

namespace flock::plugin {
namespace {

constexpr std::array<Choice<Method>, 6> choices_of(Method /*kind*/) {
  return {{{"flock", Method::kFlock},
           {"paper", Method::kPaper},
           {"leiden", Method::kLeiden},
           {"louvain", Method::kLouvain},
           {"fastgreedy", Method::kFastgreedy},
           {"infomap", Method::kInfomap}}};
}

constexpr std::array<Choice<Stop>, 3> choices_of(Stop /*kind*/) {
  return {{{"exhaust", Stop::kExhaust}, {"decline", Stop::kDecline}, {"peak", Stop::kPeak}}};
}

constexpr std::array<Choice<Refine>, 3> choices_of(Refine /*kind*/) {
  return {{{"auto", Refine::kAuto}, {"none", Refine::kNone}, {"leiden", Refine::kLeiden}}};
}

/// The one list of the method's options. Parsing, the summary's JSON and the key under which a
/// detection is kept all come from it.
template <class MethodOptions, class Visit>
void for_each_option(MethodOptions& options, const Visit& visit) {
  visit("method", options.method);
  visit("seed", options.seed);
  visit("alpha", options.alpha);
  visit("dimensions", options.dimensions);
  visit("runs", options.runs);
  visit("steps", options.steps);
  visit("tolerance", options.tolerance);
  visit("remove_edges", options.remove_edges);
  visit("remove_fraction", options.remove_fraction);
  visit("stop", options.stop);
  visit("max_rounds", options.max_rounds);
  visit("refine", options.refine);
  visit("resolution", options.resolution);
  visit("min_size", options.min_size);
  visit("round", options.round);
  visit("communities", options.communities);
  visit("max_size", options.max_size);
}

template <class T>
void take_field(OptionSet& options, std::string_view key, std::optional<T>& field) {
  if constexpr (std::is_enum_v<T>) {
    field = options.choice(key, choices_of(T{}));
  } else if constexpr (std::is_integral_v<T>) {
    field = options.integer(key);
  } else {
    field = options.real(key);
  }
}

template <class T>
void take_field(OptionSet& options, std::string_view key, T& field) {
  std::optional<T> given;
  take_field(options, key, given);
  field = given.value_or(field);
}

template <class Enum>
std::string_view choice_name(Enum value) {
  const auto choices = choices_of(value);
  return std::find_if(choices.begin(), choices.end(), [&](auto c) { return c.value == value; })
      ->name;
}

/// Empty for an option that is not set.
template <class T>
std::string json_value(const T& value) {
  if constexpr (std::is_enum_v<T>) {
    return json_string(choice_name(value));
  } else if constexpr (std::is_same_v<T, bool>) {
    return value ? "true" : "false";
  } else if constexpr (std::is_integral_v<T>) {
    return std::to_string(value);
  } else if constexpr (std::is_floating_point_v<T>) {
    return format_real(value);
  } else if constexpr (std::is_same_v<T, std::string>) {
    return json_string(value);
  } else {
    return value ? json_value(*value) : "";
  }
}

}  // namespace

Options take_method_options(OptionSet& options) {
  Options method;
  for_each_option(method,
                  [&](std::string_view key, auto& field) { take_field(options, key, field); });
  return method;
}

std::string to_json(const Options& method, const InputOptions& input,
                    const std::optional<std::string>& previous) {
  std::string json;
  const auto add = [&](std::string_view key, const auto& field) {
    const std::string value = json_value(field);
    if (value.empty()) return;
    json.append(json.empty() ? "{" : ",").append(json_string(key)).append(":").append(value);
  };
  for_each_option(method, add);
  add("previous", previous);
  for_each_input_option(input, add);
  return json + "}";
}

std::string_view name_of(Method method) {
  return choice_name(method);
}

}  // namespace flock::plugin
