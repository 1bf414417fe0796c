#include "plugin/describe/traits.h"

#include <algorithm>
#include <map>
#include <numbers>
#include <tuple>
#include <utility>

#include "core/base/logarithm.h"
#include "core/traits/chance.h"
#include "plugin/describe/words.h"

namespace flock::plugin {
namespace {

using chance::Draw;

/// The share of all traits that may be flukes.
constexpr double kFlukeRate = 0.05;
/// In a large table the slightest difference is beyond chance, and still says nothing.
constexpr double kLeastOddsRatio = 1.5;

/// A feature that is unusually common in a community.
struct Lead {
  double surprise;
  Label community;
  std::uint32_t column;
  std::uint32_t feature;
  Vertex members;
};

/// Whether two words differ only in a short ending, as "file" and "files" do.
bool are_forms_of_a_word(std::string_view a, std::string_view b) {
  if (a.size() > b.size()) std::swap(a, b);
  const std::string_view ending = b.substr(std::min(a.size(), b.size()));
  return a.size() >= 3 && b.starts_with(a) && ending.size() < std::min<std::size_t>(a.size(), 4) &&
         std::ranges::none_of(ending, is_digit) && !is_digit(a.back());
}

class TraitFinder {
 public:
  TraitFinder(std::span<const Features> columns, std::span<const Label> labels, Label count,
              Runtime& runtime)
      : columns_(columns), labels_(labels), members_(labels, count), runtime_(runtime) {}

  std::vector<std::vector<Trait>> run(std::size_t top) && {
    std::size_t telling = 0;  // The columns that share the allowance of flukes.
    for (const Features& column : columns_) telling += testable_features(column) > 0 ? 1 : 0;
    for (std::uint32_t c = 0; c < columns_.size() && telling > 0; ++c)
      add_leads(c, kFlukeRate / telling);

    NumberLists leads_of = NumberLists::from_pairs(members_.count(), [&](const auto& add) {
      for (std::uint32_t i = 0; i < leads_.size(); ++i) add(leads_[i].community, i);
    });
    std::vector<std::vector<Trait>> traits(members_.count());
    for (Label c = 0; c < traits.size(); ++c) {
      std::vector<Lead> leads;
      for (const std::uint32_t i : leads_of[c]) leads.push_back(leads_[i]);
      traits[c] = choose(leads, top);
    }
    return traits;
  }

 private:
  [[nodiscard]] std::size_t testable_features(const Features& column) const {
    std::size_t count = 0;
    for (std::size_t f = 0; f < column.holders.size(); ++f)
      count += column.holders[f].size() > 1 && column.holders[f].size() < labels_.size() ? 1 : 0;
    return count;
  }

  /// Vertices without a value take no part in the test. A word must also be common among the
  /// community's words, or one with longer texts would stand out for "the".
  void add_leads(std::uint32_t index, double fluke_rate) {
    const Features& column = columns_[index];
    Buffer<std::uint64_t> described(members_.count(), 0);
    Buffer<std::uint64_t> words(members_.count(), 0);
    std::uint64_t all_described = 0;
    for (Vertex v = 0; v < labels_.size(); ++v) {
      if (column.count_of[v] == 0) continue;
      ++described[labels_[v]];
      ++all_described;
      words[labels_[v]] += column.count_of[v];
    }
    const double hopeless = -ln(fluke_rate);
    const std::size_t first = leads_.size();
    std::vector<double> surprises;
    const auto test = [&](std::uint32_t feature, Label c, Vertex hits) {
      const std::uint64_t holders = column.holders[feature].size();
      const Draw among_described{hits, described[c], holders, all_described};
      const Draw among_words{hits, words[c], holders, column.holders.items.size()};
      const bool is_word = column.kind == FeatureKind::kWords;
      if (hits < 2 || !among_described.has_odds_above(kLeastOddsRatio) ||
          !Draw{hits, members_[c].size(), holders, labels_.size()}.has_odds_above(1) ||
          (is_word && !among_words.has_odds_above(kLeastOddsRatio)))
        return;
      const double surprise = among_described.surprise();
      if (surprise < hopeless) return;
      leads_.push_back({surprise, c, index, feature, hits});
      surprises.push_back(surprise);
    };

    Buffer<Vertex> hits(members_.count(), 0);
    std::vector<Label> touched;
    std::size_t work = 0;
    for (std::uint32_t feature = 0; feature < column.holders.size(); ++feature) {
      for (const Vertex v : column.holders[feature]) {
        runtime_.checkpoint_at(work++);
        if (hits[labels_[v]]++ == 0) touched.push_back(labels_[v]);
      }
      for (const Label c : touched) test(feature, c, std::exchange(hits[c], 0));
      touched.clear();
    }
    const double tests = static_cast<double>(testable_features(column)) *
                         std::ranges::count_if(described, [](auto count) { return count > 1; });
    const double least = chance::least_credible_surprise(std::move(surprises), tests, fluke_rate);
    leads_.erase(std::remove_if(leads_.begin() + first, leads_.end(),
                                [&](const Lead& lead) { return lead.surprise < least; }),
                 leads_.end());
    runtime_.checkpoint();
  }

  [[nodiscard]] const Id& name_of(const Lead& lead) const {
    return columns_[lead.column].names.ids()[lead.feature];
  }

  [[nodiscard]] std::span<const Vertex> holders_of(const Lead& lead) const {
    return columns_[lead.column].holders[lead.feature];
  }

  std::vector<Trait> choose(std::vector<Lead>& leads, std::size_t top) {
    // Of equals the longer comes first, since a whole word says more than its parts.
    const auto is_worse = [&](const Lead& a, const Lead& b) {
      const auto key = [&](const Lead& lead) {
        return std::tuple(-lead.surprise, lead.column, -std::int64_t{name_of(lead).size});
      };
      return key(a) != key(b) ? key(a) > key(b) : precedes(name_of(b), name_of(a));
    };
    std::ranges::make_heap(leads, is_worse);
    std::vector<Trait> traits;
    std::vector<Lead> chosen;
    for (; !leads.empty() && traits.size() < top; leads.pop_back()) {
      runtime_.checkpoint();
      std::ranges::pop_heap(leads, is_worse);
      const Lead& lead = leads.back();
      const std::string value = text_of_id(name_of(lead));
      bool is_repeat = false;
      for (std::size_t i = 0; i < chosen.size() && !is_repeat; ++i)
        is_repeat = repeats(lead, value, chosen[i], traits[i].value);
      if (is_repeat) continue;
      const double size = members_[lead.community].size();
      const bool is_pair = columns_[lead.column].kind == FeatureKind::kWords && is_unspaced(value);
      chosen.push_back(lead);
      traits.push_back({lead.column, is_pair ? whole_word(lead) : value, lead.members,
                        lead.members / size,
                        (holders_of(lead).size() - lead.members) / (labels_.size() - size),
                        lead.surprise / std::numbers::ln10});
    }
    return traits;
  }

  bool repeats(const Lead& lead, std::string_view value, const Lead& better,
               std::string_view better_value) {
    const bool is_word = columns_[lead.column].kind == FeatureKind::kWords;
    if (lead.column != better.column) {
      return (is_word || columns_[better.column].kind == FeatureKind::kWords) &&
             fold(value) == fold(better_value);
    }
    if (is_word && are_forms_of_a_word(value, better_value)) return true;
    const bool is_part = is_word && (better_value.find(value) != std::string_view::npos ||
                                     value.find(better_value) != std::string_view::npos);
    if (is_part && is_unspaced(value)) return true;
    const std::size_t fewer = std::min(holders_of(lead).size(), holders_of(better).size());
    const std::size_t more = std::max(holders_of(lead).size(), holders_of(better).size());
    if (is_part && std::min(value.size(), better_value.size()) > 1)
      return 2 * shared_holders(lead, better) >= fewer;
    // Two thirds of the vertices that have either have both.
    return 3 * fewer >= 2 * more && 5 * shared_holders(lead, better) >= 2 * (fewer + more);
  }

  std::size_t shared_holders(const Lead& a, const Lead& b) {
    const auto [place, is_new] = shared_.try_emplace({a.column, a.feature, b.feature}, 0);
    if (!is_new) return place->second;
    runtime_.checkpoint();
    auto few = holders_of(a);
    auto many = holders_of(b);
    if (few.size() > many.size()) std::swap(few, many);
    return place->second = std::ranges::count_if(
               few, [&](Vertex v) { return std::ranges::binary_search(many, v); });
  }

  /// A pair of characters is mostly part of a longer word, which the members' texts then share.
  [[nodiscard]] std::string whole_word(const Lead& lead) const {
    const AttributeColumn& column = columns_[lead.column].column;
    const std::string_view pair = name_of(lead).bytes();
    std::vector<std::string_view> texts;
    std::size_t work = 0;
    for (const Vertex v : members_[lead.community]) {
      for (const std::uint32_t value : column.by_vertex[v]) {
        runtime_.checkpoint_at(work++);
        const Id& text = column.values.ids()[value];
        if (text.has_bytes() && text.bytes().find(pair) != std::string_view::npos)
          texts.push_back(text.bytes());
      }
    }
    return widened(pair, texts);
  }

  std::span<const Features> columns_;
  std::span<const Label> labels_;
  Members members_;
  Runtime& runtime_;
  Buffer<Lead> leads_;
  std::map<std::array<std::uint32_t, 3>, std::size_t> shared_;
};

}  // namespace

std::vector<std::vector<Trait>> find_traits(std::span<const Features> columns,
                                            std::span<const Label> labels, Label count,
                                            std::size_t top, Runtime& runtime) {
  runtime.enter_phase("finding traits");
  return TraitFinder(columns, labels, count, runtime).run(top);
}

std::string phrase_of(const Trait& trait, std::span<const Features> columns) {
  const Features& features = columns[trait.column];
  if (features.kind == FeatureKind::kNumbers) return trait.value + " " + features.column.name;
  constexpr std::array kAnswers{"yes", "no", "true", "false", "other", "none", "unknown"};
  const bool needs_column = !Id::of_text(trait.value).has_bytes() || trait.value.size() == 1 ||
                            std::ranges::count(kAnswers, fold(trait.value)) > 0;
  return features.kind == FeatureKind::kCategories && needs_column
             ? features.column.name + " " + trait.value
             : trait.value;
}

std::string name_by_traits(std::span<const Trait> traits, std::span<const Features> columns,
                           std::vector<std::string>& taken) {
  constexpr std::size_t kMostPhrases = 3;
  constexpr double kLeastShare = 0.1;
  std::string name;
  double best = 0;
  const std::size_t most = taken.size() + kMostPhrases;
  for (const Trait& trait : traits) {
    if (taken.size() == most || trait.score < best / 8) break;
    std::string phrase = phrase_of(trait, columns);
    if (trait.share < kLeastShare || std::ranges::count(taken, phrase) > 0) continue;
    best = std::max(best, trait.score);
    name.append(name.empty() ? "" : ", ").append(phrase);
    taken.push_back(std::move(phrase));
  }
  return name;
}

}  // namespace flock::plugin
