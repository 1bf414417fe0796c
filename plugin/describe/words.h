#pragma once

// Text in any script, paths and identifiers as words.

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace flock::plugin {

/// A word is a run of letters and digits, in lower case and in Unicode's compatible form. A word in
/// camelCase, or with an apostrophe, also gives its parts. Scripts without spaces give each pair of
/// adjacent characters.
class WordSplitter {
 public:
  /// Takes any bytes. The words may repeat, and last until the next call.
  std::span<const std::string_view> split(std::string_view text);

 private:
  enum class Sort : std::uint8_t { kGap, kLower, kUpper, kDigit, kMark, kUnspaced };

  struct Character {
    std::int32_t code;
    Sort sort;
    std::uint32_t offset;  ///< In `lowered_`.
  };

  friend bool is_unspaced(std::string_view word);
  static Sort sort_of(std::int32_t code);
  void decode(std::string_view text);
  std::size_t take_word(std::size_t begin);
  std::size_t take_pairs(std::size_t begin);
  void emit(std::size_t begin, std::size_t end);

  std::vector<std::int32_t> codes_;
  std::vector<Character> characters_;  ///< Ends with a gap.
  std::string lowered_;
  std::vector<std::string_view> words_;
};

/// Whether it starts in a script that puts no spaces between words, such as Chinese or Thai.
bool is_unspaced(std::string_view word);

/// The pair, with the unspaced characters around it on which all these texts agree.
std::string widened(std::string_view pair, std::span<const std::string_view> texts);

}  // namespace flock::plugin
