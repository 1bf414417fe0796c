// Options decide first, then names, then what the cells look like: the two ends draw on one set of
// ids, and a weight is a number that is neither a time nor a row's number.

#include "plugin/parse/edge_columns.h"

#include <vector>

#include "plugin/input/column_names.h"
#include "plugin/input/end_names.h"
#include "plugin/parse/names.h"
#include "plugin/text/numbers.h"
#include "plugin/text/strings.h"

namespace flock::plugin::parse {
namespace {

using Columns = std::vector<std::size_t>;

/// Pairs of columns are compared, so only this many are looked at unless an option names one.
constexpr std::size_t kMostColumnsTried = 100;

class EdgeColumnChooser {
 public:
  explicit EdgeColumnChooser(const Table& table)
      : table_(table),
        options_(table.file().options()),
        header_(table.header()),
        rows_(table.sample()),
        source_(named("source", options_.source)),
        target_(named("target", options_.target)) {}

  EdgeColumns choose() {
    EdgeColumns columns{};
    const bool has_attributes = header_.empty() && !rows_.empty() && rows_[0].cells.size() > 2 &&
                                rows_[0].cells.back().starts_with('{');
    if (has_attributes && rows_[0].cells.size() > 3 && table_.dialect().separator == ' ') {
      table_.file().refuse(rows_[0].line.data(),
                           "has more than two names before its attributes; put quotes around names "
                           "that hold spaces");
    }
    if (has_attributes) {
      columns.attributes = rows_[0].cells.size() - 1;
    } else {
      weight_ = named("weight", options_.weight);
    }
    require_ends_first();
    columns.ends = choose_ends();
    const auto [source, target] = columns.ends;
    if (source == target || weight_ == source || weight_ == target) {
      throw Error("source, target and weight must be different columns, but " +
                  spelt(source == target ? source : *weight_) + " is given twice");
    }
    columns.labels = choose_labels(columns.ends);
    columns.weight = weight_ || options_.unweighted ? weight_ : choose_weight(columns);
    return columns;
  }

 private:
  [[nodiscard]] std::optional<std::size_t> find(std::string_view name) const {
    auto found = std::find(header_.begin(), header_.end(), name);
    if (found == header_.end()) {
      found = std::find_if(header_.begin(), header_.end(), [key = key_of(name)](const auto& other) {
        return key_of(other) == key;
      });
    }
    if (found == header_.end()) return std::nullopt;
    return found - header_.begin();
  }

  [[nodiscard]] std::optional<std::size_t> named(const std::string& key,
                                                 const std::optional<std::string>& name) const {
    if (!name) return std::nullopt;
    if (const auto column = find(*name)) return column;
    const std::int64_t number = parse_integer(*name).value_or(0);
    if (number >= 1 && static_cast<std::size_t>(number) <= table_.width()) return number - 1;
    throw Error(key + "=" + shown(*name) + " is not a column of the file; " +
                (header_.empty() ? "it has no header, so give a number from 1 to " +
                                       std::to_string(table_.width())
                                 : "its columns are " + shown_list(header_)));
  }

  /// As an option would name it.
  [[nodiscard]] std::string spelt(std::size_t column) const {
    const bool has_name = !name(column).empty() && find(name(column)) == column;
    return has_name ? shown_name(name(column)) : std::to_string(column + 1);
  }

  [[nodiscard]] std::string_view name(std::size_t column) const {
    return column < header_.size() ? header_[column] : std::string_view();
  }

  template <class Predicate>
  [[nodiscard]] Columns columns_where(const Predicate& holds) const {
    Columns columns;
    for (std::size_t i = 0; i < std::min(table_.width(), kMostColumnsTried); ++i) {
      if ((rows_.empty() || !is_empty_column(rows_, i)) && holds(i)) columns.push_back(i);
    }
    return columns;
  }

  [[nodiscard]] ColumnPair choose_ends() const {
    if (source_ && target_) return {*source_, *target_};
    if (const auto ends = well_known_ends(table_); ends &&
                                                   source_.value_or(ends->first) == ends->first &&
                                                   target_.value_or(ends->second) == ends->second) {
      return *ends;
    }
    Columns open = columns_where([&](std::size_t i) {
      return i != weight_ && i != source_ && i != target_ && key_of(name(i)) != "weight";
    });
    const std::size_t missing = source_ || target_ ? 1 : 2;
    const bool is_unnamed = !header_.empty() && header_[0].empty();
    if (open.size() > (is_unnamed ? 0 : missing) && open[0] == 0 && is_row_number_first())
      open.erase(open.begin());
    // Never so many that too few are left: "id,parent" and "user,rating" are edge lists.
    for (std::size_t i = open.size(); i-- > 0 && open.size() > missing && !header_.empty();) {
      if (is_bookkeeping(name(open[i])) || weight_rank(name(open[i]))) open.erase(open.begin() + i);
    }
    if (open.size() == missing)
      return {source_.value_or(open.front()), target_.value_or(open.back())};
    if (open.size() > missing && missing == 2) {
      if (const auto ends = likeliest_ends(open)) return *ends;
    }
    if (open.size() < missing) {
      throw Error(
          "the file has only one column of ids, but an edge needs two; its fields must be "
          "separated by commas, semicolons, tabs, bars or spaces");
    }
    throw Error("cannot tell which of the columns " +
                (header_.empty() ? "1 to " + std::to_string(table_.width()) : shown_list(header_)) +
                " are the ends of an edge; name them with the options source and target, or add "
                "format=adjacency or format=incidence if the file is a matrix");
  }

  [[nodiscard]] bool is_row_number_first() const {
    if (!counts_rows(rows_, 0)) return false;
    if (!header_.empty()) return is_bookkeeping(name(0)) || !share_values(rows_, 0, 1);
    return !holds_numbers(rows_, 1) && !holds_numbers(rows_, 2) &&
           !rows_[0].cell(2).starts_with('{');
  }

  /// Three whole numbers are two ends and a weight, or a row's number or time and two ends.
  void require_ends_first() const {
    constexpr std::size_t kBeyondChance = 10;
    const auto could_be_id = [](const Record& row) {
      return parse_integer(row.cell(2)).has_value();
    };
    if (!header_.empty() || source_ || target_ || weight_ || rows_.size() < kBeyondChance ||
        !std::all_of(rows_.begin(), rows_.end(), could_be_id) || !share_values(rows_, 1, 2)) {
      return;
    }
    const bool is_apart = holds_numbers(rows_, 0) && !share_values(rows_, 0, 1) &&
                          distinct_values(rows_, 0) >= kBeyondChance / 2 &&
                          distinct_values(rows_, 2) >= kBeyondChance;
    if (!is_apart && !counts_rows(rows_, 0)) return;
    throw Error(
        "the first column could hold vertices, or else row numbers or times; add the options "
        "'source=1, target=2' or 'source=2, target=3'");
  }

  [[nodiscard]] std::optional<ColumnPair> likeliest_ends(const Columns& open) const {
    const ColumnPair first_two(open[0], open[1]);
    if (are_counterparts(name(open[0]), name(open[1])) ||
        are_two_kinds(name(open[0]), name(open[1]))) {
      return first_two;
    }
    Columns words = open;
    std::erase_if(words, [&](std::size_t i) { return holds_numbers(rows_, i); });
    const bool starts_with_words = !words.empty() && words[0] == open[0];
    if (starts_with_words && words.size() == 2 && words[1] == open[1]) return first_two;
    std::vector<ColumnPair> sharing;
    for (std::size_t a = 0; a < words.size() && (starts_with_words || open.size() == 3); ++a) {
      table_.file().tick();
      for (std::size_t b = a + 1; b < words.size() && sharing.size() < 2; ++b) {
        if (share_values(rows_, words[a], words[b])) sharing.emplace_back(words[a], words[b]);
      }
    }
    if (sharing.size() == 1) return sharing[0];
    if (share_values(rows_, open[0], open[1])) return first_two;
    if (header_.empty() && open.size() <= 4 && sharing.empty()) {
      const bool has_kind_between = !holds_numbers(rows_, open[1]) && !starts_with_words &&
                                    is_constant_column(rows_, open[1]);
      if (!has_kind_between) return first_two;
    }
    return std::nullopt;
  }

  [[nodiscard]] std::optional<ColumnPair> choose_labels(ColumnPair ends) const {
    const std::string word = options_.label.value_or("label");
    const auto source = find(std::string(name(ends.first)) + "_" + word);
    const auto target = find(std::string(name(ends.second)) + "_" + word);
    if (source && target) return ColumnPair(*source, *target);
    if (!options_.label) return std::nullopt;
    throw Error("label=" + shown(word) + " needs a column for each end, as in source_" +
                key_of(word) + " and target_" + key_of(word) + "; leave the option out");
  }

  [[nodiscard]] std::optional<std::size_t> choose_weight(const EdgeColumns& taken) const {
    const Columns others = columns_where([&](std::size_t i) {
      return i != taken.ends.first && i != taken.ends.second &&
             !(taken.labels && (i == taken.labels->first || i == taken.labels->second));
    });
    Columns numbers;
    Columns by_name;
    for (const std::size_t i : others) {
      const auto rank = weight_rank(name(i));
      if (rank == 0U) return i;
      if (!holds_numbers(rows_, i)) continue;
      if (rank) by_name.push_back(i);
      const bool leads_numbers = header_.empty() && holds_numbers(rows_, taken.ends.first);
      if (holds_times(rows_, i) || (i == 0 && (leads_numbers || counts_rows(rows_, 0)))) continue;
      const bool is_idle =
          is_bookkeeping(name(i)) || names_an_id(name(i)) || is_constant_column(rows_, i);
      if (header_.empty() || !is_idle) numbers.push_back(i);
    }
    const Columns& choices = by_name.empty() ? numbers : by_name;
    if (choices.empty()) return std::nullopt;
    if (choices.size() == 1 && (header_.empty() || !by_name.empty())) return choices[0];

    constexpr std::size_t kMostOffered = 8;
    std::vector<std::string> offers;
    for (const std::size_t i : choices) {
      if (offers.size() < kMostOffered) offers.push_back("weight=" + spelt(i));
    }
    offers.emplace_back("weight=none");
    throw Error(
        "the file has numbers beside the ends, which may be weights (higher for closer); "
        "add the option " +
        listed(offers, "or"));
  }

  const Table& table_;
  const ParseOptions& options_;
  const std::vector<std::string>& header_;
  Records rows_;
  std::optional<std::size_t> source_;
  std::optional<std::size_t> target_;
  std::optional<std::size_t> weight_;
};

}  // namespace

std::optional<ColumnPair> well_known_ends(const Table& table) {
  const std::vector<std::string>& header = table.header();
  const std::size_t count = std::min(header.size(), kMostColumnsTried);
  std::optional<ColumnPair> first;
  for (std::size_t a = 0; a < count; ++a) {
    if (!is_end_name(header[a])) continue;
    for (std::size_t b = 0; b < count; ++b) {
      if (!are_names_of_ends(header[a], header[b])) continue;
      if (key_of(header[a]) == "source" && key_of(header[b]) == "target") return ColumnPair(a, b);
      if (!first) first.emplace(a, b);
    }
  }
  return first;
}

EdgeColumns choose_edge_columns(const Table& table) {
  return EdgeColumnChooser(table).choose();
}

}  // namespace flock::plugin::parse
