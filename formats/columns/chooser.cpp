#include "formats/columns/chooser.h"

#include "core/base/error.h"
#include "formats/columns/names.h"
#include "formats/text/numbers.h"
#include "formats/text/spelling.h"
#include "formats/text/strings.h"

namespace flock::formats {

void set_weight(ColumnOptions& options, const std::string& name) {
  options.unweighted = fold(name) == "none";
  options.weight = options.unweighted ? std::nullopt : std::optional(name);
}

ColumnChooser::ColumnChooser(Of what, std::span<const std::string> names, std::size_t width,
                             const ColumnOptions& options)
    : what_(what), names_(names), width_(width) {
  source = named("source", options.source);
  target = named("target", options.target);
  weight = named("weight", options.weight);
}

std::optional<std::size_t> ColumnChooser::find(std::string_view wanted) const {
  auto found = std::ranges::find(names_, wanted);
  if (found == names_.end()) found = std::ranges::find(names_, fold(wanted), fold);
  if (found == names_.end() && what_ == Of::kFile)
    found = std::ranges::find(names_, bare_name(wanted), bare_name);
  return found == names_.end() ? std::nullopt : std::optional<std::size_t>(found - names_.begin());
}

std::optional<std::size_t> ColumnChooser::named(const std::string& key,
                                                const std::optional<std::string>& wanted) const {
  if (!wanted) return std::nullopt;
  if (const auto column = find(*wanted)) return column;
  const std::int64_t number = what_ == Of::kFile ? parse_integer(*wanted).value_or(0) : 0;
  if (number >= 1 && static_cast<std::size_t>(number) <= width_) return number - 1;
  std::vector<std::string> meanings = likely_meanings(*wanted, names_);
  for (std::string& meaning : meanings) meaning = shown(meaning);
  throw Error(key + "=" + shown(*wanted) + " is not a column of the " +
              (what_ == Of::kFile ? "file" : "graph") +
              (meanings.empty() ? "; its" : "; did you mean " + listed(meanings, "or") + "? Its") +
              (names_.empty()
                   ? " columns have no header, so give a number from 1 to " + std::to_string(width_)
                   : " columns are " + shown_list(names_)));
}

std::string ColumnChooser::spelt(std::size_t column) const {
  const std::string quoted = shown_name(name(column));
  const bool is_exact =
      !name(column).empty() && find(name(column)) == column && quoted == enquote(name(column), '"');
  return is_exact || what_ == Of::kTable ? quoted : std::to_string(column + 1);
}

std::string ColumnChooser::options_for(ColumnPair ends) const {
  return "source=" + spelt(ends.first) + ", target=" + spelt(ends.second);
}

std::vector<ColumnPair> ColumnChooser::named_ends() const {
  if (source && target) return {{*source, *target}};
  std::vector<std::pair<std::size_t, EndName>> known;
  for (std::size_t i = 0; i < names_.size() && known.size() < kSampledColumns; ++i) {
    if (EndName end(names_[i]); i != weight && end.is_known())
      known.emplace_back(i, std::move(end));
  }
  std::vector<ColumnPair> pairs;
  for (const auto& [a, first] : known) {
    for (const auto& [b, second] : known) {
      if (source.value_or(a) != a || target.value_or(b) != b || !first.leads_to(second)) continue;
      if (fold(names_[a]) == "source" && fold(names_[b]) == "target") return {{a, b}};
      pairs.emplace_back(a, b);
    }
  }
  return pairs;
}

std::optional<LikelyEnds> ColumnChooser::likely_ends(Rows rows) const {
  const auto at = [&](std::size_t i) { return column_of(rows, i); };
  Columns open;
  for (std::size_t i = 0; i < std::min(width_, kSampledColumns); ++i) {
    const bool is_taken =
        i == source || i == target || i == weight || bare_name(name(i)) == "weight";
    if (!is_taken && (rows.empty() || at(i).filled() > 0)) open.push_back(i);
  }
  const std::size_t missing = source || target ? 1 : 2;
  if (const auto tree = missing == 2 ? references(rows, open) : std::nullopt)
    return LikelyEnds{*tree};
  const bool is_unnamed = !names_.empty() && names_[0].empty();
  const bool is_numbered =
      open.size() > (is_unnamed ? 0 : missing) && open[0] == 0 && at(0).counts_rows() &&
      (names_.empty()
           ? !at(1).holds_numbers() && !at(2).holds_numbers() && !rows[0].cell(2).starts_with('{')
           : is_bookkeeping(name(0)) || !at(0).shares_values(at(1)));
  if (is_numbered) open.erase(open.begin());
  // Never so many that too few are left: "id,parent" and "user,rating" are lists of edges.
  for (std::size_t i = open.size(); i-- > 0 && open.size() > missing && !names_.empty();) {
    if (is_bookkeeping(name(open[i])) || weight_rank(name(open[i]))) open.erase(open.begin() + i);
  }
  if (open.size() == missing) {
    const auto [a, b] = ColumnPair(source.value_or(open.front()), target.value_or(open.back()));
    // A row's own id can be an end too, as beside "boss" and "floor".
    const auto id = find("id");
    if (!id || id == a || id == b || missing == 1 || name(a).size() < 2 ||
        are_counterparts(name(a), name(b)) || begin_alike(name(a), name(b)) ||
        kinds_named(name(a), name(b)) != Kinds::kOne) {
      return LikelyEnds{{a, b}};
    }
    const std::size_t end = at(*id).shares_values(at(a)) ? a : b;
    return LikelyEnds{
        {a, b},
        at(*id).shares_values(at(end)) ? std::optional(ColumnPair(*id, end)) : std::nullopt};
  }
  if (open.size() < missing || missing == 1) return std::nullopt;
  const auto ends = likeliest_pair(rows, open);
  if (ends && !ends->is_even) return ends;
  std::erase_if(open, [&](std::size_t i) { return at(i).holds_dates(); });
  return open.size() < 2 || names_.empty() ? ends : likeliest_pair(rows, open);
}

/// The column "id", and a later one such as "parent" that refers to it and to no other. Small
/// numbers are alike by chance, so with those every row but a root must refer to one.
std::optional<ColumnPair> ColumnChooser::references(Rows rows, const Columns& open) const {
  const auto id = find("id");
  if (!id || std::ranges::count(open, *id) == 0) return std::nullopt;
  const SampledColumn ids = column_of(rows, *id);
  for (const std::size_t end : open) {
    const SampledColumn column = column_of(rows, end);
    const auto goes_with = [&](std::size_t other) {
      return other != end && other != id &&
             (are_counterparts(name(other), name(end)) ||
              column_of(rows, other).shares_values(column));
    };
    if (end < id || !names_a_role(name(end)) || std::ranges::any_of(open, goes_with)) continue;
    const std::size_t referring = column.count([&](auto cell) { return ids.holds(cell); });
    if (referring > 0 && (!ids.holds_numbers() || referring + 1 == rows.size()))
      return ColumnPair(*id, end);
  }
  return std::nullopt;
}

/// The two ends have names that go together, or draw on one set of ids.
std::optional<LikelyEnds> ColumnChooser::likeliest_pair(Rows rows, const Columns& open) const {
  const auto at = [&](std::size_t i) { return column_of(rows, i); };
  const ColumnPair first_two(open[0], open[1]);
  const auto are_two_kinds = [&](std::size_t a, std::size_t b) {
    return kinds_named(name(a), name(b)) == Kinds::kSurelyTwo;
  };
  const auto named = std::adjacent_find(open.begin() + 1, open.end(), [&](auto a, auto b) {
    return are_counterparts(name(a), name(b)) || are_opponents(name(a), name(b)) ||
           are_two_kinds(a, b);
  });
  const auto later =
      named == open.end() ? std::nullopt : std::optional(ColumnPair(named[0], named[1]));
  const bool is_next = later && later->first == open[1];
  if (are_counterparts(name(open[0]), name(open[1]))) return LikelyEnds{first_two};
  if (are_two_kinds(open[0], open[1])) return LikelyEnds{first_two, is_next ? later : std::nullopt};
  Columns words = open;
  std::erase_if(words, [&](std::size_t i) { return at(i).holds_numbers(); });
  const bool starts_with_words = !words.empty() && words[0] == open[0];
  if (starts_with_words && words.size() == 2 && words[1] == open[1]) return LikelyEnds{first_two};
  std::vector<ColumnPair> sharing;
  for (std::size_t a = 0; a < words.size() && (starts_with_words || open.size() == 3); ++a) {
    for (std::size_t b = a + 1; b < words.size() && sharing.size() < 2; ++b) {
      if (!at(words[a]).holds_truths() && at(words[a]).shares_values(at(words[b])))
        sharing.emplace_back(words[a], words[b]);
    }
  }
  if (sharing.size() == 1) return LikelyEnds{sharing[0]};
  if (at(open[0]).shares_values(at(open[1]))) {
    // Small numbers share values by chance, as a round does with the ids of players.
    if (is_next && !are_two_kinds(open[1], open[2])) return LikelyEnds{*later, first_two, true};
    if (later && (is_next || at(later->first).all(parse_integer)))
      return LikelyEnds{first_two, later};
    return LikelyEnds{first_two, sharing.empty() ? std::nullopt : std::optional(sharing.back())};
  }
  if (later) return LikelyEnds{*later, first_two, true};
  const bool has_kind_between =
      !at(open[1]).holds_numbers() && !starts_with_words && at(open[1]).is_constant();
  if (!names_.empty() || open.size() > 4 || !sharing.empty() || has_kind_between)
    return std::nullopt;
  // A time, an amount or a kind may stand before the ends.
  const SampledColumn first = at(open[0]);
  if (open.size() > 2 &&
      (first.holds_dates() || first.holds_times() ||
       (starts_with_words ? first.distinct() <= 3 && 2 * first.distinct() < rows.size() &&
                                at(open[1]).shares_values(at(open[2]))
                          : !first.all(parse_integer) && at(open[1]).all(parse_integer)))) {
    return LikelyEnds{first_two, ColumnPair(open[1], open[2])};
  }
  const bool ends_in_words = !words.empty() && words.back() > open[1] &&
                             !at(words.back()).all([](auto cell) { return cell.starts_with('{'); });
  return LikelyEnds{
      first_two, ends_in_words ? std::optional(ColumnPair(open[0], words.back())) : std::nullopt};
}

std::string ColumnChooser::unclear_ends() const {
  return "cannot tell which of the columns " +
         (names_.empty() ? "1 to " + std::to_string(width_) : shown_list(names_)) +
         " are the ends of an edge";
}

void ColumnChooser::require_different(ColumnPair ends) const {
  const auto [a, b] = ends;
  if (a != b && weight != a && weight != b) return;
  throw Error("source, target and weight must be different columns, but " +
              spelt(a == b || weight == a ? a : b) + " is given twice");
}

bool may_be_weights(std::string_view name, const SampledColumn& column) {
  if (!column.holds_numbers()) return false;
  const bool is_constant = column.has_one_value();
  if (names_a_measure(name)) return !is_constant || column.rows.size() == kSampledRows;
  return meaning_of(name) == Meaning::kUnknown && !is_constant && !column.holds_times() &&
         !(column.counts_rows() && (column.rows.size() > 4 || column.index == 0));
}

}  // namespace flock::formats
