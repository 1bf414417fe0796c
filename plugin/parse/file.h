#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "plugin/host/call.h"
#include "plugin/parse/options.h"

namespace flock::plugin::parse {

/// How deep lists, objects or elements may lie within each other.
inline constexpr std::size_t kMaxNesting = 100;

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

  /// Throws Error unless these bytes fit in memory beside the file.
  void require_memory(double bytes) const;

  /// Throws Error beyond kMaxNesting.
  void require_depth(const char* place, std::size_t depth) const;

 private:
  void replace_text(std::string text);
  void decode();

  const ParseOptions& options_;
  Call& call_;
  Runtime& runtime_;
  std::size_t content_bytes_;
  std::string owned_;
  std::string_view text_;
  const char* first_line_ = nullptr;
  bool is_encoding_guessed_ = false;
  mutable std::size_t ticks_ = 0;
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
