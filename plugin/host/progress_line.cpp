#include "plugin/host/progress_line.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <cstdio>

#include "core/platform/system.h"

namespace flock::plugin {
namespace {

constexpr std::chrono::seconds kQuietStart{2};
constexpr std::chrono::milliseconds kRedrawInterval{100};
constexpr int kEchoWidth = 2;  // A terminal prints "^C" after the line.

std::string with_decimals(double number, int decimals) {
  std::array<char, 32> text{};
  const auto end = std::to_chars(text.data(), text.data() + text.size(), number,
                                 std::chars_format::fixed, decimals);
  return {text.data(), end.ptr};
}

std::string progress_text(const Progress& progress) {
  std::string text(progress.phase.empty() ? "working" : progress.phase);
  if (progress.round > 0) {
    text += ", round " + std::to_string(progress.round) + ", " +
            with_decimals(100 * progress.share_removed, 0) + "% removed";
  }
  if (progress.modularity) text += ", modularity " + with_decimals(*progress.modularity, 3);
  return text;
}

/// A line that wrapped could not be erased, so it stops short of the terminal's last column.
std::size_t room_on_line() {
  const std::size_t columns = platform::terminal_columns().value_or(0);
  return columns > kEchoWidth ? columns - 1 - kEchoWidth : std::string::npos;
}

}  // namespace

ProgressLine::ProgressLine(const char* function, std::optional<bool> wanted)
    : function_(function), wanted_(wanted), next_draw_(wanted ? start_ : start_ + kQuietStart) {}

ProgressLine::~ProgressLine() {
  erase();
}

void ProgressLine::erase() {
  if (width_ == 0) return;
  std::fprintf(stderr, "\r%*s\r", width_ + kEchoWidth, "");
  std::fflush(stderr);
  width_ = 0;
}

void ProgressLine::print_above(const std::string& line) {
  if (!wanted_.value_or(true) || !platform::stderr_is_terminal()) return;
  erase();
  std::fprintf(stderr, "%s\n", line.c_str());
}

void ProgressLine::update(const Progress& progress) {
  const auto now = Clock::now();
  if (now < next_draw_) return;
  if (!wanted_) wanted_ = platform::stderr_is_terminal();
  if (!*wanted_) return;
  next_draw_ = now + kRedrawInterval;

  const auto seconds = std::chrono::duration_cast<std::chrono::seconds>(now - start_).count();
  std::string line = function_;
  line += ": " + progress_text(progress) + ", " + std::to_string(seconds) + " s";
  line.resize(std::min(line.size(), room_on_line()));
  // Spaces cover a longer line before it; escape codes would litter a log file.
  width_ = std::max(width_, static_cast<int>(line.size()));
  std::fprintf(stderr, "\r%-*s", width_, line.c_str());
  std::fflush(stderr);
}

}  // namespace flock::plugin
