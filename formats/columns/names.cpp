#include "formats/columns/names.h"

#include <algorithm>
#include <vector>

#include "formats/text/strings.h"

namespace flock::formats {
namespace {

using Words = std::vector<std::string>;

// Each vocabulary has a space on both sides of every word.

/// Best first.
constexpr std::string_view kWeights =
    " weight weights edgeweight gewicht poids peso value combinedscore score strength similarity "
    "count frequency freq rating wt w n ";
constexpr std::string_view kStrengths =
    " affinity amount cnt confidence cor corr correlation cosine flow intensity jaccard prob "
    "probability qty quantity r sim sum total val volume wgt ";
constexpr std::string_view kDistances =
    " cost dissimilarity dist distance divergence evalue km latency levenshtein mile padj pval "
    "pvalue traveltime ";
constexpr std::string_view kInversions = " inv inverse inverted neg reciprocal ";
constexpr std::string_view kBookkeeping =
    " category color colour comment createdat date datetime day description directed edgeid id idx "
    "index interaction key kind label month no note notes nr predicate relation relationship row "
    "rowid time timeset timestamp ts type unixts unnamed0 year ";
constexpr std::string_view kLabels =
    " at class cluster code community created dept direction epoch flag lat latitude layer lng lon "
    "longitude name period port quarter round season seq status unnamed updated version week zip ";
constexpr std::string_view kIdWords = " code id key name no type ";

constexpr std::string_view kActors =
    " actor author buyer character customer employee hero member patient person player reviewer "
    "student user ";
constexpr std::string_view kActedOn =
    " article book business comic course event film group item movie paper product project song "
    "tag team track ";

/// Two words of one line can name the same kind of thing: an author follows a user.
constexpr auto kThings = std::to_array<std::string_view>(
    {" account actor artist author buyer character client contributor customer developer director "
     "doctor donor employee hero inventor member owner patient people person player reader "
     "researcher reviewer seller student teacher user viewer visitor voter ",
     " album anime app article asin book business comic doc document film game isbn item movie "
     "page "
     "paper patent playlist post product publication recipe sku song title track tweet url video ",
     " board channel club community company course department forum group org organisation "
     "organization project repo repository subreddit team ",
     " category genre hashtag ingredient keyword skill tag term topic word ",
     " basket commit event invoice meeting order session transaction ",
     " city country location merchant place restaurant shop site store venue ", " gene protein ",
     " compound drug ", " disease phenotype symptom ", " file module ", " plant ", " pollinator "});

/// Words that give a thing's part in a relation between equals.
constexpr std::string_view kRoles =
    " boss child cited citing contact dest destination dst end followee follower following friend "
    "from head left link loser manager match mentor neighbor neighbour next node other parent "
    "partner peer prev previous receiver recipient ref reference related reply right sender source "
    "src start supervisor tail target to vertex winner ";
constexpr std::string_view kCounterparts =
    " caller/callee parent/child sender/receiver sender/recipient follower/followee "
    "follower/followed citing/cited subject/object head/tail start/end left/right ego/alter "
    "quelle/ziel von/nach origen/destino source/cible source/target from/to ";

std::size_t place_in(std::string_view vocabulary, std::string_view word) {
  return vocabulary.find(std::string(1, ' ').append(word).append(1, ' '));
}

bool is_in(std::string_view vocabulary, std::string_view word) {
  return place_in(vocabulary, word) != std::string_view::npos;
}

bool is_in_any_number(std::string_view vocabulary, std::string_view word) {
  return is_in(vocabulary, word) ||
         (word.ends_with('s') && is_in(vocabulary, word.substr(0, word.size() - 1)));
}

/// The runs of letters in lower case: "movieId" and "Movie ID" give "movie" and "id".
Words words_of(std::string_view name) {
  Words words;
  char before = ' ';
  for (const char c : name.substr(0, 200)) {
    const bool hump = to_lower(c) != c && to_lower(before) == before;
    if (is_letter(c) && (hump || !is_letter(before))) words.emplace_back();
    if (is_letter(c)) words.back() += to_lower(c);
    before = c;
  }
  return words;
}

/// Without "id" or "name" at its end.
std::string stem_of(std::string_view name) {
  std::string stem = bare_name(name);
  for (const std::string_view word : {"id", "name"}) {
    if (stem.size() > word.size() && stem.ends_with(word)) stem.resize(stem.size() - word.size());
  }
  return stem;
}

bool names_an_id(std::string_view name) {
  return name.ends_with("Id") || name.ends_with("ID") || name.ends_with("_id") ||
         name.ends_with(" id");
}

auto kind_of(std::string_view noun) {
  return std::ranges::find_if(kThings, [&](auto things) { return is_in_any_number(things, noun); });
}

}  // namespace

EndName::EndName(std::string_view name) : stem(fold(name)) {
  std::erase_if(stem, [](char c) { return has(" _-#", c); });
  for (const std::string_view word : {"nodeid", "vertexid", "node", "vertex", "id", "name"}) {
    if (!stem.ends_with(word)) continue;
    stem.resize(stem.size() - word.size());
    suffix = word;
    break;
  }
}

bool EndName::is_known() const {
  return std::ranges::any_of(
      kEndNames, [&](NamePair pair) { return pair.first == stem || pair.second == stem; });
}

bool EndName::leads_to(const EndName& target) const {
  return suffix == target.suffix && std::ranges::count(kEndNames, NamePair(stem, target.stem)) > 0;
}

bool are_header_words(std::string_view source, std::string_view target) {
  if (source.empty() || is_digit(source.back())) return false;
  const EndName first(source);
  return first.stem.size() > 1 && !first.stem.starts_with("node") &&
         first.leads_to(EndName(target));
}

bool are_counterparts(std::string_view first, std::string_view second) {
  const std::string a = stem_of(first);
  const std::string b = stem_of(second);
  const auto differ_by = [&](std::string_view one, const std::string& other) {
    if (a.size() <= one.size()) return false;
    return (a.ends_with(one) && b == a.substr(0, a.size() - one.size()) + other) ||
           (a.starts_with(one) && one.size() > 1 && b == other + a.substr(one.size()));
  };
  return EndName(first).leads_to(EndName(second)) || is_in(kCounterparts, a + '/' + b) ||
         is_in(kCounterparts, b + '/' + a) || differ_by("1", "2") || differ_by("a", "b") ||
         differ_by("x", "y") || differ_by("from", "to") || differ_by("source", "target");
}

bool are_opponents(std::string_view first, std::string_view second) {
  return is_in(" home/away winner/loser i/j ", stem_of(first) + '/' + stem_of(second));
}

bool begin_alike(std::string_view first, std::string_view second) {
  constexpr std::size_t kLetters = 4;
  return first.size() > kLetters && fold(second).starts_with(fold(first).substr(0, kLetters));
}

std::string bare_name(std::string_view name) {
  std::string bare;
  for (const char c : name) {
    if (is_letter(c) || is_digit(c) || (c & 0x80) != 0) bare += to_lower(c);
  }
  return bare;
}

std::optional<std::size_t> weight_rank(std::string_view name) {
  const std::string bare = bare_name(name);
  if (is_in(kWeights, bare)) return place_in(kWeights, bare);
  return has(bare, "weight") ? std::optional(kWeights.size()) : std::nullopt;
}

Meaning meaning_of(std::string_view name) {
  const Words words = words_of(name);
  const auto mentions = [&](std::string_view vocabulary, auto is_among) {
    return std::ranges::any_of(words, [&](const auto& word) { return is_among(vocabulary, word); });
  };
  if (words.empty())
    return bare_name(name).empty() || name.starts_with("?_") ? Meaning::kLabel : Meaning::kUnknown;
  if (is_in_any_number(kIdWords, words.back())) return Meaning::kLabel;
  const auto is_distance = [](const auto& a, const auto& b) { return is_in(kDistances, a + b); };
  if (mentions(kDistances, is_in_any_number) || words == Words{"length"} ||
      std::ranges::adjacent_find(words, is_distance) != words.end()) {
    // As in 1 - distance, but not in p-value.
    const std::size_t sign = name.find_first_of("/-");
    const bool is_turned =
        sign != std::string_view::npos && (sign == 0 || !is_letter(name[sign - 1]));
    return is_turned || mentions(kInversions, is_in) ? Meaning::kStrength : Meaning::kDistance;
  }
  if (mentions(kWeights, is_in_any_number) || mentions(kStrengths, is_in_any_number))
    return Meaning::kStrength;
  // In the singular: "topic" is a label, but "shared_topics" an amount.
  const std::string& last = words.back();
  const bool is_label = is_in(" has is ", words[0]) || last.ends_with("type") ||
                        is_in(kBookkeeping, last) || is_in(kLabels, last) ||
                        (kind_of(last) != kThings.end() && !last.ends_with('s'));
  return is_label ? Meaning::kLabel : Meaning::kUnknown;
}

bool is_bookkeeping(std::string_view name) {
  const std::string bare = bare_name(name);
  return bare.empty() || name.starts_with("?_") || is_in(kBookkeeping, bare);
}

bool names_a_role(std::string_view name) {
  return is_in(kRoles, stem_of(name));
}

bool is_heading_word(std::string_view name) {
  const std::string stem = stem_of(name);
  return names_an_id(name) || (stem.size() > 1 && EndName(name).is_known()) ||
         is_in(kActors, stem) || is_in(kActedOn, stem) ||
         is_in(" friend gene id name neighbor neighbour node protein vertex word ", stem);
}

Kinds kinds_named(std::string_view source, std::string_view target) {
  const std::string a = stem_of(source);
  const std::string b = stem_of(target);
  if (is_in(kRoles, a) || is_in(kRoles, b)) return Kinds::kOne;
  if ((is_in(kActors, a) && is_in(kActedOn, b)) || (is_in(kActors, b) && is_in(kActedOn, a))) {
    return Kinds::kSurelyTwo;
  }
  const Words first = words_of(source);
  const Words second = words_of(target);
  const auto has_id = [](const Words& words) {
    return words.size() == 2 && is_in(kIdWords, words[1]);
  };
  const std::string& one = has_id(first) ? first[0] : a;
  const std::string& other = has_id(second) ? second[0] : b;
  if (kind_of(one) != kThings.end() && kind_of(other) != kThings.end()) {
    return kind_of(one) == kind_of(other) ? Kinds::kOne : Kinds::kTwo;
  }
  const auto may_be_a_kind = [&](const Words& words) {
    return has_id(words) && words[0].size() > 2 && !is_in_any_number(kRoles, words[0]);
  };
  const bool perhaps =
      may_be_a_kind(first) && may_be_a_kind(second) && one != other && !begin_alike(source, target);
  return perhaps ? Kinds::kPerhapsTwo : Kinds::kOne;
}

std::string two_kinds_warning(std::string_view source, std::string_view target,
                              const std::string& example) {
  return "the columns " + shown(source) + " and " + shown(target) +
         " look like two kinds of thing, but share ids" + example +
         ", each read as one vertex; add the option bipartite=true. If they are one kind, add "
         "bipartite=false";
}

bool sums_up(std::string_view text) {
  std::string words = bare_name(text);
  const bool counts = !words.empty() && is_digit(words[0]);
  std::erase_if(words, is_digit);
  if (counts) {
    const std::string_view cell = trim(text.substr(0, text.find_last_not_of(",;|\t") + 1));
    return has(cell, ' ') && cell.find_first_of(",;|\t") == std::string_view::npos &&
           is_in(" edges lines records row rows rowsaffected rowsselected ", words);
  }
  return is_in(
      " count gesamt grandtotal rowcount subtotal sum summe total totalrecords totalrows totals ",
      words);
}

bool reads_as_footer(std::string_view text) {
  const std::string note = fold(text);
  for (const std::string_view start :
       {"total:", "source: ", "sources: ", "note: ", "notes: ", "generated ",
        "generated:", "exported ", "exported:", "printed ", "created on", "end of ", "copyright ",
        "©", "page 1 of"}) {
    if (note.starts_with(start)) return true;
  }
  return note == "eof" || sums_up(text);
}

}  // namespace flock::formats
