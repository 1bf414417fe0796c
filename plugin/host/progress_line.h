#pragma once

#include <chrono>
#include <cstddef>
#include <optional>
#include <string>

#include "core/base/runtime.h"

namespace flock::plugin {

/// One line on stderr that is redrawn in place, and erased by the destructor.
class ProgressLine {
 public:
  /// If `wanted` is empty, the line appears after 2 s, and only on a terminal.
  ProgressLine(const char* function, std::optional<bool> wanted);
  ~ProgressLine();
  ProgressLine(const ProgressLine&) = delete;
  ProgressLine& operator=(const ProgressLine&) = delete;

  /// Redraws the line if that is due.
  void update(const Progress& progress);

  /// Prints a line that stays, on a terminal alone and unless no progress is wanted.
  void print_above(const std::string& line);

 private:
  using Clock = std::chrono::steady_clock;

  void erase();

  const char* function_;
  std::optional<bool> wanted_;
  Clock::time_point start_ = Clock::now();
  Clock::time_point next_draw_;
  int width_ = 0;  ///< Of what is on the screen.
};

}  // namespace flock::plugin
