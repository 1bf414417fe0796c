#pragma once

#include <array>
#include <optional>
#include <string>

#include "plugin/options/option_set.h"

namespace flock::plugin {

/// What rows without weights give if they repeat an edge: one edge of weight 1, or of their number.
enum class Repeats { kOnce, kAdd };

constexpr std::array<Choice<Repeats>, 2> choices_of(Repeats /*kind*/) {
  return {{{"once", Repeats::kOnce}, {"add", Repeats::kAdd}}};
}

/// The options that say how to read a graph. docs/input.md describes them.
struct InputOptions {
  std::optional<std::string> source;
  std::optional<std::string> target;
  std::optional<std::string> weight;
  std::optional<std::string> vertices;
  std::optional<bool> trim;
  std::optional<bool> bipartite;
  std::optional<Repeats> repeats;

  [[nodiscard]] bool takes_ids_as_they_are() const { return !trim.value_or(true); }
};

inline InputOptions take_input_options(OptionSet& options) {
  return {.source = options.text("source"),
          .target = options.text("target"),
          .weight = options.text("weight"),
          .vertices = options.text("vertices"),
          .trim = options.boolean("trim"),
          .bipartite = options.boolean("bipartite"),
          .repeats = options.choice("repeats", choices_of(Repeats{}))};
}

/// Calls `visit(key, field)` for each option, in the order of the summary's JSON.
template <class Visit>
void for_each_input_option(const InputOptions& options, const Visit& visit) {
  visit("source", options.source);
  visit("target", options.target);
  visit("weight", options.weight);
  visit("vertices", options.vertices);
  visit("trim", options.trim);
  visit("bipartite", options.bipartite);
  visit("repeats", options.repeats);
}

}  // namespace flock::plugin
