// Finds what a mistyped name was meant to be. Mistakes are counted as in Damerau's distance,
// restricted to one edit in any place: a letter added, dropped, changed or swapped with the next.

#include "formats/text/spelling.h"

#include <algorithm>
#include <numeric>

#include "formats/text/strings.h"

namespace flock::formats {
namespace {

std::size_t typing_mistakes(std::string_view a, std::string_view b) {
  std::vector<std::size_t> row(b.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  std::vector<std::size_t> above = row;
  std::vector<std::size_t> two_above = row;
  for (std::size_t i = 1; i <= a.size(); ++i) {
    two_above.swap(above);
    above.swap(row);
    row[0] = i;
    for (std::size_t j = 1; j <= b.size(); ++j) {
      const std::size_t changed = above[j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1);
      row[j] = std::min({changed, above[j] + 1, row[j - 1] + 1});
      if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) {
        row[j] = std::min(row[j], two_above[j - 2] + 1);
      }
    }
  }
  return row.back();
}

bool may_mean(const std::string& typed, const std::string& name) {
  // Any two very short names are one mistake apart, and min_size is only two from max_size.
  if (typed.size() < 3) return false;
  const std::size_t allowed = typed.size() > 8 ? 2 : 1;
  return name.starts_with(typed) || name.find('_' + typed) != std::string::npos ||
         typing_mistakes(typed, name) <= allowed;
}

}  // namespace

std::vector<std::string> likely_meanings(std::string_view word,
                                         std::span<const std::string> candidates) {
  constexpr std::size_t kCompared = 64;
  constexpr std::size_t kMostMeanings = 3;
  const std::string typed = fold(word.substr(0, kCompared));
  std::vector<std::string> meanings;
  for (const std::string& name : candidates) {
    if (may_mean(typed, fold(name.substr(0, kCompared)))) meanings.push_back(name);
  }
  if (meanings.size() > kMostMeanings) meanings.clear();
  return meanings;
}

}  // namespace flock::formats
