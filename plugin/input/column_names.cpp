#include "plugin/input/column_names.h"

#include <algorithm>
#include <array>
#include <optional>
#include <string>
#include <vector>

#include "plugin/text/strings.h"

namespace flock::plugin {
namespace {

using Words = std::vector<std::string>;

// Each vocabulary has a space on both sides of every word.
constexpr std::string_view kStrengths =
    " affinity amount cnt confidence cor corr correlation cosine count flow freq frequency gewicht "
    "intensity jaccard n peso poid prob probability qty quantity rating score sim similarity "
    "strength sum total val value volume w weight wgt wt ";
constexpr std::string_view kDistances =
    " cost dissimilarity dist distance divergence evalue km latency levenshtein mile padj pval "
    "pvalue ";
constexpr std::string_view kInversions = " inv inverse inverted neg reciprocal ";
constexpr std::string_view kTimes =
    " at created date datetime day epoch month period quarter season time timeset timestamp ts "
    "updated week year ";
constexpr std::string_view kLabels =
    " category class cluster code color colour community direction directed flag group id idx "
    "index key kind label lat latitude layer lng lon longitude name no port round row rowid seq "
    "status type unnamed version zip ";

/// Two words of one line can name the same kind of thing: an author follows a user.
constexpr std::array<std::string_view, 12> kThings = {
    " account actor artist author buyer character client contributor customer developer director "
    "doctor donor employee inventor member owner patient people person player reader researcher "
    "reviewer seller student teacher user viewer visitor voter ",
    " album anime app article asin book business doc document film game isbn item movie page paper "
    "patent playlist post product publication recipe sku song title track tweet url video ",
    " board channel club community company course department forum group org organisation "
    "organization project repo repository subreddit team ",
    " category genre hashtag ingredient keyword skill tag term topic word ",
    " basket commit event invoice meeting order session transaction ",
    " city country location merchant place restaurant shop site store venue ",
    " gene protein ",
    " compound drug ",
    " disease phenotype symptom ",
    " file module ",
    " plant ",
    " pollinator "};

/// Words that give a thing's part in a relation between equals.
constexpr std::string_view kRoles =
    " boss child cited citing contact dest destination dst end followee follower following friend "
    "from head left link loser manager match mentor neighbor neighbour next node other parent "
    "partner peer prev previous receiver recipient ref reference related reply right sender source "
    "src start supervisor tail target to vertex winner ";

/// In the singular or the plural.
bool is_in(std::string_view vocabulary, const std::string& word) {
  const auto has = [&](const std::string& form) {
    return vocabulary.find(' ' + form + ' ') != std::string_view::npos;
  };
  return has(word) || (word.ends_with('s') && has(word.substr(0, word.size() - 1)));
}

/// The runs of letters in lower case: "movieId" and "Movie ID" give "movie" and "id".
Words words_of(std::string_view name) {
  Words words;
  char before = ' ';
  for (const char c : name) {
    const bool hump = to_lower(c) != c && to_lower(before) == before;
    if (is_letter(c) && (hump || !is_letter(before))) words.emplace_back();
    if (is_letter(c)) words.back() += to_lower(c);
    before = c;
  }
  return words;
}

/// As in 1 - distance, but not in p-value.
bool subtracts_or_divides(std::string_view name) {
  const std::size_t sign = name.find_first_of("/-");
  return sign != std::string_view::npos && (sign == 0 || !is_letter(name[sign - 1]));
}

struct ThingName {
  explicit ThingName(std::string_view column) {
    Words words = words_of(column);
    if (words.size() == 2 && is_in(" code id key name no ", words.back())) {
      has_id = true;
      words.pop_back();
    }
    if (words.size() != 1) return;
    noun = words.front();
    if (!kind() && !has_id && noun.ends_with("id")) noun.resize(noun.size() - 2);
  }

  [[nodiscard]] std::optional<std::size_t> kind() const {
    for (std::size_t i = 0; i < kThings.size(); ++i) {
      if (is_in(kThings[i], noun)) return i;
    }
    return std::nullopt;
  }

  [[nodiscard]] bool may_be_a_kind() const {
    return has_id && noun.size() > 2 && !is_in(kRoles, noun);
  }

  std::string noun;  ///< Empty unless the name is one word, perhaps followed by "id".
  bool has_id = false;
};

}  // namespace

Meaning meaning_of(std::string_view column) {
  const Words words = words_of(column);
  const auto mentions = [&](std::string_view vocabulary) {
    return std::any_of(words.begin(), words.end(),
                       [&](const std::string& word) { return is_in(vocabulary, word); });
  };
  const auto says = [&](std::string_view first, std::string_view second) {
    const auto is_phrase = [&](const auto& a, const auto& b) { return a == first && b == second; };
    return std::adjacent_find(words.begin(), words.end(), is_phrase) != words.end();
  };
  if (words.empty() || is_in(" code id key name type ", words.back())) return Meaning::kLabel;
  if (mentions(kDistances) || says("p", "value") || says("travel", "time") ||
      words == Words{"length"}) {
    const bool turned = mentions(kInversions) || subtracts_or_divides(column);
    return turned ? Meaning::kStrength : Meaning::kDistance;
  }
  if (mentions(kStrengths)) return Meaning::kStrength;
  if (mentions(kTimes)) return Meaning::kTime;
  const bool flag = words.front() == "is" || words.front() == "has";
  return flag || mentions(kLabels) ? Meaning::kLabel : Meaning::kUnknown;
}

bool is_unnamed(std::string_view column) {
  return trim(column).empty() || column == "?" || column.starts_with("?_");
}

bool may_name_row_numbers(std::string_view column) {
  const Words words = words_of(column);
  return words.empty() || is_in(" idx index line no nr row rowid unnamed x ", words.front());
}

Kinds kinds_named(std::string_view source, std::string_view target) {
  const ThingName first(source);
  const ThingName second(target);
  if (first.kind() && second.kind())
    return first.kind() == second.kind() ? Kinds::kOne : Kinds::kTwo;
  const bool perhaps = first.may_be_a_kind() && second.may_be_a_kind() &&
                       first.noun != second.noun && !begin_alike(source, target);
  return perhaps ? Kinds::kPerhapsTwo : Kinds::kOne;
}

bool begin_alike(std::string_view first, std::string_view second) {
  constexpr std::size_t kLetters = 4;
  return first.size() > kLetters && fold(second).starts_with(fold(first).substr(0, kLetters));
}

std::string shown_list(std::span<const std::string> names) {
  constexpr std::size_t kMostShown = 30;
  std::vector<std::string> list;
  for (const std::string& name : names.first(std::min(names.size(), kMostShown))) {
    list.push_back(shown(name));
  }
  if (names.size() > kMostShown) {
    list.push_back(std::to_string(names.size() - kMostShown) + " more");
  }
  return listed(list, "and");
}

}  // namespace flock::plugin
