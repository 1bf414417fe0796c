#pragma once

#include <bitset>
#include <string>

#include "plugin/ids/id.h"
#include "plugin/input/input_options.h"

namespace flock::plugin {

/// What one row of a table gives, by the rules of docs/input.md.
class RowJudge {
 public:
  enum class Fate { kEdge, kHeader, kMissingEnd, kLoop, kZeroWeight };

  struct Verdict {
    Fate fate;
    Id source;
    Id target;
    double weight = 0;  ///< Of an edge.
  };

  RowJudge(std::string_view source_column, std::string_view target_column,
           std::optional<std::string> weight_column, const InputOptions& options);

  /// `weight_cell` is null without a column of weights. Throws Error for a bad row.
  [[nodiscard]] Verdict judge(Id source, Id target, sqlite3_value* weight_cell) const;

  /// A header is imported as data when the table existed already or files were joined. It repeats
  /// the names of its columns, or holds a well-known pair of names. Names of one letter never
  /// count, since they are as likely to be vertices.
  [[nodiscard]] bool is_like_header(const Id& source, const Id& target) const {
    return source.kind == Id::Kind::kText && target.kind == Id::Kind::kText &&
           may_match(source.bytes(), source_starts_) && may_match(target.bytes(), target_starts_) &&
           matches_slowly(source.bytes(), target.bytes());
  }

 private:
  /// Which first two characters can begin a name. It rules out nearly every row at once.
  using Starts = std::bitset<1024>;

  static std::size_t start_of(std::string_view name) {
    return (name[0] & 31) * 32 + (name[1] & 31);
  }

  static bool may_match(std::string_view text, const Starts& starts) {
    text = trim(text);
    return text.size() > 1 && (starts[start_of(text)] || text.front() == '#');
  }

  [[nodiscard]] bool matches_slowly(std::string_view source, std::string_view target) const;

  std::string source_column_;
  std::string target_column_;
  std::optional<std::string> weight_column_;
  bool checks_ids_;
  bool trims_;
  bool is_bipartite_;
  Starts source_starts_;
  Starts target_starts_;
};

}  // namespace flock::plugin
