#include "plugin/input/ends_advice.h"

#include <algorithm>
#include <numeric>
#include <utility>
#include <vector>

#include "plugin/input/column_names.h"
#include "plugin/input/end_names.h"
#include "plugin/input/import_faults.h"
#include "plugin/input/sample.h"
#include "plugin/text/numbers.h"

namespace flock::plugin {
namespace {

using ColumnPair = std::pair<std::size_t, std::size_t>;

class SampledTable {
 public:
  explicit SampledTable(Source rows) : names_(rows.columns()) {
    std::vector<std::size_t> columns(std::min(names_.size(), kSampledColumns));
    std::iota(columns.begin(), columns.end(), 0);
    samples_ = sample_columns(std::move(rows), columns);
  }

  [[nodiscard]] const std::string& name(std::size_t column) const { return names_[column]; }

  /// Why the columns' names are no header of an edge list; or nothing.
  [[nodiscard]] std::string_view misreading() const {
    if (std::all_of(names_.begin() + 1, names_.end(), is_unnamed)) {
      return "the file has a title or an empty line above its header, or is in UTF-16";
    }
    if (has_header_below()) return "the file has a title or a second header above its header";
    if (names_.back().starts_with(" \"")) return "the file has spaces before its quotes";
    const auto in_first = [&](const std::string& name) { return samples_.front().holds(name); };
    const auto is_numeric = [](const ColumnSample& sample) { return sample.is_numeric(); };
    if (names_.size() > 3 && std::all_of(samples_.begin() + 1, samples_.end(), is_numeric) &&
        (std::all_of(names_.begin() + 1, names_.begin() + 4, in_first) ||
         (is_unnamed(names_.front()) && !samples_.front().is_numeric()))) {
      return "the table looks like a matrix";
    }
    const auto is_data = [&](const std::string& name) {
      const auto holds_it = [&](const ColumnSample& sample) { return sample.holds(name); };
      return parse_real(name) ||
             (name.size() > 1 && std::any_of(samples_.begin(), samples_.end(), holds_it));
    };
    if (std::none_of(names_.begin(), names_.end(), is_data)) return "";
    return "the names look like data, as if the file has no header or has a title";
  }

  /// Where a column without a name came from; or nothing.
  [[nodiscard]] std::string_view extra_column() const {
    if (is_unnamed(names_.back())) return "the file's lines end in a separator, so ";
    const bool numbered = is_unnamed(names_.front()) && samples_.front().counts_rows();
    return numbered ? "the first holds row numbers, so " : "";
  }

  [[nodiscard]] std::optional<ColumnPair> evident_ends() const {
    if (samples_.size() < names_.size()) return std::nullopt;
    std::vector<std::size_t> open;
    for (std::size_t i = 0; i < names_.size(); ++i) {
      if (may_be_an_end(i)) open.push_back(i);
    }
    if (open.size() == 2) return ColumnPair(open[0], open[1]);
    // A row's own id can be an end too, as beside "boss" and "floor".
    if (open.size() == 3 && samples_[open[0]].counts_rows() &&
        begin_alike(names_[open[1]], names_[open[2]])) {
      return ColumnPair(open[1], open[2]);
    }
    std::vector<ColumnPair> pairs;
    for (const std::size_t a : open) {
      for (const std::size_t b : open) {
        if (a < b && share_names(samples_[a], samples_[b])) pairs.emplace_back(a, b);
      }
    }
    return pairs.size() == 1 ? std::optional(pairs.front()) : std::nullopt;
  }

 private:
  /// The first row names the ends, or the names have a gap where the rows have none.
  [[nodiscard]] bool has_header_below() const {
    for (std::size_t i = 1; i < samples_.size(); ++i) {
      if (is_unnamed(names_[i]) && samples_[i].filled > 0) return true;
      const std::string& before = samples_[i - 1].first_text;
      if (!before.empty() && are_header_words(before, samples_[i].first_text)) return true;
    }
    return false;
  }

  [[nodiscard]] bool may_be_an_end(std::size_t column) const {
    const ColumnSample& sample = samples_[column];
    if (sample.is_constant() || 2 * sample.dates > sample.filled) return false;
    if (!sample.is_numeric()) return true;
    const Meaning meaning = meaning_of(names_[column]);
    return sample.whole && (meaning == Meaning::kUnknown || meaning == Meaning::kLabel) &&
           !(sample.counts_rows() && may_name_row_numbers(names_[column]));
  }

  /// Columns of numbers share values by chance, and so do two of "yes" and "no".
  static bool share_names(const ColumnSample& a, const ColumnSample& b) {
    constexpr std::size_t kLeastShared = 3;
    return !a.is_numeric() && !b.is_numeric() && a.shared_with(b) >= kLeastShared;
  }

  std::vector<std::string> names_;
  std::vector<ColumnSample> samples_;
};

}  // namespace

std::string advice_on_ends(Source rows, std::optional<std::size_t> source,
                           std::optional<std::size_t> target) {
  const bool imported = rows.may_be_imported(0);
  const SampledTable table(std::move(rows));
  if (const std::string_view cause = table.misreading(); imported && !cause.empty()) {
    return std::string(cause) + "; " + kParseAdvice;
  }
  if (auto ends = table.evident_ends()) {
    if (source == ends->second || target == ends->first) std::swap(ends->first, ends->second);
    if (source.value_or(ends->first) == ends->first &&
        target.value_or(ends->second) == ends->second) {
      return std::string(table.extra_column()) +
             "add the options 'source=" + shown_name(table.name(ends->first)) +
             ", target=" + shown_name(table.name(ends->second)) + "'";
    }
  }
  return std::string("name them with the options source and target") +
         (imported ? std::string(". If the table is no list of edges, ") + kParseAdvice : "");
}

}  // namespace flock::plugin
