#include "plugin/parse/names.h"

#include <algorithm>
#include <array>
#include <vector>

#include "plugin/input/end_names.h"
#include "plugin/text/strings.h"

namespace flock::plugin::parse {
namespace {

constexpr auto kWeightWords = std::to_array<std::string_view>(
    {"weight", "weights", "edgeweight", "gewicht", "poids", "peso", "value", "combinedscore",
     "score", "strength", "similarity", "count", "frequency", "freq", "rating", "wt", "w", "n"});

constexpr auto kBookkeepingWords = std::to_array<std::string_view>(
    {"",         "id",         "edgeid",    "rowid",       "row",      "index",        "idx",
     "key",      "no",         "nr",        "unnamed0",    "type",     "kind",         "label",
     "color",    "colour",     "category",  "interaction", "relation", "relationship", "predicate",
     "directed", "time",       "timestamp", "timeset",     "ts",       "unixts",       "date",
     "datetime", "createdat",  "year",      "month",       "day",      "note",         "notes",
     "comment",  "description"});

constexpr auto kActorWords = std::to_array<std::string_view>(
    {"user", "customer", "member", "person", "author", "actor", "student", "employee", "buyer",
     "reviewer", "player", "patient", "hero", "character"});

constexpr auto kThingWords = std::to_array<std::string_view>(
    {"item", "product", "movie", "film", "book", "paper", "article", "song", "track", "group",
     "event", "course", "project", "tag", "business", "team", "comic"});

constexpr auto kOtherHeadingWords = std::to_array<std::string_view>(
    {"name", "node", "vertex", "friend", "neighbor", "neighbour", "gene", "protein", "word"});

constexpr auto kCounterparts = std::to_array<NamePair>({
    {"caller", "callee"},
    {"parent", "child"},
    {"sender", "receiver"},
    {"sender", "recipient"},
    {"follower", "followee"},
    {"follower", "followed"},
    {"citing", "cited"},
    {"subject", "object"},
    {"head", "tail"},
    {"start", "end"},
    {"left", "right"},
    {"ego", "alter"},
    {"quelle", "ziel"},
    {"von", "nach"},
    {"origen", "destino"},
    {"source", "cible"},
    {"target", "source"},
    {"to", "from"},
});

bool is_among(std::string_view word, std::span<const std::string_view> words) {
  return std::find(words.begin(), words.end(), word) != words.end();
}

/// Without "id" or "name" at its end.
std::string stem_of(std::string_view name) {
  std::string stem = key_of(name);
  for (const std::string_view word : {"id", "name"}) {
    if (stem.size() > word.size() && stem.ends_with(word)) stem.resize(stem.size() - word.size());
  }
  return stem;
}

}  // namespace

std::string key_of(std::string_view name) {
  std::string key;
  for (const char c : name) {
    if (is_letter(c) || is_digit(c) || static_cast<unsigned char>(c) > 0x7f) key += to_lower(c);
  }
  return key;
}

std::optional<std::size_t> weight_rank(std::string_view name) {
  const std::string key = key_of(name);
  const auto found = std::find(kWeightWords.begin(), kWeightWords.end(), key);
  if (found == kWeightWords.end() && key.find("weight") == std::string::npos) return std::nullopt;
  return found - kWeightWords.begin();
}

bool is_bookkeeping(std::string_view name) {
  return is_among(key_of(name), kBookkeepingWords);
}

bool names_an_id(std::string_view name) {
  return name.ends_with("Id") || name.ends_with("ID") || name.ends_with("_id") ||
         name.ends_with(" id");
}

bool are_counterparts(std::string_view first, std::string_view second) {
  if (are_names_of_ends(first, second)) return true;
  const std::string a = stem_of(first);
  const std::string b = stem_of(second);
  for (const NamePair& pair : kCounterparts) {
    if (pair == NamePair(a, b) || pair == NamePair(b, a)) return true;
  }
  for (const auto& [one, other] :
       {NamePair{"1", "2"}, {"a", "b"}, {"x", "y"}, {"from", "to"}, {"source", "target"}}) {
    const std::size_t rest = a.size() - one.size();
    if (a.size() <= one.size() || b.size() != rest + other.size()) continue;
    if (a.ends_with(one) && b.ends_with(other) && a.compare(0, rest, b, 0, rest) == 0) return true;
    if (a.starts_with(one) && one.size() > 1 && b == std::string(other) + a.substr(one.size())) {
      return true;
    }
  }
  return false;
}

bool are_two_kinds(std::string_view first, std::string_view second) {
  const std::string a = stem_of(first);
  const std::string b = stem_of(second);
  return (is_among(a, kActorWords) && is_among(b, kThingWords)) ||
         (is_among(b, kActorWords) && is_among(a, kThingWords));
}

bool is_heading_word(std::string_view name) {
  const std::string stem = stem_of(name);
  return names_an_id(name) || (stem.size() > 1 && is_end_name(name)) ||
         is_among(stem, kActorWords) || is_among(stem, kThingWords) ||
         is_among(stem, kOtherHeadingWords);
}

}  // namespace flock::plugin::parse
