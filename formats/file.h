#pragma once

#include <array>
#include <string>
#include <string_view>
#include <vector>

#include "formats/host.h"
#include "formats/options.h"
#include "formats/question.h"

namespace flock::formats {

/// What a reader keeps in memory beside the file.
enum class Use {
  kEdges,
  kDraft,   ///< Edges or a matrix's entries, before their vertices are known.
  kNames,   ///< Of attributes, rows or vertices, to look them up.
  kPlaces,  ///< Where each vertex was first named.
  kParser,  ///< The XML library's own.
  kOpen,    ///< The elements or the line that have begun and not ended.
  kSample,  ///< The first rows of a table.
  kText,    ///< Copies of the longest name, value or line.
  kCount,
};

/// A graph file as UTF-8 text, however it was packed and encoded, and what became of its lines.
/// A `place` is a pointer into the text.
class File {
 public:
  /// `content` must outlive the file. Throws Error if it is not text.
  File(std::string_view content, const ReadOptions& given, Host& owner);
  File(const File&) = delete;

  [[nodiscard]] std::size_t line_number(const char* place) const;

  /// These throw Error and Question with the number of the line before the `problem`.
  [[noreturn]] void refuse(const char* place, const std::string& problem) const;
  [[noreturn]] void ask(const char* place, const std::string& problem,
                        std::vector<std::string> answers, const std::string& fix = "") const;

  /// Notes a line that gives nothing, for the warning. Blank lines and cells do not count.
  void skip(std::string_view line);

  /// The same for all lines before `place`.
  void skip_to(const char* place);
  void forget_skipped() { skipped_ = 0; }

  /// `warnings`, after one about the skipped lines.
  [[nodiscard]] std::vector<std::string> all_warnings() const;

  /// For each line or element: lets the host interrupt.
  void tick() { runtime_.checkpoint_at(ticks_++); }

  /// Notes that `use` needs this much, and throws Error unless the most that each use has needed
  /// fits in memory beside the file. It is cheap enough for each line or element.
  void reserve(Use use, double bytes) {
    if (bytes > reserved_[static_cast<std::size_t>(use)]) reserve_more(use, bytes);
  }

  /// Reserves room for the copies that are made of a name, value or line of this length.
  void reserve_text(std::size_t length) { reserve(Use::kText, 10.0 * length); }

  /// Throws Error for lists, objects or elements that lie too deep within each other.
  void require_depth(const char* place, std::size_t depth) const;

  const ReadOptions& options;
  Host& host;
  std::string_view text;             ///< Without the lines that the option `skip` names.
  bool is_encoding_guessed = false;  ///< As Windows-1252, without the user's word.
  std::vector<std::string> warnings;

 private:
  bool adopt(std::optional<std::string> decoded);
  void reserve_more(Use use, double bytes);
  [[nodiscard]] double held() const { return content_bytes_ + owned_.size(); }

  Runtime& runtime_;
  std::size_t content_bytes_;
  std::string owned_;
  const char* first_line_ = nullptr;
  std::size_t ticks_ = 0;
  std::array<double, static_cast<std::size_t>(Use::kCount)> reserved_{};
  std::size_t skipped_ = 0;
  std::string_view first_skipped_;
  std::string_view last_skipped_;
};

constexpr bool is_line_end(char c) {
  return c == '\n' || c == '\r';
}

constexpr bool is_blank(char c) {
  return c == ' ' || c == '\t';
}

/// Removes a line that ends in LF, CRLF or CR from the text, and returns it without its end.
std::string_view take_line(std::string_view& text);

}  // namespace flock::formats
