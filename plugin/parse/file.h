#pragma once

#include <array>
#include <cstddef>
#include <string>
#include <string_view>

#include "plugin/host/call.h"
#include "plugin/parse/options.h"

namespace flock::plugin::parse {

/// How deep lists, objects or elements may lie within each other.
inline constexpr std::size_t kMaxNesting = 100;

/// What a reader keeps in memory beside the file.
enum class Use {
  kEdges,
  kEntries,  ///< Of a matrix, before they are edges.
  kNames,    ///< Of attributes, rows or vertices, to look them up.
  kParser,   ///< The XML library's own.
  kOpen,     ///< The elements or the line that have begun and not ended.
  kSample,   ///< The first rows of a table.
  kText,     ///< Copies of the longest name, value or line.
  kCount,
};

/// A graph file as UTF-8 text, however it was packed and encoded.
class File {
 public:
  /// `content` must outlive the file. Throws Error if it is not text.
  File(std::string_view content, const ParseOptions& options, Call& call);
  File(const File&) = delete;
  File& operator=(const File&) = delete;

  /// Without the lines that the option `skip` names.
  [[nodiscard]] std::string_view text() const { return text_; }
  [[nodiscard]] const ParseOptions& options() const { return options_; }

  /// Whether bytes that are not UTF-8 were read as Windows-1252 without the user's word.
  [[nodiscard]] bool is_encoding_guessed() const { return is_encoding_guessed_; }

  /// Throws Error with the number of the line that `place`, a pointer into the text, is in.
  [[noreturn]] void refuse(const char* place, const std::string& problem) const;

  /// For each line or element: lets the host interrupt.
  void tick() const { runtime_.checkpoint_at(ticks_++); }

  /// Notes that `use` needs this much, and throws Error unless the most that each use has needed
  /// fits in memory beside the file. It is cheap enough for each line or element.
  void reserve(Use use, double bytes) const {
    if (bytes > reserved_[static_cast<std::size_t>(use)]) reserve_more(use, bytes);
  }

  /// Reserves room for the copies that are made of a name, value or line of this length.
  void reserve_text(std::size_t length) const {
    constexpr double kMostCopies = 10;
    reserve(Use::kText, kMostCopies * length);
  }

  /// Throws Error beyond kMaxNesting.
  void require_depth(const char* place, std::size_t depth) const;

 private:
  void replace_text(std::string text);
  void decode();
  void reserve_more(Use use, double bytes) const;
  void require_memory(double bytes) const;

  const ParseOptions& options_;
  Call& call_;
  Runtime& runtime_;
  std::size_t content_bytes_;
  std::string owned_;
  std::string_view text_;
  const char* first_line_ = nullptr;
  bool is_encoding_guessed_ = false;
  mutable std::size_t ticks_ = 0;
  mutable std::array<double, static_cast<std::size_t>(Use::kCount)> reserved_{};
};

constexpr bool is_line_end(char c) {
  return c == '\n' || c == '\r';
}

constexpr bool is_blank(char c) {
  return c == ' ' || c == '\t';
}

/// Removes a line that ends in LF, CRLF or CR from the text, and returns it without its end.
std::string_view take_line(std::string_view& text);

}  // namespace flock::plugin::parse
