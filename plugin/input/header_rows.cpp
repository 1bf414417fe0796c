#include "plugin/input/header_rows.h"

#include "formats/columns/names.h"

namespace flock::plugin {

HeaderRows::HeaderRows(std::string_view source_column, std::string_view target_column)
    : source_column_(fold(source_column)), target_column_(fold(target_column)) {
  const auto allow = [&](std::string_view source, std::string_view target) {
    if (source.size() < 2 || target.size() < 2) return;
    source_starts_.set(start_of(source));
    target_starts_.set(start_of(target));
  };
  allow(source_column_, target_column_);
  for (const auto& [source, target] : formats::kEndNames) allow(source, target);
}

bool HeaderRows::matches_slowly(std::string_view source, std::string_view target) const {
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
