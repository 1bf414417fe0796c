#include "plugin/input/row_judge.h"

#include "formats/columns/names.h"
#include "plugin/input/import_faults.h"
#include "plugin/input/weight.h"

namespace flock::plugin {

RowJudge::RowJudge(std::string_view source_column, std::string_view target_column,
                   std::optional<std::string> weight_column, const InputOptions& options)
    : source_column_(fold(source_column)),
      target_column_(fold(target_column)),
      weight_column_(std::move(weight_column)),
      checks_ids_(!options.takes_ids_as_they_are()),
      trims_(options.trim.value_or(false)),
      is_bipartite_(options.bipartite.value_or(false)) {
  const auto allow = [&](std::string_view source, std::string_view target) {
    if (source.size() < 2 || target.size() < 2) return;
    source_starts_.set(start_of(source));
    target_starts_.set(start_of(target));
  };
  allow(source_column_, target_column_);
  for (const auto& [source, target] : formats::kEndNames) allow(source, target);
}

RowJudge::Verdict RowJudge::judge(Id source, Id target, sqlite3_value* weight_cell) const {
  const bool like_header = is_like_header(source, target);
  if (checks_ids_ && !like_header) refuse_misread_line(source, target);
  if (trims_) {
    source = source.trimmed();
    target = target.trimmed();
  }
  if (source.is_blank() || target.is_blank()) return {Fate::kMissingEnd, source, target};
  const std::optional<double> weight = weight_cell != nullptr ? read_weight(weight_cell) : 1;
  // A number in the weight column shows that the row is data, whatever its ends are called.
  if (like_header && (weight_cell == nullptr || !weight)) return {Fate::kHeader, source, target};
  if (!weight) refuse_weight(source, target, weight_cell, weight_column_.value_or(""));
  if (source == target && !is_bipartite_) return {Fate::kLoop, source, target};
  return {*weight == 0 ? Fate::kZeroWeight : Fate::kEdge, source, target, *weight};
}

bool RowJudge::matches_slowly(std::string_view source, std::string_view target) const {
  constexpr std::size_t kLongestWellKnown = 24;
  source = trim(source);
  target = trim(target);
  if (source.size() == source_column_.size() && target.size() == target_column_.size() &&
      to_lower(source) == source_column_ && to_lower(target) == target_column_) {
    return true;
  }
  return source.size() <= kLongestWellKnown && target.size() <= kLongestWellKnown &&
         formats::are_header_words(source, target);
}

}  // namespace flock::plugin
