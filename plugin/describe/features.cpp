#include "plugin/describe/features.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "core/graph/partition.h"
#include "plugin/describe/words.h"
#include "plugin/text/numbers.h"
#include "plugin/text/strings.h"

namespace flock::plugin {
namespace {

/// A list is one name, or several between commas, or a JSON array.
std::vector<std::string> names_in_list(std::string_view list) {
  std::vector<std::string> names;
  list = trim(list);
  if (list.starts_with('[') && list.ends_with(']')) list = list.substr(1, list.size() - 2);
  while (!(list = trim(list)).empty()) {
    std::string name;
    const bool is_quoted = list.starts_with('"') && take_quoted(list, name);
    const std::size_t end = std::min(list.find(','), list.size());
    names.push_back(is_quoted ? name : std::string(list.substr(0, end)));
    list.remove_prefix(std::min(end + 1, list.size()));
  }
  return names;
}

std::vector<std::optional<FeatureKind>> kinds_asked_for(std::span<const AttributeColumn> columns,
                                                        const KindOptions& options) {
  std::vector<std::string> names;
  for (const AttributeColumn& column : columns) names.push_back(column.name);
  std::vector<std::optional<FeatureKind>> kinds(columns.size());
  for (std::size_t i = 0; i < options.columns.size(); ++i) {
    const std::string list = options.columns[i].value_or("");
    const std::string key = KindOptions::kKeys[i];
    const bool is_one = std::ranges::count(names, fold(list), fold) > 0;
    for (const std::string& name : is_one ? std::vector{list} : names_in_list(list)) {
      const auto found = std::ranges::find(names, fold(name), fold);
      if (found == names.end()) {
        throw Error(key + " names " + shown(name) +
                    ", which is no column that describes the vertex; choose from " +
                    shown_list(names));
      }
      std::optional<FeatureKind>& kind = kinds[found - names.begin()];
      if (kind && *kind != static_cast<FeatureKind>(i)) {
        throw Error(key + " contradicts " + KindOptions::kKeys[static_cast<int>(*kind)] +
                    " about the column " + shown_name(*found) + "; name it in one of them");
      }
      kind = static_cast<FeatureKind>(i);
    }
  }
  return kinds;
}

/// A number as a spreadsheet shows it: "$1,200.50", "45%".
std::optional<double> amount_in(std::string_view text) {
  for (const std::string_view unit : {"$", "€", "£", "¥", "%"}) {
    if (text.starts_with(unit)) text.remove_prefix(unit.size());
    if (text.ends_with(unit)) text.remove_suffix(unit.size());
  }
  text = trim(text);
  if (text.size() > Value::kShortText) return std::nullopt;
  std::string digits(text);
  for (std::size_t end = std::min(text.find('.'), text.size()); end > 4 && text[end - 4] == ',';
       end -= 4)
    digits.erase(end - 4, 1);
  return parse_real(digits);
}

/// A date such as 2024-05-31, with or without a time, is the number 20240531.
std::optional<double> quantity_in(const Id& id) {
  if (id.kind == Id::Kind::kInteger) return id.integer;
  if (id.kind == Id::Kind::kReal) return id.real;
  const std::string_view text = id.bytes();
  const bool is_date = text.size() >= 10 && (text[4] == '-' || text[4] == '/') &&
                       text[7] == text[4] &&
                       (text.size() == 10 || (text.size() > 13 && text[13] == ':'));
  if (!is_date) return amount_in(text);
  return parse_real(
      std::string(text.substr(0, 4)).append(text.substr(5, 2)).append(text.substr(8, 2)));
}

/// "store_id", "zipCode": numbers that are names.
bool names_codes(std::string_view column) {
  constexpr std::array kEndings{"id",    "code",    "zip",   "postcode", "zipcode",
                                "type",  "kind",    "class", "category", "group",
                                "label", "cluster", "team",  "key",      "community"};
  WordSplitter splitter;
  return std::ranges::any_of(splitter.split(column), [&](std::string_view word) {
    return fold(column).ends_with(word) && std::ranges::count(kEndings, word) > 0;
  });
}

class FeatureMaker {
 public:
  FeatureMaker(Call& call, Features& features, std::size_t bytes_in_use)
      : call_(call),
        runtime_(call.runtime()),
        features_(features),
        values_(features.column.values.ids()),
        rows_(features.column.by_vertex),
        bytes_in_use_(bytes_in_use) {}

  void run(std::optional<FeatureKind> asked) && {
    if (asked == FeatureKind::kWords) split_words();
    features_.kind = asked ? *asked : guess_kind();
    if (features_.kind == FeatureKind::kNumbers) return halve_numbers();
    if (features_.kind == FeatureKind::kWords) {
      return list_holders([&](std::uint32_t value) { return words_of_[value]; });
    }
    features_.names = {};
    for (std::size_t i = 0; i < values_.size(); ++i) {
      runtime_.checkpoint_at(i);
      features_.names.add(values_[i]);
    }
    list_holders([](std::uint32_t value) { return std::array{value}; });
  }

 private:
  /// Leaves the words split, if it chooses them.
  FeatureKind guess_kind() {
    constexpr std::size_t kMostWordsInACategory = 4;
    Buffer<std::uint32_t> uses(values_.size(), 0);
    for (const std::uint32_t value : rows_.items) ++uses[value];
    std::size_t numbers = 0;
    std::size_t cells_with_numbers = 0;
    for (std::size_t i = 0; i < values_.size(); ++i) {
      runtime_.checkpoint_at(i);
      if (!quantity_in(values_[i])) continue;
      ++numbers;
      cells_with_numbers += uses[i];
    }
    // The others are then marks for a missing number, such as NA, or strays.
    const std::size_t others = values_.size() - numbers;
    if (others <= std::min<std::size_t>(2, numbers / 2) ||
        10 * cells_with_numbers >= 9 * rows_.items.size()) {
      const bool are_names = numbers <= 2 || names_codes(features_.column.name);
      return are_names ? FeatureKind::kCategories : FeatureKind::kNumbers;
    }
    split_words();
    const bool seldom_repeat = 2 * std::ranges::count(uses, 1U) > std::ssize(rows_.items);
    const bool are_long = words_of_.items.size() > kMostWordsInACategory * values_.size();
    const bool are_combinations = 2 * features_.names.ids().size() < values_.size();
    return (seldom_repeat || are_long || are_combinations) && !words_of_.items.empty()
               ? FeatureKind::kWords
               : FeatureKind::kCategories;
  }

  void split_words() {
    constexpr std::size_t kPieceBytes = 64 << 10;
    WordSplitter splitter;
    std::size_t unchecked = 0;
    std::vector<IdTable::Request> requests;
    for (const Id& value : values_) {
      const std::string number = value.has_bytes() ? "" : text_of_id(value);
      for (std::string_view text = value.has_bytes() ? value.bytes() : number; !text.empty();) {
        // A huge text goes in pieces, which end at a space if there is one.
        const std::size_t space = text.substr(0, 2 * kPieceBytes).find(' ', kPieceBytes);
        const std::string_view piece = text.substr(0, std::min(space, 2 * kPieceBytes));
        text.remove_prefix(piece.size());
        const auto words = splitter.split(piece);
        std::size_t next = words_of_.items.size();
        words_of_.items.resize(next + words.size());
        requests.clear();
        for (const std::string_view word : words)
          requests.push_back({Id::of_bytes(word, Id::Kind::kText), &words_of_.items[next++]});
        features_.names.add_all(requests, 0);
        if ((unchecked += piece.size() + 16) < kPieceBytes) continue;
        unchecked = 0;
        runtime_.checkpoint();
        require_memory(0);
      }
      words_of_.end_list();
    }
  }

  /// A vertex's number is the median of its rows. Those above the cut that divides the vertices
  /// most evenly are high.
  void halve_numbers() {
    Buffer<std::pair<double, Vertex>> numbers;
    std::vector<double> own;
    for (Vertex v = 0; v < rows_.size(); ++v) {
      runtime_.checkpoint_at(v);
      own.clear();
      for (const std::uint32_t value : rows_[v]) {
        if (const auto number = quantity_in(values_[value])) own.push_back(*number);
      }
      if (!own.empty()) numbers.emplace_back(median_of(own), v);
    }
    if (numbers.empty() && !values_.empty()) {
      throw Error("numbers names the column " + shown_name(features_.column.name) +
                  ", which holds none: one value is " + describe(values_.front().value()) +
                  "; convert it in a SELECT");
    }
    own.clear();
    for (const auto& [number, v] : numbers) own.push_back(number);
    const double median = own.empty() ? 0 : median_of(own);
    const bool median_is_high = std::ranges::count_if(own, [&](double x) { return x < median; }) >
                                std::ranges::count_if(own, [&](double x) { return x > median; });
    for (const std::string_view name : {"low", "high"}) features_.names.add(Id::of_text(name));
    features_.count_of.assign(rows_.size(), 0);
    features_.holders = NumberLists::from_pairs(2, [&](const auto& add) {
      runtime_.checkpoint();
      for (const auto& [number, v] : numbers) {
        features_.count_of[v] = 1;
        add(number > median || (number == median && median_is_high) ? 1 : 0, v);
      }
    });
  }

  static double median_of(std::vector<double>& numbers) {
    const auto middle = numbers.begin() + std::ssize(numbers) / 2;
    std::nth_element(numbers.begin(), middle, numbers.end());
    return *middle;
  }

  template <class FeaturesOf>
  void list_holders(const FeaturesOf& features_of) {
    const std::size_t count = features_.names.ids().size();
    std::size_t most = 0;
    for (const std::uint32_t value : rows_.items) most += features_of(value).size();
    require_memory(sizeof(Vertex) * (most + 3 * count + rows_.size()));
    features_.holders = NumberLists::from_pairs(count, [&](const auto& add) {
      features_.count_of.assign(rows_.size(), 0);
      Buffer<Vertex> last_holder(count, kNoLabel);
      std::size_t work = 0;
      for (Vertex v = 0; v < rows_.size(); ++v) {
        for (const std::uint32_t value : rows_[v]) {
          for (const std::uint32_t feature : features_of(value)) {
            runtime_.checkpoint_at(work++);
            if (std::exchange(last_holder[feature], v) == v) continue;
            ++features_.count_of[v];
            add(feature, v);
          }
        }
      }
    });
  }

  void require_memory(std::size_t more) const {
    call_.require_memory(bytes_in_use_ + features_.names.bytes() + 2 * words_of_.bytes() + more,
                         "the attributes");
  }

  Call& call_;
  Runtime& runtime_;
  Features& features_;
  std::span<const Id> values_;
  const NumberLists& rows_;
  std::size_t bytes_in_use_;
  NumberLists words_of_;  ///< By value.
};

}  // namespace

KindOptions KindOptions::take(OptionSet& options) {
  return {{options.text(kKeys[0]), options.text(kKeys[1]), options.text(kKeys[2])}};
}

std::size_t Features::bytes() const {
  return column.values.bytes() + column.by_vertex.bytes() + names.bytes() + holders.bytes() +
         std::span(count_of).size_bytes();
}

std::vector<Features> extract_features(Call& call, std::vector<AttributeColumn> columns,
                                       const KindOptions& options, std::size_t bytes_in_use) {
  call.begin_phase("splitting the attributes");
  const auto kinds = kinds_asked_for(columns, options);
  std::vector<Features> all(columns.size());
  for (std::size_t i = 0; i < all.size(); ++i) {
    all[i].column = std::move(columns[i]);
    bytes_in_use += all[i].bytes();
  }
  for (std::size_t i = 0; i < all.size(); ++i) {
    const std::size_t before = all[i].bytes();
    FeatureMaker(call, all[i], bytes_in_use).run(kinds[i]);
    bytes_in_use += all[i].bytes() - before;
  }
  return all;
}

}  // namespace flock::plugin
