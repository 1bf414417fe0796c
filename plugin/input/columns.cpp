#include "plugin/input/columns.h"

#include <algorithm>
#include <utility>
#include <vector>

#include "plugin/input/column_names.h"
#include "plugin/input/end_names.h"
#include "plugin/input/ends_advice.h"
#include "plugin/input/import_faults.h"
#include "plugin/text/spelling.h"
#include "plugin/text/strings.h"

namespace flock::plugin {
namespace {

using Names = std::vector<std::string>;

class ColumnChooser {
 public:
  ColumnChooser(Source& rows, const InputOptions& options)
      : rows_(rows), names_(rows.columns()), options_(options) {}

  EdgeColumns choose() {
    if (options_.source) source_ = named("source", *options_.source);
    if (options_.target) target_ = named("target", *options_.target);
    choose_weight();
    const bool by_name = (source_ && target_) || find_named_ends();
    const bool by_position = !by_name && !source_ && !target_;
    if (!by_name) find_ends_by_position();
    // In `SELECT source, target, count(*)` the last column can have no other purpose.
    if (!options_.weight && !weight_ && names_.size() == 3 && std::max(*source_, *target_) == 1 &&
        rows_.is_unnamed_expression(2)) {
      weight_ = 2;
    }
    if (source_ == target_ || weight_ == source_ || weight_ == target_) {
      throw Error("source, target and weight must be different columns, but " +
                  shown(names_[source_ == target_ ? *source_ : *weight_]) + " is given twice");
    }
    const bool doubtful =
        by_position && rows_.may_be_imported(*source_) && rows_.may_be_imported(*target_);
    return {*source_, *target_, weight_, doubtful};
  }

 private:
  [[nodiscard]] std::optional<std::size_t> find(std::string_view name) const {
    auto found = std::find(names_.begin(), names_.end(), name);
    if (found != names_.end()) return found - names_.begin();
    const std::string folded = fold(name);
    found = std::find_if(names_.begin(), names_.end(),
                         [&](const std::string& other) { return fold(other) == folded; });
    if (found != names_.end()) return found - names_.begin();
    return std::nullopt;
  }

  [[nodiscard]] std::size_t named(const std::string& key, const std::string& name) const {
    if (const auto column = find(name)) return *column;
    refuse_lone_column(names_);
    Names meanings = likely_meanings(name, names_);
    for (std::string& meaning : meanings) meaning = shown(meaning);
    throw Error(key + "=" + shown(name) + " is not a column of the graph" +
                (meanings.empty() ? "." : "; did you mean " + listed(meanings, "or") + "?") +
                " Its columns are " + shown_list(names_));
  }

  void choose_weight() {
    if (options_.weight && fold(*options_.weight) != "none") {
      weight_ = named("weight", *options_.weight);
      return;
    }
    called_weight_ = find("weight");
    if (!options_.weight && called_weight_ != source_ && called_weight_ != target_) {
      weight_ = called_weight_;
    }
  }

  /// Looks for a well-known pair that agrees with what the options have settled.
  bool find_named_ends() {
    std::vector<std::size_t> candidates;
    for (std::size_t i = 0; i < names_.size(); ++i) {
      if (i != weight_ && is_end_name(names_[i])) candidates.push_back(i);
    }
    std::vector<std::pair<std::size_t, std::size_t>> pairs;
    for (const std::size_t a : candidates) {
      for (const std::size_t b : candidates) {
        if (source_.value_or(a) != a || target_.value_or(b) != b) continue;
        if (!are_names_of_ends(names_[a], names_[b])) continue;
        if (fold(names_[a]) == "source" && fold(names_[b]) == "target") return settle(a, b);
        pairs.emplace_back(a, b);
      }
    }
    if (pairs.size() > 1) refuse();
    return pairs.size() == 1 && settle(pairs.front().first, pairs.front().second);
  }

  void find_ends_by_position() {
    std::vector<std::size_t> open;
    for (std::size_t i = 0; i < names_.size(); ++i) {
      if (i != source_ && i != target_ && i != weight_ && i != called_weight_) open.push_back(i);
    }
    const bool triple = rows_.is_statement() && names_.size() == 3 && open.size() == 3;
    if (triple) {
      if (!options_.weight) weight_ = open.back();
      open.pop_back();
    }
    const std::size_t missing = source_ || target_ ? 1 : 2;
    // SQLite names the columns of `SELECT a.id, b.id` "id" and "id:1". Neither is a row's own id.
    const bool two_ids = find("id:1").has_value();
    const auto is_id = [&](std::size_t i) { return fold(names_[i]) == "id" && !two_ids; };
    if (open.size() != missing || std::any_of(open.begin(), open.end(), is_id) ||
        (triple && weight_ && is_id(*weight_))) {
      refuse();
    }
    settle(source_.value_or(open.front()), target_.value_or(open.back()));
  }

  bool settle(std::size_t source, std::size_t target) {
    source_ = source;
    target_ = target;
    return true;
  }

  [[noreturn]] void refuse() {
    refuse_lone_column(names_);
    const std::string cause =
        "cannot tell which of the columns " + shown_list(names_) + " are the ends of an edge; ";
    throw Error(cause + advice_on_ends(std::move(rows_), source_, target_));
  }

  Source& rows_;
  const Names& names_;
  const InputOptions& options_;
  std::optional<std::size_t> source_;
  std::optional<std::size_t> target_;
  std::optional<std::size_t> weight_;
  std::optional<std::size_t> called_weight_;
};

}  // namespace

EdgeColumns choose_columns(Source& rows, const InputOptions& options) {
  refuse_garbled_header(rows.columns());
  return ColumnChooser(rows, options).choose();
}

}  // namespace flock::plugin
