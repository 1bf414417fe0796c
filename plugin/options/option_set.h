#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "plugin/options/option_text.h"

namespace flock::plugin {

template <class Enum>
struct Choice {
  std::string_view name;
  Enum value;
};

/// The options of one call. A function asks for each key that it knows and then calls finish(),
/// which refuses the rest. Each getter is empty if the option was not given, and throws Error for a
/// value of the wrong kind.
class OptionSet {
 public:
  OptionSet() = default;
  explicit OptionSet(std::vector<Option> options);

  std::optional<std::string> text(std::string_view key);
  std::optional<bool> boolean(std::string_view key);
  std::optional<double> real(std::string_view key);
  std::optional<std::int64_t> integer(std::string_view key);
  std::optional<std::int64_t> integer(std::string_view key, std::int64_t least, std::int64_t most);

  /// `sizes='200,200'`, or a JSON array.
  std::optional<std::vector<std::int64_t>> integers(std::string_view key);

  template <class Enum, std::size_t N>
  std::optional<Enum> choice(std::string_view key, const std::array<Choice<Enum>, N>& choices) {
    std::array<std::string_view, N> names;
    for (std::size_t i = 0; i < N; ++i) names[i] = choices[i].name;
    const auto index = index_of_choice(key, names);
    if (!index) return std::nullopt;
    return choices[*index].value;
  }

  /// Throws Error for an option that nobody asked for.
  void finish() const;

 private:
  std::optional<std::size_t> index_of_choice(std::string_view key,
                                             std::span<const std::string_view> names);

  std::vector<Option> options_;
  std::vector<std::string> known_keys_;
};

}  // namespace flock::plugin
